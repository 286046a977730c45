import { SEEDED } from '@omoospace/core/testing';
import fc from 'fast-check';
import { PACKINGS } from '../../testing';
import { bytesIn } from '../bytes/bytes';
import { chunksOf, edited } from '../bytes/edit';
import { framesOf, unzstd } from '../bytes/zstd';
import { equalsEdited } from './equals-edited';
import { repack } from './repack';

const FRAME = 8;
const bytesOf = (maxLength, minLength = 0) =>
  fc.uint8Array({ max: 1, minLength, maxLength, size: 'max' }).map((bytes) => Buffer.from(bytes));
const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 30 }), fc.nat(12), bytesOf(FRAME + 2)), {
  maxLength: 3,
});

function editsOf(all, size) {
  let end = 0;
  return all
    .map(([gap, length, bytes]) => ({ start: (end += gap), end: (end += length), bytes }))
    .filter((edit) => edit.end < size);
}

async function opened(packed) {
  const stored = bytesIn(packed);
  return { packing: 'zstd', stored, bytes: await unzstd(stored) };
}

async function rewritten(original, edits) {
  const chunks = [];
  for await (const chunk of repack(original, edits)) chunks.push(Buffer.from(chunk));
  return opened(Buffer.concat(chunks));
}

const whole = (bytes) => Buffer.concat([...chunksOf(bytes)]);

it('tells by frames what a comparison of all the unpacked bytes does', async () => {
  const answers = [];
  await fc.assert(
    fc.asyncProperty(bytesOf(90, 1), steps, steps, fc.nat(3), async (plain, a, b, kept) => {
      const original = await opened(PACKINGS.zstd(plain, FRAME));
      const meant = editsOf(a, plain.length);
      const made = editsOf([...a.slice(0, kept), ...b.slice(kept)], plain.length);
      const scene = await rewritten(original, made);
      const isEqual = whole(edited(bytesIn(plain), meant)).equals(whole(scene.bytes));
      expect(equalsEdited(scene, original, meant)).toBe(isEqual);
      answers.push(isEqual);
    }),
    { ...SEEDED, numRuns: 1500 },
  );
  for (const answer of [true, false])
    expect(answers.filter((each) => each === answer).length).toBeGreaterThan(200);
});

it('notices one wrong byte in any frame, a frame too few and a frame too many', async () => {
  const plain = Buffer.alloc(5 * FRAME);
  const others = [...plain.keys()].map((at) => Buffer.from(plain).fill(1, at, at + 1));
  const original = await opened(PACKINGS.zstd(plain, FRAME));
  for (const other of [...others, Buffer.alloc(4 * FRAME), Buffer.alloc(6 * FRAME)])
    expect(equalsEdited(await opened(PACKINGS.zstd(other, FRAME)), original, [])).toBe(false);
});

it('unpacks only the edited frame to write a scene and to check it', async () => {
  const packed = PACKINGS.zstd(Buffer.alloc(50 * FRAME), FRAME);
  // Unpacking any of these would throw.
  for (const { start, packedStart } of framesOf(bytesIn(packed)))
    if (start !== 96) packed[packedStart] = 0;
  const original = await opened(packed);
  expect(() => whole(original.bytes)).toThrow('damaged');
  const edits = [{ start: 99, end: 101, bytes: Buffer.from('new') }];
  expect(equalsEdited(await rewritten(original, edits), original, edits)).toBe(true);
});
