import { baseName, OmoospaceError } from '@omoospace/core/base';
import { formatRoute, readVersionMark } from '@omoospace/core/names';
import { STEP_TOKEN, type StepToken, usesToken } from '@omoospace/core/profile';
import type { Run } from '@omoospace/formats';
import type { StepRecord } from '../records/receipt';
import type { Job } from './job';

export interface TokenValues {
  frames?: Pick<Run, 'first' | 'last'>;
  /** Where the program is to write. */
  to?: string;
  /** Applied to each value that is a path. */
  spell?: (path: string) => string;
}

/** A scene without a number is the first version. */
function versionOf(scene: string): string {
  const marks = scene.split('/').map(readVersionMark);
  return `v${marks.findLast(({ digits }) => digits)?.digits ?? '001'}`;
}

export const routeTextOf = ({ route, scene }: Job) =>
  formatRoute(route) || readVersionMark(baseName(scene)).before;

export function fillTokens(text: string, job: Job, values: TokenValues = {}): string {
  const { frames, to = '', spell = (path: string) => path } = values;
  const { project, scene } = job;
  return text.replace(STEP_TOKEN, (_, token: StepToken) => {
    if (token === 'route') return routeTextOf(job);
    if (token === 'version') return versionOf(scene);
    if (token === 'to') return spell(to);
    if (token === 'dist') return spell(project.dist);
    if (token === 'scene') return spell(project.folder.fullOf(scene));
    if (frames) return String(frames[token]);
    throw new OmoospaceError(
      'invalid-profile',
      `The frames of ${scene} are not known, so {${token}} has no value.`,
      'Write the numbers into the step, or give the shot "frames" in its Subspace.yml.',
    );
  });
}

export function stepRecordOf(job: Job, frames?: Run): StepRecord {
  const { name, recipe, run, to, scripts } = job.step;
  // In a path the route only says where a file lies. Anywhere else it may show, as on a slate.
  const texts = { run: run?.filter((word) => !word.includes('/')) };
  const tokens = [
    ...(usesToken(texts, 'route') ? [['route', routeTextOf(job)]] : []),
    ...(usesToken(job.step, 'first', 'last') && frames
      ? [['frames', `${frames.first}-${frames.last}`]]
      : []),
  ] as [string, string][];
  return {
    name,
    recipe,
    run,
    to,
    scripts,
    ...(tokens[0] && { tokens: Object.fromEntries(tokens) }),
  };
}
