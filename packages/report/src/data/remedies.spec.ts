import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { readOmoospace } from '@omoospace/core/model';
import { classic, inContents, inSources, profile, put } from '@omoospace/core/testing';
import { REWRITTEN } from '@omoospace/formats/testing';
import { planClean, planFix } from '@omoospace/reorganise';
import { nameOf, reportOf, savedOn, sized } from '../../testing/reports';

const { usda } = REWRITTEN;
const remediesIn = async (root, options) =>
  (await reportOf(root, options)).check.findings
    .map((finding) => [nameOf(finding), finding.command ?? finding.obstacle])
    .sort();

describe('fix', () => {
  const FIX = 'nx g omoospace:fix --rule=name-case';
  const messy = () =>
    classic(inSources('blood cells.usda', 'Untitled.ma'), inContents('Models/my crab.fbx'));

  it('is offered only where it mends a finding', async () => {
    expect(await remediesIn(messy(), { project: 'MyFilm' })).toEqual([
      ['Untitled.ma', undefined],
      ['blood cells.usda', 'nx g omoospace:fix --project=MyFilm --rule=name-case'],
      ['my crab.fbx', 'nx g omoospace:fix --project=MyFilm --rule=name-case --contents'],
    ]);
  });

  it.each(['a b', '$(x)', 'a;b', '-x', "it's"])(
    'keeps the name %s out of commands',
    async (project) => {
      expect(JSON.stringify((await reportOf(messy(), { project })).check)).not.toContain(
        '--project',
      );
    },
  );

  it.each([
    [
      'a scene that loads it',
      { 'SourceFiles/Set.usda': usda(['my crab.usda']) },
      `${FIX} --relink`,
    ],
    [
      'a script that names it',
      { 'SourceFiles/Bake.py': 'load("my crab.usda")' },
      /as SourceFiles.Bake.py names it/,
    ],
    ['a file of the new name', 'SourceFiles/MyCrab.usda', /would collide with/],
    ['a damaged profile', profile('name: ['), /cannot be fixed yet/],
  ])('knows what it does beside %s', async (_, other, expected) => {
    const root = put(classic({ 'SourceFiles/my crab.usda': usda([]) }), other);
    const [, remedy] = (await remediesIn(root)).find(([name]) => name === 'my crab.usda');
    expect(remedy).toMatch(expected);
    const moves = await planFix(await readOmoospace(root), { relink: true }).then(
      ({ finish }) => finish !== undefined,
      () => false,
    );
    expect(moves).toBe(remedy.startsWith(FIX));
  });
});

it('offers relink for the links that it mends', async () => {
  const root = classic(
    inContents('Moved/Sand.png', 'Sky.png', 'Sea.png', 'A/Twin.png', 'B/Twin.png'),
  );
  const names = ['Sand.png', 'Gone.png', 'sky.png', 'Twin.png'].map(
    (name) => `../Contents/${name}`,
  );
  put(root, { 'SourceFiles/Set.usda': usda([...names, join(root, 'Contents/Sea.png')]) });
  const [{ findings }] = (await reportOf(root, { withoutNx: true })).links.scenes;
  const commands = findings.map(({ message, command }) => [/(\w+)\.png/.exec(message)[1], command]);
  expect(Object.fromEntries(commands)).toEqual({
    Sand: 'omoospace relink',
    sky: 'omoospace relink',
    Sea: 'omoospace relink --relative',
    Gone: undefined,
    Twin: undefined,
  });
});

describe('clean', () => {
  const render = (version) => `Contents/Renders/Shot/v00${version}/Beauty.exr`;
  function film() {
    const files = {
      ...sized(Object.fromEntries([1, 2, 3, 4, 5, 6].map((each) => [render(each), 10 ** each]))),
      'SourceFiles/Shot.usda.bak': usda([]),
      'SourceFiles/Shot.usda': usda([`../${render(2)}`]),
      'StagedData/Cache.vdb': 'x'.repeat(7),
    };
    return savedOn(
      classic(files),
      Object.fromEntries(Object.keys(files).map((path, day) => [path, day + 1])),
    );
  }
  const clean = async (root, request) =>
    (await planClean(await readOmoospace(root), { ...request, yes: true })).finish();
  const diskOf = async (root) => (await reportOf(root)).disk;

  it('counts old render folders, but none that is still loaded', async () => {
    expect((await diskOf(film())).cleaning.versions).toEqual({
      bytes: 1010,
      files: 2,
      command: 'nx g omoospace:clean --kind=versions',
      kept: {
        bytes: 100,
        files: 1,
        path: 'Contents/Renders/Shot/v002/',
        reason: 'SourceFiles/Shot.usda loads it',
      },
    });
  });

  it.each(['autosaves', 'versions', 'staged'])(
    'moves the figure of %s to the trash, and a purge frees it',
    async (kinds) => {
      const root = film();
      const before = await diskOf(root);
      const { bytes, files } = before.cleaning[kinds];
      expect(bytes).toBeGreaterThan(0);
      await clean(root, { kinds });
      const after = await diskOf(root);
      expect(after.total).toEqual(before.total);
      expect(after.cleaning[kinds]).toMatchObject({ bytes: 0, command: undefined });
      expect(after.cleaning.trash).toEqual({
        bytes,
        files,
        command: 'nx g omoospace:clean --purge',
      });
      expect(after.mainFolders).toContainEqual({ name: 'Trash', bytes, files });
      await clean(root, { purge: true });
      expect((await diskOf(root)).total.bytes).toBe(before.total.bytes - bytes);
    },
  );

  it('leaves out of the trash’s figure what is loaded again', async () => {
    const root = film();
    await clean(root, { kinds: 'versions' });
    put(root, { 'SourceFiles/Edit.usda': usda([`../${render(1)}`]) });
    expect((await diskOf(root)).cleaning.trash).toMatchObject({ bytes: 1000, kept: { bytes: 10 } });
  });

  it('searches every scene for names, unless they are too large, and says which', async () => {
    const root = put(film(), {
      'SourceFiles/Paint_v001.spp': `\0../${render(1)}\0`,
      'SourceFiles/Paint_v002.spp': '\0',
    });
    expect((await diskOf(root)).isCleaningExact).toBe(true);
    truncateSync(join(root, 'SourceFiles/Paint_v001.spp'), 2 ** 29);
    expect((await diskOf(root)).isCleaningExact).toBe(false);
  });
});
