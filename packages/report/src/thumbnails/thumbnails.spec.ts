import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { classic, put } from '@omoospace/core/testing';
import { decode } from 'jpeg-js';
import { pixelsOf, pngOf } from '../../testing/images';
import { encodeSizes } from './encode';
import { makeThumbnails } from './thumbnails';
import { describeThumbnails } from './thumbnails-text';

const CACHE = '.omoospace/cache/thumbnails';
const grey = (level, width = 8) => pngOf(width, width / 4, () => [level, level, level, 255]);
const film = (...more) => classic({ 'Contents/A.png': grey(0), 'Contents/B.png': grey(99) }, more);
const make = (root, names = ['A', 'B']) =>
  makeThumbnails(
    root,
    names.map((name) => ({ path: `Contents/${name}.png`, size: 1 })),
  );
const imageOf = ({ images }, index) => decode(Buffer.from(images[index], 'base64'));
afterEach(() => delete process.env.OMOOSPACE_MAX_THUMBNAILS_MB);

it('decodes a frame once, and again when it has changed', async () => {
  const root = film();
  const first = await make(root);
  expect(await make(root)).toEqual({ ...first, decoded: 0 });
  put(root, { 'Contents/A.png': grey(200) });
  const third = await make(root);
  expect([first.decoded, third.decoded, imageOf(third, 0).data[0]]).toEqual([2, 1, 200]);
});

it('keeps no entry of a frame that is gone, and deletes nothing else', async () => {
  const root = film(`${CACHE}/Notes.txt`);
  await make(root);
  rmSync(join(root, 'Contents/B.png'));
  expect((await make(root)).pictures.get('Contents/B.png')).toBe('unreadable');
  expect(readdirSync(join(root, CACHE))).toHaveLength(2);
  expect(readdirSync(join(root, CACHE))).toContain('Notes.txt');
});

it('makes a damaged entry anew', async () => {
  const root = film();
  const first = await make(root);
  for (const name of readdirSync(join(root, CACHE))) put(root, { [`${CACHE}/${name}`]: 'x\n{' });
  expect(await make(root)).toEqual(first);
});

it('works where the cache cannot be written, and says so', async () => {
  const text = describeThumbnails(await make(film({ '.omoospace/cache': 'in the way' })));
  expect(text).toMatch(/2 thumbnails, 2 newly decoded.\n.*cannot be written/);
});

it('hides its cache from git', async () => {
  const root = film();
  await make(root);
  execFileSync('git', ['init', '-q'], { cwd: root });
  expect(execFileSync('git', ['status', '--porcelain'], { cwd: root }).toString()).not.toContain(
    '.omoospace',
  );
});

it('takes smaller pictures as the page fills, and then decodes no more', async () => {
  const root = classic(
    Object.fromEntries([...'ABCD'].map((name, at) => [`Contents/${name}.png`, grey(50 * at, 320)])),
  );
  const { small } = await encodeSizes(pixelsOf(256, 64, () => [0, 0, 0, 255]));
  process.env.OMOOSPACE_MAX_THUMBNAILS_MB = String((2.1 * small.length) / 1e6);
  const made = await make(root, ['A', 'B', 'C', 'D']);
  expect([...made.pictures.values()]).toEqual([0, 1, 'no-room', 'no-room']);
  expect([made.decoded, imageOf(made, 0).width]).toEqual([3, 160]);
  expect(describeThumbnails(made)).toContain(
    'Contents/C.png and 1 more: No room in the page. Raise',
  );
  expect((await make(root, ['A', 'B', 'C', 'D'])).decoded).toBe(0);
});

it('has room for 1,000 pictures of noise', async () => {
  const bytes = randomBytes(160 * 160 * 3).map((byte) => (byte & 1) * 255);
  const noise = pixelsOf(160, 160, (x, y) => [
    ...bytes.subarray(3 * (160 * y + x), 3 * (160 * y + x + 1)),
    255,
  ]);
  expect(1000 * (await encodeSizes(noise)).small.length).toBeLessThan(8e6);
});
