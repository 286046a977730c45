import { compareText, isFormula } from '@omoospace/core/base';
import type { Checksums } from '../package/checksums';
import type { DeliveredFile } from './delivery';

export const LIST_NAME = 'Delivery.csv';

/** A checksum that is not known yet takes as much room as the real one. */
export function writeList(files: readonly DeliveredFile[], digests: Checksums): Buffer {
  const rows = files
    .toSorted((a, b) => compareText(a.path, b.path))
    .map(({ path, shot, version, frame, frames, description }) => [
      ...[path, shot, version, frame, frames],
      digests.get(path.normalize()) ?? '0'.repeat(64),
      description,
    ]);
  const head = ['file', 'shot', 'version', 'frame', 'frames', 'sha256', 'description'];
  const text = [head, ...rows].map((row) => `${row.map(cellOf).join(',')}\r\n`).join('');
  // Without the mark, Excel reads UTF-8 in its system's code page.
  return Buffer.from(/[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text);
}

function cellOf(value = ''): string {
  const text = isFormula(value) ? `'${value}` : value;
  return /[",;\r\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
