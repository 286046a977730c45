import { baseName } from '../base/paths';
import type { Layout } from '../layout/layout';
import { companionsAmong, proxiesAmong, PROXY_FOLDER } from '../names/companions';
import { type HasSibling, readFileName, readFolderName, splitExtension } from '../names/file-name';
import { isProfileName } from '../names/profile-names';
import { firstFileOf, readSequenceName, type Sequence } from '../names/sequence';
import { asOneSequence, groupSequences } from '../names/sequences';
import { partsOf } from '../names/style';
import { readUnitName } from '../names/detect-unit';
import type { Folder } from '../scan/folder';
import type { OmoospaceConfig } from '../scan/config';
import { Entry } from './entries';

/** The entries in the source folder or the contents folder. */
export function readEntries(
  folder: Folder | undefined,
  config: OmoospaceConfig,
  parent?: Folder,
): Entry[] {
  if (!folder) return [];
  const { places, layout } = config;
  const hasSibling = siblingTest(folder);
  const files = fileEntries(folder, layout, parent);
  if (folder.path && folder.folders.length === 0) return files;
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
    const entry = new Entry(
      'folder',
      prefixOf(folder),
      child.name,
      read,
      partsOf(read.stem, layout.style),
    );
    entry.folder = child;
    entry.children = readEntries(child, config, folder);
    // Editing programs look for this name.
    if (PROXY_FOLDER.test(child.name) && entry.children.some(({ owner }) => owner))
      entry.role = 'fixed';
    entries.push(entry);
  }
  return entries;
}

/** The files, sequences and units of one folder. */
export function fileEntries(folder: Folder, layout: Layout, parent?: Folder): Entry[] {
  const within = prefixOf(folder);
  const hasSibling = siblingTest(folder);
  if (folder.frames) return [sequenceEntry(folder.frames, within, layout, hasSibling)];
  const { files, units } = folder;
  const whole = (units ?? PROXY_FOLDER.test(folder.name)) ? undefined : asOneSequence(files);
  if (whole) return [sequenceEntry(whole, within, layout, hasSibling)];
  const owners = ownersIn(folder, parent);
  if (!units && owners.size === 0) return plainEntries(files, within, layout, hasSibling);

  const isPlain = (name: string) => !units?.has(name) && !owners.has(name);
  const others = files.flatMap((name) => {
    if (isPlain(name)) return [];
    const unit = units?.get(name);
    const owner = owners.get(name);
    let read = unit ? readUnitName(name, unit, hasSibling) : readFileName(name);
    if (owner !== undefined) {
      const { stem } = readFileName(baseName(owner), hasSibling);
      read = { stem, extension: splitExtension(name)[1], role: 'sidecar' };
    }
    const entry = new Entry('file', within, name, read, partsOf(read.stem, layout.style));
    return Object.assign(entry, { unit, owner });
  });
  return plainEntries(files.filter(isPlain), within, layout, hasSibling).concat(others);
}

const NO_OWNERS = new Map<string, string>();

/** Maps the name of each companion in a folder to its owner's path. */
function ownersIn(folder: Folder, parent: Folder | undefined): ReadonlyMap<string, string> {
  const { files, units } = folder;
  const own = companionsAmong(units ? files.filter((name) => !units.has(name)) : files);
  const holdsProxies = parent && PROXY_FOLDER.test(folder.name);
  if (own.size === 0 && !units && !holdsProxies) return NO_OWNERS;
  const owners = new Map<string, string>();
  for (const [name, owner] of holdsProxies ? proxiesAmong(files, parent.files) : [])
    owners.set(name, prefixOf(parent ?? folder) + owner);
  for (const [name, owner] of own) owners.set(name, prefixOf(folder) + owner);
  for (const [name, { owner }] of units ?? [])
    if (owner) owners.set(name, prefixOf(folder) + owner);
  return owners;
}

function plainEntries(
  files: readonly string[],
  within: string,
  layout: Layout,
  hasSibling: HasSibling,
): Entry[] {
  const { sequences, singles } = groupSequences(files);
  let last: Entry | undefined;
  const entries = singles.map((name) => {
    // The versions of a file are neighbours. They share their parts, and so later their route.
    if (last && isOtherVersion(name, last))
      return new Entry(
        'file',
        within,
        name,
        { extension: last.extension, role: 'work' },
        last.parts,
      );
    const read = readFileName(name, hasSibling);
    const entry = new Entry('file', within, name, read, partsOf(read.stem, layout.style));
    last = read.role === 'work' && VERSIONED.test(read.stem) ? entry : undefined;
    return entry;
  });
  for (const sequence of sequences)
    entries.push(sequenceEntry(sequence, within, layout, hasSibling));
  return entries;
}

function sequenceEntry(
  sequence: Sequence,
  within: string,
  { style }: Layout,
  hasSibling: HasSibling,
): Entry {
  const read = readSequenceName(sequence, hasSibling);
  const entry = new Entry(
    'sequence',
    within,
    firstFileOf(sequence),
    read,
    partsOf(read.stem, style),
  );
  entry.sequence = sequence;
  return entry;
}

const prefixOf = ({ path }: Folder) => path && `${path}/`;

const VERSIONED = /[_ ]v\d+$/;

/** Whether a name differs from a versioned file's only in the digits of that version. */
function isOtherVersion(name: string, { name: other, extension }: Entry): boolean {
  if (name.length !== other.length) return false;
  const end = name.length - extension.length;
  let isInVersion = true;
  for (let index = name.length - 1; index >= 0; index--) {
    const code = name.charCodeAt(index);
    if (index < end) isInVersion &&= isDigit(code) && isDigit(other.charCodeAt(index));
    if (code !== other.charCodeAt(index) && !(isInVersion && index < end)) return false;
  }
  return true;
}

const isDigit = (code: number) => code >= 48 && code <= 57;

function siblingTest(folder: Folder): HasSibling {
  let siblings: Set<string> | undefined;
  return (name) =>
    (siblings ??= new Set(folder.files.concat(folder.folders.map((child) => child.name)))).has(
      name,
    );
}
