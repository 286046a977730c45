import type { Chunks } from './bytes';

export interface SourceEntry {
  /** With `/`, in NFC. Not yet validated: it may be absolute or contain `..`. */
  path: string;
  /** `other` is a link, a pipe or a device. */
  kind: 'file' | 'folder' | 'other';
  size: number;
  /** Its Unix permissions, or 0 where they are not known. */
  mode: number;
  /** Throws if the bytes do not match what the source declares. */
  read: () => Chunks;
}

/** A ZIP or a folder, opened for reading. */
export interface PackageSource {
  entries: SourceEntry[];
  /** Set if a ZIP stated no encoding for its names, and one was inferred. */
  inferredEncoding?: string;
  close(): void;
  /** Reopens after `close`. False if the source has changed since, so that `entries` is outdated. */
  reopen?(): boolean;
}

export async function bytesOf(entry: SourceEntry): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of entry.read()) chunks.push(chunk);
  return Buffer.concat(chunks);
}
