// The SHA-256 of files. Each is read once, and again only if its stamp changes.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import {
  baseName,
  cached,
  cannot,
  hashInPointer,
  isWithin,
  parentPath,
  pathWithin,
  type ProgressOptions,
  systemCode,
  type Tally,
  tallyFor,
} from '@omoospace/core/base';
import {
  CHUNK_BYTES,
  chunksAhead,
  digestOf,
  isSameStamp,
  isSettled,
  openPatiently,
  runDiskCalls,
  type Stamp,
  stampOf,
} from '@omoospace/core/disk';
import type { Rendering } from '@omoospace/formats';
import { readRows, writeRows } from './cache-file';

export interface FileState extends Stamp {
  /** For a Git LFS pointer, that of the file that it stands for. */
  sha256: string;
  isPointer?: true;
  /** For a text, its hash with the other line ends, as git may check it out on another system. */
  converted?: string;
  rendering?: Rendering;
}

type Row = [
  name: string,
  ...stamp: [number, number, number, number],
  sha256: string,
  more?: object,
];

interface Folder {
  root: string;
  file: string;
  states: Map<string, FileState>;
}

const TRIES = 3;
const MAX_TEXT_BYTES = 8 * CHUNK_BYTES;

export const sha256Of = (text: string | Buffer) => createHash('sha256').update(text).digest('hex');

export const hasContent = (state: FileState | undefined, sha256: string) =>
  state?.sha256 === sha256 || state?.converted === sha256;

/** All paths are full ones. */
export class Hashes {
  private readonly folders = new Map<string, Folder>();
  private readonly changed = new Set<Folder>();

  /** A file's hash is kept in the innermost of `roots` that holds it, or else in the first. */
  constructor(
    private readonly roots: readonly string[],
    private readonly progress: ProgressOptions = {},
  ) {}

  /** Undefined for each that is no file. */
  async ofAll(paths: readonly string[]): Promise<(FileState | undefined)[]> {
    const states = new Array<FileState | undefined>(paths.length);
    const unknown: { at: number; size: number }[] = [];
    const pathAt = (at: number) => paths[at] as string;
    await runDiskCalls<number, fs.Stats | undefined>([...paths.keys()], {
      now: (at) => fs.statSync(pathAt(at), { throwIfNoEntry: false }),
      later: (at) => fs.promises.stat(pathAt(at)),
      answered: (at, stats) => {
        if (!stats?.isFile()) return;
        const known = this.folderOf(pathAt(at)).states.get(baseName(pathAt(at)));
        if (known && isSameStamp(known, stats)) states[at] = known;
        else unknown.push({ at, size: stats.size });
      },
      failed: (at, error) => assertAbsent(pathAt(at), error),
    });
    const tally = tallyFor('Hashing', unknown, this.progress);
    for (const { at } of unknown) {
      const state = (states[at] = await hashFile(pathAt(at), tally));
      if (state && isSettled(state)) this.set(pathAt(at), state);
    }
    return states;
  }

  async of(path: string): Promise<FileState | undefined> {
    return (await this.ofAll([path]))[0];
  }

  /** For a file that we have just put there, or about which we know more. */
  set(path: string, state: FileState): void {
    const folder = this.folderOf(path);
    folder.states.set(baseName(path), state);
    this.changed.add(folder);
  }

  save(): void {
    for (const { root, file, states } of this.changed) {
      const rows = [...states].map(([name, state]): Row => {
        const { size, mtimeMs, ctimeMs, ino, sha256, ...more } = state;
        const row: Row = [name, size, mtimeMs, ctimeMs, ino, sha256];
        if (Object.keys(more).length > 0) row[6] = more;
        return row;
      });
      writeRows(root, file, rows);
    }
    this.changed.clear();
  }

  private folderOf(path: string): Folder {
    const folder = parentPath(path);
    return cached(this.folders, folder, () => {
      const [inner] = this.roots
        .filter((each) => isWithin(folder, each))
        .sort((a, b) => b.length - a.length);
      const root = inner ?? this.roots[0] ?? folder;
      const name = sha256Of(inner ? pathWithin(folder, inner) : folder).slice(0, 24);
      const file = `hashes/${name}`;
      return { root, file, states: readStates(root, file) };
    });
  }
}

function readStates(root: string, file: string): Map<string, FileState> {
  const states = new Map<string, FileState>();
  for (const row of readRows<Row>(root, file)) {
    const state = { size: row[1], mtimeMs: row[2], ctimeMs: row[3], ino: row[4], sha256: row[5] };
    states.set(row[0], row[6] ? { ...state, ...row[6] } : state);
  }
  return states;
}

function assertAbsent(path: string, error: unknown): void {
  if (!/^(ENOENT|ENOTDIR|ELOOP|ENAMETOOLONG)$/.test(systemCode(error) ?? ''))
    throw cannot('read', path, error, 'Mend that, then build again.');
}

/** A file that is saved to during each try gets a hash that nothing matches. */
export async function hashFile(path: string, tally?: Tally): Promise<FileState | undefined> {
  for (let tries = 1; ; tries++) {
    let file: number | undefined;
    try {
      file = openPatiently(path);
      const stamp = stampOf(fs.fstatSync(file));
      const small: Buffer[] = [];
      const sha256 = await digestOf(chunksAhead(file, 0, stamp.size), (chunk) => {
        if (stamp.size <= MAX_TEXT_BYTES) small.push(chunk);
        tally?.(chunk.length);
      });
      if (isSameStamp(stamp, fs.fstatSync(file))) return { ...stamp, sha256, ...ofText(small) };
      if (tries === TRIES) return { ...stamp, sha256: sha256Of(randomUUID()) };
    } catch (error) {
      return void assertAbsent(path, error);
    } finally {
      if (file !== undefined) fs.closeSync(file);
    }
  }
}

function ofText(chunks: readonly Buffer[]): Partial<FileState> {
  if (chunks.length === 0 || chunks.some((chunk) => chunk.includes(0))) return {};
  const bytes = Buffer.concat(chunks);
  const sha256 = hashInPointer(bytes);
  if (sha256) return { sha256, isPointer: true };
  const text = bytes.toString('latin1');
  const other = text.includes('\r\n')
    ? text.replaceAll('\r\n', '\n')
    : text.replaceAll('\n', '\r\n');
  return other === text ? {} : { converted: sha256Of(Buffer.from(other, 'latin1')) };
}
