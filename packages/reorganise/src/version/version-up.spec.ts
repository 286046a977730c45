import fs from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk/disk';
import {
  classic,
  expectRefusal,
  folderWith,
  frames,
  inSources,
  LFS_POINTER,
  put,
  snapshot,
} from '@omoospace/core/testing';
import { isKilledAt } from '@omoospace/core/testing/kill';
import { hipOf } from '@omoospace/links/testing';
import { run, tagged } from '../../testing';
import { faultsIn } from '../../testing/film';
import { race, scriptFor } from '../../testing/race';
import { planVersionUp } from './version-up';

const ENTRY = join(__dirname, '../internal');
const SCENE = 'SourceFiles/Crab_v003.c4d';
const plan = (root, path = SCENE) => planVersionUp(realDisk, { file: join(root, path) });

/** What a version-up adds. It must change nothing else. */
async function addedBy(root, path) {
  const before = snapshot(root);
  await run(plan(root, path));
  const after = snapshot(root);
  expect(after).toMatchObject(before);
  return Object.fromEntries(
    Object.entries(after).filter(([each, held]) => !(each in before) && held !== '/'),
  );
}

afterEach(() => jest.restoreAllMocks());

it('copies above the highest version, says so, and ends with the path', async () => {
  const root = classic(tagged(SCENE, 'SourceFiles/crab_V07.C4D'));
  fs.chmodSync(join(root, SCENE), 0o444);
  const before = snapshot(root);
  const { notes, finish } = await plan(root);
  expect(notes).toEqual([
    `COPY ${SCENE} -> SourceFiles/Crab_v008.c4d`,
    expect.stringContaining('crab_V07.C4D is a later version'),
  ]);
  expect(snapshot(root)).toEqual(before);
  const path = (await finish({})).at(-1);
  expect(path).toBe(join(root, 'SourceFiles/Crab_v008.c4d'));
  expect(snapshot(root)).toEqual({ ...before, 'SourceFiles/Crab_v008.c4d': `@${SCENE}` });
  expect(fs.statSync(path)).toMatchObject({ nlink: 1, mode: 0o100644 });
});

it('takes companions and baked simulations along, and no autosave', async () => {
  const names = ['Crab.blend', 'Crab.blend.meta', 'Crab.json', 'blendcache_Crab/a.bphys'];
  const root = classic(tagged(inSources(names, 'Crab.blend1', 'Crab.png')));
  expect(await addedBy(root, 'SourceFiles/Crab.blend')).toEqual(
    Object.fromEntries(
      inSources(names).map((path) => [path.replace('Crab', 'Crab_v001'), `@${path}`]),
    ),
  );
});

it('passes over a number whose companion is there already', async () => {
  const root = classic(tagged(SCENE, 'SourceFiles/Crab_v003.json', 'SourceFiles/crab_v004.JSON'));
  expect(Object.keys(await addedBy(root))).toEqual(inSources('Crab_v005.c4d', 'Crab_v005.json'));
});

it('copies what a link leads to', async () => {
  const root = classic(tagged('References/A.c4d'), { [SCENE]: { link: '../References/A.c4d' } });
  expect(await addedBy(root)).toEqual({ 'SourceFiles/Crab_v004.c4d': '@References/A.c4d' });
});

it('copies what the scene loads by its own name, so that the links of the copy hold', async () => {
  const scene = 'SourceFiles/Sea/Sea.hip';
  const caches = (stem) =>
    inSources(
      `Sea/cache/${stem}.foam/v1/${stem}.foam_v1.0001.bgeo.sc`,
      frames(`Sea/geo/${stem}.#.bgeo`, 1, 2),
    );
  const root = classic(tagged(caches('Sea'), 'SourceFiles/Sea/cache/Other.foam/a.bgeo'), {
    [scene]: hipOf([
      ['obj/a', 'file', { file: '$HIP/geo/$HIPNAME.$F4.bgeo' }],
      [
        'obj/foam',
        'filecache',
        { filemethod: 'constructed', basedir: '$HIP/cache', loadfromdisk: 'on' },
      ],
      ['obj/b', 'file', { file: '$FARM/$HIPNAME.abc' }],
    ]),
  });
  expect((await plan(root, scene)).notes).toContain(
    'The copy may not find $FARM/$HIPNAME.abc, which is named after its scene.',
  );
  expect(Object.keys(await addedBy(root, scene))).toEqual([
    'SourceFiles/Sea/Sea_v001.hip',
    ...caches('Sea_v001'),
  ]);
  expect(await faultsIn(root)).toEqual([]);
});

