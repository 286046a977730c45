// One run of a job's program, from its stage to the files in place.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { cached, cannot, groupBy, isWithin, pathWithin } from '@omoospace/core/base';
import { discard, makeFolders, realDisk } from '@omoospace/core/disk';
import type { Rendering } from '@omoospace/formats';
import { fullPathOf } from '@omoospace/graph';
import type { Preparations } from '@omoospace/journal';
import type { Outputs } from '../jobs/outputs';
import { filesBelow, type Target } from '../jobs/target';
import { ProgressFile } from '../records/progress';
import type { OutputRecord } from '../records/receipt';
import { recipeOf } from '../recipes';
import type { Task } from '../recipes/recipe';
import { type Assessment, keyFor, type Keys } from '../status/assess';
import type { Part } from '../status/made';
import { filesInTheWay } from '../status/obstacles';
import { InputWatch } from './input-watch';
import { assertWhole, oldFilesAt, place, type Placing, type Written } from './placing';
import { type Log, runProgram } from '../programs/program';
import type { Bin } from './replacing';
import { SetAside } from './set-aside';

export interface TaskContext {
  assessment: Assessment & { outputs: Outputs; rendering: Rendering };
  keys: Keys;
  preparations: Preparations;
  bin: Bin;
  force: boolean;
  signal: AbortSignal;
  lockProgram(pid: number): void;
  onDone(part: Part): void;
}

/** The hidden folders of a task. */
class Stages {
  private readonly byBase = new Map<string, string>();
  private readonly all: string[] = [];

  constructor(private readonly context: TaskContext) {}

  of({ base, name }: Target): string {
    return cached(this.byBase, base, () => {
      // Beside its folder and not in it, so that a relative path in what `run` writes holds in both.
      const isBeside =
        this.context.assessment.job.step.run && base !== this.context.assessment.job.project.top;
      return this.make(
        isBeside ? base : `${base}/${name.replace(/[^\p{L}\p{N}]+/gu, '_')}`,
        isBeside,
      );
    });
  }

  make(beside: string, needsParent?: boolean): string {
    try {
      if (needsParent) makeFolders(dirname(beside));
      const stage = this.context.preparations.for(beside);
      this.all.push(stage);
      fs.mkdirSync(stage);
      return stage;
    } catch (error) {
      throw cannot('write', `to ${dirname(beside)}`, error, 'Mend that, then build again.');
    }
  }

  files(): string[] {
    return [...this.byBase.values()].flatMap((stage) => filesBelow(realDisk, fullPathOf(stage)));
  }

  /** Where a staged file belongs. */
  placeOf(staged: string): Written {
    const { targets } = this.context.assessment.outputs;
    const file = fullPathOf(staged);
    const [base = '', stage = ''] =
      [...this.byBase].find(([, each]) => isWithin(file, fullPathOf(each))) ?? [];
    const full = `${base}/${pathWithin(file, fullPathOf(stage))}`;
    const own = targets.findIndex((target) => target.has(full));
    const [main] = targets;
    // Blender adds the frame even to the name of a still.
    if (
      own < 0 &&
      main.isOneFile &&
      this.context.assessment.job.step.recipe &&
      full.startsWith(main.path.replace(/\.\w+$/, ''))
    )
      return { file, full: main.path, target: 0 };
    return {
      file,
      full,
      target: own < 0 ? targets.findIndex((target) => target.base === base) : own,
    };
  }

  drop(): void {
    for (const stage of this.all) discard(stage);
  }
}

/** Confirms each part in the job's progress, once it is known that no input was saved while it was made. */
class Confirmer {
  readonly watch: InputWatch;
  program?: string;
  isKeyed = true;
  private readonly waiting = new Map<Part, OutputRecord[]>();

  constructor(
    private readonly context: TaskContext,
    private readonly progress: ProgressFile,
  ) {
    const { hashed, snapshot } = context.assessment;
    this.watch = new InputWatch(hashed.values(), snapshot.hashes);
  }

  add(part: Part, records: OutputRecord[]): void {
    this.waiting.set(part, records);
    this.context.onDone(part);
  }

  async confirm(): Promise<void> {
    const { keys } = this.context;
    const waiting = [...this.waiting];
    this.waiting.clear();
    await this.watch.assertUnchanged();
    const outputs = waiting.flatMap(([part, records]) => {
      const key = this.isKeyed ? keyFor(keys, part) : keys.whole;
      return records.map((record) => ({ ...record, key }));
    });
    if (outputs.length > 0) this.progress.append({ outputs, program: this.program });
  }
}

