// The jobs that were found current, each with the stamps of its receipt and its outputs. While those
// are the same, neither the receipt nor the hash of a frame need be read.
import fs from 'node:fs';
import { baseName, groupBy, parentPath } from '@omoospace/core/base';
import { isSettled, runDiskCalls, type Stamp } from '@omoospace/core/disk';
import { readRows, writeRows } from './cache-file';
import { sha256Of } from './hashes';

/** Each folder has the names of its files, with a slash between them. */
type Row = [id: string, key: string, stamps: string, folders: [folder: string, names: string][]];

const FILE = 'current-jobs';

const hashOf = (stamps: readonly Stamp[]) => {
  const numbers = new Float64Array(4 * stamps.length);
  stamps.forEach(({ size, mtimeMs, ctimeMs, ino }, at) =>
    numbers.set([size, mtimeMs, ctimeMs, ino], 4 * at),
  );
  return sha256Of(Buffer.from(numbers.buffer));
};

export class CurrentJobs {
  private known?: Map<string, Row>;
  private hasChanged = false;

  constructor(private readonly root: string) {}

  private get rows(): Map<string, Row> {
    return (this.known ??= new Map(readRows<Row>(this.root, FILE).map((row) => [row[0], row])));
  }

  /** `key` stands for the job's step, its inputs and where it writes. */
  async has(id: string, key: string): Promise<boolean> {
    const [, known, hash, folders] = this.rows.get(id) ?? [];
    if (known !== key || !folders) return false;
    const paths = folders.flatMap(([folder, names]) =>
      names.split('/').map((name) => `${folder}/${name}`),
    );
    const stamps = new Array<Stamp>(paths.length);
    let isWhole = true;
    await runDiskCalls<number, fs.Stats>([...paths.keys()], {
      now: (at) => fs.statSync(paths[at] as string),
      later: (at) => fs.promises.stat(paths[at] as string),
      answered: (at, stats) => void (stamps[at] = stats),
      failed: () => void (isWhole = false),
    });
    return isWhole && hashOf(stamps) === hash;
  }

  /** Each stamp must be from before its file was read. The paths are full ones. */
  add(id: string, key: string, files: readonly [path: string, stamp: Stamp | undefined][]): void {
    const byFolder = [...groupBy(files, ([path]) => parentPath(path))];
    const stamps = byFolder.flatMap(([, own]) =>
      own.flatMap(([, stamp]) => (stamp && isSettled(stamp) ? stamp : [])),
    );
    if (stamps.length < files.length) return;
    const folders = byFolder.map(([folder, own]): Row[3][0] => [
      folder,
      own.map(([path]) => baseName(path)).join('/'),
    ]);
    this.rows.set(id, [id, key, hashOf(stamps), folders]);
    this.hasChanged = true;
  }

  save(): void {
    if (this.hasChanged) writeRows(this.root, FILE, [...this.rows.values()]);
    this.hasChanged = false;
  }
}
