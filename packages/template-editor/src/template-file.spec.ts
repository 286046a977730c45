import fs from 'node:fs';
import { join } from 'node:path';
import { folderWith, put, snapshot, useEnv } from '@omoospace/core/testing';
import { previewTemplate } from '@omoospace/templates';
import { locate } from './locate';
import { TemplateFile } from './template-file';

const TEXT = '<folder name="Scène" />\r\n';
const NOTE = [[0, 0, '<!-- -->\n']];

function opening(root, typed = 't.xml') {
  const file = new TemplateFile(locate(typed, root));
  const opened = file.open();
  const { version } = opened;
  return {
    opened,
    save: (splices, more) => file.save({ opened: version, expected: version, splices, ...more }),
  };
}

async function expectUnsaved(root, saving, message) {
  const before = snapshot(root);
  await expect(saving()).rejects.toThrow(message);
  expect(snapshot(root)).toEqual(before);
}

it('saves again and again from the version that was opened, and leaves no other file', async () => {
  const root = folderWith({ 't.xml': TEXT });
  const { save } = opening(root);
  const expected = await save(NOTE);
  expect(fs.readFileSync(join(root, 't.xml'), 'utf8')).toBe(`<!-- -->\r\n${TEXT}`);
  await save([], { expected });
  expect(snapshot(root)).toEqual(snapshot(folderWith({ 't.xml': TEXT })));
});

it('does not touch a file that it has no change for', async () => {
  const root = folderWith({ 't.xml': TEXT });
  fs.utimesSync(join(root, 't.xml'), 1, 1);
  await opening(root).save([]);
  expect(fs.statSync(join(root, 't.xml')).mtimeMs).toBe(1000);
});

it.each([
  ['changed', { 't.xml': TEXT }, (root) => put(root, { 't.xml': '<structure />' })],
  ['deleted', { 't.xml': TEXT }, (root) => fs.rmSync(join(root, 't.xml'))],
  ['created', {}, (root) => put(root, { 't.xml': TEXT })],
])('refuses to save a file that was %s meanwhile', async (_, files, meanwhile) => {
  const root = folderWith(files);
  const { save } = opening(root);
  meanwhile(root);
  await expectUnsaved(root, () => save(NOTE), 't.xml has changed on disk');
});

it('keeps both texts, once, before it asks about an overlap', () => {
  const root = folderWith({ 't.xml': TEXT });
  fs.chmodSync(join(root, 't.xml'), 0o600);
  const file = new TemplateFile(locate('t.xml', root));
  const request = { base: '<folder name="Old" />\n', text: '<folder name="Mine" />\n' };
  const { kept } = file.merge(request);
  expect(kept.map((name) => fs.readFileSync(join(root, name), 'utf8'))).toEqual([
    request.text,
    TEXT,
  ]);
  expect(fs.statSync(join(root, kept[0])).mode).toBe(fs.statSync(join(root, 't.xml')).mode);
  expect(file.merge(request).kept).toEqual(kept);
  expect(file.open().notes).toEqual([expect.stringContaining(kept[0])]);

  put(root, { [kept[0]]: 'edited by hand' });
  expect(file.merge(request).kept[0]).not.toBe(kept[0]);
  expect(fs.readFileSync(join(root, kept[0]), 'utf8')).toBe('edited by hand');
});

it('keeps your text under a declaration of the UTF-8 that it is written in', () => {
  const root = folderWith({ 't.xml': TEXT });
  const text = '<?xml version="1.0" encoding="ISO-8859-1"?><folder name="Café" />';
  const { kept } = new TemplateFile(locate('t.xml', root)).merge({ base: '<old />', text });
  expect(fs.readFileSync(join(root, kept[0]), 'utf8')).toBe(text.replace('ISO-8859-1', 'UTF-8'));
});

