// Starts Blender on a job's scene, with blender.py in charge.
import fs from 'node:fs';
import { join, normalize } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import { kindOf } from '@omoospace/formats';
import { versionLineOf } from '../programs/program';
import type { Task } from './recipe';

/** What blender.py prints. */
export type BlenderEvent =
  | { event: 'loaded'; version: string }
  | { event: 'frame'; frame: number; files: string[] }
  | { event: 'reads-saved-values' }
  | { event: 'skipped-script'; what: string }
  | { event: 'missing'; what: string }
  | { event: 'refused'; problem: string; remedy: string };

const MARK = 'OMOOSPACE ';

const nameWith = (version: string) => `Blender ${/\d+\.\d+(\.\d+)?/.exec(version)?.[0] ?? version}`;

export const blenderVersionOf = async (executable: string) =>
  nameWith(await versionLineOf(executable, /^Blender .*/m));

/** `order` is what blender.py is to do, and `more` are Blender's own arguments for after that. */
export async function runBlender(task: Task, order: object, more: readonly string[] = []) {
  const { job, rendering } = task;
  const orderFile = join(task.scratch(), 'order.json');
  fs.writeFileSync(orderFile, JSON.stringify({ ...order, mark: MARK }));
  const args = [
    ...['--background', job.step.scripts ? '--enable-autoexec' : '--disable-autoexec'],
    normalize(job.project.folder.fullOf(job.scene)),
    ...(rendering.name === undefined ? [] : ['--scene', rendering.name]),
    ...['--python-exit-code', '1', '--python', join(__dirname, 'blender.py')],
    ...more,
  ];
  await task.start(args, {
    env: { OMOOSPACE_ORDER: orderFile },
    async onLine(line) {
      if (line.startsWith(MARK))
        return onEvent(task, JSON.parse(line.slice(MARK.length)) as BlenderEvent);
      const [, name, library] = /\bLIB: .*?: '(.*)' missing from '(.*)', parent/.exec(line) ?? [];
      if (library) return onEvent(task, { event: 'missing', what: `"${name}" of ${library}` });
      // In a circle, what is evaluated first takes its values from the frame before.
      if (line.includes('Dependency cycle detected')) task.distrustKeys();
      if (/^(Error: )?Cannot save\b/i.test(line))
        throw new OmoospaceError(
          'unwritable',
          `Blender says: ${line}.`,
          'Mend that, then build again.',
        );
    },
  });
}

async function onEvent(task: Task, event: BlenderEvent): Promise<void> {
  const { scene, step } = task.job;
  if (event.event === 'frame') return task.finished(event.frame, event.files);
  if (event.event === 'reads-saved-values') return task.distrustKeys();
  if (event.event === 'loaded') {
    task.madeBy(nameWith(event.version));
    return task.hasRead((full) => kindOf(full) === 'blend');
  }
  if (event.event === 'skipped-script')
    throw new OmoospaceError(
      'invalid-profile',
      `Blender did not run the Python of ${event.what} in ${scene}, so the result would be wrong.`,
      `If you trust the scene, give the step ${step.name} "scripts: true".`,
    );
  if (event.event === 'missing')
    throw new OmoospaceError(
      'broken-link',
      `${scene} links ${event.what}, which its library does not have.`,
      'Restore that, or point the scene to what took its place.',
    );
  throw new OmoospaceError('invalid-option', `${scene} ${event.problem}`, event.remedy);
}
