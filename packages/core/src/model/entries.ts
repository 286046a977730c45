import { type FileName, readFileName, readFolderName, type Role } from '../names/file-name';
import { isProfileName } from '../names/profile-names';
import { groupSequences, type Sequence, sequenceStem } from '../names/sequences';
import { partsOf } from '../names/style';
import { childPath } from '../paths';
import type { Folder } from '../scan/folder';
import type { Ground } from '../scan/ground';

/** One named thing among the sources or the contents. A whole sequence is one entry. */
export interface Entry extends FileName {
  kind: 'file' | 'sequence' | 'folder';
  /** A sequence goes by the name and the path of its first frame. */
  name: string;
  path: string;
  /** What its own name adds to a route. */
  parts: string[];
  sequence?: Sequence;
  folder?: Folder;
  /** The entries in a folder. */
  children: readonly Entry[];
}

const NO_CHILDREN: readonly Entry[] = [];

/** The entries in the source folder or the contents folder. */
export function readEntries(folder: Folder | undefined, ground: Ground): Entry[] {
  if (!folder) return [];
  const { places, layout } = ground;
  let siblings: Set<string> | undefined;
  const hasSibling = (name: string) =>
    (siblings ??= new Set(folder.files.concat(folder.folders.map((child) => child.name)))).has(
      name,
    );
  const entry = (kind: Entry['kind'], name: string, { stem, extension, role }: FileName): Entry => {
    const [path, parts] = [childPath(folder.path, name), partsOf(stem, layout.style)];
    return { kind, name, path, stem, extension, role, parts, children: NO_CHILDREN };
  };

  const entries: Entry[] = [];
  const { sequences, singles } = groupSequences(folder.files);
  for (const name of singles) {
    if (folder.path || !isProfileName(name))
      entries.push(entry('file', name, readFileName(name, hasSibling)));
  }
  for (const sequence of sequences) {
    const first = sequence.files[0] ?? '';
    const { stem, role } = readFolderName(sequenceStem(sequence));
    const name = {
      stem,
      extension: sequence.extension,
      role: strongest(readFileName(first).role, role),
    };
    entries.push({ ...entry('sequence', first, name), sequence });
  }
  const mainPaths = [
    places.sources,
    places.contents,
    places.imports,
    places.references,
    places.staged,
  ];
  for (const child of folder.folders) {
    if (mainPaths.includes(child.path)) continue;
    const children = readEntries(child, ground);
    entries.push({
      ...entry('folder', child.name, readFolderName(child.name, hasSibling)),
      folder: child,
      children,
    });
  }
  return entries;
}

function strongest(ofFrame: Role, ofStem: Role): Role {
  return ofFrame === 'work' ? ofStem : ofFrame;
}

/** These entries and all within them, parents first. */
export function flatten(entries: readonly Entry[]): Entry[] {
  const all = [...entries];
  for (const entry of all) for (const child of entry.children) all.push(child);
  return all;
}

/** Whether an entry holds someone's work, as opposed to serving a tool or another file. */
export function holdsWork({ role }: Entry): boolean {
  return role === 'work' || role === 'increment' || role === 'stray';
}

/** The path of each file that an entry stands for. */
export function pathsOf({ path, name, sequence }: Entry): string[] {
  const folder = path.slice(0, -name.length);
  return sequence ? sequence.files.map((file) => folder + file) : [path];
}
