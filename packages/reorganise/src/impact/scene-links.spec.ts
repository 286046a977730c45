// Scenes in odd places, whose links a move must not break in silence.
import fs from 'node:fs';
import { join } from 'node:path';
import { readOmoospace } from '@omoospace/core/model';
import { put } from '@omoospace/core/testing';
import { blendWith, REWRITTEN } from '@omoospace/formats/testing';
import { fix, rename, run, undo } from '../../testing';
import { faultsIn, film, workIn } from '../../testing/film';
import { planRelink } from '../plan/relink';

const bytesAt = (root, path) => fs.readFileSync(join(root, path));
const renameRig = (root) => rename(root, 'Crab', 'Lobster', { relink: true });

it.each([
  ['a Save As', '//../../Crab.blend', '//../../Lobster.blend'],
  ['a plain copy', '//../Crab.blend', '//../Lobster.blend'],
])('%s in a backup folder is left by relink, and follows a rename', async (_, link, renamed) => {
  const copy = 'SourceFiles/Film/backup/SH0010_BeforeNotes.blend';
  const root = film({ [copy]: blendWith(link) });
  expect(await run(planRelink(await readOmoospace(root), {}))).toBe('Nothing needs to change.');
  await renameRig(root);
  expect(bytesAt(root, copy)).toEqual(blendWith(renamed));
});

describe('a link through a symbolic link to a folder', () => {
  const start = () =>
    film('Contents/Images/old sky.png', {
      'Contents/Tex': { link: 'Images' },
      'SourceFiles/Sky.usda': REWRITTEN.usda(['../Contents/Tex/old sky.png']),
    });

  it('follows its file', async () => {
    const root = start();
    await fix(root, { contents: true, relink: true, rules: ['name-case'] });
    expect([await faultsIn(root), String(bytesAt(root, 'SourceFiles/Sky.usda'))]).toEqual([
      [],
      expect.stringContaining('OldSky.png'),
    ]);
  });

  it('keeps fix from that file', async () => {
    const root = start();
    const before = workIn(root);
    await fix(root, { contents: true, rules: ['name-case'] });
    expect(workIn(root)).toEqual(before);
  });
});

describe('a path with a part that only its program knows', () => {
  const usd = (path) => `#usda 1.0\n(subLayers = [@\`"${path}"\`@])`;
  const nuke = (path) => REWRITTEN.nk([path]);
  const SKY = '../../Contents/Images/Film_[value name].png';

  it.each([
    ['its scene moves', 'Set.usda', usd('./${LOOK}.usda'), 'Film/Set', 'Set', true],
    [
      'its scene moves, and no file fits',
      'Set.usda',
      usd('./${LOOK}.abc'),
      'Film/Set',
      'Set',
      true,
    ],
    [
      'a file that fits is renamed',
      'Set.usda',
      usd('./${LOOK}.usda'),
      'Film/Day',
      'Film/Noon',
      true,
    ],
    ['files that fit are renamed', 'Comp.nk', nuke(SKY), 'Film', 'Movie', true],
    [
      'two parts fit a folder and a file',
      'Comp.nk',
      nuke('../../Contents/[a]/Film_[b [c]].png'),
      'Film',
      'Movie',
      true,
    ],
    ['its folder is renamed', '../Set.usda', usd('./Film/${A}/${B}.abc'), 'Film', 'Movie', true],
    ['its scene is renamed', 'Set.usda', usd('./${LOOK}.usda'), 'Film/Set', 'Film/Stage', false],
    ['all moves together', 'Set.usda', usd('./${LOOK}.usda'), 'Film', 'Movie', false],
    ['another file moves', 'Comp.nk', nuke(SKY), 'Crab', 'Lobster', false],
    ['it may start anywhere', 'Set.usda', usd('${JOB}/Sky.usda'), 'Film/Set', 'Set', false],
    ['its folder was not there', 'Set.usda', usd('./Gone/${A}.usda'), 'Film/Set', 'Set', false],
  ])('where %s', async (_, name, scene, route, newRoute, isNamed) => {
    const root = film({
      'SourceFiles/Film/Day.usda': '#usda 1.0\n',
      [`SourceFiles/Film/${name}`]: scene,
    });
    const said = await rename(root, route, newRoute, { contents: true }).catch(String);
    expect(said).toMatch(isNamed ? /work out this path\)[^]*Nothing was changed/ : /Done/);
  });

  it('is listed once, and undo still reverses the other links of its scene', async () => {
    const path = 'SourceFiles/Comp.nk';
    const any = '../Contents/Images/[value name].png';
    const loading = (...names) =>
      REWRITTEN.nk([any, ...names.map((name) => `../Contents/Images/${name}.png`)]);
    const root = film('Contents/Images/Crab_Leg.png', { [path]: loading('Crab_Shell') });
    const said = await rename(root, 'Crab', 'Lobster', { force: true, contents: true });
    expect(said.match(/Comp\.nk names/g)).toHaveLength(1);
    put(root, { [path]: loading('Lobster_Shell', 'Lobster_Leg') });
    expect(await undo(root)).not.toContain('will break');
    expect(String(bytesAt(root, path))).toBe(loading('Crab_Shell', 'Crab_Leg'));
  });

  it('keeps fix from the files that it may mean, and from no other', async () => {
    const root = film('Contents/Images/old sky.png', 'Contents/Images/old sky.exr', {
      'SourceFiles/Comp.nk': nuke('../Contents/Images/[value name].png'),
    });
    await fix(root, { contents: true, relink: true, rules: ['name-case'] });
    expect(fs.readdirSync(join(root, 'Contents/Images'))).toEqual(
      expect.arrayContaining(['old sky.png', 'OldSky.exr']),
    );
  });
});

