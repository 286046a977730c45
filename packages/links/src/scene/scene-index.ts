import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { crc32 } from 'node:zlib';
import { isWithin, placeOf } from '@omoospace/core/base/paths';
import { VERSION } from '@omoospace/core/base/version';
import { CACHE_FOLDER, makeCacheFolder, tolerating } from '@omoospace/core/disk/cache-folder';
import { abandonedIn, temporaryBeside } from '@omoospace/core/disk/temporary';
import { isOfDisk } from '../bytes/flaw';
import type { StoredLink } from '../format/format';
import { numbering } from './numbering';
import type { Reading, Stamp } from './read-scene';
import { threadFor } from './thread';

/** An index of another version is read anew, since a reader may have learnt something. */
const HEAD = `omoospace links, formatVersion 1, of release ${VERSION}, CRC-32 `;
/** FAT keeps times to two seconds, so a save that soon after the last may leave its stamp as it was. */
const FRESH_MS = 2000;
/** So many scenes take longer to `stat` than a thread takes to start. */
const WORTH_A_THREAD = 5000;

export type Content = Omit<Reading, 'stamp'>;

export interface Recalled {
  contents: (Content | undefined)[];
  /** Whether one of them is still true. With no stamp, it knows only what `recheck` has reached. */
  holds(at: number, stamp?: Stamp): boolean;
}

/** Versions of a scene have the same links, so each list is stored once and known by its number. */
interface Saved {
  links: StoredLink[];
  contents: [format: string, links: number[], flaw?: Reading['flaw']][];
  paths: string[];
}

/** After the JSON, each path has its stamp and the number of its content, as 64-bit floats. */
const ROW = 5;

/** What was read of each scene before. It only saves time, so no fault of its own is an error. */
export class SceneIndex {
  private readonly folder: string;
  private readonly file: string;
  /** Sorted, and each with its row of `numbers`. */
  private readonly paths: string[] = [];
  private readonly numbers: Float64Array = new Float64Array();
  private readonly contents: Content[] = [];
  private readonly added = new Map<string, Reading & { stamp: Stamp }>();
  private readonly dropped = new Set<number>();
  /** Has a 1 for each row that `recheck` has found unchanged. */
  private readonly isSame: Uint8Array = new Uint8Array();
  /** The same for each row that was asked for. */
  private readonly isMet: Uint8Array = new Uint8Array();
  private trustedBefore?: number;

  constructor(
    readonly root: string,
    private readonly isReadOnly = false,
  ) {
    this.folder = join(root, CACHE_FOLDER);
    this.file = join(this.folder, 'links');
    const [saved, numbers] = tolerating(() => parse(fs.readFileSync(this.file))) ?? [];
    if (!saved || !numbers) return;
    this.numbers = numbers;
    this.contents = saved.contents.map(([format, links, flaw]) => ({
      format,
      links: links.map((number) => saved.links[number] as StoredLink),
      flaw: flaw ?? undefined,
    }));
    this.paths = saved.paths;
    this.isMet = new Uint8Array(saved.paths.length);
    this.isSame = new Uint8Array(new SharedArrayBuffer(saved.paths.length));
  }

  /** Has another core compare the stamps of a large index, until the caller stops it. */
  recheck(): Worker | undefined {
    const { root: top, paths, numbers, isSame } = this;
    if (paths.length < WORTH_A_THREAD || availableParallelism() < 2) return undefined;
    return threadFor({ top, paths: paths.join('\0'), numbers, isSame });
  }

  /** What each of some sorted scenes held when it was last read. */
  recall(paths: readonly string[]): Recalled {
    const [rows, contents] = [
      new Int32Array(paths.length),
      new Array<Content | undefined>(paths.length),
    ];
    for (let [at, row] = [0, -1]; at < paths.length; at++) {
      const path = paths[at] as string;
      // The next row mostly fits.
      rows[at] = row = this.paths[row + 1] === path ? row + 1 : this.rowOf(path);
      contents[at] = row < 0 ? undefined : this.contents[this.at(row, ROW - 1)];
      if (row >= 0) this.isMet[row] = 1;
    }
    const holds = (at: number, stamp?: Stamp) => {
      const row = rows[at] as number;
      return stamp?.every((own, column) => own === this.at(row, column)) ?? this.isSame[row] === 1;
    };
    return { contents, holds };
  }

