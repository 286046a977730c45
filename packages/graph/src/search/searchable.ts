// The text of a file in which to look for names. It holds a bounded part of the file at a time.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import {
  causeOf,
  decodeText,
  fold,
  iconv,
  isLfsPointer,
  limit,
  OmoospaceError,
  remedyFor,
  systemCode,
} from '@omoospace/core/base';
import { CHECK_REPORT } from '@omoospace/core/check';
import {
  type BriefStats,
  type Chunks,
  chunksAt,
  openPatiently,
  WITHOUT_WAITING,
} from '@omoospace/core/disk';
import { kindOf } from '@omoospace/formats';
import type { SmallFile } from '../scene/small-file';
import { SEARCHED_PAGES, type PathHints, stringsIn } from './binary-strings';
import { isZip, membersOf, unpackerFor } from './containers';
import { mayMention } from './mentioners';
import { impliedPaths, searchForm, unescaped } from './spellings';

const HEAD_BYTES = 4096;
/** Any file may unpack to this much. */
const ALWAYS_ALLOWED_BYTES = 2 ** 28;

/** A whole text, or one string out of other data. */
export interface TextSegment {
  /** Each possible decoding of the bytes, in `searchForm`. */
  decodings: string[];
  isWhole: boolean;
}

const LFS_POINTER = 'it is a Git LFS pointer. Run "git lfs pull" to check its links.';

export interface FileHead {
  stats: BriefStats;
  start: Buffer;
  isBinary: boolean;
}

export interface Searched {
  /** Unset where no file could be opened. */
  fileHead?: FileHead;
  /** Why the names in it cannot be known, and the remedy. */
  obstacle?: string;
  /** The folded names of the files in the archive. */
  members: Set<string>;
}

export interface Reader {
  hints: PathHints;
  wants(fileHead: FileHead): boolean;
  read(segment: TextSegment): void;
}

