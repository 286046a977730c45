// What keeps a job from starting.
import { count, OmoospaceError } from '@omoospace/core/base';
import { INTERCHANGE_FORMATS } from '@omoospace/core/names';
import { kindOf } from '@omoospace/formats';
import { isInDist } from '../jobs/outputs';
import { routeTextOf } from '../jobs/tokens';
import type { Assessment } from './assess';
import type { Part } from './made';
import { describeMissing } from './reasons';

/** Blender would render a missing texture pink, and exit with 0. */
function inputObstacleOf(
  { inputs, hashed, job, snapshot }: Assessment,
  allowIgnored = false,
): string | undefined {
  const [first, ...more] = inputs.missing.filter(({ isIgnored }) => !(isIgnored && allowIgnored));
  if (first) return describeMissing([first, ...more]);
  for (const full of inputs.files.keys())
    if (!snapshot.at(full) && !inputs.files.get(full)?.isScratch)
      return `${job.project.pathOf(full)} is not on this disk. Restore it, or download it.`;
  for (const { record, state, isScratch } of hashed.values())
    if (state?.size === 0 && !isScratch && INTERCHANGE_FORMATS.has(kindOf(record.path)))
      return `${record.path} is empty. Restore it, or wait until it is written.`;
  return undefined;
}

function unreadOf({ job, snapshot }: Assessment): string | undefined {
  const { flaw } = snapshot.graph.scenes.get(job.scene) ?? {};
  return flaw && flaw.kind !== 'placeholder'
    ? `${job.scene} cannot be read: ${flaw.message}`
    : undefined;
}

/** With one, a job is not current, whatever its receipt says. `awaitsInputs` is for one whose inputs another job will make. */
export function obstacleOf(
  assessment: Assessment,
  { allowIgnored = false, awaitsInputs = false } = {},
) {
  const ofInputs = awaitsInputs ? undefined : inputObstacleOf(assessment, allowIgnored);
  return assessment.problem?.message ?? ofInputs ?? unreadOf(assessment);
}

/** Throws unless a program could read all of the job's inputs here. */
export function assertRunnable(assessment: Assessment): void {
  const { hashed, outputs, problem, job, snapshot } = assessment;
  const pointer = [...hashed.values()].find(({ state }) => state?.isPointer);
  if (pointer)
    throw new OmoospaceError(
      'unreadable',
      `${pointer.record.path} is a Git LFS pointer.`,
      'Run "git lfs pull".',
    );
  const obstacle = inputObstacleOf(assessment);
  if (obstacle) throw new OmoospaceError('broken-link', obstacle, '');
  if (problem) throw problem;
  if (outputs) return;
  const flaw = snapshot.graph.scenes.get(job.scene)?.flaw?.message ?? 'it has gone.';
  throw new OmoospaceError('unreadable', `${job.scene} cannot be read:`, flaw);
}

/** The files that lie where these parts will be written. */
export function filesInTheWay(
  { outputs, snapshot }: Assessment,
  parts: readonly Part[],
  disk = snapshot.disk,
) {
  const wanted = new Set(parts);
  const found = (outputs?.targets ?? []).flatMap((target) =>
    target.files(disk).filter((file) => {
      const frame = target.frameOf(file);
      if (wanted.has('all')) return true;
      return frame === undefined ? parts.length > 0 : wanted.has(frame);
    }),
  );
  return [...new Set(found)];
}

/** Those that a person has made or changed. Under `{dist}` there is nobody's work. */
export async function unvouchedAmong(assessment: Assessment, files: readonly string[]) {
  const { job, snapshot, vouch } = assessment;
  const asked = files.filter((file) => !isInDist(job, file));
  const states = await snapshot.hashes.ofAll(asked);
  return asked.filter((file, at) => {
    const state = states[at];
    return state !== undefined && state.size > 0 && !vouch(file, state);
  });
}

export function unvouchedError({ job }: Assessment, [first = '', ...more]: readonly string[]) {
  const others = more.length > 0 ? `, nor ${count(more.length, 'more file')}` : '';
  const command = `omoospace build ${routeTextOf(job)} --step=${job.step.name}`;
  return new OmoospaceError(
    'exists',
    `No receipt lists ${job.project.pathOf(first)} as it is now${others}, so nothing was replaced.`,
    `To keep what is there as the result, run "${command} --assumeBuilt". To move it to the trash and build, pass --force.`,
  );
}

/** Why a real run would leave the job's outputs alone. */
export async function refusalOf({
  assessment,
  parts,
}: {
  assessment?: Assessment;
  parts: readonly Part[];
}): Promise<string | undefined> {
  if (!assessment || parts.length === 0) return undefined;
  const entries = [...assessment.progress.values()].flat();
  if (entries.some(({ writes }) => writes)) return undefined;
  const unvouched = await unvouchedAmong(assessment, filesInTheWay(assessment, assessment.todo));
  return unvouched[0] && unvouchedError(assessment, unvouched).message;
}
