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
  const hasSibling = siblingTest(folder);
  const entries = fileEntries(folder, layout, hasSibling).filter(
    ({ name }) => folder.path || !isProfileName(name),
  );
  const mainPaths = [
    places.sources,
    places.contents,
    places.imports,
    places.references,
    places.staged,
  ];
  for (const child of folder.folders) {
    if (mainPaths.includes(child.path)) continue;
    const entry = newEntry(
      'folder',
      folder,
      child.name,
      readFolderName(child.name, hasSibling),
      layout,
    );
    entries.push({ ...entry, folder: child, children: readEntries(child, ground) });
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
  const entries = singles.map((name) =>
    newEntry('file', folder, name, readFileName(name, hasSibling), layout),
  );
  for (const sequence of sequences) {
    const first = sequence.files[0] ?? '';
    entries.push({
      ...newEntry('sequence', folder, first, readSequenceName(sequence), layout),
      sequence,
    });
  }
  return entries;
}

function newEntry(
  kind: Entry['kind'],
  folder: Folder,
  name: string,
  { stem, extension, role }: FileName,
  { style }: Layout,
): Entry {
  const [path, parts] = [childPath(folder.path, name), partsOf(stem, style)];
  return { kind, name, path, stem, extension, role, parts, children: NO_CHILDREN };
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