  /** Call it before reading. It asks the disk for the time, since a NAS has a clock of its own. */
  prepare(): void {
    if (this.isReadOnly) return;
    this.trustedBefore ??= tolerating(() => {
      makeCacheFolder(this.root);
      const probe = temporaryBeside(this.file);
      fs.writeFileSync(probe, '');
      const { mtimeMs } = fs.statSync(probe);
      fs.rmSync(probe);
      return mtimeMs - FRESH_MS;
    });
  }

  set(path: string, reading: Reading): void {
    const { stamp, flaw } = reading;
    const { trustedBefore = -Infinity } = this;
    const isLasting = flaw?.kind !== 'limit' && !isOfDisk(flaw?.kind);
    // A camera's or a copy's wrong date can lie far ahead, and is then no sign of a recent save.
    const isFresh = (time: number) => time > trustedBefore && time < trustedBefore + 100 * FRESH_MS;
    if (stamp && isLasting && stamp[2] <= trustedBefore && !isFresh(stamp[1]))
      this.added.set(path, { ...reading, stamp });
    const row = this.rowOf(path);
    if (row >= 0) this.dropped.add(row);
  }

  /** Forgets the scenes that were in these folders, and that no walk has met. */
  forgetUnmetIn(folders: readonly string[]): void {
    for (let row = this.isMet.indexOf(0); row >= 0; row = this.isMet.indexOf(0, row + 1))
      if (folders.some((folder) => isWithin(this.paths[row] as string, folder)))
        this.dropped.add(row);
  }

  /** A rename puts it in place, so of two runs at once the later wins, and neither sees half of one. */
  save(): void {
    if (this.added.size + this.dropped.size === 0 || this.isReadOnly) return;
    const temporary = temporaryBeside(this.file);
    tolerating(() => {
      for (const { path } of abandonedIn(this.folder)) fs.rmSync(path, { force: true });
      const body = this.packed();
      fs.writeFileSync(temporary, Buffer.concat([Buffer.from(`${HEAD}${crc32(body)}\n`), body]));
      fs.renameSync(temporary, this.file);
    });
    tolerating(() => fs.rmSync(temporary, { force: true }));
  }

  private at(row: number, column: number): number {
    return this.numbers[row * ROW + column] as number;
  }

  private rowOf(path: string): number {
    const row = placeOf(this.paths, path);
    return this.paths[row] === path ? row : -1;
  }

  private packed(): Buffer {
    const [links, contents] = [numbering<StoredLink>(), numbering<Saved['contents'][number]>()];
    const numberOf = ({ format, links: own, flaw }: Content) =>
      contents.numberOf([format, own.map((link) => links.numberOf(link, format)), flaw]);
    const kept = new Map<number, number>();
    const rows = new Map<string, number[]>();
    for (const [row, path] of this.paths.entries()) {
      if (this.dropped.has(row)) continue;
      const old = this.at(row, ROW - 1);
      if (!kept.has(old)) kept.set(old, numberOf(this.contents[old] as Content));
      const stamp = this.numbers.subarray(row * ROW, (row + 1) * ROW - 1);
      rows.set(path, [...stamp, kept.get(old) as number]);
    }
    for (const [path, reading] of this.added) rows.set(path, [...reading.stamp, numberOf(reading)]);
    const paths = [...rows.keys()].sort();
    const numbers = paths.flatMap((path) => rows.get(path) ?? []);
    const saved: Saved = { links: links.all, contents: contents.all, paths };
    return Buffer.concat([
      Buffer.from(`${JSON.stringify(saved)}\n`),
      Buffer.from(new Float64Array(numbers).buffer),
    ]);
  }
}

function parse(bytes: Buffer): [Saved, Float64Array] | undefined {
  const start = bytes.indexOf('\n') + 1;
  if (start === 0 || bytes.toString('latin1', 0, start - 1) !== HEAD + crc32(bytes.subarray(start)))
    return undefined;
  const end = bytes.indexOf('\n', start);
  // A copy, since floats must start at a multiple of eight.
  const numbers = new Float64Array(new Uint8Array(bytes.subarray(end + 1)).buffer);
  return [JSON.parse(bytes.toString('utf8', start, end)) as Saved, numbers];
}
