import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { script } from '@omoospace/build/testing';
import { readOmoospace } from '@omoospace/core/model';
import {
  expectRefusal,
  folderWith,
  frames,
  LFS_POINTER,
  put,
  under,
} from '@omoospace/core/testing';
import { REWRITTEN } from '@omoospace/formats/testing';
import { linksIn } from '@omoospace/graph/testing';
import { exportOmoospace } from '@omoospace/packaging';
import { zipOf } from '@omoospace/packaging/testing';
import { planRename } from '@omoospace/reorganise';
import { carriedOut, changedSince, layer, read, studio, undo, workIn } from '../../testing';
import { planReceive } from './receive';

const SCENE = 'SourceFiles/SH0010/SH0010_v003.usda';
const NEXT = 'SourceFiles/SH0010/SH0010_v004.usda';
const SKY = 'Contents/Images/Sky.png';
const OURS = layer('A', '../../../Assets/SourceFiles/Crab.usda</Crab>', `../../${SKY}`);
const declaring = (item, more = '') => ({
  'Film/Omoospace.yml': `packages:\n  - { name: Shot, version: 1.0.0, withLinks: true, items: [${item}]${more} }\n`,
});

const planning = async (root, source, more) =>
  planReceive(await readOmoospace(root), { source, command: 'receive', ...more });
const receive = (...args) => carriedOut(planning(...args));

/** Sends a shot away. `theirs` is the freelancer's copy of it. */
async function sent(...more) {
  const made = studio(
    declaring(SCENE),
    { 'Assets/SourceFiles/Crab.usda': layer('Crab') },
    under('Film', { [SCENE]: OURS, 'SourceFiles/SH0010/Subspace.yml': '', [SKY]: 'sky' }),
    more,
  );
  const [{ path }] = await exportOmoospace(made.film, { out: folderWith(), format: 'dir' });
  const theirs = join(folderWith(), 'Shot copy');
  fs.cpSync(path, theirs, { recursive: true });
  const edit = (file = SCENE, to = file) =>
    put(theirs, { [to]: `${read(theirs, file)}# their work\n` });
  return { ...made, sentPath: path, theirs, edit, before: workIn(made.top) };
}

function zipped(cwd, ...what) {
  const zip = join(folderWith(), 'Back.zip');
  execFileSync('zip', ['-qr', zip, ...what], { cwd });
  return zip;
}

it.each([
  ['the folder', (theirs) => theirs],
  ['a ZIP of the folder', (theirs) => zipped(dirname(theirs), 'Shot copy')],
  ['a ZIP of what it holds', (theirs) => zipped(theirs, '.')],
  ['a ZIP with no manifest or checksums', (theirs) => zipped(theirs, 'SourceFiles', 'Contents')],
  [
    'a ZIP of the scene alone',
    (theirs) => zipped(dirname(join(theirs, SCENE)), 'SH0010_v003.usda'),
  ],
  [
    'a ZIP from a Mac, with damaged checksums',
    (theirs) =>
      zipped(
        put(dirname(theirs), '__MACOSX/Shot copy/._Package.yml', {
          'Shot copy/SHA256SUMS': 'oops',
          'Shot copy/.DS_Store': '',
        }),
        '.',
      ),
  ],
])('a changed scene in %s becomes its next version, with our links', async (_, pack) => {
  const { top, film, theirs, edit, before } = await sent();
  expect(read(theirs, SCENE)).toContain('Collected');
  edit();
  const source = pack(theirs);
  expect(await receive(film, source)).toMatch(
    /Compared with Shot 1.0.0[^]*VERSION .*v004[^]*1 scene: 0 errors, 0 warnings/,
  );
  expect(workIn(top)).toEqual({ ...before, [`Film/${NEXT}`]: `${OURS}# their work\n` });
  expect(await receive(film, source)).toContain('nothing to take in');
  await undo(film);
  expect(workIn(top)).toEqual(before);
});

