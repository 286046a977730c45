import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { routeOf } from '@omoospace/core/queries';
import {
  lean,
  classic,
  findingsOf,
  folderWith,
  profile,
  put,
  snapshot,
} from '@omoospace/core/testing';
import { validateXML } from 'xmllint-wasm';
import { planIn, run, structure } from '../testing';
import { listTemplates, previewTemplate } from './api';
import { formatPreview } from './format';

const fileOf = (path) => readFileSync(join(__dirname, '../../..', path), 'utf8');
const isValid = async (contents) =>
  (
    await validateXML({
      xml: [{ fileName: 't.xml', contents }],
      schema: [fileOf('schemas/template.xsd')],
    })
  ).valid;

it.each(['asset', 'short-video', 'film', 'series'])(
  '%s passes the check, and so does a shot in it',
  async (name) => {
    const root = folderWith();
    expect(await run(planIn(root, name, { name: 'my film 2', vars: ['DESCRIPTION=a: b'] }))).toBe(
      '',
    );
    await run(planIn(root, 'shot', { name: 'SH0900', directory: 'out/MyFilm2/SourceFiles' }));
    const film = join(root, 'out/MyFilm2');
    expect([
      await findingsOf(film),
      routeOf(join(film, 'SourceFiles/SH0900/001-Layout/A.blend')),
    ]).toEqual([[], ['SH0900', 'A']]);
    expect(Object.keys(snapshot(film))).toEqual(
      expect.arrayContaining(['.nxignore', '.gitignore']),
    );
  },
);

it('a series has its episodes, sequences and shots', async () => {
  const { entries } = await previewTemplate('series', {
    name: 'S',
    vars: ['EPISODES=3', 'SHOTS=2'],
  });
  const shots = entries.filter(({ path }) => /SH\d+$/.test(path));
  expect([shots.length, shots.at(-1).path]).toEqual([
    12,
    'S/SourceFiles/002-Production/EP03/SQ020/SH0020',
  ]);
});

it("a workspace's template may take a built-in one's name, and extend it", async () => {
  const root = folderWith('nx.json', {
    'tools/omoospace/templates/film.xml':
      '<template extends="film"><folder name="References/Boards"/></template>',
  });
  const shown = formatPreview(await previewTemplate('film', { cwd: root }));
  expect(shown).toMatch(/SH0030[^]*Boards\/[^]*PROJECT_NAME +required[^]*SHOTS +default "3"/);
  expect(listTemplates(root)[0]).toMatchObject({ name: 'film', builtIn: false });
  await expect(previewTemplate('seris', { cwd: root })).rejects.toThrow('Did you mean series?');
});

it("in an omoospace it has the profile's fields, and says which rules the result would break", async () => {
  const root = classic(
    profile('name: Film\ncreators: [{ name: Studio A }]'),
    'SourceFiles/old fault.hip',
  );
  const xml = structure('<file name="new fault.txt">%OMOOSPACE_NAME% by %CREATOR%</file>');
  const plan = await planIn(put(root, { 't.xml': xml }), 't.xml', { directory: 'SourceFiles' });
  expect([plan.actions[0].bytes.toString(), plan.notes]).toEqual([
    'Film by Studio A',
    [
      expect.stringMatching(/^Warning: The result breaks name-case .* 1 finding/),
      expect.stringContaining('new fault.txt'),
    ],
  ]);
});

it('the XSD takes the built-in templates, and refuses a stray element', async () => {
  for (const { path } of listTemplates(folderWith()))
    expect([path, await isValid(readFileSync(path, 'utf8'))]).toEqual([path, true]);
  expect([await isValid(structure('<else/>')), await isValid(structure('<folder/>'))]).toEqual([
    false,
    false,
  ]);
});

it('the XML schema accepts each example of the manual', async () => {
  const examples = [...fileOf('docs/templates.md').matchAll(/```xml\n(<\w[^]*?)```/g)];
  expect(examples).not.toEqual([]);
  for (const [, xml] of examples) expect([xml, await isValid(xml)]).toEqual([xml, true]);
});

it('a shot in a lean omoospace has the Python library ignore its .gitkeep files', async () => {
  const root = lean();
  await run(planIn(root, 'shot', { directory: 'Subspaces', name: 'SH0010' }));
  expect(snapshot(root)['Omoospace.yml']).toContain('ignore:');
});

it('warns of a shot that lands outside the sources', async () => {
  const said = await run(planIn(classic(), 'shot', { directory: '', name: 'SH0010' }));
  expect(said).toContain('Warning: SH0010 is outside SourceFiles');
});
