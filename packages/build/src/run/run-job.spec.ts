// Nothing is lost, and nothing stale is called current, whatever happens during a job.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { put } from '@omoospace/core/testing';
import { isKilledAt } from '@omoospace/core/testing/kill';
import { applySteps } from '@omoospace/journal';
import {
  check,
  filesIn,
  framesOf,
  hook,
  PLATE,
  read,
  receiptsIn,
  run,
  runsOf,
  SHOT,
  shotFilm,
  takeRuns,
  trashIn,
  WAYS,
} from '../../testing';

const FRAME = 'Contents/Renders/SH010.0002.txt';
const rendersIn = (root) => filesIn(root, 'Contents/Renders');

describe.each(WAYS)('a job that writes %s', (_, step) => {
  /** A film that was built, and whose plate has changed since. */
  async function changed(more) {
    const root = shotFilm({ ...step, ...more });
    await runsOf(root);
    return put(root, { [PLATE]: 'sea' });
  }

  async function expectMended(root) {
    hook(root, '');
    expect((await check(root)).passed).toBe(false);
    await runsOf(root);
    expect(filesIn(root)).toEqual({
      'Images/Plate.txt': 'sea',
      ...Object.fromEntries(
        Object.entries(framesOf('a(sea)')).map(([name, held]) => [`Renders/${name}`, held]),
      ),
    });
    expect((await check(root)).passed).toBe(true);
  }

  it.each([
    ['crashes', 'process.kill(process.pid, "SIGKILL")', 'was ended by SIGKILL'],
    ['stops early and exits with 0', 'process.exit(0)', 'SH010.0003.txt was not written'],
    ['leaves an empty frame', 'fs.writeFileSync(file, "")', 'SH010.0002.txt came out empty'],
    [
      'cuts a frame off',
      'fs.writeFileSync(file, "\\x89PNG\\r\\n\\x1a\\nIHDR", "latin1")',
      'came out cut off',
    ],
    [
      'meets a full disk and goes on',
      'console.log("write: No space left on device")',
      'the disk is full',
    ],
  ])('keeps its old output if the program %s', async (_, code, message) => {
    const root = hook(await changed(), `if (frame === 2) ${code}`);
    expect(await run(root)).toMatchObject({
      passed: false,
      text: expect.stringContaining(message),
    });
    expect(rendersIn(root)).toEqual(framesOf('a(sky)'));
    await expectMended(root);
  });

  it.each([
    ['saved', `fs.writeFileSync('${PLATE}', 'mud')`],
    ['saved and saved back', `fs.writeFileSync('${PLATE}', frame === 1 ? 'mud' : 'sea')`],
  ])('stays out of date if an input is %s while it runs', async (_, code) => {
    const root = hook(await changed(), code);
    expect((await run(root)).text).toContain(`${PLATE} was saved during the job`);
    await expectMended(put(root, { [PLATE]: 'sea' }));
  });

  it('keeps the chunks that were finished, and goes on from there', async () => {
    const root = hook(await changed({ chunk: 1 }), 'if (frame === 2) process.exit(1)');
    await run(root);
    expect([takeRuns(root), rendersIn(root)]).toEqual([
      ['SH010.nk 1-1', 'SH010.nk 2-2'],
      { ...framesOf('a(sky)'), ...framesOf('a(sea)', 1) },
    ]);
    // The receipt fits the old plate again, but the first frame no longer does.
    expect((await check(put(root, { [PLATE]: 'sky' }))).text).toContain(
      '1 frame: its last build did not finish',
    );
    put(root, { [PLATE]: 'sea' });
    expect(await runsOf(hook(root, ''))).toEqual(['SH010.nk 2-2', 'SH010.nk 3-3']);
  });

  it('never replaces a retouched frame, unless it may go to the trash', async () => {
    const root = put(await changed(), { [FRAME]: 'painted' });
    expect((await run(root, { dryRun: true })).passed).toBe(false);
    expect((await run(root)).text).toMatch(
      /No receipt lists \S+0002\.txt as it is now.*--assumeBuilt.*--force/,
    );
    expect([takeRuns(root), read(root, FRAME)]).toEqual([[], 'painted']);
    await runsOf(root, { force: true });
    expect([rendersIn(root), trashIn(root)]).toEqual([framesOf('a(sea)'), ['painted']]);
  });

  it('does not call a retouched frame current until it is accepted, and never deletes it', async () => {
    const root = shotFilm(step);
    await runsOf(root);
    put(root, { [FRAME]: 'painted' });
    expect((await check(root)).text).toContain('0002.txt was changed after it was built');
    expect([(await run(root)).passed, takeRuns(root)]).toEqual([false, []]);
    await runsOf(root, { assumeBuilt: true });
    expect([(await check(root)).passed, read(root, FRAME)]).toEqual([true, 'painted']);
    await runsOf(put(root, { [PLATE]: 'sea' }));
    expect([rendersIn(root), trashIn(root)]).toEqual([framesOf('a(sea)'), ['painted']]);
  });

  it('takes the frames of an old production for built, and makes only the rest', async () => {
    const root = shotFilm(step, { 'Contents/Renders/SH010.0001.txt': 'old 1', [FRAME]: 'old 2' });
    expect((await run(root)).passed).toBe(false);
    expect((await run(root, { assumeBuilt: true })).text).toBe(
      'ASSUME frames SH010, but for 1 frame\n',
    );
    expect([await runsOf(root), read(root, FRAME)]).toEqual([['SH010.nk 3-3'], 'old 2']);
  });

  it('is run by only one of two builds, and no move starts under it', async () => {
    const root = hook(
      await changed(),
      'for (const end = Date.now() + 60_000; !fs.existsSync("go") && Date.now() < end; );',
    );
    const both = Promise.all([run(root), run(root)]);
    while (!fs.existsSync(join(root, 'runs.txt'))) await setTimeout(10);
    const move = () =>
      applySteps(root, 'move', [{ do: 'move', from: SHOT, to: 'SourceFiles/SH020.nk' }]);
    await expect(move()).rejects.toThrow('A build is using the files');
    put(root, 'go');
    expect([(await both).map(({ passed }) => passed), takeRuns(root)]).toEqual([
      [true, true],
      ['SH010.nk 1-3'],
    ]);
    await move();
  });

  it('loses nothing to a kill at any step', async () => {
    const built = await changed();
    let step = 1;
    for (; ; step++) {
      const root = shotFilm({});
      fs.cpSync(built, root, { recursive: true });
      if (
        !isKilledAt(
          join(__dirname, '../build'),
          step,
          `await product.build([${JSON.stringify(root)}])`,
        )
      )
        break;
      // A program that had only just started has no lock yet, and goes on writing for a moment.
      while (execFileSync('ps', ['-ww', '-eo', 'args']).includes(root)) await setTimeout(20);
      const isDone = (await check(root)).passed;
      if (isDone) expect(rendersIn(root)).toMatchObject(framesOf('a(sea)'));
      await runsOf(root);
      expect([step, rendersIn(root), receiptsIn(root).length]).toEqual([
        step,
        framesOf('a(sea)'),
        1,
      ]);
    }
    expect(step).toBeGreaterThan(20);
  });

  it('loses nothing to a full disk at any write', async () => {
    const built = await changed();
    const calls = ['writeFileSync', 'appendFileSync', 'mkdirSync', 'fsyncSync'];
    for (let step = 1, left = 0; left <= 0; step++) {
      const root = shotFilm({});
      fs.cpSync(built, root, { recursive: true });
      left = step;
      const full = () => {
        if (--left <= 0) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
      };
      const spies = [...calls.map((name) => [fs, name]), [fs.promises, 'writeFile']].map(
        ([owner, name]) => {
          const call = owner[name];
          return jest.spyOn(owner, name).mockImplementation((...args) => (full(), call(...args)));
        },
      );
      const outcome = await run(root).catch((error) => error);
      for (const spy of spies) spy.mockRestore();
      if (outcome instanceof Error) expect(outcome.message).toContain('the disk is full');
      const shown = Object.entries(rendersIn(root)).filter(([name]) => !name.startsWith('.'));
      expect([step, shown.map(([name]) => name)]).toEqual([step, Object.keys(framesOf(''))]);
      if (outcome.passed || (await check(root)).passed)
        expect(rendersIn(root)).toMatchObject(framesOf('a(sea)'));
      await runsOf(root);
      expect([step, rendersIn(root)]).toMatchObject([step, framesOf('a(sea)')]);
    }
  });
});

it('a frame that is retouched while its job runs is not replaced', async () => {
  const root = shotFilm(WAYS[0][1]);
  await runsOf(root);
  hook(put(root, { [PLATE]: 'sea' }), `fs.writeFileSync('${FRAME}', 'painted')`);
  expect([(await run(root)).passed, read(root, FRAME)]).toEqual([false, 'painted']);
});
