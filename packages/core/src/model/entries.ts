import type { Layout } from '../layout/layout';
import { type FileName, type HasSibling, readFileName, readFolderName } from '../names/file-name';
import { isProfileName } from '../names/profile-names';
import { groupSequences, readSequenceName, type Sequence } from '../names/sequences';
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
  parts: readonly string[];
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
  const hasSibling = siblingTest(folder);
  const files = fileEntries(folder, layout, hasSibling);
  const entries = folder.path ? files : files.filter(({ name }) => !isProfileName(name));
  const mainPaths = [
    places.sources,
    places.contents,
    places.imports,
    places.references,
    places.staged,
  ];
  for (const child of folder.folders) {
    if (mainPaths.includes(child.path)) continue;
    const read = readFolderName(child.name, hasSibling);
    const entry = newEntry('folder', folder, child.name, read, partsOf(read.stem, layout.style));
    entry.folder = child;
    entry.children = readEntries(child, ground);
    entries.push(entry);
  }
  return entries;
}

/** The files and sequences of one folder. */
export function fileEntries(
  folder: Folder,
  layout: Layout,
  hasSibling = siblingTest(folder),
): Entry[] {
  const { sequences, singles } = groupSequences(folder.files);
  // The versions of a file are neighbours. They share their parts, and so later their route.
  let [unversioned, parts] = ['/', [] as string[]];
  const entries = singles.map((name) => {
    const read = readFileName(name, hasSibling);
    const { stem } = read;
    if (!stem.startsWith(unversioned) || !isVersionFrom(stem, unversioned.length)) {
      const end = stem.lastIndexOf('_') + 1;
      unversioned = end > 0 && isVersionFrom(stem, end) ? stem.slice(0, end) : '/';
      parts = partsOf(stem, layout.style);
    }
    return newEntry('file', folder, name, read, parts);
  });
  for (const sequence of sequences) {
    const read = readSequenceName(sequence);
    const entry = newEntry(
      'sequence',
      folder,
      sequence.files[0] ?? '',
      read,
      partsOf(read.stem, layout.style),
    );
    entry.sequence = sequence;
    entries.push(entry);
  }
  return entries;
}

const VERSION_TO_END = /v\d+$/y;

function isVersionFrom(stem: string, index: number): boolean {
  VERSION_TO_END.lastIndex = index;
  return VERSION_TO_END.test(stem);
}

/** With every field, so that all entries have one shape for the JavaScript engine. */
function newEntry(
  kind: Entry['kind'],
  parent: Folder,
  name: string,
  { stem, extension, role }: FileName,
  parts: string[],
): Entry {
  const path = childPath(parent.path, name);
  return {
    kind,
    name,
    path,
    stem,
    extension,
    role,
    parts,
    sequence: undefined,
    folder: undefined,
    children: NO_CHILDREN,
  };
}

function siblingTest({ files, folders }: Folder): HasSibling {
  let siblings: Set<string> | undefined;
  return (name) =>
    (siblings ??= new Set(files.concat(folders.map((child) => child.name)))).has(name);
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

/** Those of `all` that follow one of `entries`: `A.png.meta` and `A.xmp` follow `A.png`. */
export function sidecarsOf(entries: readonly Entry[], all: readonly Entry[]): Entry[] {
  const followed = new Set(
    entries.flatMap((entry) =>
      pathsOf(entry).flatMap((path) => [path, path.slice(0, path.length - entry.extension.length)]),
    ),
  );
  return all.filter(
    ({ role, path }) => role === 'sidecar' && followed.has(path.replace(/\.\w+$/, '')),
  );
}
