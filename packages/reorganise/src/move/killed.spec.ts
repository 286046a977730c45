// A real process gets SIGKILL before each of its changes to the disk in turn.
import { join } from 'node:path';
import { readOmoospace } from '@omoospace/core/model';
import { folderWith, snapshot } from '@omoospace/core/testing';
import { isKilledAt } from '@omoospace/core/testing/kill';
import { assertNoUnfinishedChange } from '@omoospace/journal';
import { fix, tagged, undo } from '../../testing';

const ENTRY = join(__dirname, '../index');

// The fix has a change of case, of the profile's name too, a new folder, a new file and an edit.
const mess = () =>
  folderWith(
    { 'omoospace.yml': 'works: [{ name: A, itmes: [] }]\n' },
    tagged('SourceFiles/crab.hip', 'ExternalData/scan.obj'),
  );
const outsideJournal = (root) =>
  Object.fromEntries(
    Object.entries(snapshot(root)).filter(([path]) => !path.startsWith('.omoospace')),
  );

const FIX = 'await (await product.planFix(await product.readOmoospace(root), {})).finish({});';
const UNDO = 'await (await product.planUndo(root)).finish({});';
const ACROSS = `const rename = fs.renameSync;
  fs.renameSync = (from, to) => {
    if (from.endsWith('.obj') && to.endsWith('.moving')) throw Object.assign(new Error(), { code: 'EXDEV' });
    rename(from, to);
  };`;

it.each([
  ['a fix', FIX],
  ['a move across devices', ACROSS + FIX.replace('{}', '{ rules: ["external-root-file"] }')],
  ['an undo', UNDO],
])(
  'after a kill at any step of %s, the next run says so and undo restores the start',
  async (_, script) => {
    const start = snapshot(mess());
    const whole = mess();
    if (script === UNDO) await fix(whole);
    else isKilledAt(ENTRY, 199, `const root = ${JSON.stringify(whole)}; ${script}`);
    const ends = [start, outsideJournal(whole)];

    let cutOff = 0;
    for (let step = 1; ; step++) {
      const root = mess();
      if (script === UNDO) await fix(root);
      if (!isKilledAt(ENTRY, step, `const root = ${JSON.stringify(root)}; ${script}`)) break;
      await readOmoospace(root);
      try {
        assertNoUnfinishedChange(root);
        expect(ends).toContainEqual(outsideJournal(root));
      } catch (error) {
        expect(error.message).toContain('"fix" was cut off');
        cutOff++;
      }
      await undo(root).catch((error) => expect(error.message).toContain('nothing to undo'));
      expect([step, outsideJournal(root)]).toEqual([step, start]);
    }
    expect(cutOff).toBeGreaterThan(8);
  },
);
