import { CONFLICT_ENDINGS, CONFLICT_MARKS, MARKS_BESIDE_ORIGINAL } from './conflicts';
import { endingsAmong } from './endings';

const AUTOSAVE_FOLDERS = [
  /^(backups?|autosave|autoback|incrementalsave)$/,
  /^adobe .+ (auto-save|自动保存)$/,
];

/**
 * What tools, file managers and sync clients leave behind, as one table. Each pattern of a mark
 * matches just the text to remove to get the original's name.
 */
const LEFTOVERS = {
  /** Skipped, whether file or folder. */
  litter: [
    /^\./,
    /^~\$/,
    /^tmpaetoameproject-/,
    /^(thumbs\.db|desktop\.ini|icon\r|__macosx|\$recycle\.bin|@eadir|#recycle)$/,
    /\.(tmp|lock|painter_lock|prlock|pek|cfa|reapeaks)$/,
  ],
  /** The tool folders whose files are named after their originals. */
  autosaveFolders: AUTOSAVE_FOLDERS,
  /** Skipped whole. */
  toolFolders: [
    ...AUTOSAVE_FOLDERS,
    /^(cacheclip|__pycache__|node_modules)$/,
    /^adobe premiere pro .+ previews$/,
    /^blendcache_/,
    /\.aep logs$/,
  ],
  /** Named by a tool or by custom. */
  fixedNames: [
    /^(readme|licen[cs]e)/,
    /^(workspace\.mel|__init__\.py|project\.json|package\.json)$/,
    /^blender_assets\.cats\.txt$/,
  ],
  /** Belongs to another file: `A.png.meta`, `A.xmp`. */
  sidecars: [/\.(meta|xmp|import)$/],
  /** An autosave's mark after the extension. */
  autosaveEndings: [
    /(?<=\.blend)(\d+|@)$/,
    /(?<=\.c4d)@\d+(_\d+)*$/,
    /(?<=\.rpp)-bak$/,
    /\.autosave\d*$/,
    /\.bak\d*$/,
    /(?<=\.\w{1,12})~\d{0,2}$/,
  ],
  /** An autosave's mark before the extension. */
  autosaveMarks: [
    /[ _.-]auto-?save([ _]?\d+)?$/,
    / ?自动保存 ?\d+$/,
    /_bak\d+$/,
    /_autobackup\d+$/,
    /[_-]recovered$/,
    /\.(?<=^crash\..+)[^.]+_\d+$/,
  ],
  /** Maya's Increment & Save. Named by the tool, but the newest is the artist's real work. */
  increments: [/\.\d{4}\.m[ab]$/],
  /** A hand-made copy's or a sync conflict's mark. */
  strayMarks: [
    /^copy (\(\d+\) )?of /,
    / ?\(\d{1,3}\)$/,
    / [-–—] (copy|copia|cópia|copie|kopie|копия|副本|コピー|복사본)( \d+)?$/,
    /( copy| 副本|的副本)( \d+)?$/,
    ...CONFLICT_MARKS,
  ],
  conflictMarks: CONFLICT_MARKS,
  conflictEndings: CONFLICT_ENDINGS,
  marksBesideOriginal: MARKS_BESIDE_ORIGINAL,
};

/** The autosaves and tool folders above that git can ignore with no risk of matching real work. */
export const AUTOSAVE_GIT_PATTERNS = [
  '*.blend[0-9]',
  '*.blend[0-9][0-9]',
  '*.blend@',
  '*_autosave.blend',
  '*_bak[0-9]*.hip*',
  '*.autosave',
  '*.autosave[0-9]*',
  '*.nk~',
  '*.kra~',
  '*.c4d@*',
  '*_AutoBackup[0-9]*.max',
  '*_autosave_[0-9]*.spp',
  '*auto-save [0-9]*.aep',
  '*自动保存 [0-9]*.aep',
  '*-autosave.kra',
  '*.rpp-bak',
  '*.bak',
  'autoback/',
  'autosave/',
  'incrementalSave/',
  'Adobe * Auto-Save/',
  'Adobe * 自动保存/',
  'Adobe Premiere Pro * Previews/',
  'CacheClip/',
  'blendcache_*/',
];

type Kind = keyof typeof LEFTOVERS;

/** Each row of the table as one case-insensitive pattern, so that a name needs one test per row. */
export const leftover = Object.fromEntries(
  Object.entries(LEFTOVERS).map(([kind, patterns]) => [
    kind,
    new RegExp(patterns.map((pattern) => pattern.source).join('|'), 'i'),
  ]),
) as Record<Kind, RegExp>;

export function isSkippedFolder(name: string): boolean {
  return leftover.litter.test(name) || leftover.toolFolders.test(name);
}

export const isSystemFolder = (name: string) =>
  /^(lost\+found|System Volume Information|[#@~]snapshot)$/.test(name);

/** The patterns of litter that look only at a name's ending. */
const LITTER_ENDING = new RegExp(
  LEFTOVERS.litter.flatMap(({ source }) => (source.startsWith('^') ? [] : source)).join('|'),
  'i',
);
/** The first characters of the other litter patterns. */
const LITTER_INITIALS = '.~tTdDiI_$@#';

/**
 * Same result as testing each name, but extensions and initials rule out most folders. `names` must
 * be sorted.
 */
export function withoutLitter(names: string[]): string[] {
  const first = names[0]?.[0] ?? '';
  const last = names.at(-1)?.[0] ?? '';
  const mayStartSo = [...LITTER_INITIALS].some((initial) => first <= initial && initial <= last);
  const mayEndSo = endingsAmong(names).some((ending) => LITTER_ENDING.test(ending));
  if (!mayStartSo && !mayEndSo) return names;
  const counts = (name: string) =>
    !((mayEndSo || LITTER_INITIALS.includes(name.charAt(0))) && leftover.litter.test(name));
  return names.every(counts) ? names : names.filter(counts);
}

/** How iCloud, Nextcloud, ownCloud, Resilio and odrive name files that they have not downloaded. */
const PLACEHOLDER = /^\.(.+)\.icloud$|^(.+)\.(?:nextcloud|owncloud|rsls[acvi]?|cloudf)$/is;

/** The name of the file that a placeholder stands for. */
export function nameInCloud(name: string): string | undefined {
  const [, hidden, marked] = (!name.startsWith('._') && PLACEHOLDER.exec(name)) || [];
  return hidden ?? marked;
}

/** A quick pre-test of `autosaveEndings`, for an extension in lower case. Most files are frames. */
export const mayEndAutosave = (extension: string) => /[\d@~]$|bak|autosave/.test(extension);
