import { closeSync, mkdirSync, openSync, writeFile, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { baseName } from '@omoospace/core/base';
import { openFolder } from '@omoospace/core/disk';
import type { NewFile } from '../zip/zip-writer';
import { compareFiles } from './compare';
import { readPackage } from './open-package';
import type { Container, PackageWriter } from './writer';

const CHUNKS_BEHIND = 4;

/** Fills a new folder. It never overwrites a file, even if the disk treats two names as one. */
export class FolderWriter implements PackageWriter {
  private readonly made = new Set<string>();

  constructor(private readonly root: string) {
    mkdirSync(root);
  }

  addFolder(path: string): void {
    if (!this.made.has(path)) mkdirSync(join(this.root, path), { recursive: true });
    this.made.add(path);
  }

  async addFile(
    { path, isExecutable }: NewFile,
    bytes: Buffer | AsyncIterable<Buffer>,
  ): Promise<void> {
    this.addFolder(dirname(path));
    const file = openSync(join(this.root, path), 'wx', isExecutable ? 0o777 : 0o666);
    try {
      if (Buffer.isBuffer(bytes)) writeFileSync(file, bytes);
      else await writeBehind(file, bytes);
    } finally {
      closeSync(file);
    }
  }
}

/** Each chunk is written on another core, while the next ones are read and hashed. */
async function writeBehind(file: number, chunks: AsyncIterable<Buffer>): Promise<void> {
  const writes: Promise<void>[] = [];
  let last = Promise.resolve();
  try {
    for await (const chunk of chunks) {
      last = last.then(() => promisify(writeFile)(file, chunk));
      // A failure is thrown later, when the write is awaited.
      last.catch(() => undefined);
      if (writes.push(last) > CHUNKS_BEHIND) await writes.shift();
    }
    await last;
  } finally {
    // The caller may close the file only once no write is under way.
    await last.catch(() => undefined);
  }
}

export const directoryContainer: Container = {
  extension: '',
  create: (root) => new FolderWriter(root),

  async isUntouchedExport(root) {
    const source = openFolder(root);
    // The comparison ignores `.git` like litter, so check for it here.
    if (source.entries.some(({ path }) => baseName(path) === '.git')) return false;
    const { entries, checksums } = await readPackage(root, source);
    if (!checksums?.size) return false;
    return (await compareFiles(entries, checksums)).every(({ kind }) => kind === 'missing');
  },
};