it('adds new files, sets changed inputs aside, and lists what is gone', async () => {
  const { top, film, theirs, before } = await sent({ 'Film/Contents/Images/Taken.png': 'ours' });
  put(theirs, frames('Contents/Renders/SH0010.#.png', 1, 3), `${SCENE}.bak`, {
    [SKY]: 'night',
    'Contents/Images/taken.png': 'theirs',
    'ExternalData/Collected/1/Crab.usda': layer('Eel'),
    'Notes.txt': 'Done',
  });
  fs.rmSync(join(theirs, SCENE));
  const said = await receive(film, zipped(theirs, '.'));
  expect(changedSince(before, top).sort()).toEqual(
    under('Film', [
      frames('Contents/Renders/SH0010.#.png', 1, 3),
      'Notes.txt',
      under('StagedData/Received/Back', [
        SKY,
        'Contents/Images/taken.png',
        'ExternalData/Collected/1/Crab.usda',
      ]),
    ]).sort(),
  );
  expect(said).toContain(`GONE ${SCENE}`);
  expect(said).toContain('NEW Contents/Renders/SH0010.####.png (3 files)');
  expect(said).toContain('It is a changed ../Assets/SourceFiles/Crab.usda, and ours stays.');
});

it.each([
  ['was saved again', { [SCENE]: `${OURS}# ours\n` }, 'v004', 'Ours has changed since it was sent'],
  ['has a later version', { [NEXT]: OURS }, 'v005', 'Ours has moved on to SH0010_v004.usda'],
])('says so if ours %s', async (_, files, version, message) => {
  const { top, film, theirs, edit } = await sent();
  const before = workIn(dirname(put(film, files)));
  edit();
  expect(await receive(film, theirs)).toContain(message);
  expect(changedSince(before, top)).toEqual([`Film/${NEXT.replace('v004', version)}`]);
});

it.each([
  ['free', {}, NEXT],
  ['taken', { [NEXT]: OURS }, NEXT.replace('v004', 'v005')],
])('a version that they saved gets our links, where its name is %s', async (_, files, path) => {
  const { film, theirs, edit } = await sent();
  put(film, files);
  edit(SCENE, NEXT);
  await receive(film, theirs);
  expect(read(film, path)).toBe(`${OURS}# their work\n`);
});

it('mends a path of their machine, and fails on a link that it cannot', async () => {
  const { film, theirs } = await sent();
  const using = (...paths) => layer('A', ...paths);
  put(theirs, {
    'Contents/Images/New.png': 'new',
    [SCENE]: using('C:/Users/them/Shot/Contents/Images/New.png', './Lost.png'),
  });
  await expect(receive(film, theirs)).rejects.toThrow(/Lost\.png[^]*has 1 broken link/);
  expect(read(film, NEXT)).toBe(using('../../Contents/Images/New.png', './Lost.png'));
});

it('a scene that loads another changed one gets its new version, and renders to its own', async () => {
  const text = (version) =>
    script({
      reads: `./Anim_${version}.usda`,
      writes: `../Contents/Renders/Comp_${version}.####.png`,
    });
  const { film, theirs, edit } = await sent(
    declaring('SourceFiles/*.*'),
    under('Film/SourceFiles', { 'Anim_v001.usda': layer('A'), 'Comp_v001.nk': text('v001') }),
  );
  edit('SourceFiles/Anim_v001.usda');
  edit('SourceFiles/Comp_v001.nk');
  await receive(film, theirs);
  expect(read(film, 'SourceFiles/Comp_v002.nk')).toBe(`${text('v002')}# their work\n`);
});

it.each(Object.keys(REWRITTEN))('turns back the links of a .%s', async (kind) => {
  const path = `SourceFiles/Shot_v001.${kind}`;
  const WOOD = '../../Assets/Contents/Wood.png';
  const { film, theirs } = await sent(declaring(path), {
    'Assets/Contents/Wood.png': 'wood',
    [`Film/${path}`]: REWRITTEN[kind]([WOOD]),
  });
  put(theirs, {
    [path]: REWRITTEN[kind](['../ExternalData/Collected/1/Wood.png', '../Contents/New.png']),
    'Contents/New.png': 'new',
  });
  await receive(film, theirs);
  const [{ links }] = (await linksIn(join(film, path.replace('v001', 'v002')))).scenes;
  expect(links.map(({ target }) => target)).toEqual([WOOD.slice(3), 'Contents/New.png']);
});

