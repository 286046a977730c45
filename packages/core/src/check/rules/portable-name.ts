import { groupBy } from '../../base/grouping';
import { fold } from '../../base/paths';
import type { Entry } from '../../model/entries';
import { fileEntries } from '../../model/read-entries';
import { mayBeUnportable, whyNotPortable } from '../../names/portability';
import { Folder, foldersIn } from '../../scan/folder';
import { at, type Fault, named, renameTo, type Rule } from '../finding/rule';

export const portableName: Rule = {
  id: 'portable-name',
  severity: 'error',
  description: 'A name breaks on Windows or macOS.',
  *check(model) {
    const { top, layout } = model;
    for (const folder of foldersIn(top)) {
      // Frames differ only in digits, so testing the first is enough.
      if (folder.frames && !mayBeUnportable([folder.frames.firstFile])) continue;
      const names = namesOf(folder);
      // Grouping gives one finding per sequence. Only faulty names are grouped, so clean folders
      // stay fast.
      const entriesOf = (files: string[]) =>
        fileEntries(
          Object.assign(new Folder(folder.name, folder.path, files), { units: folder.units }),
          layout,
        ).filter(({ role, owner }) => role !== 'autosave' && !owner);

      // Fast path: one test of all the names together passes nearly every folder.
      const unportable = mayBeUnportable(names) ? names.filter(whyNotPortable) : [];
      if (unportable.length > 0) yield* entriesOf(unportable).map(unportableFault);
      const firstOf = collisionsAmong(names);
      if (firstOf.size > 0)
        yield* entriesOf([...firstOf.keys()]).map((entry) =>
          collisionFault(entry, firstOf.get(entry.name) ?? ''),
        );
    }
  },
};

function namesOf({ files, folders, brokenLinks }: Folder): string[] {
  if (folders.length + brokenLinks.length === 0) return files;
  return files.concat(
    folders.map(({ name }) => name),
    brokenLinks,
  );
}

/** Maps each name that collides with an earlier one on Windows or macOS to that earlier name. */
function collisionsAmong(names: string[]): Map<string, string> {
  const firstOf = new Map<string, string>();
  // Fast path: if the folded names are strictly ascending, none collide.
  const folded = fold(names.join('/')).split('/');
  const isAscending = folded.every((name, index) => (folded[index - 1] ?? '') < name);
  if (isAscending || new Set(folded).size === names.length) return firstOf;
  for (const [first = '', ...rest] of groupBy(names.toSorted(), fold).values()) {
    // Two names that are not UTF-8 can decode alike.
    for (const name of rest) if (name !== first) firstOf.set(name, first);
  }
  return firstOf;
}

function unportableFault(entry: Entry): Fault {
  const trimmed = entry.name.replace(/[. ]+$/, '');
  const problem = `${named(entry)} ${whyNotPortable(entry.name)}.`;
  return trimmed && !whyNotPortable(trimmed)
    ? {
        ...at(entry),
        message: `${problem} Rename it to ${trimmed}.`,
        fix: renameTo(entry, trimmed),
      }
    : { ...at(entry), message: `${problem} Rename it.` };
}

function collisionFault(entry: Entry, twin: string): Fault {
  const [difference, systems] =
    entry.name.normalize() === twin.normalize()
      ? ['Unicode form', 'macOS keeps']
      : ['case', 'Windows and macOS keep'];
  return {
    ...at(entry),
    subject: twin,
    message: `${named(entry)} differs from "${twin}" only in ${difference}, so ${systems} just one of them. Merge the two, or rename one.`,
  };
}
