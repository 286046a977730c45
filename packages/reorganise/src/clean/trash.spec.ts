import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { readOmoospace } from '@omoospace/core/model';
import {
  classic,
  expectRefusal,
  findingsOf,
  folderWith,
  inSources,
  put,
  snapshot,
} from '@omoospace/core/testing';
import { isKilledAt } from '@omoospace/core/testing/kill';
import { blendWith } from '@omoospace/formats/testing';
import { linksIn } from '@omoospace/graph/testing';
import { aged, clean, relink, rename, run, tagged, undo } from '../../testing';
import { faultsIn, film, RIG, workIn } from '../../testing/film';
import { planClean } from './clean';

const ENTRY = join(__dirname, '../index');
const VERSIONS = { kinds: ['versions'], keep: 1, force: true };
const [FIRST, SECOND, LAST] = inSources('Crab_v1.c4d', 'Crab_v2.c4d', 'Crab_v3.c4d');
const crab = (...more) => classic(tagged(FIRST, SECOND, LAST), more);
const plan = async (root, request) =>
  planClean(await readOmoospace(root), { yes: true, ...request });
const trashed = (root) =>
  Object.entries(snapshot(root)).flatMap(([path, held]) =>
    /trash\/\d/.test(path) && held !== '/' ? held : [],
  );
const scriptOf = (root, request) =>
  `await (await product.planClean(await product.readOmoospace(${JSON.stringify(root)}), ${JSON.stringify({ yes: true, ...request })})).finish({});`;

afterEach(() => jest.restoreAllMocks());

describe('while someone works', () => {
  it('a file that is saved after the list stays, and so does what a scene has begun to load', async () => {
    const root = crab(tagged('Contents/Images/Sky_v1.png', 'Contents/Images/Sky_v2.png'));
    const planned = await plan(root, VERSIONS);
    put(
      root,
      { [FIRST]: 'saved', 'SourceFiles/Sea.blend': blendWith('//../Contents/Images/Sky_v1.png') },
      tagged('SourceFiles/Crab_v4.c4d'),
    );
    const said = await run(planned);
    expect(said).toContain(`KEEP ${FIRST}: it has changed since it was listed.`);
    expect(said).toContain('Sky_v1.png: SourceFiles/Sea.blend loads it.');
    expect(trashed(root)).toEqual([`@${SECOND}`]);
  });

  it('a save between two moves rolls all back', async () => {
    const root = crab();
    const before = snapshot(root);
    const move = fs.renameSync;
    jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      if (from === join(root, FIRST)) put(root, { [SECOND]: 'saved' });
      move(from, to);
    });
    await expect(clean(root, VERSIONS)).rejects.toThrow(
      `${SECOND} has just been saved or removed. All was rolled back.`,
    );
    expect(snapshot(root)).toEqual({ ...before, [SECOND]: 'saved' });
  });

  it('undo brings back the rest where a name is in use again', async () => {
    const root = crab();
    const before = workIn(root);
    await clean(root, VERSIONS);
    expect(await undo(put(root, { [FIRST]: 'again' }))).toContain(`LEAVE ${FIRST} in the trash`);
    expect([workIn(root), trashed(root)]).toEqual([{ ...before, [FIRST]: 'again' }, [`@${FIRST}`]]);
  });
});

it('after a kill at any step, undo restores the start', async () => {
  const start = workIn(crab());
  let step = 1;
  let root = crab();
  for (; isKilledAt(ENTRY, step, scriptOf(root, VERSIONS)); [step, root] = [step + 1, crab()]) {
    const said = await undo(root).catch(({ message }) => message);
    expect(said).toMatch(/^Undid "clean --kind=versions --keep=1"\.$|nothing to undo/m);
    expect([step, workIn(root)]).toEqual([step, start]);
  }
  expect(step).toBeGreaterThan(12);
});

