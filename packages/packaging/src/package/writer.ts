import { createHash, hash as hashOf } from 'node:crypto';
import type { Tally } from '@omoospace/core/base';
import { type Chunks, wholeIfSmall } from '@omoospace/core/disk';
import { CHECKSUMS_NAME } from '@omoospace/core/names';
import type { NewFile } from '../zip/zip-writer';
import { type Checksums, writeChecksums } from './checksums';

export type PackageFormat = 'zip' | 'dir';

/** Writes one package, an entry at a time. */
export interface PackageWriter {
  addFile(file: NewFile, bytes: Buffer | AsyncIterable<Buffer>): Promise<void>;
  addFolder(path: string): Promise<void> | void;
  finish?(): Promise<void>;
  /** Closes open files after a failure, so that Windows allows their removal. */
  abandon?(): Promise<void>;
}

export interface Container {
  /** The suffix of the package's file name. */
  extension: string;
  create(path: string): PackageWriter;
  /** Whether `path` is an unmodified export, and so safe to replace. It may throw if not. */
  isUntouchedExport(path: string): Promise<boolean>;
}

/** Writes a file, and gives the SHA-256 of what was written. */
export async function addHashed(
  writer: PackageWriter,
  file: NewFile,
  chunks: Chunks,
  tally?: Tally,
): Promise<string> {
  const bytes = await wholeIfSmall(chunks);
  if (Buffer.isBuffer(bytes)) {
    tally?.(bytes.length);
    await writer.addFile(file, bytes);
    return hashOf('sha256', bytes);
  }
  const hash = createHash('sha256');
  async function* hashed(stream: AsyncIterable<Buffer>) {
    for await (const chunk of stream) {
      hash.update(chunk);
      tally?.(chunk.length);
      yield chunk;
    }
  }
  await writer.addFile(file, hashed(bytes));
  return hash.digest('hex');
}

export function addChecksums(writer: PackageWriter, digests: Checksums): Promise<void> {
  const bytes = Buffer.from(writeChecksums(digests));
  return writer.addFile({ path: CHECKSUMS_NAME, size: bytes.length }, bytes);
}
