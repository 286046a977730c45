import {
  count,
  describeRest,
  formatBytes,
  groupBy,
  pathFrom,
  printable,
  suggestCommand,
  type TextStyle,
  totalSize,
} from '@omoospace/core/base';
import { linesOf } from '../diff/diff-text';
import type { ExportedPackage } from './exported';
import type { LeftOut, LeftOutKind } from './left-out';
import { type PackageFault, IncompletePackageError } from './package-faults';
import { MISSING_NAME } from './missing-list';

/** Paths are shown from `cwd` where they are within it. */
export function formatExport(
  exported: readonly ExportedPackage[],
  cwd: string,
  style: TextStyle = {},
): string {
  if (exported.length === 0)
    return `Nothing was exported, as the profile declares no package. Declare one with "${suggestCommand('package')}".\n`;
  const lines = exported.flatMap((each) => {
    const { path, status, files, leftOut, kept, faults, relinked } = each;
    // Count every file in the checksums, as import and verify do.
    const entries = [...each.entries, ...each.ownEntries];
    const about = `${pathFrom(cwd, path) ?? path} (${count(entries.length, 'file')}, ${formatBytes(totalSize(entries))})`;
    const listsAll = status === 'planned' || style.verbose === true;
    const headings = {
      written: `Wrote ${about}`,
      planned: `Would write ${about}`,
      unchanged: `Kept ${about}, which is unchanged`,
    };
    const warn = (own: string[]) => {
      if (!style.warn || own.length === 0) return own;
      style.warn([`Warning for ${each.name} ${each.version}:`, ...own].map(printable));
      return [];
    };
    return [
      headings[status],
      ...(status === 'planned'
        ? entries.map((entry) => `  ${formatBytes(entry.size).padStart(10)}  ${entry.path}`)
        : []),
      ...warn(
        kept
          ? [
              `  Someone saved into the earlier export meanwhile. That is now ${pathFrom(cwd, kept) ?? kept}.`,
            ]
          : [],
      ),
      ...warn(files === 0 ? ['  Its items hold no file yet.'] : []),
      ...describeOutside(each),
      ...describeLeftOut(leftOut, listsAll),
      ...(relinked.length > 0
        ? [`  Links were made relative in its copies of ${count(relinked.length, 'scene')}.`]
        : []),
      ...Object.entries(each.variables).map(
        ([name, folder]) =>
          `  Its receiver must set ${name} to ${folder ? `${folder} in ` : ''}the unpacked folder.`,
      ),
      ...warn(describeFaults(faults, listsAll)),
      ...(each.listsMissing ? [`  Its ${MISSING_NAME} lists the links that do not hold.`] : []),
      ...warn(describeReplaced(each, listsAll)),
      ...warn(
        each.unrecorded
          ? [
              `  No record of it was kept, so "receive" will need --against, and cannot turn its links back: ${each.unrecorded}.`,
            ]
          : [],
      ),
    ];
  });
  return `${lines.map(printable).join('\n')}\n`;
}

/** The links that stopped an export, to print before its error. Empty where the error names the only one. */
export function formatExportFailure(error: unknown, listsAll = false): string {
  if (!(error instanceof IncompletePackageError) || error.faults.length < 2) return '';
  const lines = [
    'These links would not hold in the package.',
    ...describeFaults(error.faults, listsAll),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

/** Lists every outside file, however many, since the sender may not know about them. */
function describeOutside({ outside }: ExportedPackage): string[] {
  if (outside.length === 0) return [];
  return [
    `  It holds ${count(outside.length, 'file')} from outside the omoospace:`,
    ...outside.map(({ origin, path }) => `    ${origin} -> ${path}`),
  ];
}

const NOUNS: Record<LeftOutKind, string> = {
  litter: 'system file',
  autosave: 'autosave',
  'tool-folder': 'tool folder',
  repository: 'version control folder',
  secret: 'secret',
  staged: 'staging folder',
};

/** A line for each kind. Repositories and secrets are few, and are always named. */
function describeLeftOut(leftOut: readonly LeftOut[], listsAll: boolean): string[] {
  return [...groupBy(leftOut, ({ kind }) => kind)].flatMap(([kind, group]) => {
    const start = `  Left out ${count(group.length, NOUNS[kind])}`;
    if (group.length === 1) return `${start}: ${group[0]?.path}`;
    return listsAll || kind === 'repository' || kind === 'secret'
      ? [`${start}:`, ...group.map(({ path }) => `    ${path}`)]
      : `${start}, such as ${group[0]?.path}`;
  });
}

const HEADINGS: Record<PackageFault['why'], string> = {
  'not-packed': 'Its scenes load files that it does not hold. Pass --withLinks to pack them too:',
  missing: 'Its scenes load files that are not there:',
  unsettled: 'It is not known where these links lead, so the package may lack their files:',
  'not-rewritten':
    'The files of these links are packed, but their scenes cannot be rewritten to find them there:',
  'not-read': 'The links of these scenes could not be read, so what they load may be absent:',
  incomplete: 'These are not whole:',
  stale: 'These renders are out of date. To deliver the new ones, build first:',
  secret: 'Its scenes load secrets, which are never packed:',
  'outside-folder':
    'Its scenes load folders from outside. To pack one, name it with --withFolders:',
};
const MAX_SHOWN = 20;

function describeFaults(faults: readonly PackageFault[], listsAll: boolean): string[] {
  return [...groupBy(faults, ({ why }) => why)].flatMap(([why, group]) => {
    const lines = [
      ...new Set(
        group.map(({ scene, target, gaps }) =>
          target
            ? `    ${scene} names ${target}${gaps ? `, but ${gaps}` : ''}`
            : `    ${scene}${gaps ? ` ${gaps}` : ''}`,
        ),
      ),
    ];
    const shown = listsAll ? lines : lines.slice(0, MAX_SHOWN);
    const more = lines.length - shown.length;
    return [`  ${HEADINGS[why]}`, ...shown, ...(more > 0 ? [`    ${describeRest(more)}`] : [])];
  });
}

function describeReplaced(
  { name, status, replaced }: ExportedPackage,
  listsAll: boolean,
): string[] {
  if (!replaced) return [];
  const example = replaced.suggestedVersion ? `, such as ${replaced.suggestedVersion}` : '';
  const [did, then] =
    status === 'planned' ? ['would replace', ''] : ['replaced', ', and export again'];
  return [
    `  It ${did} a different package of the same version:`,
    ...linesOf(replaced, listsAll ? Infinity : MAX_SHOWN).map((line) => `    ${line}`),
    `  If that one was sent, give ${name} a new version in the profile${example}${then}.`,
  ];
}