it.each([
  ['SourceFiles/Crab_v03.c4d', 'Did you mean'],
  ['SourceFiles/Crab_v003.json', 'is a companion of'],
  ['SourceFiles/backup/Crab.hip', 'is an autosave'],
  ['SourceFiles/Game/Level.blend', 'lies in SourceFiles/Game'],
  ['SourceFiles/Sea', 'is a folder'],
  ['SourceFiles/Sea/Fog.0002.exr', 'is a frame'],
  ['SourceFiles/Far.blend', 'only in the cloud'],
  ['SourceFiles/Pointer.blend', 'git lfs pull'],
])('refuses %s', async (path, message) => {
  const root = classic(
    SCENE,
    inSources('Crab_v003.json', 'backup/Crab.hip', 'Game/project.godot', 'Game/Level.blend'),
    inSources('.Far.blend.icloud', frames('Sea/Fog.#.exr', 1, 3)),
    { 'SourceFiles/Pointer.blend': LFS_POINTER },
  );
  await expectRefusal(root, () => plan(root, path), message);
});

it.each([
  [
    'the scene is saved',
    (root) => put(root, { [SCENE]: 'new' }),
    'was saved while it was being copied',
    'new',
  ],
  [
    'the disk fills',
    () => {
      throw Object.assign(new Error(), { code: 'ENOSPC' });
    },
    'the disk is full',
    'old',
  ],
])('leaves nothing if %s during the copy', async (_, act, message, held) => {
  const root = classic({ [SCENE]: 'old' });
  const [before, copy] = [snapshot(root), fs.copyFileSync];
  jest.spyOn(fs, 'copyFileSync').mockImplementation((...args) => (copy(...args), act(root)));
  await expect(run(plan(root))).rejects.toThrow(message);
  expect(snapshot(root)).toEqual({ ...before, [SCENE]: held });
});

it('yields to a Save As in the last instant', async () => {
  const root = classic(tagged(SCENE, 'SourceFiles/Crab_v003.json'));
  const [before, link] = [snapshot(root), fs.linkSync];
  jest.spyOn(fs, 'linkSync').mockImplementation((from, to) => {
    if (to.endsWith('v004.c4d')) fs.writeFileSync(to, 'theirs');
    link(from, to);
  });
  expect(await run(plan(root))).toContain('Crab_v004.c4d was taken meanwhile');
  expect(snapshot(root)).toEqual({
    ...before,
    'SourceFiles/Crab_v004.c4d': 'theirs',
    'SourceFiles/Crab_v005.c4d': `@${SCENE}`,
    'SourceFiles/Crab_v005.json': '@SourceFiles/Crab_v003.json',
  });
});

it('after a kill at any step, a version is whole or absent, and the next run clears up', async () => {
  const crab = () => classic(tagged(SCENE, 'SourceFiles/Crab_v003.json'));
  let [step, root] = [1, crab()];
  for (; isKilledAt(ENTRY, step, scriptFor(root, SCENE)); [step, root] = [step + 1, crab()]) {
    await run(plan(root));
    const all = snapshot(join(root, 'SourceFiles'));
    expect(Object.keys(all).filter((name) => name.startsWith('.'))).toEqual([]);
    for (const name of Object.keys(all).filter((each) => each.endsWith('.c4d')))
      expect([all[name], all[name.replace('.c4d', '.json')]]).toEqual([
        `@${SCENE}`,
        '@SourceFiles/Crab_v003.json',
      ]);
  }
  expect(step).toBeGreaterThan(8);
});

it('gives processes that run at once a number each', () => race(folderWith()));
