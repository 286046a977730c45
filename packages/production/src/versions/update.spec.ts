import fs from 'node:fs';
import { join } from 'node:path';
import { script } from '@omoospace/build/testing';
import { readOmoospace } from '@omoospace/core/model';
import { classic, expectRefusal, frames, LFS_POINTER, put, under } from '@omoospace/core/testing';
import { READ_ONLY, REWRITTEN } from '@omoospace/formats/testing';
import { linksIn } from '@omoospace/graph/testing';
import { planRename } from '@omoospace/reorganise';
import {
  carriedOut,
  changedSince,
  layer,
  outdated,
  planningUpdate,
  read,
  studio,
  undo,
  update,
  workIn,
} from '../../testing';

const crab = (version) => `../../Assets/SourceFiles/Crab_${version}.usda</Crab>`;
const LIBRARY = under(
  'Assets/SourceFiles',
  Object.fromEntries(
    ['v001', 'v002', 'v003'].map((version) => [`Crab_${version}.usda`, layer('Crab')]),
  ),
);
const inFilm = (scenes) => under('Film/SourceFiles', scenes);
const filled = (paths) => Object.fromEntries(paths.flat().map((path) => [path, 'pixels']));

it('saves each scene as its next version, rewrites one with none, and is undone', async () => {
  const { top, film } = studio(
    LIBRARY,
    inFilm({
      'SH0010_v003.usda': layer('A', crab('v001')),
      'SH0020.usda': layer('A', crab('v002')),
    }),
  );
  const before = workIn(top);
  expect((await update(film)).split('\n')).toEqual([
    'VERSION SourceFiles/SH0010_v003.usda -> SH0010_v004.usda',
    '  Assets: Crab v001 -> v003',
    'RELINK SourceFiles/SH0020.usda',
    '  Assets: Crab v002 -> v003',
    expect.stringContaining('Updated 2 scenes'),
    expect.stringContaining('no frame'),
  ]);
  expect(workIn(top)).toEqual({
    ...before,
    ...inFilm({
      'SH0010_v004.usda': layer('A', crab('v003')),
      'SH0020.usda': layer('A', crab('v003')),
    }),
  });
  expect([await outdated(film), await update(film)]).toEqual([
    [],
    expect.stringMatching(/^Nothing needs to change/),
  ]);
  await undo(film);
  expect(workIn(top)).toEqual(before);
});

it.each(Object.keys(REWRITTEN))('moves a link in a .%s', async (kind) => {
  const root = classic(
    { [`SourceFiles/Shot_v001.${kind}`]: REWRITTEN[kind](['../Contents/Images/天 空_v9.png']) },
    filled(under('Contents/Images', ['天 空_v9.png', '天 空_v10.png'])),
  );
  await update(root);
  const { scenes, findings } = await linksIn(root);
  expect([scenes.map(({ links }) => links.map(({ target }) => target)), findings]).toEqual([
    [['Contents/Images/天 空_v9.png'], ['Contents/Images/天 空_v10.png']],
    [],
  ]);
});

it('scenes that load an updated one follow, in every omoospace and through a linked library', async () => {
  const { top, assets, film } = studio(LIBRARY, {
    'Assets/SourceFiles/Set_v001.usda': layer('Set', './Crab_v001.usda</Crab>'),
    'Film/ExternalData/Kit': { link: '../../Assets' },
    'Film/SourceFiles/Anim_v001.usda': layer(
      'A',
      '../ExternalData/Kit/SourceFiles/Set_v001.usda</Set>',
    ),
    'Film/SourceFiles/Light_v007.usda': layer('B', './Anim_v001.usda</A>', crab('v001')),
    'Short/SourceFiles/Shot.usda': layer('A', '../../Assets/SourceFiles/Set_v001.usda</Set>'),
  });
  const before = workIn(top);
  await update(assets, { route: 'Crab' });
  expect(workIn(top)).toEqual({
    ...before,
    'Assets/SourceFiles/Set_v002.usda': layer('Set', './Crab_v003.usda</Crab>'),
    'Film/SourceFiles/Anim_v002.usda': layer(
      'A',
      '../ExternalData/Kit/SourceFiles/Set_v002.usda</Set>',
    ),
    'Film/SourceFiles/Light_v008.usda': layer('B', './Anim_v002.usda</A>', crab('v003')),
    'Short/SourceFiles/Shot.usda': layer('A', '../../Assets/SourceFiles/Set_v002.usda</Set>'),
  });
  await undo(film);
  expect(workIn(top)).toEqual(before);
});

