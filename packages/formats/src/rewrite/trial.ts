import { crc32 } from 'node:zlib';
import type { Bytes } from '../bytes/bytes';
import { chunksOf, type Edit, type Span } from '../bytes/edit';
import { bytesOfExcerpt, type Excerpt, excerptFrom, inScene } from '../bytes/excerpt';
import type { Format } from '../format/format';
import { eachLinkOf, type OpenScene } from '../scene/open-scene';
import { type Change, editsFor } from './changes';

/** The edits for some changes, and a checksum of the bytes that they replace. */
export interface Trial {
  edits: Edit[];
  replaced: number;
}

/** A scene's unpacked bytes, or an excerpt that stands for them. */
type Tried = Pick<OpenScene, 'format' | 'bytes'> | { format: Format; excerpt: Excerpt };

/** Throws a `RelinkError` unless the scene can take the changes. */
export async function trialOf(scene: Tried, changes: readonly Change[]): Promise<Trial> {
  const { format } = scene;
  if ('excerpt' in scene) {
    const trial = await trialOnBytes({ format, bytes: bytesOfExcerpt(scene.excerpt) }, changes);
    return { ...trial, edits: inScene(scene.excerpt, trial.edits) };
  }
  const excerpt =
    format.hasExcerpts && (await excerptFrom((keep) => eachLinkOf(scene, () => undefined, keep)));
  return excerpt ? trialOf({ format, excerpt }, changes) : trialOnBytes(scene, changes);
}

async function trialOnBytes(
  scene: Pick<OpenScene, 'format' | 'bytes'>,
  changes: readonly Change[],
): Promise<Trial> {
  const edits = await editsFor(scene, changes);
  return { edits, replaced: checksumOfSpans(scene.bytes, edits) };
}

export function checksumOfSpans(bytes: Bytes, spans: readonly Span[]): number {
  let checksum = 0;
  for (const { start, end } of spans)
    for (const chunk of chunksOf(bytes, start, end)) checksum = crc32(chunk, checksum);
  return checksum;
}