it('follows a shot that was renamed meanwhile', async () => {
  const { film, theirs, edit } = await sent();
  await carriedOut(planRename(await readOmoospace(film), { route: 'SH0010', newRoute: 'SH0015' }));
  edit();
  await receive(film, theirs);
  expect(read(film, NEXT.replaceAll('SH0010', 'SH0015'))).toBe(`${OURS}# their work\n`);
});

it('knows which of two exports of one version came back', async () => {
  const { film, theirs } = await sent();
  await exportOmoospace(put(film, { [SKY]: 'brighter' }), { out: folderWith() });
  expect(await receive(film, theirs)).toContain('nothing to take in');
});

it('without a record, needs the package that was sent', async () => {
  const { film, theirs, sentPath } = await sent();
  fs.rmSync(join(film, '.omoospace/sent'), { recursive: true });
  put(theirs, { [SCENE]: layer('B') });
  await expectRefusal(film, () => receive(film, theirs), '--against');
  await receive(film, theirs, { against: { typed: 'sent', path: sentPath } });
  expect(read(film, NEXT)).toBe(layer('B'));
});

it('adds no file that a program would obey, and none behind a link', async () => {
  const { top, film, theirs, before } = await sent({
    'Film/ExternalData/Kit': { link: '../../Assets' },
  });
  put(
    theirs,
    'node_modules/.bin/blender',
    '.vscode/tasks.json',
    'Contents/project.json',
    'Sub/Omoospace.yml',
    'Contents/Subspace.yml',
    'ExternalData/Kit/New.png',
    '.git/hooks/post-checkout',
    '.omoospace/cut.json',
  );
  await receive(film, theirs);
  expect(
    changedSince(before, top)
      .map((path) => path.replace('Film/StagedData/Received/Shot copy/', ''))
      .sort(),
  ).toEqual([
    'Contents/Subspace.yml',
    'Contents/project.json.received',
    'ExternalData/Kit/New.png',
    'Sub/Omoospace.yml.received',
    '_vscode.received/tasks.json',
    'node_modules.received/_bin.received/blender',
  ]);
});

it.each([
  [{ name: '../Evil.txt' }, 'climbs out'],
  [{ name: '/etc/Evil.txt' }, 'an absolute path'],
  [{ name: 'Link', text: '/etc', mode: 0o120777 }, 'a link or a device'],
  [{ name: SCENE.toUpperCase() }, 'two entries for one path'],
  [{ name: 'A.png', text: 'abc', crc: 1 }, 'fails its CRC'],
  [{ name: 'A.png', text: 'abc'.repeat(999), size: 3 }, 'larger than'],
  [{ name: 'A.png', flags: 1, text: 'x'.repeat(20) }, 'encrypted'],
  [{ name: 'A.png', text: LFS_POINTER }, 'Git LFS pointer'],
])('refuses a ZIP with %j', async (entry, message) => {
  const { top, film } = await sent();
  await expectRefusal(
    top,
    () => receive(film, zipOf({ name: SCENE, text: layer('B') }, entry)),
    message,
  );
});

it.each([
  [
    'the returned file changes',
    ({ theirs }) => put(theirs, { [SCENE]: layer('C') }),
    'has changed while',
  ],
  [
    'we save the next version',
    ({ film }) => put(film, { [NEXT]: 'ours' }),
    'something is there now',
  ],
])('adds nothing if %s meanwhile', async (_, interfere, message) => {
  const made = await sent();
  put(made.theirs, 'Contents/New.png', { [SCENE]: layer('B') });
  const plan = await planning(made.film, made.theirs);
  interfere(made);
  const before = workIn(made.top);
  await expect(carriedOut(plan)).rejects.toThrow(message);
  expect(workIn(made.top)).toEqual(before);
});

it("takes a scene back from the client's names", async () => {
  const { film, theirs, edit } = await sent(
    declaring(SCENE, ", as: 'ACME_{route}_{version}.{ext}'"),
  );
  edit('ACME_SH0010_v003.usda');
  await receive(film, theirs);
  expect(read(film, NEXT)).toBe(`${OURS}# their work\n`);
});

