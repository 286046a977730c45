// Any program, as the step's `run` gives it.
import { join, normalize, parse } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import { IMAGE_FORMATS } from '@omoospace/core/names';
import { usesToken } from '@omoospace/core/profile';
import { kindOf, SEQUENCES } from '@omoospace/formats';
import { partsOf } from '@omoospace/graph';
import {
  fileTargetOf,
  framesFolderOf,
  type JobScene,
  type Outputs,
  ownOutputsOf,
  placeOfTo,
  targetIn,
} from '../jobs/outputs';
import { EVERYTHING, type Target } from '../jobs/target';
import { fillTokens, routeTextOf } from '../jobs/tokens';
import { blenderOutputsOf } from './blender-render';
import type { Recipe } from './recipe';

function targetsOf(scene: JobScene): Outputs['targets'] {
  const { job, rendering } = scene;
  const [folder, name] = placeOfTo(scene) ?? [];
  if (folder !== undefined)
    return [targetIn(job, folder, name ? partsOf(name, SEQUENCES) : [EVERYTHING])];
  const refuse = (problem: string) =>
    new OmoospaceError(
      'invalid-profile',
      `${job.scene} ${problem}.`,
      `Give the step ${job.step.name} a "to".`,
    );
  const own = ownOutputsOf(scene);
  const isTold = usesToken(job.step, 'to');
  if (rendering.outputs) {
    const { targets } = blenderOutputsOf(scene);
    if (isTold) return [targets[0]];
    if (
      own.some(
        ({ link, target }) => target && link.raw.endsWith(rendering.outputs?.[0]?.name ?? ''),
      )
    )
      return targets;
    throw refuse('renders to a place outside the workspace');
  }
  const [first] = own;
  if (!first) throw refuse('does not say what it writes');
  if (isTold) return [first.target ?? conventionalTarget(scene, first.link.stored.path)];
  const lost = own.find(
    ({ link, target }) => !target && (!link.stored.isOptional || link === first.link),
  );
  if (lost) throw refuse(`writes to ${lost.link.raw}, which is not known to be in the workspace`);
  return own.flatMap(({ target }) => target ?? []) as Outputs['targets'];
}

function conventionalTarget(scene: JobScene, path: string): Target {
  const extension = kindOf(path);
  if (!IMAGE_FORMATS.has(extension))
    return fileTargetOf(
      scene,
      /^(mov|mp4|mkv|avi|mxf|webm)$/.test(extension) ? 'Videos' : 'Models',
      extension,
    );
  const name = partsOf(`${routeTextOf(scene.job)}.####.${extension}`, SEQUENCES);
  return targetIn(scene.job, framesFolderOf(scene), name);
}

export const run: Recipe = {
  programOf: (job) => fillTokens(job.step.run?.[0] ?? '', job),
  needsRanges: true,
  writesInPlace: ({ step }) => !usesToken(step, 'to'),
  outputsOf(scene) {
    const { job, range } = scene;
    const targets = targetsOf(scene);
    // This throws if a token has no value.
    for (const word of job.step.run ?? []) fillTokens(word, job, { frames: range });
    const hasRange = usesToken(job.step, 'first') && usesToken(job.step, 'last');
    const isByFrame = hasRange && targets.every((target) => target.hasFrames || target.isOptional);
    return { targets, range, isByFrame: isByFrame && targets[0].hasFrames };
  },
  async run(task) {
    const { job, outputs, frames, executable, snapshot } = task;
    const [target] = outputs.targets;
    const name = target.parts.at(-1) === EVERYTHING ? '' : target.name;
    const to = usesToken(job.step, 'to') ? join(task.stageOf(target), name) : undefined;
    const range = frames
      ? { first: frames[0] as number, last: frames.at(-1) as number }
      : outputs.range;
    // There is no safe way to ask any program for its version, so its file's hash stands for that.
    const state = await snapshot.hashes.of(job.project.canonical(executable.replaceAll('\\', '/')));
    task.madeBy(`${parse(executable).name} sha256:${state?.sha256.slice(0, 12)}`);
    const words = job.step.run?.slice(1) ?? [];
    await task.start(
      words.map((word) => fillTokens(word, job, { frames: range, to, spell: normalize })),
    );
  },
};
