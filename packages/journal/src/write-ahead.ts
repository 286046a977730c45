import { dirname, join } from 'node:path';
import { discard, type Interruption, mayHaveAcl, needNoAcl } from '@omoospace/core/disk';
import { originalOf } from './originals';
import { type PlannedScene, rewriteBeside, type Rewritten } from './replace-scene';
import type { Relink, Step } from './steps';

/** Each scene to relink as the plan saw it, by its path after the moves. */
export type PlannedScenes = ReadonlyMap<string, PlannedScene>;

const MAX_SCENES = 8;
const MAX_BYTES = 2 ** 24;

/** Rewrites the next few small scenes in advance, so that the disk flushes them together in the background. */
export class WriteAhead {
  private readonly started = new Map<Relink, Promise<Rewritten | undefined>>();
  /** A plan relinks last, so no move comes between these. */
  private readonly waiting: Relink[];
  private hasAcl?: boolean;
  /** Whether the folders of the scenes' originals need no access control list. Known from the first `take` on. */
  needsNoAcl = false;

  constructor(
    private readonly root: string,
    steps: readonly Step[],
    private readonly planned: PlannedScenes,
  ) {
    this.waiting = steps.filter((step): step is Relink => step.do === 'relink').reverse();
  }

  /** The steps must be asked for in their order. */
  take(step: Relink, interruption: Interruption): Promise<Rewritten | undefined> {
    const { started, waiting, planned } = this;
    if (this.hasAcl === undefined) {
      this.hasAcl = mayHaveAcl(waiting.map(({ path }) => join(this.root, path)));
      this.needsNoAcl = needNoAcl(waiting.map((each) => dirname(originalOf(this.root, each))));
    }
    const start = (each: Relink) =>
      rewriteBeside(this.root, each, interruption, planned.get(each.path), this.hasAcl);
    const isSmall = ({ path }: Relink) =>
      (planned.get(path)?.stats.size ?? 0) < MAX_BYTES / MAX_SCENES;
    if (waiting.at(-1) === step) waiting.pop();
    const own = started.get(step) ?? start(step);
    started.delete(step);
    for (
      let next;
      started.size < MAX_SCENES && (next = waiting.at(-1)) && isSmall(next);
      waiting.pop()
    ) {
      const rewriting = start(next);
      // A failure is reported when the step awaits this promise.
      rewriting.catch(() => undefined);
      started.set(next, rewriting);
    }
    return own;
  }

  /** Removes the rewritten files that no step has used. */
  async drop(): Promise<void> {
    for (const outcome of await Promise.allSettled(this.started.values()))
      if (outcome.status === 'fulfilled' && outcome.value) discard(outcome.value.newFile);
    this.started.clear();
  }
}
