import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { createPool, ignoringFsErrors, type WorkerPool } from '@omoospace/core/base';
import {
  abandonedIn,
  CACHE_FOLDER,
  isSameStamp,
  isSettled,
  makeCacheFolder,
  type Stamp,
  temporaryBeside,
} from '@omoospace/core/disk';
import { isDiskError, type SceneContent } from '@omoospace/formats';
import { packIndex, parseIndex, type Row, type SavedFolder } from './index-file';
import { ROW, stampIn } from './index-row';
import type { Reading } from './read-scene';
import type { Recheck } from './recheck';
import { SceneList } from './scene-list';

/** FAT keeps times to two seconds, so a save that soon after the last may leave its stamp as it was. */
const FRESH_MS = 2000;
/** So many scenes take longer to `stat` than a thread takes to start. */
const WORTH_A_THREAD = 5000;

export interface CachedScenes {
  contents: (SceneContent | undefined)[];
  /** Whether a cached content is still valid. Without `stamp`, true only for rows that `recheck` has confirmed. */
  holds(at: number, stamp?: Stamp): boolean;
}

/** A cache of the links read from each scene. It only saves time, so its own failures are ignored. */
export class SceneIndex {
  private readonly folder: string;
  private readonly file: string;
  private readonly folders: SavedFolder[] = [];
  /** The first row of each folder, by the folder's `start`. */
  private readonly rows = new Map<string, { names: string; first: number }>();
  private split?: SceneList;
  private readonly numbers: Float64Array = new Float64Array();
  private readonly contents: SceneContent[] = [];
  private readonly added = new Map<string, Row>();
  private readonly dropped = new Set<number>();
  /** Has a 1 for each row that `recheck` has found unchanged. */
  private readonly isSame: Uint8Array = new Uint8Array();
  /** Has a 1 for each row that was looked up. */
  private readonly isLookedUp: Uint8Array = new Uint8Array();
  private readonly openedAt = performance.now();

  constructor(readonly root: string) {
    this.folder = join(root, CACHE_FOLDER);
    this.file = join(this.folder, 'links');
    const saved = ignoringFsErrors(() => parseIndex(fs.readFileSync(this.file)));
    if (!saved) return;
    this.numbers = saved.numbers;
    this.contents = saved.contents;
    this.folders = saved.folders;
    saved.folders.reduce((first, { 0: start, 1: names, 2: count }) => {
      this.rows.set(start, { names, first });
      return first + count;
    }, 0);
    this.isLookedUp = new Uint8Array(saved.numbers.length / ROW);
    this.isSame = new Uint8Array(new SharedArrayBuffer(this.isLookedUp.length));
  }

  /** Has another core compare the stamps of a large index, until the caller stops it. */
  recheck(): WorkerPool | undefined {
    const { root: top, folders, numbers, isSame } = this;
    if (isSame.length < WORTH_A_THREAD || availableParallelism() < 2) return undefined;
    const pool = createPool(__dirname);
    const job: Recheck = { top, folders: JSON.stringify(folders), numbers, isSame };
    // This thread compares whatever the worker has not confirmed.
    pool.exec('recheck', [job]).catch(() => undefined);
    return pool;
  }

  /** What each scene held when it was last read. */
  lookUp({ folders, size }: SceneList): CachedScenes {
    const rows = new Int32Array(size);
    const contents = new Array<SceneContent | undefined>(size);
    const fresh = new Map<number, Stamp>();
    folders.forEach(({ start, names, first }) => {
      const known = this.firstRowOf(start, names);
      for (let at = 0; at < names.length; at++) {
        const row = known < 0 ? this.list.indexOf(start + names[at]) : known + at;
        const added = this.added.size > 0 ? this.added.get(start + names[at]) : undefined;
        rows[first + at] = row;
        if (added && isSettled(added.stamp)) {
          fresh.set(first + at, added.stamp);
          contents[first + at] = added.content;
          continue;
        }
        if (row < 0) continue;
        contents[first + at] = this.contents[this.at(row, ROW - 1)];
        this.isLookedUp[row] = 1;
      }
    });
    const holds = (at: number, stamp?: Stamp) => {
      const row = rows[at] as number;
      const added = fresh.get(at);
      if (added) return stamp !== undefined && isSameStamp(stamp, added);
      if (row < 0) return false;
      return stamp ? isSameStamp(stamp, stampIn(this.numbers, row)) : this.isSame[row] === 1;
    };
    return { contents, holds };
  }

  /** How many scenes were read since it was opened. */
  get news(): number {
    return this.added.size;
  }

  set(path: string, reading: Reading): void {
    const { stamp, flaw } = reading;
    const isLasting = flaw?.kind !== 'limit' && !isDiskError(flaw?.kind);
    if (stamp && isLasting) this.added.set(path, { content: reading, stamp });
    const row = this.list.indexOf(path);
    if (row >= 0) this.dropped.add(row);
  }

  /** Forgets the scenes that no walk has met, if they are gone. */
  forget(isGone: (path: string) => boolean): void {
    for (let row = this.isLookedUp.indexOf(0); row >= 0; row = this.isLookedUp.indexOf(0, row + 1))
      if (isGone(this.list.pathAt(row))) this.dropped.add(row);
  }

  /** Saves by an atomic rename, so of two concurrent runs the later wins, and neither reads half a file. */
  save(): void {
    if (this.added.size + this.dropped.size === 0) return;
    const temporary = temporaryBeside(this.file);
    ignoringFsErrors(() => {
      makeCacheFolder(this.root);
      for (const { path } of abandonedIn(this.folder)) fs.rmSync(path, { force: true });
      // Takes the time from the disk, since a NAS has its own clock.
      fs.writeFileSync(temporary, '');
      this.dropFresh(fs.statSync(temporary).mtimeMs - (performance.now() - this.openedAt));
      if (this.added.size + this.dropped.size === 0) return;
      fs.writeFileSync(temporary, packIndex(this.kept()));
      fs.renameSync(temporary, this.file);
    });
    ignoringFsErrors(() => fs.rmSync(temporary, { force: true }));
  }

  private dropFresh(openedAt: number): void {
    const trustedBefore = openedAt - FRESH_MS;
    // A camera's or a copy's wrong date can lie far ahead, and is then no sign of a recent save.
    const isFresh = (time: number) => time > trustedBefore && time < trustedBefore + 100 * FRESH_MS;
    for (const [path, { stamp }] of this.added)
      if (stamp.ctimeMs > trustedBefore || isFresh(stamp.mtimeMs)) this.added.delete(path);
  }

  private at(row: number, column: number): number {
    return this.numbers[row * ROW + column] as number;
  }

  /** -1 unless the folder has just the scenes that it had. */
  private firstRowOf(start: string, names: readonly string[]): number {
    const known = this.rows.get(start);
    return known?.names === names.join('/') ? known.first : -1;
  }

  /** A scene's position in this list is its row. Built lazily, since a run without changes does not need it. */
  private get list(): SceneList {
    return (this.split ??= new SceneList(
      new Map(this.folders.map(([start, names]) => [start, names.split('/')])),
    ));
  }

  private kept(): Map<string, Row> {
    const rows = new Map<string, Row>();
    this.list.paths().forEach((path, row) => {
      if (this.dropped.has(row)) return;
      const content = this.contents[this.at(row, ROW - 1)] as SceneContent;
      rows.set(path, { content, stamp: stampIn(this.numbers, row) });
    });
    for (const [path, row] of this.added) rows.set(path, row);
    return rows;
  }
}
