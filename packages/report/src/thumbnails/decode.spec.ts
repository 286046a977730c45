import { execFileSync } from 'node:child_process';
import { chmodSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync, gzipSync } from 'node:zlib';
import { folderWith } from '@omoospace/core/testing';
import { compress, init } from '@bokuweb/zstd-wasm';
import { encode } from 'jpeg-js';
import { describeWith } from '@omoospace/formats/testing/blender';
import {
  colourAt,
  decodeAt,
  decoded,
  ints,
  pixelsOf,
  pngOf,
  worstError,
} from '../../testing/images';
import { decode } from './decode';
import { Ffmpeg } from './ffmpeg';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const halves = (x) => (x < 16 ? RED : BLUE);
const environment = { ...process.env };
afterEach(() => void (process.env = { ...environment }));

describe('a PNG', () => {
  function declaring(width, height, isInterlaced, pixels) {
    const big = (value) => ints(value).reverse();
    const chunk = (type, ...data) => {
      const body = Buffer.concat([Buffer.from(type), ...data]);
      return [big(body.length - 4), body, big(crc32(body))];
    };
    return Buffer.concat([
      pngOf(1, 1, halves).subarray(0, 8),
      ...chunk('IHDR', big(width), big(height), Buffer.of(8, 6, 0, 0, isInterlaced)),
      ...chunk('IDAT', deflateSync(pixels)),
      ...chunk('IEND'),
    ]);
  }

  it('is shrunk by the mean, with grey where it is transparent', async () => {
    const clear = [0, 255, 0, 0];
    const image = await decoded(
      'A.png',
      pngOf(512, 4, (x, y) => (x > 255 ? clear : y % 2 ? RED : BLUE)),
    );
    expect([image.width, image.height]).toEqual([256, 2]);
    expect(worstError(image, (x) => (x > 127 ? [72, 72, 72] : [128, 0, 128]))).toBe(0);
  });

  it('may have bytes after its end, and the name of a JPEG', async () => {
    const bytes = Buffer.concat([pngOf(32, 8, halves), Buffer.alloc(9)]);
    expect(worstError(await decoded('A.JPG', bytes), halves)).toBe(0);
  });

  it.each([
    ['empty', '', 'damaged'],
    ['cut off', pngOf(32, 8, halves).subarray(0, -20), 'damaged'],
    ['short of lines', declaring(8, 8, 0, Buffer.alloc(40)), 'damaged'],
    ['larger than it declares', declaring(1, 1, 1, Buffer.alloc(2 ** 25)), 'damaged'],
    ['huge', declaring(60_000, 60_000, 0, Buffer.alloc(9)), 'too-large'],
    [
      'not pulled',
      `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 9\n`,
      'pointer',
    ],
  ])('that is %s gives a placeholder', async (_, bytes, why) => {
    process.env.PATH = '';
    expect(await decoded('A.png', bytes)).toBe(why);
  });
});

describe('a JPEG', () => {
  const jpeg = (more) => encode({ ...pixelsOf(32, 16, halves), ...more }, 95).data;

  it('is turned as its camera says', async () => {
    const tiff = '4d4d002a00000008' + '0001' + '011200030000000100060000';
    const image = await decoded('A.jpg', jpeg({ exifBuffer: Buffer.from(`00${tiff}`, 'hex') }));
    expect([image.width, image.height]).toEqual([16, 32]);
    expect(worstError(image, (_, y) => halves(y))).toBeLessThan(4);
  });

  it('gives a placeholder when it is cut off or huge', async () => {
    process.env.PATH = '';
    const huge = jpeg();
    huge.fill(0xf0, huge.indexOf('ffc0', 'hex') + 5, huge.indexOf('ffc0', 'hex') + 9);
    expect(await decoded('A.jpg', jpeg().subarray(0, -30))).toBe('damaged');
    expect(await decoded('A.jpg', huge)).toBe('too-large');
  });
});

describe('a .blend', () => {
  const block = (code, data = Buffer.alloc(0)) => [
    Buffer.from(code),
    ints(data.length, 0, 0, 0, 1),
    data,
  ];
  const scene = (...blocks) =>
    Buffer.concat([
      Buffer.from('BLENDER-v304'),
      ...block('REND', Buffer.alloc(72)),
      ...blocks.flat(),
      ...block('ENDB'),
    ]);
  const preview = (width) =>
    block('TEST', Buffer.concat([ints(width, 2), Buffer.from([...RED, ...BLUE])]));
  beforeAll(() => init());

  it.each([
    ['not compressed', (bytes) => bytes],
    ['gzip', gzipSync],
    ['zstd', (bytes) => Buffer.from(compress(bytes))],
  ])('shows its preview the right way up: %s', async (_, pack) => {
    const image = await decoded('A.blend', pack(scene(preview(1))));
    expect(worstError(image, (_, y) => (y ? RED : BLUE))).toBe(0);
  });

  it('may have no preview, or a damaged one', async () => {
    expect(await decoded('A.blend', scene())).toBeUndefined();
    expect(await decoded('A.blend', scene(preview(9999)))).toBe('damaged');
  });
});