it('from the library, is undone where it changed a file, unless that is loaded by now', async () => {
  const { top, assets, film, short } = studio(
    LIBRARY,
    inFilm({ 'SH0010_v001.usda': layer('A', crab('v001')) }),
    { 'Short/SourceFiles/B_v1.usda': layer('B', crab('v001')) },
  );
  const before = workIn(top);
  await update(assets, { route: 'Crab' });
  expect(changedSince(before, top)).toEqual([
    'Film/SourceFiles/SH0010_v002.usda',
    'Short/SourceFiles/B_v2.usda',
  ]);
  put(short, { 'SourceFiles/Edit.usda': layer('C', './B_v2.usda') });
  await expect(undo(film)).rejects.toThrow('Edit.usda names');
  fs.rmSync(join(short, 'SourceFiles/Edit.usda'));
  await undo(film);
  expect(workIn(top)).toEqual(before);
});

it('keeps to --in, --to and pins', async () => {
  const shot = (name, version) => ({ [`${name}_v001.usda`]: layer('A', crab(version)) });
  const { film } = studio(
    LIBRARY,
    inFilm({
      ...shot('SQ010_SH0010', 'v003'),
      ...shot('SQ020_SH0010', 'v001'),
      ...shot('SQ030_SH0010', 'v001'),
      ...shot('SQ030_SH0020', 'v001'),
      'SQ030.Subspace.yml': 'pins: { Crab: v001 }',
      'SQ030_SH0020.Subspace.yml': 'pins:\n  Crab: 2',
    }),
  );
  const steps = async (request) =>
    (await update(film, request)).match(/(?<=VERSION SourceFiles\/)\w+|v\d+ -> v\d+$|Pins.*/gm);
  expect(await steps({ route: 'Crab', in: 'SQ010', to: 'v2' })).toEqual([
    'SQ010_SH0010_v001',
    'v003 -> v002',
  ]);
  expect(await steps({ in: 'SQ030' })).toEqual([
    'SQ030_SH0020_v001',
    'v001 -> v002',
    'Pins hold 1 link at an old version.',
  ]);
  await expect(update(film, { route: 'Crab', to: 'v009' })).rejects.toThrow(
    'There is v001, v002, v003.',
  );
  await expect(update(film, { to: 'v002' })).rejects.toThrow('Name it');
  put(film, { 'SourceFiles/SQ020.Subspace.yml': 'pins: { Crab: approved }' });
  await expect(update(film)).rejects.toThrow('The pin "Crab" has no version');
});

it("gives a copy's outputs its own version", async () => {
  const text = (scene, plate) =>
    script({
      reads: `../Contents/Plates/A_${plate}.png`,
      writes: `../Contents/Renders/A_${scene}.####.png`,
    });
  const root = classic(
    { 'SourceFiles/A_v001.nk': text('v001', 'v001') },
    filled(under('Contents/Plates', ['A_v001.png', 'A_v005.png'])),
  );
  await update(root);
  expect(read(root, 'SourceFiles/A_v002.nk')).toBe(text('v002', 'v005'));
});

