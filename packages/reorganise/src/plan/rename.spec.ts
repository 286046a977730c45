import { readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { runCheck } from '@omoospace/core/check';
import {
  classic,
  expectRefusal,
  findingsOf,
  frames,
  inContents,
  inSources,
  lean,
  profile,
  snapshot,
} from '@omoospace/core/testing';
import { movedIn, rename, tagged, undo } from '../../testing';

const marked = (...folders) => inSources(folders.map((folder) => `${folder}/Subspace.yml`));

it.each([
  [
    'files, versions and leftovers, and no namesake',
    ['Crab', 'Lobster'],
    ['CrabCake.blend', 'Beach_Crab.blend', 'README.md'],
    {
      'Crab_v001.blend': 'Lobster_v001.blend',
      'crab v2.blend': 'Lobster v2.blend',
      'Crab_Leg.blend1': 'Lobster_Leg.blend1',
      'Crab.0001.mb': 'Lobster.0001.mb',
      'Crab.nk.autosave': 'Lobster.nk.autosave',
      'Crab auto-save 1.aep': 'Lobster auto-save 1.aep',
      'Copy of Crab.psd': 'Copy of Lobster.psd',
      'Crab.psd.meta': 'Lobster.psd.meta',
      'Crab_Leg.Subspace.yml': 'Lobster_Leg.Subspace.yml',
      'Crab_头骨.hip': 'Lobster_头骨.hip',
      'Crab_Void_Test.hip': 'Lobster_Void_Test.hip',
      '001-Modeling/Crab.zpr': '001-Modeling/Lobster.zpr',
      'backup/Crab_bak1.hip': 'backup/Lobster_bak1.hip',
      'blendcache_Crab_v001/a.bphys': 'blendcache_Lobster_v001/a.bphys',
      'incrementalSave/Crab.mb/Crab.0001.mb': 'incrementalSave/Lobster.mb/Lobster.0001.mb',
    },
  ],
  [
    'a folder, and the prefixes within it',
    ['FilmA_SQ010', 'FilmA/sq 15'],
    [],
    {
      'FilmA/SQ010/Fog.hip': 'FilmA/Sq15/Fog.hip',
      'FilmA/SQ010/SQ010_Rain.hip': 'FilmA/Sq15/Sq15_Rain.hip',
      'FilmA/SQ010/FilmA_SQ010_Sun.hip': 'FilmA/Sq15/FilmA_Sq15_Sun.hip',
      'FilmA_SQ010.prproj': 'FilmA_Sq15.prproj',
    },
    marked('FilmA', 'FilmA/SQ010'),
  ],
  [
    'to another parent, with its process',
    ['FilmA_SQ010', 'FilmB > SQ010'],
    ['FilmA/001-Modeling/Other.blend'],
    {
      'FilmA/SQ010/FilmA_SQ010_Sun.hip': 'FilmB/SQ010/FilmB_SQ010_Sun.hip',
      'FilmA/001-Modeling/SQ010_Cup.blend': 'FilmB/001-Modeling/SQ010_Cup.blend',
      'FilmA/backup/SQ010_bak1.hip': 'FilmB/backup/SQ010_bak1.hip',
      'FilmA_SQ010.prproj': 'FilmB/SQ010.prproj',
    },
    marked('FilmA', 'FilmA/SQ010', 'FilmB'),
  ],
  [
    'to a parent with no folder',
    ['Sea_Crab', 'Land_Crab'],
    [],
    { 'Sea/Crab.hip': 'Land_Crab.hip' },
    marked('Sea'),
  ],
  [
    'to the top',
    ['Sea_Crab', 'Crab'],
    [],
    { 'Sea_Crab_v1.hip': 'Crab_v1.hip', 'Sea/Crab.ma': 'Crab.ma' },
    marked('Sea'),
  ],
  [
    'under itself',
    ['Crab', 'Crab_Body'],
    [],
    { 'Crab_v1.hip': 'Crab_Body_v1.hip', 'Crab_Leg.ma': 'Crab_Body_Leg.ma' },
  ],
  ['in case alone', ['Rbc', 'RBC'], [], { 'Rbc/Rbc.hip': 'RBC/RBC.hip' }, marked('Rbc')],
  [
    'to the name of a child',
    ['Crab', 'Leg'],
    [],
    { 'Crab/Leg_Tip.hip': 'Leg/Leg_Leg_Tip.hip' },
    marked('Crab'),
  ],
  [
    'out of Void',
    ['Void_Crab', 'Crab'],
    ['Void/Other.hip'],
    { 'Void/Crab.hip': 'Crab.hip', 'Void_Crab/Leg.hip': 'Crab/Leg.hip' },
  ],
  ['into Void', ['Crab', 'Void_Crab'], [], { 'Crab.hip': 'Void_Crab.hip' }],
  [
    'a folder that lacks its marker',
    ['Crab', 'Lobster'],
    [],
    { 'Crab/Crab_Leg.hip': 'Lobster/Lobster_Leg.hip' },
  ],
])('renames %s', async (_, routes, kept, moves, markers = []) => {
  const root = classic(markers, tagged(inSources(kept, Object.keys(moves))));
  const before = snapshot(root);
  await rename(root, ...routes);
  expect(movedIn(root, 'SourceFiles/')).toEqual(moves);
  await undo(root);
  expect(snapshot(root)).toEqual(before);
});

it('keeps modifiers and Chinese in the lean layout', async () => {
  const root = lean(tagged('Subspaces/头骨/头骨.high.blend', 'Subspaces/头骨_Jaw.v1.blend'));
  await rename(root, '头骨', '颅骨');
  expect(Object.values(movedIn(root, 'Subspaces/')).sort()).toEqual([
    '颅骨/颅骨.high.blend',
    '颅骨_Jaw.v1.blend',
  ]);
});

it('takes the sidecars of frames along, and names a link that loses its target', async () => {
  const root = classic(
    inSources('Crab.hip'),
    tagged(inContents(frames('Crab#.png', 1, 4), 'Crab0002.png.meta')),
    {
      'SourceFiles/Latest.hip': { link: 'Crab.hip' },
      'SourceFiles/Other.hip': { link: 'Latest.hip' },
    },
  );
  const said = await rename(root, 'Crab', 'Lobster', { contents: true, force: true });
  expect([
    said.match(/\S+ must then point/g),
    movedIn(root, 'Contents/')['Crab0002.png.meta'],
  ]).toEqual([['SourceFiles/Latest.hip must then point'], 'Lobster0002.png.meta']);
});

it('keeps a 3 GiB file, with its inode and time, and an empty folder', async () => {
  const root = classic(marked('Crab'), inSources('Crab/Crab.hip', 'Crab/Empty/'));
  truncateSync(join(root, 'SourceFiles/Crab/Crab.hip'), 3 * 2 ** 30);
  const { ino, mtimeMs, size } = statSync(join(root, 'SourceFiles/Crab/Crab.hip'));
  await rename(root, 'Crab', 'Lobster');
  expect(statSync(join(root, 'SourceFiles/Lobster/Lobster.hip'))).toMatchObject({
    ino,
    mtimeMs,
    size,
  });
  expect(statSync(join(root, 'SourceFiles/Lobster/Empty')).isDirectory()).toBe(true);
});

describe('with contents', () => {
  const text = (source, content) => `# Our film
name: Film
works:
  - name: Crab # the hero
    itmes: [Models/${content}.fbx, 'Renders/${content}_Walk.*']
packages:
  - name: Kit
    version: 1.10
    items:
      - SourceFiles/${source}/Leg.hip   # one leg
    subspaces: ${source}_Leg
check:
  ignore: [SourceFiles/${source}/Scripts/**]
`;
  const film = () =>
    classic(
      profile(text('Crab', 'Crab')),
      { 'SourceFiles/Crab/Subspace.yml': 'name: crab # short\n' },
      tagged(
        inSources('Crab/Crab.hip', 'Crab/Leg.hip', 'Crab/Scripts/bad name.py'),
        inContents(
          'Models/Crab.fbx',
          'Models/Crab.fbx.meta',
          'Models/Crab_Leg/Crab_Leg.obj',
          'Models/Crab_Leg/Crab_Leg.mtl',
          'Models/Crab_Leg/Crab_Skin.png',
        ),
        inContents('Models/CrabCake.fbx', frames('Renders/Crab_Walk.#.exr', 998, 1002, 3)),
      ),
    );
  const profileOf = (root) =>
    readFileSync(join(root, 'Omoospace.yml'), 'utf8').replace(/ +#/g, ' #');

  it('leaves them, lists those that lose their source, and makes the profile follow', async () => {
    const root = film();
    expect(await rename(root, 'Crab', 'Lobster')).toContain(
      '3 contents without a source:\n  Contents/Models/Crab.fbx\n  Contents/Models/Crab_Leg\n  Contents/Renders/Crab_Walk.###.exr',
    );
    expect(Object.keys(movedIn(root)).filter((path) => path.startsWith('Contents'))).toEqual([]);
    expect(profileOf(root)).toBe(text('Lobster', 'Crab').replace(/ +#/g, ' #'));
    expect(snapshot(root)['SourceFiles/Lobster/Subspace.yml']).toBe('name: Lobster # short\n');
  });

  it.each([
    ['[Models/C*.fbx, Models/A.fbx]', ['Models/C*.fbx', 'Models/Lobster.fbx', 'Models/A.fbx']],
    ['Models/C*.fbx # all', ['Models/C*.fbx', 'Models/Lobster.fbx']],
    ["'*/Cr?b.fbx'", ['Models/Lobster.fbx']],
  ])('keeps a work of %s whole', async (items, followed) => {
    const root = classic(
      profile(`works:\n  - name: All\n    items: ${items}\n`),
      tagged('SourceFiles/Crab.hip', inContents('Models/Crab.fbx', 'Models/Cup.fbx')),
      'Contents/Models/A.fbx',
    );
    await rename(root, 'Crab', 'Lobster', { contents: true });
    expect(parse(profileOf(root)).works[0].items).toEqual(followed);
  });

  it('renames them on request, with a sequence as one line', async () => {
    const root = film();
    const before = snapshot(root);
    expect(await rename(root, 'Crab', 'Lobster', { contents: true })).toContain(
      'MOVE Contents/Renders/Crab_Walk.###.exr -> Contents/Renders/Lobster_Walk.###.exr (5 files)',
    );
    expect(movedIn(root, 'Contents/')).toMatchObject({
      'Models/Crab.fbx.meta': 'Models/Lobster.fbx.meta',
      'Models/Crab_Leg/Crab_Leg.obj': 'Models/Lobster_Leg/Lobster_Leg.obj',
      'Models/Crab_Leg/Crab_Leg.mtl': 'Models/Lobster_Leg/Crab_Leg.mtl',
      'Models/Crab_Leg/Crab_Skin.png': 'Models/Lobster_Leg/Crab_Skin.png',
      'Renders/Crab_Walk.1002.exr': 'Renders/Lobster_Walk.1002.exr',
    });
    expect([profileOf(root), await findingsOf(root)]).toEqual([
      text('Lobster', 'Lobster').replace(/ +#/g, ' #'),
      [],
    ]);
    await undo(root);
    expect(snapshot(root)).toEqual(before);
  });
});

it('keeps a file ignored whose pattern would no longer match', async () => {
  const root = classic(inSources('Crab_Leg.hip'), { '.gitignore': 'Crab_*' });
  await rename(root, 'Crab', 'Lobster');
  expect(snapshot(root)['.gitignore']).toContain('/SourceFiles/Lobster_Leg.hip');
});

it("makes the baseline and git's patterns follow", async () => {
  const root = classic(
    marked('Crab'),
    inSources('Crab/bad name.hip', frames('Crab/Crab_fog.#.vdb', 1, 3)),
    {
      '.gitignore': '/SourceFiles/Crab/*.vdb\r\n',
      '.gitattributes': 'SourceFiles/Crab/** -text\n',
    },
  );
  await runCheck(root, { format: 'json', cwd: root, updateBaseline: true });
  await rename(root, 'Crab', 'Lobster');
  expect([await findingsOf(root), snapshot(root)]).toMatchObject([
    [],
    {
      '.gitignore': '/SourceFiles/Lobster/*.vdb\r\n',
      '.gitattributes': 'SourceFiles/Lobster/** -text\n',
    },
  ]);
});

it.each([
  ['Carb', 'Lobster', 'Did you mean Crab?'],
  ['Crab', 'Fish', 'Fish already exists. Choose another route. To move it there, give Fish_Crab.'],
  ['Crab', 'FISH', 'differs only in case'],
  ['Crab', 'v001', 'leaves no name'],
  ['Crab', '../Out', 'is a path'],
  ['Crab', 'Aux', 'device name'],
  ['Crab', 'Void', 'names no object'],
  [
    'Crab',
    'Lobster',
    'Cannot move SourceFiles/Crab.hip.bak to SourceFiles/Lobster.hip.bak, because SourceFiles/lobster.hip.bak is there.',
  ],
])('refuses %s to %s, and changes nothing', (route, newRoute, message) => {
  const root = classic(inSources('Crab.hip', 'Crab.hip.bak', 'Fish.hip', 'lobster.hip.bak'));
  return expectRefusal(root, () => rename(root, route, newRoute), message);
});

describe('a numbered subspace of a series', () => {
  const series = () =>
    classic('SourceFiles/EP01/SQ020/SH0010_Anim.ma', 'Contents/Videos/EP01_SQ020.mp4', {
      'SourceFiles/EP01/Subspace.yml': '',
      'SourceFiles/EP01/SQ020/Subspace.yml': 'name: Sequence 020\n',
    });

  it('takes its title along, and lists the contents that only its name holds', async () => {
    const root = series();
    const said = await rename(root, 'EP01_SQ020', 'EP01_SQ025');
    expect(said).toContain('\n  Contents/Videos/EP01_SQ020.mp4');
    expect(said).not.toContain('takes it out');
    expect(snapshot(root)['SourceFiles/EP01/SQ025/Subspace.yml']).toBe('name: Sequence 025\n');
  });

  it('says when a bare name takes it from its parent', async () => {
    expect(await rename(series(), 'EP01_SQ020', 'SQ025')).toContain(
      'This takes it out of EP01. To keep it there, give EP01_SQ025.',
    );
  });
});