it.each([
  [
    "an edit of a Maya reference's texture",
    'SourceFiles/Shot.ma',
    (name) =>
      `//Maya ASCII 2024 scene\ncreateNode reference -n "a";\n\tsetAttr ".ed" -type "dataReferenceEdits"\n\t\t2 "a:file1" "fileTextureName" \n\t\t${JSON.stringify(` -type "string" "../Contents/Images/${name}_Shell.1.png"`)};\n`,
  ],
  [
    'an OTIO sequence with no folder',
    'Contents/Images/Cut.otio',
    (name) => `{"target_url_base": "", "name_prefix": "${name}_Shell.", "name_suffix": ".png"}`,
  ],
  [
    'a MaterialX prefix on the search path',
    'SourceFiles/Film/Look.mtlx',
    (name) =>
      `<materialx fileprefix="Contents/Images/"><input type="filename" value="${name}_Shell.1.png"/></materialx>`,
  ],
])('%s is found, and follows its file', async (_, path, sceneWith) => {
  const root = film('Contents/Images/Crab_Shell.1.png', { [path]: sceneWith('Crab') });
  expect(await faultsIn(root)).toEqual([]);
  await rename(root, 'Crab', 'Lobster', { relink: true, contents: true });
  expect([String(bytesAt(root, path)), await faultsIn(root)]).toEqual([sceneWith('Lobster'), []]);
});

describe('a MaterialX prefix', () => {
  const path = 'SourceFiles/Film/Look.mtlx';
  const look = (prefix, value = 'Crab_Shell.png') =>
    `<materialx fileprefix="${prefix}"><input type="filename" value="${value}"/></materialx>`;

  it.each([
    ['${LIB}/Maps/', []],
    ['https://example.com/maps/', []],
    ['Gone/', [`link-missing ${path}`]],
  ])('of %s gives %j', async (prefix, faults) => {
    expect(await faultsIn(film({ [path]: look(prefix) }))).toEqual(faults);
  });

  it('of one folder on the search path follows that folder', async () => {
    const root = film('SourceFiles/Crab/Subspace.yml', 'SourceFiles/Crab/Tex/A.png', {
      [path]: look('Crab/', 'Tex/A.png'),
    });
    await renameRig(root);
    expect(String(bytesAt(root, path))).toBe(look('Lobster/', 'Tex/A.png'));
  });
});

it('a symbolic link to a scene beside it gets no warning', async () => {
  const root = film({ 'SourceFiles/Film/SH0010_Latest.blend': { link: 'SH0010.blend' } });
  expect(await renameRig(root)).not.toMatch(/will break|meanwhile/);
  expect(await faultsIn(root)).toEqual([]);
});

it('a Nuke script that starts from its own folder still does after a move', async () => {
  const root = film({
    'SourceFiles/Film/Comp.nk': REWRITTEN.nk(['../../Contents/Images/Film_Sky.png']),
  });
  await rename(root, 'Film/Comp', 'Comp', { relink: true });
  expect(String(bytesAt(root, 'SourceFiles/Comp.nk'))).toBe(
    REWRITTEN.nk(['../Contents/Images/Film_Sky.png']),
  );
});

it('undo relinks a newer scene that names a file which moves back', async () => {
  const root = film();
  await renameRig(root);
  put(root, { 'SourceFiles/Reef.blend': blendWith('//Lobster.blend') });
  expect(await undo(root)).toContain(
    'RELINK SourceFiles/Reef.blend\n  "//Lobster.blend" -> SourceFiles/Crab.blend',
  );
});
