import fs from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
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
import { hipOf } from '@omoospace/formats/testing';
import { run, tagged, undo } from '../../testing';
import { faultsIn, workIn } from '../../testing/film';
import { race, scriptFor } from '../../testing/race';
import { planVersionUp } from './version-up';

const ENTRY = join(__dirname, '../index');
const SCENE = 'SourceFiles/Crab_v003.spp';
const plan = (root, path = SCENE) => planVersionUp(realDisk, { file: join(root, path) });

/** What a version-up adds. It must change nothing else. */
async function addedBy(root, path) {
  const before = workIn(root);
  await run(plan(root, path));
  const after = workIn(root);
  expect(after).toMatchObject(before);
  return Object.fromEntries(
    Object.entries(after).filter(([each, held]) => !(each in before) && held !== '/'),
  );
}

afterEach(() => jest.restoreAllMocks());

it('copies above the highest version, says so, and ends with the path', async () => {
  const root = classic(tagged(SCENE, 'SourceFiles/crab_V07.SPP'));
  fs.chmodSync(join(root, SCENE), 0o444);
  const before = workIn(root);
  const { notes, finish } = await plan(root);
  expect(notes).toEqual([
    `COPY ${SCENE} -> SourceFiles/Crab_v008.spp`,
    expect.stringContaining('crab_V07.SPP is a later version'),
  ]);
  expect(workIn(root)).toEqual(before);
  const path = (await finish({})).at(-1);
  expect(path).toBe(join(root, 'SourceFiles/Crab_v008.spp'));
  expect(workIn(root)).toEqual({ ...before, 'SourceFiles/Crab_v008.spp': `@${SCENE}` });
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

it('takes the number after the highest, whatever comment follows it', async () => {
  const root = classic(
    tagged(inSources('Crab_v001_test.spp', 'Crab_v002.spp', 'Crab_v003 other.spp')),
    inSources('Crab_v009.max', 'Crab_Leg_v009.spp'),
  );
  expect(Object.keys(await addedBy(root, 'SourceFiles/Crab_v001_test.spp'))).toEqual([
    'SourceFiles/Crab_v004_test.spp',
  ]);
});

describe('output paths', () => {
  const script = (output) =>
    `Root {\n}\nRead {\n file Plate_v001.mov\n}\nWrite {\n file "${output}"\n}\n`;

  it.each([
    ['Fog_v001', 'Fog_v001/Fog_v001.####.exr', 'Fog_v002', 'Fog_v002/Fog_v002.####.exr'],
    ['Fog_v009_wip', 'v9/Fog.V009.%04d.exr', 'Fog_v010_wip', 'v10/Fog.V010.%04d.exr'],
    ['Fog_v001', 'Fog_v001.0001.exr', 'Fog_v002', 'Fog_v002.0001.exr'],
    ['Fog_v1.2', 'Fog_v1.2/v1/a.exr', 'Fog_v1.3', 'Fog_v1.3/v1/a.exr'],
    ['Fog_v001', '\\$OUT/Fog_v001.mov', 'Fog_v002', '\\$OUT/Fog_v002.mov'],
    ['Fog_v001', 'P:/Show_v001/Out/Fog_v001.mov', 'Fog_v002', 'P:/Show_v001/Out/Fog_v002.mov'],
    ['Fog_v001', 'Nov001/Fog_v0010_v003.mov', 'Fog_v002', 'Nov001/Fog_v0010_v003.mov'],
    ['Fog', 'Fog.mov', 'Fog_v001', 'Fog.mov'],
  ])('%s writes to %s, so %s writes to %s', async (old, output, next, moved) => {
    const scene = `SourceFiles/${old}.nk`;
    const root = put(join(folderWith(), 'Show_v001'), 'Omoospace.yml', { [scene]: script(output) });
    expect(await addedBy(root, scene)).toEqual({ [`SourceFiles/${next}.nk`]: script(moved) });
  });

  it('follow the number that the copy gets in the end', async () => {
    const root = classic({ 'SourceFiles/Fog_v001.nk': script('Fog_v001.mov') });
    const planned = await plan(root, 'SourceFiles/Fog_v001.nk');
    put(root, { 'SourceFiles/Fog_v002.nk': 'theirs' });
    await run(planned);
    expect(workIn(root)['SourceFiles/Fog_v003.nk']).toBe(script('Fog_v003.mov'));
  });

  it('stop the copy where they cannot be rewritten, unless it is to be exact', async () => {
    const scene = 'SourceFiles/Fog_v001.hiplc';
    const root = classic({
      [scene]: hipOf([['out/a', 'ifd', { vm_picture: '$HIP/render/Fog_v001.$F4.exr' }]], {
        isIndie: true,
      }),
    });
    await expectRefusal(root, () => plan(root, scene), 'would write over ./render/Fog_v001');
    await run(planVersionUp(realDisk, { file: join(root, scene), relink: false }));
    expect(workIn(root)['SourceFiles/Fog_v002.hiplc']).toBe(workIn(root)[scene]);
  });
});

it('passes over a number whose companion is there already', async () => {
  const root = classic(tagged(SCENE, 'SourceFiles/Crab_v003.json', 'SourceFiles/crab_v004.JSON'));
  expect(Object.keys(await addedBy(root))).toEqual(inSources('Crab_v005.json', 'Crab_v005.spp'));
});

it('copies what a link leads to', async () => {
  const root = classic(tagged('References/A.spp'), { [SCENE]: { link: '../References/A.spp' } });
  expect(await addedBy(root)).toEqual({ 'SourceFiles/Crab_v004.spp': '@References/A.spp' });
});

it('makes no copy that would miss a file which it cannot copy', async () => {
  const scene = 'SourceFiles/Sea.hip';
  const root = classic({ [scene]: hipOf([['obj/b', 'file', { file: '$FARM/$HIPNAME.abc' }]]) });
  await expect(plan(root, scene)).rejects.toThrow('would miss $FARM/$HIPNAME.abc');
  await run(planVersionUp(realDisk, { file: join(root, scene), relink: false }));
  expect(fs.existsSync(join(root, 'SourceFiles/Sea_v001.hip'))).toBe(true);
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
    ]),
  });
  expect(Object.keys(await addedBy(root, scene))).toEqual([
    'SourceFiles/Sea/Sea_v001.hip',
    ...caches('Sea_v001'),
  ]);
  expect(await faultsIn(root)).toEqual([]);
});