const NUKE = 'SourceFiles/SH0010/Comp_v003.nk';
const rendering = (version) =>
  `Write {\n file /renders/Comp_${version}/Comp_${version}.####.exr\n}\n`;

it('moves the outputs of a scene that they saved under its next number', async () => {
  const { film, theirs, edit } = await sent(declaring(NUKE), {
    [`Film/${NUKE}`]: rendering('v003'),
  });
  edit(NUKE, NUKE.replace('v003', 'v007'));
  await receive(film, theirs);
  expect(read(film, NUKE.replace('v003', 'v007'))).toBe(`${rendering('v007')}# their work\n`);
});

it('keeps the order of their versions', async () => {
  const { film, theirs, edit } = await sent();
  edit();
  edit(SCENE, NEXT);
  await receive(film, theirs);
  expect([NEXT, NEXT.replace('v004', 'v005')].map((path) => read(film, path))).toEqual(
    [1, 2].map((times) => OURS + '# their work\n'.repeat(times)),
  );
});

it('gives a scene in a version folder the next folder', async () => {
  const inFolder = (version, name = 'Anim') => `SourceFiles/SH0010/${version}/${name}.usda`;
  const { top, film, theirs, edit, before } = await sent(
    declaring(inFolder('v002')),
    under('Film', {
      [inFolder('v002')]: layer('A', './Camera.usda</C>'),
      [inFolder('v002', 'Camera')]: layer('C'),
    }),
  );
  edit(inFolder('v002'));
  await receive(film, theirs);
  expect(changedSince(before, top)).toEqual([`Film/${inFolder('v003')}`]);
  expect(read(film, inFolder('v003'))).toContain('@../v002/Camera.usda@');
});

it('does not fill up a render of ours with their frames', async () => {
  const { top, film, theirs } = await sent();
  const filled = (last, text) =>
    Object.fromEntries(
      frames('Contents/Renders/SH0010.#.png', 1001, last).map((path) => [path, text]),
    );
  put(film, filled(1002, 'ours'));
  put(theirs, filled(1004, 'theirs'), { 'Contents/Renders/SH0020.1001.png': 'another' });
  const before = workIn(top);
  await receive(film, theirs);
  const added = changedSince(before, top);
  expect(added.filter((path) => path.includes('StagedData'))).toHaveLength(4);
  expect(added.filter((path) => !path.includes('StagedData'))).toEqual([
    'Film/Contents/Renders/SH0020.1001.png',
  ]);
});

it('fails where their scene would load another file of ours that has the name of theirs', async () => {
  const { film, theirs } = await sent();
  put(film, { 'Contents/Rock.png': 'ours' });
  put(theirs, { 'Contents/Rock.png': 'theirs', [SCENE]: layer('A', '../../Contents/Rock.png') });
  await expect(receive(film, theirs)).rejects.toThrow(
    /SH0010_v004.usda: error: It now loads our Contents\/Rock.png.*StagedData/,
  );
});

it('uses the names that a shot and a library have got meanwhile', async () => {
  const { top, film, assets, theirs, edit } = await sent();
  edit();
  put(theirs, {
    'SourceFiles/SH0010/SH0010_Fx.usda': layer('F'),
    'Contents/Renders/SH0010_v004.png': 'new',
  });
  for (const [root, route, newRoute] of [
    [film, 'SH0010', 'SH0015'],
    [assets, 'Crab', 'Lobster'],
  ])
    await carriedOut(planRename(await readOmoospace(root), { route, newRoute }));
  const before = workIn(top);
  await receive(film, theirs);
  expect(changedSince(before, top).sort()).toEqual(
    [
      'Contents/Renders/SH0015_v004.png',
      'SourceFiles/SH0015/SH0015_Fx.usda',
      'SourceFiles/SH0015/SH0015_v004.usda',
    ].map((path) => `Film/${path}`),
  );
  expect(read(film, 'SourceFiles/SH0015/SH0015_v004.usda')).toContain(
    'Assets/SourceFiles/Lobster.usda',
  );
});
