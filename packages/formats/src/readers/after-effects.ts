import { type Bytes, cString, readExactly } from '../bytes/bytes';
import type { Span } from '../bytes/edit';
import { cutOff, damaged, wrongFormat } from '../bytes/flaw';
import { decode } from '../syntax/encodings';
import { type Format, type OnLink, linkAt, type Role, slashed } from '../format/format';
import { guess } from '../format/guess';

/** A chunk's kind is its tag, or for a list, the word after its head. The span is its data. */
interface Chunk extends Span {
  kind: string;
  isList: boolean;
}

interface Alias {
  fullpath?: unknown;
  /** How many names the project's path and the file's have after the folder that they share. */
  ascendcount_base?: unknown;
  ascendcount_target?: unknown;
  target_is_folder?: unknown;
}

/** Layers hold most of a project and no path, and `btdk` is not made of chunks. */
const SKIPPED = /^(btdk|Layr|[DSC]Lay|SecL)$/;

export const afterEffects: Format = {
  name: 'aep',
  extensions: ['aep'],
  tokens: [[/<frame>/, 'frame']],
  outputTokens: [
    [/\[#+\]/, 'frame'],
    [/\[\w+\]/, 'expression'],
  ],
  read(bytes, found) {
    if (!/^RIFX....Egg!/s.test(bytes.read(0, 12).toString('latin1')))
      throw wrongFormat('After Effects project');
    const end = 8 + readExactly(bytes, 4, 4).readUInt32BE();
    if (end > (bytes.size ?? 0)) throw cutOff();
    walk(bytes, { start: 12, end }, 'input', found, 0);
  },
};

function* chunksIn(bytes: Bytes, { start, end }: Span): Generator<Chunk, undefined> {
  for (let at = start; at + 8 <= end;) {
    const head = bytes.read(at, 12);
    const tag = head.toString('latin1', 0, 4);
    const length = head.readUInt32BE(4);
    if (at + 8 + length > end || !/^[ -~]{4}$/.test(tag))
      throw damaged(`it is damaged at byte ${at}`);
    const isList = tag === 'LIST';
    const kind = isList ? head.toString('latin1', 8, 12) : tag;
    yield { kind, isList, start: at + (isList ? 12 : 8), end: at + 8 + length };
    at += 8 + length + (length % 2);
  }
}

function walk(bytes: Bytes, list: Span, role: Role, found: OnLink, depth: number): void {
  if (depth > 500) throw damaged('its folders are nested without end');
  for (const chunk of chunksIn(bytes, list)) {
    if (/^(Als2|Alas)$/.test(chunk.kind)) report(bytes, chunk, list, role, found);
    else if (chunk.kind === 'Utf8' && chunk.end - chunk.start < 2 ** 12)
      guess(
        found,
        { value: decode(cString(readExactly(bytes, chunk.start, chunk.end - chunk.start))) },
        'name',
      );
    else if (chunk.isList && !SKIPPED.test(chunk.kind))
      walk(bytes, chunk, chunk.kind === 'LRdr' ? 'output' : role, found, depth + 1);
  }
}

function report(bytes: Bytes, holder: Chunk, list: Span, role: Role, found: OnLink): void {
  const textOf = ({ start, end }: Span) =>
    decode(cString(readExactly(bytes, start, Math.min(Math.max(end - start, 0), 2 ** 14))));
  const stored = chunksIn(bytes, holder).next().value;
  if (stored?.kind !== 'alas') return;
  const alias = holder.kind === 'Alas' ? oldAliasOf(bytes, stored) : aliasOf(textOf(stored));
  if (typeof alias.fullpath !== 'string' || alias.fullpath === '') return;
  const next = chunksIn(bytes, { start: holder.end + (holder.end % 2), end: list.end });
  const isFolder = alias.target_is_folder === true;
  const texts = isFolder ? [next.next().value, next.next().value] : [];
  const [first, second] = texts.map((chunk) =>
    chunk?.kind === 'Utf8' ? textOf(chunk) : undefined,
  );
  const name = first === undefined ? undefined : nameIn(role, first, second);
  const [path, ...others] = pathsOf(alias, slashed(alias.fullpath)).map((each) =>
    name ? `${each}/${name}` : each,
  );
  const shape = isFolder && !name ? 'folder' : undefined;
  found(linkAt({ value: alias.fullpath }, { role, path, others, shape }));
}

/**
 * Two strings follow a folder. For an output they are a preset and the file's name. For a sequence
 * they are the text before the frame number, if any, and the text after it.
 */
function nameIn(role: Role, first: string, second: string | undefined): string | undefined {
  if (role === 'output') return second;
  if (second) return `${first}<frame>${second}`;
  return first.startsWith('.') ? `<frame>${first}` : undefined;
}

const OLD_FORM = 'it names its footage in a form from before After Effects CC, or is damaged';

/** CS6 on Windows writes a head, the path's length and separator, and then the path. A Mac's alias has another form. */
function oldAliasOf(bytes: Bytes, { start, end }: Span): Alias {
  const stored = readExactly(bytes, start, Math.min(end - start, 2 ** 14));
  const fullpath = decode(cString(stored.subarray(15)));
  if (!/^([a-z]:|\\)\\/i.test(fullpath)) throw damaged(OLD_FORM);
  return { fullpath };
}

function aliasOf(text: string): Alias {
  try {
    return (JSON.parse(text) as Alias | null) ?? {};
  } catch {
    throw damaged(OLD_FORM);
  }
}

/** After Effects finds a file that has moved together with the project. */
function pathsOf(
  { ascendcount_base: up, ascendcount_target: down, target_is_folder: isFolder }: Alias,
  full: string,
): string[] {
  const isCount = (count: unknown): count is number =>
    typeof count === 'number' && count >= 1 && count < 256;
  if (!isCount(up) || !isCount(down)) return [full];
  // The count for a folder includes the name of a file in it.
  const names = full.split('/');
  const count = isFolder === true ? down - 1 : down;
  const way = [...Array<string>(up - 1).fill('..'), ...(count > 0 ? names.slice(-count) : [])];
  return [way.join('/') || '.', full];
}
