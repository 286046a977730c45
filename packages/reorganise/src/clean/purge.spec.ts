// A purge looks again at what is in use.
import fs from 'node:fs';
import { join } from 'node:path';
import { readOmoospace } from '@omoospace/core/model';
import { classic, frames, LFS_POINTER, profile, put, snapshot } from '@omoospace/core/testing';
import { blendWith, REWRITTEN } from '@omoospace/formats/testing';
import { aged, clean, run, tagged, undo } from '../../testing';
import { faultsIn, workIn } from '../../testing/film';
import { planClean } from './clean';

afterEach(() => jest.restoreAllMocks());

const RIG = 'SourceFiles/Rig_v1.blend';
const SKIN = 'Contents/Images/Skin_v1.png';
const SKY = 'Contents/Images/Sky_v1.png';
const FOG = frames('Contents/Renders/Fog_v1.#.exr', 1, 3, 4);
const SEA = ['Contents/Renders/Sea/v1/A.exr', 'Contents/Renders/Sea/v1/B.exr'];
const OLD = [SKIN, SKY, `${SKY}.meta`, ...FOG, ...SEA];

/** With the first version of each file in the trash. */
async function cleaned() {
  const root = classic(
    tagged(
      OLD,
      OLD.map((path) => path.replace('v1', 'v2')),
    ),
    { [RIG]: blendWith(`//../${SKIN}`), 'SourceFiles/Rig_v2.blend': blendWith() },
  );
  await clean(aged(root, 9, RIG, OLD), { kinds: ['versions'], keep: 1 });
  expect(inTrash(root)).toHaveLength(OLD.length + 1);
  return root;
}

const inTrash = (root) =>
  Object.entries(snapshot(root))
    .flatMap(
      ([path, held]) =>
        (held !== '/' && /^\.omoospace\/trash\/\d[^/]+\/(.+)/.exec(path)?.[1]) || [],
    )
    .sort();
const purge = (root, more) => clean(root, { purge: true, ...more });
const shot = (...links) => ({ 'SourceFiles/Shot.blend': blendWith(...links) });

it.each([
  ['a scene, with what that loads', shot('//Rig_v1.blend'), [SKIN, RIG]],
  ['one frame of a sequence', shot(`//../${FOG[1]}`), FOG],
  ['one file of a folder', shot(`//../${SEA[0]}`), SEA],
  ['an unread scene', { 'SourceFiles/A.c4d': `\0P:/Film/${SKY}\0` }, [SKY, `${SKY}.meta`]],
  ['an unread scene, by a pattern', { 'SourceFiles/A.c4d': '\0Fog_v1.####.exr\0' }, FOG],
  ['a variable', { 'SourceFiles/A.nk': REWRITTEN.nk(['$JOB/Fog_v$V.####.exr']) }, FOG],
  ['a symbolic link', { 'Contents/Hero.png': { link: 'Images/Skin_v1.png' } }, [SKIN]],
  ['a symbolic link to a folder', { 'Contents/Best': { link: 'Renders/Sea/v1' } }, SEA],
  ['a work', profile('works: [{ name: W, items: [Images/Skin_v1.png] }]'), [SKIN]],
])('keeps what is needed for %s, even with force', async (_, more, kept) => {
  const root = put(await cleaned(), more);
  expect(await purge(root, { force: true })).toMatch(
    /^KEEP \.omoospace[^]*To get such a file back/m,
  );
  expect(inTrash(root)).toEqual(kept);
  expect(await purge(root, { force: true })).toContain('There is nothing else to purge.');
});

it.each([
  ['a dead link of its name', shot('//Maps/Skin_v1.png'), [SKIN]],
  ['a script', { 'SourceFiles/A.py': 'load("Skin_v1.png")' }, [SKIN]],
  ['a pattern of a work', profile('works: [{ name: W, items: ["Images/Skin_*"] }]'), [SKIN]],
  ['a pointer', { 'SourceFiles/A.c4d': LFS_POINTER }, [...OLD, RIG]],
])('keeps what may be needed for %s, until forced', async (_, more, kept) => {
  const root = put(await cleaned(), more);
  expect(await purge(root)).toContain('Pass --force');
  expect(inTrash(root)).toEqual(kept);
  await purge(root, { force: true });
  expect(inTrash(root)).toEqual([]);
});

it('deletes a file whose place another has taken', async () => {
  const root = put(await cleaned(), shot(`//../${SKIN}`), SKIN);
  expect([await purge(root), inTrash(root)]).toEqual([expect.not.stringContaining('KEEP'), []]);
});

it('keeps what a scene has begun to load while the question waited, and undo brings it back', async () => {
  const root = await cleaned();
  const ask = async () => (put(root, shot('//Rig_v1.blend')), 'y');
  const said = await run(planClean(await readOmoospace(root), { purge: true, ask }));
  expect(said).toMatch(/KEEP \S+Rig_v1.blend: SourceFiles.Shot.blend loads it[^]*Deleted 7 files/);
  await undo(root);
  expect([await faultsIn(root), workIn(root)[SKIN]]).toEqual([[], `@${SKIN}`]);
});

it('keeps a file that is loaded from the trash itself', async () => {
  const root = await cleaned();
  const path = Object.keys(snapshot(root)).find((each) => each.endsWith(SKIN));
  await purge(put(root, shot(`//../${path}`)));
  expect(inTrash(root)).toEqual([SKIN]);
});

it('needs no room for a new name', async () => {
  const root = await cleaned();
  jest.spyOn(fs, 'renameSync').mockImplementation(() => {
    throw Object.assign(new Error(), { code: 'ENOSPC' });
  });
  await purge(root);
  expect(fs.existsSync(join(root, '.omoospace/trash'))).toBe(false);
});