it.each([
  ['SourceFiles/Crab_v03.spp', 'Did you mean'],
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
  const before = workIn(root);
  const copy = fs.copyFileSync;
  jest.spyOn(fs, 'copyFileSync').mockImplementation((...args) => (copy(...args), act(root)));
  await expect(run(plan(root))).rejects.toThrow(message);
  expect(workIn(root)).toEqual({ ...before, [SCENE]: held });
});

it('yields to a Save As in the last instant', async () => {
  const root = classic(tagged(SCENE, 'SourceFiles/Crab_v003.json'));
  const before = workIn(root);
  const link = fs.linkSync;
  jest.spyOn(fs, 'linkSync').mockImplementation((from, to) => {
    if (to.endsWith('v004.spp')) fs.writeFileSync(to, 'theirs');
    link(from, to);
  });
  expect(await run(plan(root))).toContain('Crab_v004.spp was taken meanwhile');
  expect(workIn(root)).toEqual({
    ...before,
    'SourceFiles/Crab_v004.spp': 'theirs',
    'SourceFiles/Crab_v005.spp': `@${SCENE}`,
    'SourceFiles/Crab_v005.json': '@SourceFiles/Crab_v003.json',
  });
});

it('after a kill at any step, a version is whole or absent, and the next run clears up', async () => {
  const crab = () => classic(tagged(SCENE, 'SourceFiles/Crab_v003.json'));
  let step = 1;
  let root = crab();
  for (; isKilledAt(ENTRY, step, scriptFor(root, SCENE)); [step, root] = [step + 1, crab()]) {
    await undo(root).catch(({ message }) => expect(message).toContain('nothing to undo'));
    await run(plan(root));
    const all = snapshot(join(root, 'SourceFiles'));
    expect(Object.keys(all).filter((name) => name.startsWith('.'))).toEqual([]);
    for (const name of Object.keys(all).filter((each) => each.endsWith('.spp')))
      expect([all[name], all[name.replace('.spp', '.json')]]).toEqual([
        `@${SCENE}`,
        '@SourceFiles/Crab_v003.json',
      ]);
  }
  expect(step).toBeGreaterThan(8);
});

it('gives processes that run at once a number each', () => race(folderWith()));
