import type { Stamp } from '@omoospace/core/disk';

/** After the index's JSON, each scene has its stamp and the number of its content, as 64-bit floats. */
export const ROW = 5;

export function stampIn(numbers: Float64Array, row: number): Stamp {
  const at = (column: number) => numbers[row * ROW + column] as number;
  return { size: at(0), mtimeMs: at(1), ctimeMs: at(2), ino: at(3) };
}
