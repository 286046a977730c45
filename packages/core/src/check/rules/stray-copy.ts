import { groupBy } from '../../base/grouping';
import { childPath, fold, parentPath } from '../../base/paths';
import type { Entry } from '../../model/entries';
import { everyEntry } from '../../model/model';
import { isSyncConflict, readFileName } from '../../names/file-name';
import { isProfileName } from '../../names/profile-names';
import { sequenceStem } from '../../names/sequence';
import { at, named, type Rule, shown } from '../finding/rule';

export const strayCopy: Rule = {
  id: 'stray-copy',
  severity: 'warning',
  description: 'A name marks a hand-made copy or a sync conflict.',
  *check(model) {
    // Copies of the profile. If the root is the source folder, the entries below already include them.
    for (const name of model.places.sources ? model.top.files : []) {
      const { role, stem, extension } = readFileName(name, (other) =>
        model.top.files.includes(other),
      );
      if (role !== 'stray' || !isProfileName(stem + extension)) continue;
      const message = `"${name}" is a copy or a sync conflict of the profile, and is not read. Merge the two, then remove it.`;
      yield { path: name, message };
    }

    const entries = everyEntry(model);
    const copies = entries.filter(({ role }) => role === 'stray');
    if (copies.length === 0) return;
    const keyOf = (entry: Entry) =>
      fold(childPath(parentPath(entry.path), entry.stem + entry.extension));
    const byOriginal = groupBy(
      entries.filter(({ role }) => role === 'stray' || role === 'work'),
      keyOf,
    );

    for (const entry of copies) {
      const original = originalOf(entry);
      const problem = `${named(entry)} is a copy or a sync conflict of ${shown(entry, original)}`;
      // No fix, since the mark may be part of the name: `Ad copy.psd`, `Take (2).wav`.
      const isOnly =
        byOriginal.get(keyOf(entry))?.length === 1 && isNotSingleFrame(entry) && !isConflict(entry);
      yield {
        ...at(entry),
        message: isOnly
          ? `${problem}, which is not there. Give it that name.`
          : `${problem}. Compare them, then remove one or name it as a version.`,
      };
    }
  },
};

/** A conflict should not just be renamed: that would hide that two people's work diverged. */
function isConflict({ name, sequence }: Entry): boolean {
  return isSyncConflict(name) || (sequence !== undefined && isSyncConflict(sequenceStem(sequence)));
}

function originalOf({ name, stem, extension, sequence }: Entry): string {
  return (
    stem + (sequence && !sequence.suffix ? name.slice(sequenceStem(sequence).length) : extension)
  );
}

/** False for a copy of a single frame, whose original may be inside a sequence, which `byOriginal` misses. */
function isNotSingleFrame({ stem, sequence }: Entry): boolean {
  return sequence?.suffix === '' || !/\d{3}$/.test(stem);
}
