import { formatOf, INTERCHANGE_FORMATS, isArtFormat } from './formats';
import { leftover } from './leftovers';
import { subrouteOf } from './profile-names';

/**
 * What kind of file a name indicates. A person named `work`, and a tool or a convention named the
 * rest: `stray` is a hand-made copy or a sync conflict, and `increment` is a numbered save that
 * holds real work.
 */
export type Role = 'work' | 'increment' | 'stray' | 'autosave' | 'sidecar' | 'fixed' | 'profile';

export interface FileName {
  /** The original's name, with no extension and no mark. */
  stem: string;
  /** With its dot, and whole if compound: `.bgeo.sc`. Empty for a folder. */
  extension: string;
  role: Role;
}

/** Whether the same folder holds something of this name. */
export type HasSibling = (name: string) => boolean;

const COMPOUND_EXTENSION =
  /\.([a-z][a-z0-9]{1,6}\.(sc|gz|bz2|xz|zst|lzma)|(exr|png|jpg|tiff?)\.(tx|rat)|ome\.tiff?)$/i;

// Digits alone are a frame or the end of `v1.2`, not an extension.
const EXTENSION = /\.(?!\d+$)[\w+-]+$/;

export function splitExtension(name: string): [stem: string, extension: string] {
  const start = (COMPOUND_EXTENSION.exec(name) ?? EXTENSION.exec(name))?.index;
  return start ? [name.slice(0, start), name.slice(start)] : [name, ''];
}

const ANY_MARK = new RegExp(
  [leftover.autosaveMarks, leftover.strayMarks, leftover.marksBesideOriginal]
    .map(({ source }) => source)
    .join('|'),
  'i',
);
/** A quick pre-test: every mark matches this, and a tidy name seldom does. */
const MAY_BE_MARKED = /\W|_(auto|bak|recovered|conflict_)/i;
const plainExtensions = new Map<string, boolean>();

export function readFileName(name: string, hasSibling: HasSibling = () => false): FileName {
  // Fast path: most names have one dot and no mark. Then the extension decides, and there are few
  // to cache.
  const dot = name.indexOf('.');
  if (dot < 1 || dot !== name.lastIndexOf('.')) return readMarkedName(name, hasSibling);
  const stem = name.slice(0, dot);
  const extension = name.slice(dot);
  let isPlain = plainExtensions.get(extension);
  if (isPlain === undefined) {
    const read = readMarkedName(`Subspace${extension}`, hasSibling);
    plainExtensions.set(
      extension,
      (isPlain = read.role === 'work' && read.extension === extension),
    );
  }
  return isPlain &&
    !(MAY_BE_MARKED.test(stem) && ANY_MARK.test(stem)) &&
    !leftover.fixedNames.test(name)
    ? { stem, extension, role: 'work' }
    : readMarkedName(name, hasSibling);
}

function readMarkedName(name: string, hasSibling: HasSibling): FileName {
  const subroute = subrouteOf(name);
  if (subroute !== undefined) {
    return { stem: subroute, extension: name.slice(subroute.length), role: 'profile' };
  }

  const unmarked = /[)）\]\d]$|flict$/.test(name) ? without(name, leftover.conflictEndings) : name;
  if (unmarked !== name) {
    const read = readMarkedName(unmarked, hasSibling);
    return read.role === 'autosave' ? read : { ...read, role: 'stray' };
  }

  const followed = without(name, leftover.sidecars);
  const original = without(followed, leftover.autosaveEndings);
  const [marked, extension] = splitExtension(original);
  // No tool autosaves a render, so `Icon_Autosave.png` is someone's work.
  const isResult = INTERCHANGE_FORMATS.has(formatOf(extension));
  const saved = isResult ? marked : without(marked, leftover.autosaveMarks);
  const stem = withoutCopyMarks(saved, (other) => hasSibling(other + extension));

  let role: Role = 'work';
  if (original !== followed || saved !== marked) role = 'autosave';
  else if (followed !== name) role = 'sidecar';
  else if (isFixedName(name, extension)) role = 'fixed';
  else if (stem !== saved) role = 'stray';
  else if (leftover.increments.test(name)) role = 'increment';
  return { stem, extension, role };
}

export function readFolderName(name: string, hasSibling: HasSibling = () => false): FileName {
  const stem = withoutCopyMarks(name, hasSibling);
  return { stem, extension: '', role: stem === name ? 'work' : 'stray' };
}

/** Art formats are exempt: `LicensePlate.blend` only starts like `LICENSE`. */
function isFixedName(name: string, extension: string): boolean {
  return leftover.fixedNames.test(name) && !isArtFormat(formatOf(extension));
}

function withoutCopyMarks(marked: string, hasSibling: HasSibling): string {
  if (!MAY_BE_MARKED.test(marked)) return marked;
  const stem = without(marked, leftover.strayMarks);
  const original = stem.replace(leftover.marksBesideOriginal, '');
  return original && original !== stem && hasSibling(original) ? original : stem;
}

/** Whether a name marks a sync conflict, as opposed to a copy made by hand. */
export function isSyncConflict(name: string): boolean {
  const marks = [leftover.conflictEndings, leftover.conflictMarks];
  for (let rest of [name, splitExtension(name)[0]])
    for (let last = ''; rest !== last; [last, rest] = [rest, rest.replace(leftover.strayMarks, '')])
      if (marks.some((mark) => mark.test(rest))) return true;
  return false;
}

/** Strips a mark repeatedly, as in `A - Copy (2)`. A name that is only a mark is kept. */
function without(text: string, mark: RegExp): string {
  for (;;) {
    const shorter = text.replace(mark, '');
    if (shorter === text || shorter === '') return text;
    text = shorter;
  }
}
