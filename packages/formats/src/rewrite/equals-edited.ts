import { type Bytes, readExactly } from '../bytes/bytes';
import { chunksOf, type Edit, edited, growthBy, type Span } from '../bytes/edit';
import { framesOf } from '../bytes/zstd';
import type { Frame } from '../bytes/zstd-frames';
import type { OpenScene } from '../scene/open-scene';

type Content = Pick<OpenScene, 'packing' | 'stored' | 'bytes'>;

/** Whether a scene holds the bytes of `original` with these `merged` edits, and no others. */
export function equalsEdited(scene: Content, original: Content, edits: readonly Edit[]): boolean {
  if (scene.packing !== original.packing) return false;
  const expected = edited(original.bytes, edits);
  let at = 0;
  for (const { start, end } of copiedFramesOf(scene, original, edits)) {
    if (endOfEqual(expected, scene.bytes, at, start) !== start) return false;
    at = end;
  }
  const end = endOfEqual(expected, scene.bytes, at, Infinity);
  return end !== undefined && scene.bytes.read(end, 1).length === 0;
}

/** Compares along the chunks of `a`, so they are never concatenated. Undefined if `b` differs. */
function endOfEqual(a: Bytes, b: Bytes, start: number, end: number): number | undefined {
  let at = start;
  for (const chunk of chunksOf(a, start, end)) {
    if (!chunk.equals(b.read(at, chunk.length))) return undefined;
    at += chunk.length;
  }
  return at;
}

/** Where a zstd scene has an unedited frame of the original in its right place. Those need no unpacking. */
function* copiedFramesOf(
  scene: Content,
  original: Content,
  edits: readonly Edit[],
): Generator<Span> {
  if (scene.packing !== 'zstd') return;
  const byStart = new Map(framesOf(scene.stored)?.map((frame) => [frame.start, frame]));
  const packed = ({ stored }: Content, { packedStart, packedLength }: Frame) =>
    readExactly(stored, packedStart, packedLength);
  let passed = 0;
  let shift = 0;
  for (const frame of framesOf(original.stored) ?? []) {
    for (; (edits[passed]?.end ?? Infinity) <= frame.start; passed++)
      shift += growthBy(edits.slice(passed, passed + 1));
    if ((edits[passed]?.start ?? Infinity) < frame.start + frame.length) continue;
    const copy = byStart.get(frame.start + shift);
    if (copy?.length === frame.length && packed(scene, copy).equals(packed(original, frame)))
      yield { start: copy.start, end: copy.start + copy.length };
  }
}
