import { isRecent, type Stamp } from '@omoospace/core/disk';
import type { Excerpt } from '@omoospace/formats';

export interface SceneExcerpt {
  format: string;
  excerpt: Excerpt;
  /** Of the file that it is from. */
  stamp: Stamp;
}

const MAX_BYTES = 2 ** 24;

/** The excerpts of the first scenes that a plan reads, by absolute path. A later scene is opened again for its trial. */
export class Excerpts {
  private readonly byPath = new Map<string, SceneExcerpt>();
  /** Pieces share these. */
  private readonly buffers = new Set<ArrayBufferLike>();
  private size = 0;

  get hasRoom(): boolean {
    return this.size < MAX_BYTES;
  }

  add(path: string, scene: SceneExcerpt): void {
    // Another save might not change its stamp.
    if (isRecent(scene.stamp)) return;
    this.byPath.set(path, scene);
    for (const { buffer } of scene.excerpt.map(({ bytes }) => bytes)) {
      if (!this.buffers.has(buffer)) this.size += buffer.byteLength;
      this.buffers.add(buffer);
    }
  }

  get(path: string): SceneExcerpt | undefined {
    return this.byPath.get(path);
  }
}
