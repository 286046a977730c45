// Kills and saves at each moment of a change that spans two omoospaces.
import fs from 'node:fs';
import { join } from 'node:path';
import { readChangeState } from '@omoospace/core/disk';
import { isKilledAt } from '@omoospace/core/testing/kill';
import { blendWith } from '@omoospace/formats/testing';
import { foundIn } from '@omoospace/graph/testing';
import { relink, rename, undo } from '../../testing';
import { DIRECT, studio, textOf, workIn } from '../../testing/studio';

afterEach(() => jest.restoreAllMocks());

const ENTRY = join(__dirname, '../index');
const SHOT = 'SourceFiles/Shot.blend';
const fresh = () => studio({ [`Short/${SHOT}`]: blendWith(DIRECT) });
const RENAME = `await (await product.planRename(await product.readOmoospace(root), { route: 'Crab', newRoute: 'Lobster' })).finish({});`;
const UNDO = 'await (await product.planUndo(root)).finish({});';

it.each([
  ['a rename', RENAME],
  ['an undo', UNDO],
])(
  'after a kill at any step of %s, both know, and an undo in either restores both',
  async (_, script) => {
    const start = workIn(fresh().top);
    const whole = fresh();
    await rename(whole.library, 'Crab', 'Lobster');
    const ends = [start, workIn(whole.top)];

    let cutOff = 0;
    for (let step = 1; ; step++) {
      const { top, library, short } = fresh();
      if (script === UNDO) await rename(library, 'Crab', 'Lobster');
      if (!isKilledAt(ENTRY, step, `const root = ${JSON.stringify(library)}; ${script}`)) break;
      const states = () => [library, short].map((root) => readChangeState(root).unfinished);
      if (!ends.some((end) => JSON.stringify(end) === JSON.stringify(workIn(top)))) {
        expect([step, states()]).toEqual([step, ['cut-off', 'cut-off']]);
        cutOff++;
      }
      const nothingLeft = (error) => expect(error.message).toContain('nothing to undo');
      await undo(step % 2 ? library : short).catch(nothingLeft);
      expect([step, workIn(top)]).toEqual([step, start]);
      // A kill between the removal of two journals leaves one, of a change that is already undone.
      if (states().some(Boolean)) await undo(library);
      expect([step, states()]).toEqual([step, [undefined, undefined]]);
    }
    expect(cutOff).toBeGreaterThan(3);
  },
);

it.each([SHOT, 'SourceFiles/New.blend'])(
  "a save of the film's %s is never lost, and never left broken in silence",
  async (path) => {
    const saved = blendWith(DIRECT, '//../../Library/SourceFiles/Eel.blend');
    const outcomes = new Set();
    for (let nth = 1, left = 0; left <= 0; nth++) {
      const { library, short } = fresh();
      left = nth;
      for (const name of ['renameSync', 'linkSync', 'unlinkSync', 'writeSync', 'mkdirSync']) {
        const call = fs[name];
        jest.spyOn(fs, name).mockImplementation((...args) => {
          if (--left === 0) fs.writeFileSync(join(short, path), saved);
          return call(...args);
        });
      }
      const failure = await rename(library, 'Crab', 'Lobster').then(
        (said) => /KEPT/.test(said) && said,
        ({ message }) => message,
      );
      jest.restoreAllMocks();
      if (left > 0) break;
      expect([nth, textOf(short, path)]).toEqual([nth, expect.stringContaining('Eel.blend')]);
      const isBroken = (await foundIn(short)).length > 0;
      if (isBroken) {
        expect([nth, failure]).toEqual([nth, expect.stringContaining(`Short/${path}`)]);
        await relink(short);
        expect([nth, await foundIn(short)]).toEqual([nth, []]);
      }
      outcomes.add(isBroken);
    }
    expect(outcomes).toContain(true);
  },
);
