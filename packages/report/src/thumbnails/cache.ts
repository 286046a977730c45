import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { ignoringFsErrors, VERSION } from '@omoospace/core/base';
import { CACHE_FOLDER, makeCacheFolder, stampText } from '@omoospace/core/disk';
import type { Placeholder } from './frame/placeholders';

/** The result of decoding a file. Empty for a scene with no preview. */
export interface Outcome {
  /** JPEGs in base64. */
  sizes?: { large: string; small: string };
  why?: Placeholder;
  /** The version of ffmpeg that found no frame. Another version may find one. */
  by?: string;
}

/** Entries from another release are rebuilt, since the decoders may have improved. */
const HEAD = `omoospace thumbnail, formatVersion 2, of release ${VERSION}, CRC-32 `;
const ENTRY = /^[0-9a-f]{40}$/;

/** One cache file per frame, so an interrupted run keeps its progress. */
export class ThumbnailCache {
  /** Set once a cache write has failed. */
  isUnwritable = false;
  private readonly folder: string;
  private readonly asked = new Set<string>();

  constructor(private readonly root: string) {
    this.folder = join(root, CACHE_FOLDER, 'thumbnails');
  }

  /** The key changes whenever the file is written. Undefined if the file is gone. */
  keyOf(path: string): string | undefined {
    const stats = ignoringFsErrors(() => fs.statSync(join(this.root, path)));
    const text = stats && `${path.normalize()}\0${stampText(stats)}`;
    return text && createHash('sha256').update(text).digest('hex').slice(0, 40);
  }

  get(key: string): Outcome | undefined {
    this.asked.add(key);
    const text = ignoringFsErrors(() => fs.readFileSync(join(this.folder, key), 'utf8'));
    const [head, body] = text?.split('\n') ?? [];
    // The checksum also detects an entry that another run has half written.
    return body && head === HEAD + crc32(body) ? (JSON.parse(body) as Outcome) : undefined;
  }

  set(key: string, outcome: Outcome): void {
    const body = JSON.stringify(outcome);
    const isKept = ignoringFsErrors(() => {
      makeCacheFolder(this.root);
      fs.mkdirSync(this.folder, { recursive: true });
      fs.rmSync(join(this.folder, key), { force: true });
      fs.writeFileSync(join(this.folder, key), `${HEAD}${crc32(body)}\n${body}`);
      return true;
    });
    this.isUnwritable ||= !isKept;
  }

  /** Deletes the entries that this run did not use. Other files are left alone. */
  prune(): void {
    ignoringFsErrors(() => {
      if (!fs.lstatSync(this.folder).isDirectory()) return;
      for (const name of fs.readdirSync(this.folder))
        if (ENTRY.test(name) && !this.asked.has(name)) fs.rmSync(join(this.folder, name));
    });
  }
}