describe('changes nothing where the new version', () => {
  const old = frames('Contents/Renders/A_v001.#.exr', 1, 6);
  const short = filled([old, frames('Contents/Renders/A_v002.#.exr', 1, 3)]);
  const reading = (knobs) =>
    script({ reads: `../Contents/Renders/A_v001.####.exr${knobs}`, frames: [2, 5] });
  const usd = (next) => ({
    'SourceFiles/Shot_v001.usda': layer('A', './Crab_v001.usda</Crab>'),
    'SourceFiles/Crab_v001.usda': layer('Crab'),
    'SourceFiles/Crab_v002.usda': next,
  });
  const sky = (next) => ({
    'SourceFiles/Shot_v001.nk': script({ reads: '../Contents/Sky_v1.png' }),
    'Contents/Sky_v1.png': 'a',
    'Contents/Sky_v2.png': next,
  });

  it.each([
    ['lacks a prim', usd(layer('Lobster')), 'it has no prim /Crab'],
    ['is cut off', usd('#usda 1.0\ndef "Crab" {'), 'it is cut off'],
    ['is empty', sky(''), 'it is empty'],
    ['is a Git LFS pointer', sky(LFS_POINTER), 'Git LFS pointer'],
    [
      'lacks frames that the scene names',
      [short, { 'SourceFiles/Shot_v001.nk': reading('\n first 1\n last 4') }],
      'lacks frame 4',
    ],
    [
      'lacks frames that the scene plays',
      [short, { 'SourceFiles/Shot_v001.nk': reading('') }],
      'lacks frames 4-5',
    ],
  ])('%s', async (_, files, message) => {
    const root = classic(
      files,
      { 'SourceFiles/Other.nk': script({ reads: '../Contents/B_v1.png' }) },
      filled(['Contents/B_v1.png', 'Contents/B_v2.png']),
    );
    await expectRefusal(root, () => update(root), message);
  });
});

it('does the rest and fails, where a format is only read', async () => {
  const sky = ['../Contents/Sky_v1.png'];
  const root = classic(
    { 'SourceFiles/A_v001.c4d': READ_ONLY.c4d(sky), 'SourceFiles/B_v001.nk': REWRITTEN.nk(sky) },
    filled(['Contents/Sky_v1.png', 'Contents/Sky_v2.png']),
  );
  const before = workIn(root);
  await expect(update(root)).rejects.toThrow(
    'SKIP SourceFiles/A_v001.c4d, Sky v1 -> v2. omoospace only reads',
  );
  expect(changedSince(before, root)).toEqual(['SourceFiles/B_v002.nk']);
});

it.each([
  ['the scene', 'SH0020_v001.usda', 'was saved while'],
  ['the next version', 'SH0020_v002.usda', 'was saved meanwhile'],
  ['a later version', 'SH0020_v005.usda', 'was saved meanwhile'],
])('adds nothing if someone saves %s meanwhile', async (_, name, message) => {
  const { top, film } = studio(
    LIBRARY,
    inFilm({
      'SH0010_v001.usda': layer('A', crab('v001')),
      'SH0020_v001.usda': layer('A', crab('v001')),
    }),
  );
  const plan = await planningUpdate(film);
  fs.writeFileSync(join(film, 'SourceFiles', name), layer('Mine', crab('v001')));
  const before = workIn(top);
  await expect(carriedOut(plan)).rejects.toThrow(message);
  expect(workIn(top)).toEqual(before);
});

it('gives a scene in a version folder the next folder, from which it loads what it did', async () => {
  const library = (version) => `../../${crab(version)}`;
  const { top, film } = studio(
    LIBRARY,
    inFilm({
      'SH0010/v002/Anim.usda': layer('A', library('v001'), './Camera.usda</C>'),
      'SH0010/v002/Camera.usda': layer('C'),
      'SH0010/v002/Light.usda': layer('L', './Anim.usda</A>'),
      'Edit_v001.usda': layer('E', './SH0010/v002/Light.usda</L>'),
    }),
  );
  const before = workIn(top);
  expect(await update(film)).toContain(
    'VERSION SourceFiles/SH0010/v002/Anim.usda -> v003/Anim.usda',
  );
  expect(workIn(top)).toEqual({
    ...before,
    ...inFilm({
      'SH0010/v003/Anim.usda': layer('A', library('v003'), '../v002/Camera.usda</C>'),
      'SH0010/v003/Light.usda': layer('L', './Anim.usda</A>'),
      'Edit_v002.usda': layer('E', './SH0010/v003/Light.usda</L>'),
    }),
  });
  expect(await outdated(film)).toEqual([]);
  await undo(film);
  expect(workIn(top)).toEqual(before);
});