/** `loaded` saves opening the file, unless that is compressed. */
export async function searchFile(
  absolute: string,
  reader: Reader,
  loaded?: SmallFile,
): Promise<Searched> {
  const searched: Searched = { members: new Set() };
  let file: number | undefined;
  const opened = () => (file ??= openPatiently(absolute, WITHOUT_WAITING));
  try {
    const stats = loaded?.stats ?? fs.fstatSync(opened());
    if ((stats.mode & fs.constants.S_IFMT) !== fs.constants.S_IFREG) return searched;
    const start =
      loaded?.bytes.subarray(0, HEAD_BYTES) ??
      Buffer.concat([...chunksAt(opened(), 0, Math.min(stats.size, HEAD_BYTES))]);
    searched.fileHead = { stats, start, isBinary: start.includes(0) && !isUtf16Or32(start) };
    if (isLfsPointer(start, stats.size)) return { ...searched, obstacle: LFS_POINTER };
    if (stats.size === 0 || !reader.wants(searched.fileHead)) return searched;

    const isPacked = isZip(start) || unpackerFor(start);
    const held = start.length === stats.size ? start : loaded?.bytes;
    const whole = held ? [held] : chunksAt(opened(), 0, stats.size);
    if (isPacked) searched.obstacle = await readPacked(absolute, opened(), searched, reader);
    if (!isPacked || searched.obstacle) await readBytes(whole, kindOf(absolute), reader);
  } catch (error) {
    if (!/^(ENOENT|EISDIR|ELOOP)$/.test(systemCode(error) ?? ''))
      searched.obstacle = `${causeOf(error)}. ${remedyFor(error, 'Mend that first.')}`;
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
  return searched;
}

async function readPacked(
  absolute: string,
  file: number,
  { fileHead, members }: Searched,
  reader: Reader,
): Promise<string | undefined> {
  const { start, stats } = fileHead as FileHead;
  const growth = limit('sceneGrowth');
  let bytesLeft = ALWAYS_ALLOWED_BYTES + stats.size * growth.value;
  async function* counted(chunks: Chunks) {
    for await (const chunk of chunks) {
      if ((bytesLeft -= chunk.length) < 0) return;
      yield chunk;
    }
  }
  try {
    const unpack = unpackerFor(start);
    if (unpack)
      await readBytes(counted(unpack(chunksAt(file, 0, stats.size))), kindOf(absolute), reader);
    else
      for await (const member of membersOf(absolute)) {
        members.add(fold(member.name));
        if (bytesLeft >= 0 && member.name && mayMention(member.name))
          await readBytes(counted(unpacked(await member.open())), kindOf(member.name), reader);
      }
  } catch (error) {
    if (error instanceof OmoospaceError || (error as NodeJS.ErrnoException).syscall) throw error;
    // The libraries' own errors say nothing that a user can act on.
    return 'its compressed data is damaged or encrypted. Restore it, or save it again.';
  }
  if (bytesLeft >= 0) return undefined;
  return `it unpacks to over ${growth.value} times its size. If it is a real scene, raise ${growth.variable}.`;
}

/** A file in a ZIP may be compressed on its own too. */
async function* unpacked(chunks: Chunks): AsyncGenerator<Buffer> {
  const { start, all } = await peek(chunks, HEAD_BYTES);
  yield* unpackerFor(start)?.(all) ?? all;
}

/** A text that is small enough is read whole, which also shows the names that have no ending. */
async function readBytes(chunks: Chunks, format: string, reader: Reader): Promise<void> {
  const { start, all, isAll } = await peek(chunks, limit('mentionMegabytes').value * 2 ** 20);
  const hasZero = start.includes(0);
  if (isAll && (!hasZero || isUtf16Or32(start))) {
    const texts = textsOf(start);
    const [first = ''] = texts;
    // A report of ours names each file that has a finding.
    if (CHECK_REPORT.recognises(first.slice(0, 600), first.slice(-600))) return;
    const spelt = texts.flatMap((text) => [text, unescaped(text), impliedPaths(text, format)]);
    reader.read({ decodings: [...new Set(spelt)].map(searchForm), isWhole: true });
    // Binary data may start like UTF-16 or UTF-32, so it is searched for strings too.
    if (!hasZero) return;
  }
  for await (const strings of stringsIn(all, reader.hints)) {
    const spelt = strings.flatMap((text) => [text, unescaped(text)]);
    reader.read({ decodings: [...new Set(spelt)].map(searchForm), isWhole: false });
  }
}

/** The first chunks as one, up to a little past `size`, and then all the chunks again. */
async function peek(chunks: Chunks, size: number) {
  const [only, second] = Array.isArray(chunks) ? (chunks as Buffer[]) : [];
  if (only && !second) return { start: only, all: chunks, isAll: only.length <= size };
  const rest =
    Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  const taken: Buffer[] = [];
  let isAll = false;
  for (let length = 0; length <= size && !isAll;) {
    const next = await rest.next();
    if (next.done) isAll = true;
    else {
      taken.push(next.value);
      length += next.value.length;
    }
  }
  return { start: Buffer.concat(taken), all: resumed(taken, rest), isAll };
}

async function* resumed(
  taken: Buffer[],
  rest: Iterator<Buffer, unknown> | AsyncIterator<Buffer, unknown>,
): AsyncGenerator<Buffer> {
  try {
    yield* taken.splice(0);
    for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
  } finally {
    await rest.return?.();
  }
}

/** Whether the bytes start like UTF-16 or UTF-32, with or without a BOM. */
function isUtf16Or32(start: Buffer): boolean {
  const text = start.toString('latin1', 0, 16);
  return /^(\xff\xfe|\xfe\xff|\0\0\xfe\xff|([ -~]\0){8}|(\0[ -~]){8})/.test(text);
}

function textsOf(bytes: Buffer): string[] {
  if (isUtf16Or32(bytes)) return [decodeText(bytes)?.text ?? ''];
  // One guess could be wrong, and a search must miss nothing.
  const others = isUtf8(bytes) ? [] : SEARCHED_PAGES;
  return [bytes.toString(), ...others.map((page) => iconv().decode(bytes, page))];
}
