import fs from 'node:fs';
import { join, posix } from 'node:path';
import { readOmoospace } from '@omoospace/core/model';
import {
  classic,
  expectRefusal,
  folderWith,
  LFS_POINTER,
  put,
  SEEDED,
  snapshot,
} from '@omoospace/core/testing';
import { blendWith, READ_ONLY, REWRITTEN, storedIn } from '@omoospace/formats/testing';
import fc from 'fast-check';
import { adopt, collect, convert, fix, movedIn, rename, run, tagged, undo } from '../../testing';
import { faultsIn, film, SHOT, workIn } from '../../testing/film';
import { planFix } from './fix';
import { offeringRelink } from './reorganisation';

afterEach(() => jest.restoreAllMocks());

const RELINK = { relink: true };
const linksOf = (root, path) => storedIn('blend', fs.readFileSync(join(root, path)));
const renameRig = (root) => rename(root, 'Crab', 'Lobster');
const PACKED = {
  'ExternalData/Sea/Reef.png': '@',
  'SourceFiles/Reef.blend': blendWith('//../ExternalData/Sea/Reef.png'),
};

describe.each([
  ['rename of a rig', (root, more) => rename(root, 'Crab', 'Lobster', more)],
  ['rename to a deeper place', (root, more) => rename(root, 'Crab', 'Film/Crab', more)],
  [
    'rename with contents',
    (root, more) => rename(root, 'Film', '电影', { contents: true, ...more }),
  ],
  ['collect', (root, more) => collect(root, 'Crab', more)],
  ['convert', (root, more) => convert(root, 'lean', more)],
])('%s', (_, change) => {
  it('with --no-relink, lists the links that it breaks, and writes into no scene', async () => {
    const root = film(PACKED);
    const before = Object.values(workIn(root)).filter((bytes) => bytes.startsWith('BLENDER'));
    expect(await change(root, { relink: false })).toMatch(
      /will break. Run .*\n {2}\S+\.blend names/,
    );
    expect(await faultsIn(root)).toContainEqual(expect.stringContaining('link-missing'));
    expect(Object.values(workIn(root))).toEqual(expect.arrayContaining(before));
  });

  it('keeps every link, and undo restores every byte', async () => {
    const root = film(PACKED);
    const before = snapshot(root);
    const said = await change(root);
    expect([said, await faultsIn(root)]).toEqual([expect.not.stringContaining('break'), []]);
    await undo(root);
    expect(workIn(root)).toEqual(before);
    expect(fs.existsSync(join(root, '.omoospace/journal/originals'))).toBe(false);
  });
});

it('a render goes to the folder and name that its frames got', async () => {
  const root = film();
  await rename(root, 'Film', 'Movie', { contents: true, ...RELINK });
  expect(await linksOf(root, 'SourceFiles/Movie/SH0010.blend')).toContainEqual(
    expect.stringMatching('^>//../../Contents/Renders/Movie_SH0010/Movie_SH0010.####'),
  );
});

it("rewrites MaterialX's fileprefix, and not the names after it", async () => {
  const look = (prefix) =>
    `<materialx fileprefix="${prefix}Contents/Images/"><a type="filename" value="Crab_Shell.png"/></materialx>`;
  const root = film({ 'SourceFiles/Crab.mtlx': look('../') });
  expect(await collect(root, 'Crab', RELINK)).not.toContain('break');
  expect(workIn(root)['SourceFiles/Crab/Crab.mtlx']).toBe(look('../../'));
});

it('says which contents keep their names for a model', async () => {
  const root = film({
    'Contents/Models/Crab.mtl': REWRITTEN.mtl(['../Images/Crab_Shell.png']),
    'Contents/Models/Crab.obj': REWRITTEN.obj(['Crab.mtl']),
  });
  expect(await rename(root, 'Crab', 'Lobster', { contents: true, ...RELINK })).toMatch(
    /keep their names.*\n {2}Contents.Images.Crab_Shell.png/,
  );
});

