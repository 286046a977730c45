import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { tolerating, VERSION } from '@omoospace/core/base';
import { CACHE_FOLDER, makeCacheFolder, stampText } from '@omoospace/core/disk';
import type { Placeholder } from './frame/placeholders';

/** What decoding a file gave. It is empty for a scene with no preview. */
export interface Outcome {
  /** JPEGs in base64. */
  sizes?: { large: string; small: string };
  why?: Placeholder;
  /** The ffmpeg that found no frame. Another may find one. */
  by?: string;
}

/** An entry of another release is made anew, since a reader may have learnt something. */
const HEAD = `omoospace thumbnail, formatVersion 1, of release ${VERSION}, CRC-32 `;
const ENTRY = /^[0-9a-f]{40}$/;

/** A file for each frame, so a run that is stopped keeps what it has done. */
export class ThumbnailCache {
  /** Set once an outcome could not be kept. */
  isUnwritable = false;
  private readonly folder: string;
  private readonly asked = new Set<string>();

  constructor(private readonly root: string) {
    this.folder = join(root, CACHE_FOLDER, 'thumbnails');
  }

  /** Differs once the file has been written to. Undefined for one that is gone. */
  keyOf(path: string): string | undefined {
    const stats = tolerating(() => fs.statSync(join(this.root, path)));
    const text = stats && `${path.normalize()}\0${stampText(stats)}`;
    return text && createHash('sha256').update(text).digest('hex').slice(0, 40);
  }

  get(key: string): Outcome | undefined {
    this.asked.add(key);
    const text = tolerating(() => fs.readFileSync(join(this.folder, key), 'utf8'));
    const [head, body] = text?.split('\n') ?? [];
    // The checksum also tells an entry that another run has half written.
    return body && head === HEAD + crc32(body) ? (JSON.parse(body) as Outcome) : undefined;
  }

  set(key: string, outcome: Outcome): void {
    const body = JSON.stringify(outcome);
    const isKept = tolerating(() => {
      makeCacheFolder(this.root);
      fs.mkdirSync(this.folder, { recursive: true });
      fs.rmSync(join(this.folder, key), { force: true });
      fs.writeFileSync(join(this.folder, key), `${HEAD}${crc32(body)}\n${body}`);
      return true;
    });
    this.isUnwritable ||= !isKept;
  }

  /** Deletes the entries that this run has not asked for, and nothing that is not an entry. */
  prune(): void {
    tolerating(() => {
      if (!fs.lstatSync(this.folder).isDirectory()) return;
      for (const name of fs.readdirSync(this.folder))
        if (ENTRY.test(name) && !this.asked.has(name)) fs.rmSync(join(this.folder, name));
    });
  }
}
