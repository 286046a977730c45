import { MAX_PATTERN_LENGTH } from '../base/globs';
import { formatNumber } from '../base/text';
import type { Field } from './field';
import type { Location } from './yaml-file';

/** Something that a work or a package lists, and that must therefore exist. */
export interface Listed extends Location {
  owner: 'work' | 'package';
  ownerName: string;
  kind: 'item' | 'subspace' | 'work';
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