it('older versions and autosaves are rewritten too', async () => {
  const others = ['SH0010.blend1', 'SH0020_v001.blend', 'SH0020_v002.blend'];
  const root = film(
    others.map((name) => ({ [`SourceFiles/Film/${name}`]: blendWith('//../Crab.blend') })),
  );
  await renameRig(root);
  for (const name of others)
    expect(await linksOf(root, `SourceFiles/Film/${name}`)).toEqual([
      expect.stringMatching('^//../Lobster.blend'),
    ]);
});

describe.each([
  ['fix', (root, more) => fix(root, { contents: true, ...more }), classic],
  ['adopt', (root, more) => adopt(root, { move: true, ...more }), folderWith],
])('%s', (name, change, make) => {
  const [from, map] = name === 'fix' ? ['SourceFiles', 'Contents/Images'] : ['scenes', 'maps'];
  const messy = (kind, write) =>
    make(tagged(`${map}/old wall.png`), {
      [`${from}/Wall.${kind}`]: write([`../${map}/old wall.png`]),
    });

  it('leaves a file that a scene names, and moves it with relink', async () => {
    const root = messy('blend', REWRITTEN.blend);
    expect([await change(root), movedIn(root)]).toEqual([expect.stringMatching(/relink/), {}]);
    const again = messy('blend', REWRITTEN.blend);
    await change(again, RELINK);
    expect([Object.keys(movedIn(again)), await faultsIn(again)]).toEqual([
      [`${map}/old wall.png`],
      [],
    ]);
  });

  it('leaves one that a read-only format names, even with relink', async () => {
    const root = messy('hiplc', READ_ONLY.hiplc);
    await change(root, RELINK);
    expect([movedIn(root), await faultsIn(root)]).toEqual([{}, []]);
  });
});

it.each([
  ['is read-only', (root) => fs.chmodSync(join(root, SHOT), 0o444)],
  ['is locked by SH0010.blend.lock', (root) => put(root, `${SHOT}.lock`)],
  ['LFS', (root) => put(root, { [SHOT]: LFS_POINTER })],
  [
    'Free some space',
    () => jest.spyOn(fs, 'statfsSync').mockReturnValue({ bavail: 0, bsize: 512, blocks: 9 }),
  ],
])('is refused before anything moves: %s', async (message, prepare) => {
  const root = film();
  prepare(root);
  await expectRefusal(root, () => renameRig(root), message);
});

it('is refused before anything moves if a path does not fit its field', async () => {
  const root = film();
  const route = [...'ABCDEF'].map((letter) => letter + 'x'.repeat(200));
  put(
    root,
    route.map((_, last) => `SourceFiles/${route.slice(0, last + 1).join('/')}/Subspace.yml`),
  );
  await expectRefusal(
    root,
    () => rename(root, 'Crab', `${route.join('/')}/Crab`, RELINK),
    `This would break a link of ${SHOT}`,
  );
});

it('keeps the mode and owner, and adds two seconds to the time', async () => {
  const root = film();
  const path = join(root, SHOT);
  if (process.getuid?.() === 0) fs.chownSync(path, 1234, 567);
  fs.chmodSync(path, 0o660);
  fs.utimesSync(path, 1e9, 1e9);
  const { mode, uid, gid } = fs.statSync(path);
  await renameRig(root);
  expect(fs.statSync(path)).toMatchObject({ mode, uid, gid, nlink: 1, mtimeMs: 1e12 + 2000 });
  await undo(root);
  expect(fs.statSync(path)).toMatchObject({ mode, uid, gid, nlink: 1, mtimeMs: 1e12 });
});

it('undo reverses the links in a scene that was saved since', async () => {
  const root = film();
  await renameRig(root);
  put(root, { [SHOT]: blendWith('//../Lobster.blend', '//New.png') });
  await undo(root);
  expect(fs.readFileSync(join(root, SHOT))).toEqual(blendWith('//../Crab.blend', '//New.png'));
});

it('only a journal with rewrites is of version 3', async () => {
  const root = film();
  await renameRig(root);
  await rename(root, 'Film', 'Movie');
  const versionOf = (name) =>
    JSON.parse(fs.readFileSync(join(root, '.omoospace/journal', name), 'utf8')).formatVersion;
  expect(['0001.json', '0002.json'].map(versionOf)).toEqual([3, 1]);
});