it('updates two scenes that share a count of versions', async () => {
  const scene = layer('A', crab('v001'));
  const { top, film } = studio(
    LIBRARY,
    inFilm({ 'A_v001_bg.usda': scene, 'A_v002_fg.usda': scene }),
  );
  const before = workIn(top);
  await update(film);
  expect(changedSince(before, top)).toEqual(
    ['A_v003_bg.usda', 'A_v003_fg.usda'].map((name) => `Film/SourceFiles/${name}`),
  );
});

it('refuses a render with an empty frame', async () => {
  const render = (version) => frames(`Film/Contents/Fog_${version}.#.exr`, 1001, 1003);
  const { film } = studio(
    filled([render('v001'), render('v002')]),
    { 'Film/Contents/Fog_v002.1002.exr': '' },
    inFilm({
      'Comp.nk':
        'Read {\n file "\\[file dirname \\[value root.name]]/../Contents/Fog_v001.####.exr"\n}\n',
    }),
  );
  await expect(update(film)).rejects.toThrow('Fog_v002.1002.exr is empty');
});

describe('a shot that loads an asset through a set', () => {
  const withSet = (profile) =>
    studio(
      LIBRARY,
      inFilm({
        'Beach_v001.usda': layer('B', crab('v001')),
        'SH0010/Anim_v001.usda': layer('A', '../Beach_v001.usda</B>'),
        'SH0010/Subspace.yml': profile,
      }),
    );

  it('stays at its pin, also once the set has a newer version', async () => {
    const { top, film } = withSet('pins: { Crab: v001 }');
    const before = workIn(top);
    for (const round of [1, 2])
      expect([round, await update(film)]).toEqual([
        round,
        expect.stringContaining('Pins hold 1 link'),
      ]);
    expect(changedSince(before, top)).toEqual(['Film/SourceFiles/Beach_v002.usda']);
    expect(await outdated(film)).toEqual([]);
  });

  it('is not called up to date when it is asked for alone', async () => {
    const { film } = withSet('');
    const listed = ['Beach_v001.usda | Assets: Crab v001 -> v003'];
    expect(await outdated(film, { in: 'SH0010' })).toEqual(listed);
    expect(await outdated(film, { route: 'SH0010' })).toEqual(listed);
    await expect(update(film, { route: 'Crab', in: 'SH0010' })).rejects.toThrow('leave out --in');
  });

  it('is not updated past a misspelt pin', async () => {
    const { film } = withSet('pins: { Baech: v001 }');
    await expect(update(film)).rejects.toThrow(
      /"Baech", which .*Subspace.yml pins.*Did you mean Beach/,
    );
  });
});

it('says in a library that it has not looked at the films', async () => {
  const { assets } = studio(LIBRARY, inFilm({ 'A.usda': layer('A', crab('v001')) }));
  expect(await update(assets)).toContain('The scenes of Film, Short were not looked at');
});

it.each([
  ['Crab', 'Lobster', [], '{Lobster: v001}'],
  ['Assets_Crab', 'Sea_Crab', [], '{Assets_Sea_Crab: v001}'],
  ['Crab', 'Sea_Crab', [], '{Crab: v001}'],
  ['Crab', 'Lobster', ['Short/SourceFiles/Crab.usda'], '{Crab: v001, Lobster: v001}'],
])('a pin on %s holds after a rename to %s, beside %j', async (pin, newRoute, more, now) => {
  const profile = (pins) => `pins: ${pins} # Approved\n`;
  const own = { 'Subspace.yml': profile(`{${pin}: v001}`) };
  const { top, assets, film } = studio(
    LIBRARY,
    more.map((path) => ({ [path]: layer('Crab') })),
    under('Assets/SourceFiles/Beach', own),
    under('Film/SourceFiles/SH0010', { ...own, 'Anim.usda': layer('A', `../${crab('v001')}`) }),
  );
  const before = workIn(top);
  await carriedOut(planRename(await readOmoospace(assets), { route: 'Crab', newRoute }));
  expect(read(film, 'SourceFiles/SH0010/Subspace.yml')).toBe(profile(now));
  expect(read(assets, 'SourceFiles/Beach/Subspace.yml')).toBe(profile(now));
  expect(await update(film)).toContain('Pins hold 1 link');
  await undo(assets);
  expect(workIn(top)).toEqual(before);
});
