import { basename, dirname, join, sep } from 'node:path';
import { decodeText, encodeText, fold, limit, OmoospaceError } from '@omoospace/core/base';
import { type Disk, namesIn, tryList } from '@omoospace/core/disk';
import { type Location, tryReadFile } from '@omoospace/core/profile';
import type { Addition, ContentSource, Output, OutputFile } from '../expand/output';
import { faultAt } from '../model/model';

/** Paths are absolute. */
export type Change =
  | { kind: 'folder'; path: string }
  /** `replace` moves the existing file to a backup. */
  | { kind: 'create' | 'replace'; path: string; contentSources: ContentSource[] }
  /** Adds text to a small file. */
  | { kind: 'update'; path: string; before: Buffer; after: Buffer };

/** The changes that create the missing parts of an output, and the existing files that are kept. */
export function changesFor(
  disk: Disk,
  output: Output,
  overwrite: boolean,
): { changes: Change[]; kept: string[] } {
  const changes = [] as Change[];
  const kept = [] as string[];
  const made = new Set<string>();
  const folders = new Map<string, Map<string, string>>();

  /** Whether the path is there already. Names are compared as Windows and macOS would. */
  const claim = (path: string, at: Location | undefined): boolean => {
    const parent = dirname(path);
    const name = basename(path);
    let names = folders.get(parent);
    if (!names) {
      if (!made.has(parent)) addFolder(parent, at);
      const listing = made.has(parent) ? undefined : tryList(disk, parent);
      names = new Map((listing ? namesIn(listing) : []).map((each) => [fold(each), each]));
      folders.set(parent, names);
    }
    const holder = names.get(fold(name));
    if (holder === undefined) names.set(fold(name), name);
    if (holder === undefined || holder === name) return holder === name;
    throw conflict(at, `${path} differs from ${holder} only in case.`);
  };
  const addFolder = (path: string, at: Location | undefined) => {
    if (
      made.has(path) ||
      (!made.has(dirname(path)) && !output.has(path) && disk.follow(path) === 'folder')
    )
      return;
    if (dirname(path) === path) throw conflict(at, `There is no ${path} to create in.`);
    if (!claim(path, at)) {
      changes.push({ kind: 'folder', path });
      made.add(path);
    } else if (disk.follow(path) !== 'folder')
      throw conflict(at, `${path} is there, and is no folder.`);
  };

  for (const [path, entry] of output) {
    if (entry.kind === 'folder') addFolder(path, entry.at);
    else if (!claim(path, entry.at))
      changes.push({ kind: 'create', path, contentSources: contentSourcesOf(entry) });
    else if (made.has(path) || disk.follow(path) === 'folder')
      throw conflict(entry.at, `${path} is there, and is a folder.`);
    else {
      const change = changeOf(disk, path, entry, overwrite);
      if (change) changes.push(change);
      else kept.push(path);
    }
  }
  return { changes, kept };
}

function conflict(at: Location | undefined, problem: string): OmoospaceError {
  const remedy = 'Rename it, or choose another place.';
  return at
    ? faultAt(at, problem, remedy, 'exists')
    : new OmoospaceError('exists', problem, remedy);
}

function contentSourcesOf({ contentSource, additions }: OutputFile): ContentSource[] {
  const contentSources = contentSource ? [contentSource] : [];
  for (const { side, text } of additions)
    contentSources[side === 'append' ? 'push' : 'unshift']({ kind: 'text', text });
  return contentSources;
}

/** A file's bytes, or undefined if a part must be copied or generated. */
export function bytesIn(contentSources: readonly ContentSource[]): Buffer | undefined {
  const parts = contentSources.map((each) =>
    each.kind === 'text' ? Buffer.from(each.text) : each.kind === 'bytes' ? each.bytes : undefined,
  );
  if (!parts.every((part) => part !== undefined)) return undefined;
  return parts.length === 1 ? parts[0] : Buffer.concat(parts);
}

function changeOf(
  disk: Disk,
  path: string,
  file: OutputFile,
  overwrite: boolean,
): Change | undefined {
  // An addition alone is not new content, so --overwrite keeps the existing file.
  if (file.override || (overwrite && (file.contentSource || file.additions.length === 0))) {
    const contentSources = contentSourcesOf(file);
    const bytes = bytesIn(contentSources);
    const isSame = bytes && disk.follow(path) && disk.read(path, bytes.length)?.equals(bytes);
    return isSame ? undefined : { kind: 'replace', path, contentSources };
  }
  if (file.additions.length === 0) return undefined;

  const saved = tryReadFile(disk, '', path, limit('templateMegabytes'));
  const decoded = 'bytes' in saved ? decodeText(saved.bytes, { path }) : undefined;
  const cannot = (remedy: string) =>
    new OmoospaceError('unreadable', `Cannot add to ${path}.`, remedy);
  if (!('bytes' in saved)) throw cannot(saved.failure);
  let text = decoded?.text ?? saved.bytes.toString('latin1');
  let after = saved.bytes;
  // Additions of whole lines are matched as whole lines, so that SH30 does not match the end of EP1_SH30.
  const isByLine = !file.contentSource && file.additions.every((each) => each.text.endsWith('\n'));
  for (const given of file.additions) {
    const [first = '', ...rest] = given.fixedParts;
    if (
      hasAddition(
        isByLine ? `\n${text}\n` : text,
        isByLine ? { ...given, fixedParts: [`\n${first}`, ...rest] } : given,
      )
    )
      continue;
    const needsBreak = isByLine && given.side === 'append' && /[^\n]$/.test(text);
    const addition = needsBreak ? { ...given, text: `\n${given.text}` } : given;
    const form = decoded?.form;
    const bytes = form && encodeText(addition.text, { ...form, bom: false });
    if (!form || !bytes) throw cannot('Save it as UTF-8 text first.');
    const mark = form.bom ? (encodeText('', form)?.length ?? 0) : 0;
    const isAppend = addition.side === 'append';
    after = Buffer.concat(
      isAppend ? [after, bytes] : [after.subarray(0, mark), bytes, after.subarray(mark)],
    );
    text = isAppend ? text + addition.text : addition.text + text;
  }
  return after === saved.bytes ? undefined : { kind: 'update', path, before: saved.bytes, after };
}

/** Whether an earlier run has made this addition, at any time and on any machine. */
function hasAddition(text: string, { fixedParts, text: addition }: Addition): boolean {
  // A second XML document would break the file, however the first was edited.
  if (addition.startsWith('<?xml ') && text.trim() !== '') return true;
  let index = 0;
  return fixedParts.every((mark) => {
    const found = text.indexOf(mark, index);
    index = found + mark.length;
    return found >= 0;
  });
}

/** Neither git nor Nx keeps an empty folder. */
export function withGitKeeps(changes: Change[]): Change[] {
  const filled = new Set(changes.map(({ path }) => path.slice(0, path.lastIndexOf(sep))));
  return changes.flatMap((change): Change[] =>
    change.kind === 'folder' && !filled.has(change.path)
      ? [change, { kind: 'create', path: join(change.path, '.gitkeep'), contentSources: [] }]
      : [change],
  );
}
