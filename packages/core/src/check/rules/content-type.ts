import { groupBy } from '../../base/grouping';
import { fold, parentPath } from '../../base/paths';
import type { Entry } from '../../model/entries';
import { isKnownType, pluralType, typeKey } from '../../names/content-types';
import { named, renameTo, type Rule } from '../finding/rule';

export const contentType: Rule = {
  id: 'content-type',
  severity: 'warning',
  description: 'A type folder is singular, or doubles another.',
  *check({ typeFolders, places }) {
    const folders = typeFolders.map(({ entry }) => entry).filter(({ role }) => role === 'work');
    const keyOf = ({ path, name }: Entry) => `${parentPath(path)}/${typeKey(name)}`;
    for (const duplicates of groupBy(folders, keyOf).values()) {
      const kept = duplicates.find(({ name }) => name === pluralType(name)) ?? duplicates[0];
      for (const entry of duplicates) {
        const { path, name } = entry;
        // portable-name reports names that differ only in case.
        if (kept && fold(name) !== fold(kept.name)) {
          yield {
            path,
            message: `${named(entry)} doubles the type ${kept.name}. Merge it into that folder.`,
          };
        } else if (isSingular(entry)) {
          const plural = pluralType(name);
          const message = `${named(entry)} is singular, and types are plural. Rename it to ${plural}.`;
          // A nested folder may be a single object, such as `Models/Plate`.
          const isType = parentPath(path) === places.contents;
          yield { path, message, ...(isType && { fix: renameTo(entry, plural) }) };
        }
      }
    }
  },
};

/** Only a well-known type counts, since `MyModel` may as well be one content's folder. */
function isSingular({ name, parts, children }: Entry): boolean {
  if (!isKnownType(name) || fold(pluralType(name)) === fold(name)) return false;
  // `Character/Character.fbx` is an object that happens to have a type's name.
  return !children.some((child) => child.parts[0] === parts[0]);
}
