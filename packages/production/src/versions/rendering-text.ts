import { build } from '@omoospace/build';
import { count, OmoospaceError, type ProgressOptions } from '@omoospace/core/base';

/** What a build of these omoospaces would now do. */
export async function describeRendering(
  projects: readonly { root: string; hasSteps: boolean }[],
  progress: ProgressOptions,
): Promise<string[]> {
  const roots = projects.flatMap(({ root, hasSteps }) => (hasSteps ? root : []));
  if (roots.length === 0)
    return ['The profile has no build step, so "build" will render no frame.'];
  try {
    const { jobs } = await build(roots, { ...progress, dryRun: true });
    const stale = jobs.filter(({ state }) => state === 'stale');
    const frames = stale.reduce(
      (sum, job) => sum + (job.frames?.length ?? 0) - (job.copied ?? 0),
      0,
    );
    const whole = stale.filter((job) => !job.frames).length;
    const others = whole > 0 ? `, and run ${count(whole, 'other job')}` : '';
    return [`"build" will now render ${count(frames, 'frame')}${others}.`];
  } catch (error) {
    if (!(error instanceof OmoospaceError)) throw error;
    return [`What "build" will now render is not known. ${error.message}`];
  }
}
