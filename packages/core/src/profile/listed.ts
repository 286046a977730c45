import { MAX_PATTERN_LENGTH } from '../base/globs';
import { formatNumber } from '../base/text';
import type { Field } from './field';
import type { Location } from './yaml-file';

/** Something that a work, a package or a build step lists. */
export interface Listed extends Location {
  owner: 'work' | 'package' | 'step';
  ownerName: string;
  /** The first three must exist. A step's `path` is its `to`, or an argument that may be one. */
  kind: 'item' | 'subspace' | 'work' | 'scenes' | 'input' | 'path';
  text: string;
  valueOffset: number;
}

/** Reads a list of references, and records the location of each in `listed`. */
export function readListed(
  field: Field,
  about: Pick<Listed, 'owner' | 'ownerName' | 'kind'>,
  listed: Listed[],
): string[] {
  return field.oneOrMore().flatMap((entry) => {
    const text = entry.text();
    if (text !== undefined && text.length > MAX_PATTERN_LENGTH) {
      if (about.kind === 'path') return [];
      entry.report(
        `The ${about.kind} is over ${formatNumber(MAX_PATTERN_LENGTH)} characters long. Give each one a line of its own.`,
      );
      return [];
    }
    const { location, valueOffset } = entry;
    if (text !== undefined) listed.push({ ...location, ...about, text, valueOffset });
    return text ?? [];
  });
}