export async function runTask(
  context: TaskContext,
  parts: readonly Part[],
  executable: string,
  log: Log,
) {
  const { assessment, bin, force, signal } = context;
  const { job, outputs } = assessment;
  const recipe = recipeOf(job);
  const progress = new ProgressFile(job.project.top, job);
  const aside = recipe.writesInPlace?.(job)
    ? new SetAside(assessment, parts, progress, bin)
    : undefined;
  const placing: Placing = { assessment, progress, bin, force, aside };
  const stages = new Stages(context);
  const confirmer = new Confirmer(context, progress);
  const left = new Set(parts);

  const task: Task = {
    ...assessment,
    executable,
    frames: outputs.isByFrame ? (parts as number[]) : undefined,
    stageOf: (target) => stages.of(target),
    scratch: () => stages.make(join(dirname(progress.path), 'scratch')),
    start: (args, options = {}) =>
      runProgram(executable, args, {
        ...options,
        signal: options.signal ? AbortSignal.any([signal, options.signal]) : signal,
        ...{
          cwd: job.project.config.root,
          log,
          onStart: (pid: number) => context.lockProgram(pid),
        },
      }),
    madeBy: (program) => (confirmer.program = program),
    distrustKeys: () => (confirmer.isKeyed = false),
    async hasRead(isRead) {
      await confirmer.watch.assertUnchanged();
      confirmer.watch.forget(isRead);
    },
    async finished(frame, staged) {
      const written = staged.map((file) => stages.placeOf(file));
      await assertWhole(placing, frame, written);
      confirmer.add(frame, await place(placing, frame, written));
      left.delete(frame);
      if (confirmer.watch.isDue) await confirmer.confirm();
    },
  };

  const olds = aside ? await oldFilesAt(placing, aside.files()) : new Map();
  try {
    aside?.begin(olds);
    await recipe.run(task);
    await confirmer.watch.assertUnchanged();
    const written = aside
      ? inPlace(outputs, filesInTheWay(assessment, parts, realDisk))
      : stages.files().map((file) => stages.placeOf(file));
    const byPart = groupBy(written, (each) => partOfFile(each, outputs, parts));
    for (const part of left) await assertWhole(placing, part, byPart.get(part) ?? []);
    for (const part of left)
      confirmer.add(part, await place(placing, part, byPart.get(part) ?? []));
    await aside?.commit();
  } catch (error) {
    await aside?.rollBack(olds).catch(() => undefined);
    // The frames that were finished before the failure are kept.
    if (!aside) await confirmer.confirm().catch(() => undefined);
    throw error;
  } finally {
    stages.drop();
  }
  await confirmer.confirm();
}

const inPlace = ({ targets }: Outputs, files: readonly string[]): Written[] =>
  files.map((file) => ({
    file,
    full: file,
    target: targets.findIndex((target) => target.has(file)),
  }));

/** A file with no frame in its name goes with the task's first one. */
const partOfFile = (
  { full, target }: Written,
  { targets, isByFrame }: Outputs,
  parts: readonly Part[],
) => (isByFrame ? targets[target]?.frameOf(full) : undefined) ?? parts[0];

/** Makes a part from the files that an earlier version of the scene has made for it. */
export async function copyParts(context: TaskContext, parts: readonly Part[]): Promise<void> {
  const { assessment, bin, force } = context;
  const { job, outputs, copies } = assessment;
  const progress = new ProgressFile(job.project.top, job);
  const stages = new Stages(context);
  const confirmer = new Confirmer(context, progress);
  try {
    for (const part of parts) {
      context.signal.throwIfAborted();
      const made = copies.get(part);
      const written: Written[] = [];
      for (const { path, target = 0, sha256 } of made?.outputs ?? []) {
        const to = outputs.targets[target] as Target;
        const full = to.pathAt(part === 'all' ? 0 : part);
        const file = join(stages.of(to), `${written.length}-${part}.${path.split('.').at(-1)}`);
        await fs.promises
          .copyFile(job.project.folder.fullOf(path), file, fs.constants.COPYFILE_FICLONE)
          .catch((error: unknown) => {
            throw cannot('write', full, error, 'Mend that, then build again.');
          });
        written.push({ file, full, target, sha256 });
      }
      confirmer.program = made?.program;
      confirmer.add(part, await place({ assessment, progress, bin, force }, part, written));
      await confirmer.confirm();
    }
  } finally {
    stages.drop();
  }
}