it('says that a file is read-only, and leaves it', async () => {
  const root = folderWith({ 't.xml': TEXT });
  fs.chmodSync(join(root, 't.xml'), 0o444);
  const { opened, save } = opening(root);
  expect(opened.notes).toEqual([expect.stringContaining('read-only')]);
  await expectUnsaved(root, () => save(NOTE), 't.xml is read-only');
});

it('saves through a link, but not once that leads elsewhere', async () => {
  const root = folderWith({ 'a.xml': TEXT, 'b.xml': TEXT });
  const link = join(root, 't.xml');
  fs.symlinkSync('b.xml', link);
  const stale = opening(root);
  fs.rmSync(link);
  fs.symlinkSync('a.xml', link);
  await expectUnsaved(root, () => stale.save(NOTE), 'has changed on disk');

  const { opened, save } = opening(root);
  await save(NOTE);
  expect(opened.notes).toEqual([expect.stringContaining('a.xml')]);
  expect([fs.readlinkSync(link), fs.readFileSync(link, 'utf8')]).toEqual([
    'a.xml',
    `<!-- -->\r\n${TEXT}`,
  ]);
});

it('names a character that the encoding cannot hold, and saves UTF-8 only if asked', async () => {
  const root = folderWith();
  fs.writeFileSync(join(root, 't.xml'), TEXT, 'latin1');
  const { save } = opening(root);
  const splices = [[0, 0, '\n<!--镜-->']];
  await expectUnsaved(root, () => save(splices), 'windows-1252, cannot hold "镜" in line 2');
  await save(splices, { asUtf8: true });
  expect(fs.readFileSync(join(root, 't.xml'), 'utf8')).toBe(`\r\n<!--镜-->${TEXT}`);
});

it('refuses changes that do not fit the text', async () => {
  const root = folderWith({ 't.xml': TEXT });
  await expectUnsaved(root, () => opening(root).save([[3, 999, '']]), 'do not fit');
});

it('saves nothing that is too large to be opened again', async () => {
  useEnv({ OMOOSPACE_MAX_TEMPLATE_MB: '0.01' });
  const root = folderWith({ 't.xml': TEXT });
  await expectUnsaved(
    root,
    () => opening(root).save([[0, 0, ' '.repeat(11_000)]]),
    'over the limit of 0.01 MB',
  );
});

it('gives the workspace a copy of a built-in template, which makes the same', async () => {
  const cwd = folderWith('nx.json');
  const { entries } = await previewTemplate('film', { cwd });
  const { opened, save } = opening(cwd, 'Film');
  expect([opened.starts.length, Object.keys(snapshot(cwd))]).toEqual([1, ['nx.json']]);
  await save([[0, 0, opened.starts[0].text]]);
  const path = join(cwd, 'tools/omoospace/templates/film.xml');
  expect(await previewTemplate('film', { cwd })).toMatchObject({ path, entries });
  expect(opening(cwd, 'film').opened).toMatchObject({ starts: [], notes: [] });
});

it.each([
  ['spot', 'tools/omoospace/templates/spot.xml', 'spot'],
  ['Spot.xml', 'a/Spot.xml', './Spot.xml'],
  ['..\\b\\Spot.xml', 'b/Spot.xml', expect.stringMatching(/b.Spot\.xml$/)],
])('starts the new %s at %s', (typed, path, argument) => {
  const cwd = join(folderWith('nx.json', 'a/'), 'a');
  const { opened } = opening(cwd, typed);
  expect([opened.path, locate(typed, cwd).argument]).toEqual([path, argument]);
  expect(opened.starts.map(({ name }) => name)).toEqual(expect.arrayContaining(['empty', 'film']));
});

it('offers the starts for an empty file too', () => {
  expect(opening(folderWith({ 't.xml': '' })).opened.starts[0].name).toBe('empty');
});

it.each([
  ['./a', 'is a folder'],
  ['Shot.blend', 'is no XML file'],
  ['what?', 'is no name for a template'],
  ['', 'is no name for a template'],
])('does not open %j', (typed, message) => {
  expect(() => opening(folderWith('a/', 'Shot.blend'), typed)).toThrow(message);
});
