import { join } from 'node:path';
import {
  classic,
  expectRefusal,
  findingsOf,
  folderWith,
  frames,
  put,
  snapshot,
  under,
} from '@omoospace/core/testing';
import { READ_ONLY, REWRITTEN } from '@omoospace/formats/testing';
import { adopt, movedIn, tagged, undo } from '../../testing';
import { faultsIn, workIn } from '../../testing/film';

const project = (...entries) => put(join(folderWith(), 'old film'), entries);

it.each([
  [['scenes/a b.hip', 'out/a.exr', 'out/b.exr', 'ref/c.jpg'], 'scenes', 'out'],
  [['a b.hip', 'shots/b.nk', 'contents/'], '.', 'contents'],
  [['a b.blend'], '.', 'Contents'],
])(
  'points a lean profile at %j, and fails only on new faults',
  async (files, sources, contents) => {
    const root = project(tagged(files));
    const before = snapshot(root);
    await adopt(root);
    expect([movedIn(root), await findingsOf(root)]).toEqual([{}, []]);
    expect(snapshot(root)['Omoospace.yml'].replaceAll('"', '')).toContain(
      `subspaces_dir: ${sources}\ncontents_dir: ${contents}\n`,
    );
    await undo(root);
    expect(snapshot(root)).toEqual(before);
    await adopt(root);
    expect(await findingsOf(put(root, `${sources}/new fault.hip`))).toMatchObject([
      { rule: 'name-case' },
    ]);
  },
);

it('sorts by kind, keeps kits and sequences whole, and lists the rest', async () => {
  const moves = {
    'edit.prproj': 'SourceFiles/edit.prproj',
    'scenes/shot1/fog.hip': 'SourceFiles/shot1/fog.hip',
    'scenes/shot1/backup/fog_bak1.hip': 'SourceFiles/shot1/backup/fog_bak1.hip',
    'cup.obj': 'Contents/Models/cup/cup.obj',
    'cup.mtl': 'Contents/Models/cup/cup.mtl',
    'cup_color.png': 'Contents/Models/cup/cup_color.png',
    'poster.png': 'Contents/Images/poster.png',
    'poster.png.meta': 'Contents/Images/poster.png.meta',
    'assets/crab/crab.fbx': 'Contents/Models/crab/crab.fbx',
    'assets/crab/textures/shell.1001.png': 'Contents/Models/crab/textures/shell.1001.png',
    'assets/cliff/model/a.fbx': 'Contents/Models/cliff/model/a.fbx',
    'assets/cliff/textures/b.png': 'Contents/Models/cliff/textures/b.png',
    'models/logo.png': 'Contents/Images/logo.png',
    'models/rock.fbx': 'Contents/Models/rock.fbx',
    'img/poster.png': 'Contents/Images/img/poster.png',
    'audio/wind.wav': 'Contents/Audios/wind.wav',
    'brief.pdf': 'References/brief.pdf',
    'contents/Kept.png': 'Contents/Kept.png',
    ...Object.fromEntries(
      frames('fog.#.exr', 1, 3).map((name) => [`renders/${name}`, `Contents/Renders/${name}`]),
    ),
  };
  const root = project(
    tagged(Object.keys(moves), 'audio/notes.txt', 'README.md'),
    { 'link.png': { link: 'README.md' } },
    'empty/',
  );
  const before = snapshot(root);
  expect(await adopt(root, { move: true })).toContain(
    'stay where they are:\n  link.png\n  audio/notes.txt\nThe baseline',
  );
  expect([movedIn(root), await findingsOf(root)]).toEqual([moves, []]);
  expect(Object.keys(snapshot(root)).filter((path) => /^[a-z]\w*$/.test(path))).toEqual([
    'audio',
    'empty',
  ]);
  await undo(root);
  expect(snapshot(root)).toEqual(before);
});