it.each([
  ['y', undefined, 1, ['BadName.png', 'OldWall.png']],
  ['n', undefined, 1, ['BadName.png', 'old wall.png']],
  ['', undefined, 1, ['bad name.png', 'old wall.png']],
  ['y', false, 0, ['BadName.png', 'old wall.png']],
])('at a terminal, fix takes "%s" with relink %s', async (answer, relink, questions, names) => {
  const root = classic('Contents/Images/old wall.png', 'Contents/Images/bad name.png', {
    'SourceFiles/Wall.blend': blendWith('//../Contents/Images/old wall.png'),
  });
  const omoospace = await readOmoospace(root);
  const ask = jest.fn(async () => answer);
  const plan = (is) => planFix(omoospace, { contents: true, relink: is });
  await run(offeringRelink(plan, relink, ask));
  expect(ask).toHaveBeenCalledTimes(questions);
  expect(fs.readdirSync(join(root, 'Contents/Images')).sort()).toEqual(names);
  expect(await faultsIn(root)).toEqual([]);
});

it('after random moves, each scene is the one that names the same files from its new place', async () => {
  const ROUTES = ['Crab', 'Sea', 'Sea/Fish', 'Sea/Fish/Fin', '珊瑚'];
  const route = fc.constantFrom(...ROUTES);
  const textures = ROUTES.flatMap((each) => [
    `Contents/Images/${each.replaceAll('/', '_')}_Map.png`,
    `SourceFiles/${each}/Sketch.png`,
  ]);
  const scene = fc.record({
    kind: fc.constantFrom(...Object.keys(REWRITTEN)),
    route,
    loads: fc.uniqueArray(fc.constantFrom(...textures), { minLength: 1, maxLength: 4 }),
  });
  const move = fc.tuple(route, fc.constantFrom('Kelp', 'Sea/Kelp', 'Crab/海草'), fc.boolean());
  const wayTo = (file, path) => posix.relative(posix.dirname(path), file);
  let rewritten = 0;

  const keepsLinks = async (made, moves) => {
    const scenes = made.map(({ kind, route: at, loads }, index) => {
      const name = `Part${index}.`;
      const path = `SourceFiles/${at}/Part${index}.${kind}`;
      return { kind, name, path, loads, ways: loads.map((file) => wayTo(file, path)) };
    });
    const root = classic(
      ROUTES.map((each) => `SourceFiles/${each}/Subspace.yml`),
      tagged(textures),
      scenes.map(({ kind, path, ways }) => ({ [path]: REWRITTEN[kind](ways) })),
    );
    const before = snapshot(root);
    let changes = 0;
    for (const [from, to, contents] of moves) {
      // A route may be gone or taken by now.
      const said = await rename(root, from, to, { contents, ...RELINK }).catch(
        ({ code }) => (expect(code).toMatch(/^(not-found|exists|invalid)/), ''),
      );
      changes += Number(said.includes('Done'));
      rewritten += Number(said.includes('RELINK'));
      const moved = movedIn(root);
      const now = workIn(root);
      for (const scene of scenes) {
        const path = Object.keys(now).find((at) => at.includes(scene.name));
        scene.ways = scene.ways.map((way, index) => {
          const file = moved[scene.loads[index]] ?? scene.loads[index];
          return posix.join(path, '..', way) === file ? way : wayTo(file, path);
        });
        expect(now[path]).toBe(Buffer.from(REWRITTEN[scene.kind](scene.ways)).toString('latin1'));
      }
    }
    for (; changes > 0; changes--) await undo(root);
    expect(workIn(root)).toEqual(before);
  };
  const tree = fc.array(scene, { minLength: 4, maxLength: 9 });
  await fc.assert(
    fc.asyncProperty(tree, fc.array(move, { minLength: 1, maxLength: 3 }), keepsLinks),
    {
      ...SEEDED,
      numRuns: 40,
    },
  );
  expect(rewritten).toBeGreaterThan(20);
});