describeWith('ffmpeg')('as ffmpeg writes it', () => {
  /** From a second each of black, orange and black, or from one orange frame. */
  function written(name, ...options) {
    const root = folderWith();
    const format = name.split('.').at(-1);
    const orange = 'color=0xff8000:s=512x288:r=2';
    const fading = `${orange}:d=3,drawbox=c=black:t=fill:enable='not(between(t,1,1.9))'`;
    const input = options.includes('-frames') ? orange : fading;
    execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', input, ...options, `A.${format}`], {
      cwd: root,
    });
    renameSync(join(root, `A.${format}`), join(root, name));
    return join(root, name);
  }
  const still = (name, ...options) => written(name, '-frames', '1', ...options);
  const expectOrange = async (path) => {
    const image = await decodeAt(path);
    expect(image).toMatchObject({ width: 256, height: 144 });
    expect(worstError(image, () => [255, 128, 0])).toBeLessThan(24);
  };

  it.each([
    ['A.png', '-pix_fmt', 'rgba64be'],
    ['A.png', '-pix_fmt', 'pal8'],
    ['A.png', '-flags', '+ildct'],
    ['A.jpg', '-pix_fmt', 'yuvj420p'],
    ['50%d.dpx', '-pix_fmt', 'gbrp10le'],
    ['One.mov', '-c:v', 'qtrle'],
  ])('shows %s with %s %s', (...args) => expectOrange(still(...args)));

  it('shows an EXR', async () => {
    const image = await decodeAt(still('A.exr', '-compression', 'zip16', '-format', 'half'));
    expect(colourAt(image, 9, 9)[1]).toBeCloseTo(188, -1);
  });

  it('shows the middle of a video, whatever its name', () =>
    expectOrange(
      written(process.platform === 'win32' ? '-i 头骨.mp4' : '-i concat:头骨.mp4', '-c:v', 'mpeg4'),
    ));

  it.each([
    ['A.MTS', '-c:v', 'mpeg2video', '-g', '1', '-r', '25'],
    ['A.mpg', '-r', '25', '-q:v', '2'],
    ['A.wmv', '-q:v', '2'],
    ['A.flv', '-q:v', '2'],
  ])('shows the middle of %s', (...args) => expectOrange(written(...args)));

  it.each([
    ['webp', 'jpg'],
    ['webp', 'png'],
    ['tiff', 'jpg'],
    ['bmp', 'png'],
    ['gif', 'jpg'],
    ['bmp', 'webp'],
  ])('shows a %s that is named .%s', (format, extension) => {
    const path = still(`A.${format}`);
    renameSync(path, `${path}.${extension}`);
    return expectOrange(`${path}.${extension}`);
  });

  it('has ffmpeg take a PNG that is too large to hold, up to a limit', async () => {
    const path = still('A.png');
    process.env.OMOOSPACE_MAX_IMAGE_MEGAPIXELS = '0.1';
    await expectOrange(path);
    process.env.OMOOSPACE_MAX_IMAGE_MEGAPIXELS = '0.01';
    expect(await decodeAt(path)).toBe('too-large');
  });

  it('does not follow a playlist that is named as a video', async () => {
    const path = still('B.mov');
    const list = join(path, '../List.mp4');
    renameSync(join(folderWith({ List: 'ffconcat version 1.0\nfile B.mov\n' }), 'List'), list);
    expect(await decodeAt(list)).toBe('refused');
  });
});

it('takes TypeScript for no video', async () =>
  expect(await decoded('A.mts', 'export {};')).toBeUndefined());

it('says that a video needs ffmpeg', async () => {
  process.env.PATH = '';
  expect(await decoded('A.mp4', 'video')).toBe('no-ffmpeg');
});

(process.platform === 'win32' ? it.skip : it)('stops an ffmpeg that hangs', async () => {
  const root = folderWith({
    'A.mp4': 'video',
    ffmpeg:
      '#!/bin/sh\n[ "$1" = -version ] && echo ffmpeg version 1 && exit\nexec /bin/sleep 999\n',
  });
  chmodSync(join(root, 'ffmpeg'), 0o755);
  Object.assign(process.env, { PATH: root, OMOOSPACE_MAX_FFMPEG_SECONDS: '0.3' });
  await expect(decode(join(root, 'A.mp4'), new Ffmpeg())).rejects.toThrow('timed-out');
});