describe('keeps whole', () => {
  const { usda, blend, mtlx, gltf, ma } = REWRITTEN;
  const BISHOP = {
    'Bishop.usda': usda(['./geo/Mesh.usda', './Look.mtlx']),
    'geo/Mesh.usda': usda([]),
    'Look.mtlx': mtlx(['tex/Wood.png']),
    ...tagged('tex/Wood.png', 'cards/Front.png', 'Notes.txt'),
  };
  const MAYA = {
    'workspace.mel': 'workspace -fr "sourceImages" "sourceimages";',
    'scenes/Door.ma': ma(['sourceimages/Door.png']),
    ...tagged('sourceimages/Door.png', 'references/Door.jpg', 'movies/Test.avi', 'assets/Knob.fbx'),
  };
  const CRAB = {
    'Crab.blend': blend(['maps/Shell.png']),
    ...tagged('maps/Shell.png', 'maps/Unused.png'),
  };

  describe.each([false, true])('with relink %s,', (relink) => {
    it.each([
      ['an asset', BISHOP, 'assets/Bishop', 'Contents/Models/Bishop'],
      ['an asset that is all there is', BISHOP, '', 'Contents/Models/Bishop'],
      [
        'assets that share files',
        { 'car/Car.gltf': gltf(['../paint/Red.png']), ...tagged('paint/Red.png', 'Horn.wav') },
        'town',
        'Contents/Models/town',
      ],
      [
        'a set of assets with its pictures',
        { ...under('Bishop', BISHOP), ...tagged('README.md', 'shots/All.png') },
        'chess',
        'Contents/Models/chess',
      ],
      [
        'a model with no links',
        tagged('source/A.fbx', 'B.png', 'Terms.pdf'),
        'rock',
        'Contents/Models/rock',
      ],
      ['a Maya project', MAYA, 'door', 'SourceFiles/door'],
      ['a Maya project with a common name', MAYA, 'project', 'SourceFiles/project'],
      ['a Maya project that is all there is', MAYA, '', 'SourceFiles'],
      [
        'a scene with its files',
        { ...CRAB, ...tagged('Walk.py', 'Step.wav') },
        'chars/crab',
        'SourceFiles/chars/crab',
      ],
      ['scenes with their textures', CRAB, 'scenes', 'SourceFiles'],
      [
        'scenes that cannot be read',
        tagged('c4d/A.c4d', 'img/B.png'),
        'robot',
        'SourceFiles/robot',
      ],
      ['such a scene with its textures', tagged('A.c4d', 'tex/B.png'), '', 'SourceFiles'],
      [
        'a scene that cannot be relinked',
        { 'A.hiplc': READ_ONLY.hiplc(['geo/A.abc']), ...tagged('geo/A.abc', 'geo/B.abc') },
        '',
        'SourceFiles',
      ],
    ])('%s', async (_, files, from, to) => {
      const root = project(from ? under(from, files) : files);
      const before = snapshot(root);
      expect(await adopt(root, { move: true, relink })).not.toMatch(/SKIP|RELINK|not clear/);
      expect(snapshot(join(root, to))).toMatchObject(snapshot(folderWith(files)));
      expect(await faultsIn(root)).not.toContainEqual(expect.stringContaining('link-missing'));
      await undo(root);
      expect(workIn(root)).toEqual(before);
    });
  });

  it('an asset that a scene loads: it stays, or moves with relink', async () => {
    const files = [
      under('assets/Bishop', BISHOP),
      { 'scenes/A.blend': blend(['../assets/Bishop/tex/Wood.png']) },
    ];
    const root = project(files);
    expect(await adopt(root, { move: true })).toContain('SKIP assets/Bishop: scenes/A.blend names');
    expect(movedIn(root)).toEqual(movedIn(project(files)));
    await undo(root);
    expect(await adopt(root, { move: true, relink: true })).toContain(
      'MOVE assets/Bishop -> Contents/Models/Bishop',
    );
    expect(await faultsIn(root)).toEqual([]);
  });

  it('each of the models in one folder', async () => {
    const root = project(
      { 'models/a.gltf': gltf(['oak.png']), 'models/b.gltf': gltf(['ash.png']) },
      tagged(under('models', ['oak.png', 'ash.png', 'logo.png'])),
    );
    await adopt(root, { move: true });
    expect(movedIn(root)).toEqual({
      'models/oak.png': 'Contents/Models/a/oak.png',
      'models/ash.png': 'Contents/Models/b/ash.png',
      'models/logo.png': 'Contents/Images/logo.png',
    });
  });

  it('the images of a folder, where most of them must stay', async () => {
    const root = project(
      { 'scenes/A.blend': blend(['../tex/a.png', '../tex/b.png']) },
      tagged(under('tex', ['a.png', 'b.png', 'c.png', 'd.wav'])),
    );
    await adopt(root, { move: true });
    expect(movedIn(root)).toEqual({ 'tex/d.wav': 'Contents/Audios/tex/d.wav' });
  });
});

it('refuses an omoospace, what is not there, and what Nx would not see', async () => {
  const root = classic();
  await expectRefusal(root, () => adopt(root), 'already an omoospace');
  await expectRefusal(root, () => adopt(join(root, 'Gone')), 'There is no folder Gone');
  await expectRefusal(
    root,
    () => adopt(root, { workspaceRoot: join(root, 'Contents') }),
    'would not find',
  );
});
