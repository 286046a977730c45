// Tells from names whether some program owns a folder.
import { childPath } from '../base/paths';
import {
  type FileName,
  type HasSibling,
  readFileName,
  readFolderName,
  splitExtension,
} from './file-name';
import { formatOf, IMAGE_FORMATS, isArtFormat, isOwnFormat, VIDEO_FORMATS } from './formats';
import { isSkippedFolder } from './leftovers';
import { isMarkerName } from './profile-names';
import { groupSequences } from './sequences';
import { endingOf, isScene, type ListNames, rowFor } from './unit-rows';
import { UNIT_TABLE } from './unit-table';
import { isMeaningful } from './words';

/** A folder that some program owns. */
export interface Unit {
  /** A description, worded to follow "is": `a Godot project`. */
  what: string;
  /**
   * Who chose the name: a person (`free`), a person plus a program's extension (`ending`), or the
   * program (`fixed`).
   */
  naming: 'free' | 'ending' | 'fixed';
  /** The name of the sibling file that the folder belongs to. */
  owner?: string;
}

const MAX_LEVELS = 8;
/** Suffixes that people add to a name, and programs do not. */
const MANUAL_SUFFIX = /^(old|new|wip|final|test|alt|draft|rig|anim|refs?|renders?|versions?)\d*$/;

const isSource = (name: string) => isScene(name) || /\.(psd|psb|ai)$/i.test(name);

/** The file that a folder is named after, with a lower-case suffix: `Page.html` for `Page_files`. */
function ownerOf(name: string, beside: readonly string[]): string | undefined {
  const tail = /[._-][a-z][a-z\d._-]*$/.exec(name);
  if (!tail) return undefined;
  return beside.find((file) => {
    if (file[0] !== name[0]) return false;
    const [stem, extension] = splitExtension(file);
    const rest = name.slice(stem.length);
    return (
      extension !== '' &&
      stem.length >= tail.index &&
      name.startsWith(stem) &&
      /^[._-][a-z]/.test(rest) &&
      rest
        .split(/[._-]/)
        .some((word) => word !== '' && isMeaningful(word) && !MANUAL_SUFFIX.test(word))
    );
  });
}

function holdsSources(list: ListNames, folder = '', level = 0): boolean {
  const { files = [], folders = [] } = (level < MAX_LEVELS && list(folder)) || {};
  return (
    files.some((name) => isMarkerName(name) || isSource(name)) ||
    folders.some(
      (name) => !isSkippedFolder(name) && holdsSources(list, childPath(folder, name), level + 1),
    )
  );
}

const BESIDE_ROWS = UNIT_TABLE.filter(({ beside }) => beside);
// Caches the last result, since a folder's children are tested one after another.
const last = { files: [] as readonly string[], folders: new Map<string, Unit>() };

/** The data folders that these files would have, by folder name. */
function dataFoldersOf(files: readonly string[]): Map<string, Unit> {
  if (files === last.files) return last.folders;
  last.files = files;
  last.folders.clear();
  for (const { what, beside: { tail = '', ending = '' } = {} } of BESIDE_ROWS)
    for (const owner of files.filter((file) => file.endsWith(ending)))
      last.folders.set(owner.slice(0, -ending.length) + tail, { what, naming: 'free', owner });
  return last.folders;
}

/** Frames beside their preview, or in a folder that is named for their format, are a render and must be checked. */
function holdsRender(of: string, list: ListNames): boolean {
  const isPicture = [IMAGE_FORMATS, VIDEO_FORMATS].some((each) => each.has(formatOf(endingOf(of))));
  return isPicture && groupSequences(list('')?.files ?? []).sequences.length > 0;
}

/** `beside` holds the names of the files next to the folder. */
export function unitOf(name: string, beside: readonly string[], list: ListNames): Unit | undefined {
  const data = dataFoldersOf(beside).get(name);
  if (data) return data;
  const row = rowFor(name, list);
  const format = name.includes('.') ? formatOf(splitExtension(name)[1]) : '';
  if (row) {
    const { what, named = '*', servesFile } = row;
    const hasEnding = named.startsWith('*.') || isArtFormat(format);
    const naming = hasEnding ? 'ending' : named.startsWith('*') ? 'free' : 'fixed';
    return { what, naming, owner: servesFile ? ownerOf(name, beside) : undefined };
  }
  // `SH010.comp` and `Sky.mid` are as likely a task and a variant.
  const isDocument = isOwnFormat(format) && !/^(comp|mid)$/.test(format);
  const owner = isDocument ? undefined : ownerOf(name, beside);
  if ((!owner && !isDocument) || holdsRender(owner ?? name, list) || holdsSources(list))
    return undefined;
  return owner
    ? { what: `what a program keeps for ${owner}`, naming: 'free', owner }
    : { what: `one .${format} document`, naming: 'ending' };
}

/** A unit's name gives its route as a file's does. */
export function readUnitName(name: string, { naming }: Unit, hasSibling: HasSibling): FileName {
  if (naming === 'fixed') return { stem: name, extension: '', role: 'fixed' };
  return (naming === 'ending' ? readFileName : readFolderName)(name, hasSibling);
}
