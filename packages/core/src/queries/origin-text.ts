import { baseName } from '../base/paths';
import type { StaleCause } from './staleness';
import type { Origin } from './trace';

/** `Made from Shot_v003.blend, Crab_v002.blend by the step frames, with Blender 4.2.1` */
export function describeOrigin({ step, scene, program, versions }: Origin): string {
  const names = [scene, ...versions].map(baseName);
  const how = program
    ? `by the step ${step}, with ${program}`
    : `and taken for the result of the step ${step}`;
  return `Made from ${names.join(', ')} ${how}`;
}

/** `older than its source Heart_v003.blend` */
export function describeStale(cause: StaleCause): string {
  if (cause.kind === 'build') return cause.why;
  const scene = baseName(cause.scene);
  if (cause.kind === 'source') return `older than its source ${scene}`;
  return cause.kind === 'input'
    ? `older than ${cause.path}, which ${scene} loads`
    : `made by ${scene} from ${cause.path}, which is out of date`;
}
