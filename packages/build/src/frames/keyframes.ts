// The keyframes that shape a curve during one frame.
import { KEYFRAME } from '@omoospace/formats';

const { length: STRIDE, x: X, y: Y, interpolation: INTERPOLATION } = KEYFRAME;
const CONSTANT = 0;
const LINEAR = 1;
const BEZIER = 2;
/** Blender takes a time this near to a keyframe for the keyframe's own. */
const NEAR = 0.001;

/** Adds numbers that are the same for two curves only if their values are, from `from` to `to`. */
export function addShape(into: number[], keyframes: Float32Array, from: number, to: number): void {
  const count = keyframes.length / STRIDE;
  const at = (index: number, member: number) => keyframes[index * STRIDE + member] as number;
  if (count === 0) return void into.push(0);
  const before = lastAtOrBefore(keyframes, from);
  if (from === to && before >= 0 && at(before, X) === from) return void into.push(1, at(before, Y));

  const first = lastAtOrBefore(keyframes, from - NEAR);
  const last = lastAtOrBefore(keyframes, to + NEAR);
  const levelOf = (index: number) => {
    if (index < 0 || index === count - 1) return at(Math.max(index, 0), Y);
    const y = at(index, Y);
    const kind = at(index, INTERPOLATION);
    const handles =
      kind === BEZIER ? [at(index, KEYFRAME.rightY), at(index + 1, KEYFRAME.leftY)] : [];
    const isLevel = kind <= BEZIER && [at(index + 1, Y), ...handles].every((each) => each === y);
    return kind === CONSTANT || isLevel ? y : undefined;
  };
  const level = levelOf(first);
  let isLevel = level !== undefined;
  for (let index = first + 1; isLevel && index <= last; index++) isLevel = levelOf(index) === level;
  if (isLevel) return void into.push(1, level as number);

  into.push(2, last - first);
  for (let index = first; index <= last; index++) {
    const own = levelOf(index);
    if (index > first) into.push(at(index, X));
    if (own !== undefined) into.push(CONSTANT, own);
    else {
      const kind = at(index, INTERPOLATION);
      const start = index * STRIDE;
      into.push(kind, at(index, X), at(index, Y), at(index + 1, X), at(index + 1, Y));
      if (kind === BEZIER)
        into.push(
          ...keyframes.subarray(start + KEYFRAME.rightX, start + INTERPOLATION),
          ...keyframes.subarray(start + STRIDE, start + STRIDE + X),
        );
      else if (kind !== LINEAR)
        into.push(...keyframes.subarray(start + INTERPOLATION, start + STRIDE));
    }
  }
}

/** -1 if all keyframes come later. */
function lastAtOrBefore(keyframes: Float32Array, time: number): number {
  let low = -1;
  for (let high = keyframes.length / STRIDE; high - low > 1;) {
    const middle = (low + high) >> 1;
    if ((keyframes[middle * STRIDE + X] as number) <= time) low = middle;
    else high = middle;
  }
  return low;
}
