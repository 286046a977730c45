import type { Layout } from '../layout/layout';
import { type FileName, type HasSibling, readFileName, readFolderName } from '../names/file-name';
import { isProfileName } from '../names/profile-names';
import { groupSequences, readSequenceName, type Sequence } from '../names/sequences';
import { partsOf } from '../names/style';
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
    const entry = newEntry(
      'folder',
      prefixOf(folder),
      child.name,
      read,
      partsOf(read.stem, layout.style),
    );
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
  const within = prefixOf(folder);
  let last: Entry | undefined;
  const entries = singles.map((name) => {
    // The versions of a file are neighbours. They share their parts, and so later their route.
    if (last && isOtherVersion(name, last)) {
      const stem = name.slice(0, last.stem.length);
      return newEntry(
        'file',
        within,
        name,
        { stem, extension: last.extension, role: 'work' },
        last.parts,
      );
    }
    const read = readFileName(name, hasSibling);
    const entry = newEntry('file', within, name, read, partsOf(read.stem, layout.style));
    last = read.role === 'work' && VERSIONED.test(read.stem) ? entry : undefined;
    return entry;
  });
  for (const sequence of sequences) {
    const read = readSequenceName(sequence);
    const entry = newEntry(
      'sequence',
      within,
      sequence.files[0] ?? '',
      read,
      partsOf(read.stem, layout.style),
    );
    entry.sequence = sequence;
    entries.push(entry);
  }
  return entries;
}

const prefixOf = ({ path }: Folder) => path && `${path}/`;

const VERSIONED = /[_ ]v\d+$/;

/** Whether a name differs from a versioned file's only in the digits of that version. */
function isOtherVersion(name: string, { name: other, stem }: Entry): boolean {
  if (name.length !== other.length) return false;
  let isInVersion = true;
  for (let index = name.length - 1; index >= 0; index--) {
    const code = name.charCodeAt(index);
    if (index < stem.length) isInVersion &&= isDigit(code) && isDigit(other.charCodeAt(index));
    if (code !== other.charCodeAt(index) && !(isInVersion && index < stem.length)) return false;
  }
  return true;
}

const isDigit = (code: number) => code >= 48 && code <= 57;

/** With every field, so that all entries have one shape for the JavaScript engine. */
function newEntry(
  kind: Entry['kind'],
  within: string,
  name: string,
  { stem, extension, role }: FileName,
  parts: readonly string[],
): Entry {
  const path = within + name;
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
  for (const { children } of all)
    if (children.length > 0) for (const child of children) all.push(child);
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