it('is unseen by git, check, links and relink, and outlasts its journal', async () => {
  const root = classic({
    'SourceFiles/A_v1.blend': blendWith('//Lost.png'),
    'SourceFiles/A_v2.blend': blendWith(),
  });
  const git = (...words) =>
    execFileSync('git', words, { cwd: root, encoding: 'utf8', stdio: 'pipe' });
  git('init');
  git('add', 'SourceFiles/A_v1.blend');
  expect(await clean(root, VERSIONS)).toContain('Git tracks some of them');
  expect(git('status', '--porcelain', '--untracked-files=all')).not.toContain('.omoospace');
  expect(await findingsOf(root)).toEqual([]);
  expect((await linksIn(root)).scenes.map(({ path }) => path)).toEqual(['SourceFiles/A_v2.blend']);
  const work = workIn(put(root, { 'SourceFiles/B.blend': blendWith('//A_v1.blend') }));
  await relink(root);
  await undo(root, { forget: true });
  expect([workIn(root), trashed(root).length]).toEqual([work, 1]);
});

describe('purge', () => {
  it('deletes only after its own yes, and only what is old enough', async () => {
    const root = crab();
    await clean(root, VERSIONS);
    const before = snapshot(root);
    expect(await clean(root, { purge: true, yes: false })).toContain(
      '2 files (48 B) would be deleted',
    );
    await clean(root, { purge: true, yes: false, ask: async () => 'n' });
    expect(await clean(root, { purge: true, olderThan: '1d' })).toBe('There is nothing to purge.');
    expect(snapshot(root)).toEqual(before);
    await clean(root, { purge: true, yes: false, ask: async () => 'yes' });
    expect(fs.readdirSync(join(root, '.omoospace'))).toEqual(['journal']);
  });

  it('leaves a bin that has changed since the list, and follows no link', async () => {
    const root = crab();
    await clean(root, VERSIONS);
    const planned = await plan(root, { purge: true });
    put(root, { [Object.keys(snapshot(root)).find((path) => path.endsWith(FIRST))]: 'saved' });
    await expectRefusal(root, () => run(planned), 'Not all of');
    const other = folderWith('Precious');
    put(root, { '.omoospace/journal/originals': { link: other } });
    await expectRefusal(other, () => clean(root, { purge: true }), 'is a symbolic link');
  });

  it('frees originals too, and each undo then says what it cannot give back and does the rest', async () => {
    const root = aged(film({ [`${RIG}1`]: blendWith() }), 1, `${RIG}1`);
    const { [`${RIG}1`]: purged, ...rest } = workIn(root);
    await rename(root, 'Crab', 'Lobster', { relink: true });
    await rename(root, 'Lobster', 'Shrimp', { relink: true });
    await clean(root);
    expect(trashed(root)).toEqual([purged]);
    expect(await clean(root, { purge: true })).toContain('Deleted 3 files');
    expect(await undo(root)).toMatch(
      /GONE SourceFiles\/Shrimp.blend1[^]*Undid "clean", but for 1 path/,
    );
    expect(await undo(root)).toMatch(/GONE SourceFiles\/Shrimp.blend1[^]*reverses the links/);
    expect(await undo(root)).toContain('GONE SourceFiles/Lobster.blend1');
    expect(Object.keys(snapshot(root))).toEqual(Object.keys(rest));
    expect(await faultsIn(root)).toEqual([]);
  });

  it('when killed half way, lets undo bring back no half of a folder', async () => {
    const renders = ['v1/A.exr', 'v1/B.exr', 'v2/A.exr', 'v2/B.exr'].map(
      (path) => `Contents/Renders/Sea/${path}`,
    );
    let root;
    for (let step = 5; !root || trashed(root).length === 2; step++) {
      await clean((root = classic(tagged(renders))), VERSIONS);
      isKilledAt(ENTRY, step, scriptOf(root, { purge: true }));
    }
    expect(await undo(root)).toContain('GONE Contents/Renders/Sea/v1');
    expect(await clean(root, { purge: true })).toContain('Deleted 1 file');
  });
});
