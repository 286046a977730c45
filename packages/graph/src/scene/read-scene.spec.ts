import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { folderWith, LFS_POINTER, SEEDED } from '@omoospace/core/testing';
import {
  bytesIn,
  eachLinkOf,
  extensionOf,
  flawOf,
  formatNamed,
  FORMATS,
  openScene,
  trialOf,
} from '@omoospace/formats';
import {
  aepOf,
  blendOf,
  blendWith,
  crateOf,
  fbxOf,
  glbOf,
  hipOf,
  LAYOUTS,
  library,
  maxOf,
  mbOf,
  mbString,
  PACKINGS,
  psdOf,
  readingOf,
  SCENES,
  storedIn,
  strip,
  text,
} from '@omoospace/formats/testing';
import fc from 'fast-check';
import { Excerpts } from './excerpts';
import { readMany } from './read-many';
import { readScene, readScenes } from './read-scene';

const PATHS = ['../Maps/天 空.png', 'B.png'];
const ALL = Object.entries(SCENES).map(([kind, write]) => [kind, Buffer.from(write(PATHS))]);
const TEXTS = ALL.filter(([kind]) => typeof SCENES[kind]([]) === 'string');
const noise = (length) => createHash('shake256', { outputLength: length }).update('key').digest();

/** The links, or the flaw. Any other error is a fault of the reader. */
async function attempt(kind, bytes) {
  try {
    const links = [];
    const scene = await openScene(bytesIn(bytes), extensionOf(`A.${kind}`));
    await eachLinkOf(scene, (link) => links.push(link));
    await scene.format.parts?.(scene.bytes);
    return links;
  } catch (error) {
    return flawOf(error);
  }
}

afterEach(() => jest.restoreAllMocks());

it('has a test scene for each format', async () => {
  const read = await Promise.all(
    ALL.map(([kind, bytes]) => openScene(bytesIn(bytes), extensionOf(`A.${kind}`))),
  );
  expect(new Set(read.map(({ format }) => format))).toEqual(new Set(FORMATS));
});

describe.each(ALL)('a .%s', (kind, bytes) => {
  // Nothing shows that such an .xml was a scene.
  if (kind !== 'xml')
    it.each([
      ['empty', Buffer.alloc(0), 'it is empty'],
      ['encrypted', noise(4096), 'encrypted'],
      ['all zeros', Buffer.alloc(4096), 'damaged'],
      ['an LFS pointer', LFS_POINTER, 'git lfs pull'],
    ])('that is %s has a flaw', async (_, content, message) => {
      expect(await readingOf(kind, content)).toMatchObject({
        links: [],
        flaw: { message: expect.stringContaining(message) },
      });
    });

  // Their lines stand alone, and nothing marks the end.
  if (!/^(obj|mtl)$/.test(kind))
    it('is never taken for whole when it is cut within a link', async () => {
      const end = bytes.lastIndexOf('B.png');
      for (const length of end < 0 ? [bytes.length >> 1] : [end, end + 3])
        expect((await attempt(kind, bytes.subarray(0, length))).message).toContain('cut off');
    });
});

describe.each(TEXTS)('a .%s gives the same links', (kind, bytes) => {
  const source = bytes.toString();
  it.each([
    ['with CRLF', source.replaceAll('\n', '\r\n')],
    ['with a BOM', `\ufeff${source}`],
    ['as UTF-16', Buffer.from(`\ufeff${source}`, 'utf16le')],
    ['with no last line end', source.trimEnd()],
    ['with blank lines at its end', `${source}\n\n  \n`],
  ])('%s', async (_, saved) => {
    expect(await storedIn(kind, saved)).toEqual(await storedIn(kind, source));
  });

  it("wherever the reader's window ends", async () => {
    const paths = Array.from(
      { length: 9000 },
      (_, index) => `Maps/${'天'.repeat(index % 23)}${index}.png`,
    );
    const { links } = await readingOf(kind, SCENES[kind](paths));
    expect(links.map(({ path }) => path.replace('./', ''))).toEqual(paths);
  });
});

describe('a damaged file gives links or a flaw, and nothing else:', () => {
  const rich = (layout) =>
    blendOf(
      [...library('//A.blend'), ...text('//A.py'), ...strip('//', ['1.png', '2.png'])],
      layout,
    );
  const more = [
    ...Object.values(LAYOUTS).map((layout) => ['blend', rich(layout)]),
    ...Object.values(PACKINGS).map((pack) => ['blend', pack(rich())]),
    [
      'usdc',
      crateOf({
        sublayers: ['A.usd'],
        references: ['B.usd'],
        assets: ['C.png'],
        samples: [undefined, 'D.png'],
        appended: ['E.png'],
      }),
    ],
    ['fbx', fbxOf([['Objects', undefined, ['Video', 'a', ['Filename', 'A.png']]]], 7700)],
    [
      'fbx',
      fbxOf([
        [
          'Objects',
          undefined,
          ['Cache', 'a', ['Properties70', undefined, ['P', ['CacheFileName', '', 'A.pc2']]]],
        ],
      ]),
    ],
    [
      'hiplc',
      hipOf([['obj/a', 'file', { file: '$HIP/A.obj' }]], {
        isIndie: true,
        libraries: ['$HIP/A.hda'],
      }),
    ],
    [
      'mb',
      mbOf(
        [
          ['RTFT', mbString('ftn', 'A.png')],
          ['FREF', ['FREF', 'A.mb\0']],
        ],
        4,
      ),
    ],
    ['psb', psdOf([{ relPath: 'A.png', fullPath: 'file:///A.png' }], true)],
    ['max', maxOf(Array(40).fill(['Bitmap', 'D:/Maps/Wood.png']))],
    ['aep', aepOf([[Buffer.from('\x01\0\0\tMooV\0\0\0\0\x09\0\\C:\\A.mov\0')]])],
  ];
  const patch = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 2 }),
    fc
      .constantFrom('ffffffff', 'ffffff7f', '00000000', 'ffffffffffffffff', '0000000001000000')
      .map((hex) => Buffer.from(hex, 'hex')),
  );
  const edits = fc.array(fc.tuple(fc.nat(), patch), { maxLength: 4 });

  it.each([...ALL, ...more])('.%s', (kind, bytes) =>
    fc.assert(
      fc.asyncProperty(edits, fc.option(fc.nat(), { freq: 2 }), async (changes, cut) => {
        const damaged = Buffer.from(
          bytes.subarray(0, cut === null ? undefined : cut % bytes.length),
        );
        for (const [at, data] of changes)
          Buffer.from(data).copy(damaged, at % (damaged.length || 1));
        const result = await attempt(kind, damaged);
        expect(Array.isArray(result) || /\.$/.test(result.message)).toBe(true);
      }),
      { ...SEEDED, numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
    ),
  );
});

it.each([
  ['usdc', crateOf({}, 99)],
  ['usda', '#usda 2.0\n'],
  ['fbx', fbxOf([], 9000)],
  ['glb', glbOf('{}').fill(3, 4, 5)],
  ['gltf', '{"asset":{"version":"3.0"}}'],
])('a .%s of a later version is too new', async (kind, content) => {
  expect((await readingOf(kind, content)).flaw.kind).toBe('too-new');
});

describe('a compression bomb is given up on:', () => {
  const zeros = gzipSync(Buffer.alloc(2 ** 24));
  const hugeBlock = blendOf([['DATA', undefined, 'mesh']]).subarray(0, 36);
  hugeBlock.writeInt32LE(2 ** 31 - 1, 16);
  // Each block of four bytes is 128 KiB of zeros.
  const runs = Buffer.concat([
    Buffer.from('28b52ffd0038', 'hex'),
    Buffer.alloc(4 * 2 ** 14, '02001000', 'hex'),
    Buffer.from('03001000', 'hex'),
  ]);
  it.each([
    ['blend', 'gzip', Buffer.concat([gzipSync(hugeBlock), ...Array(200).fill(zeros)])],
    ['blend', 'zstd', Buffer.concat([PACKINGS['zstd in one frame'](hugeBlock), runs])],
    [
      'prproj',
      'gzip',
      Buffer.concat([gzipSync(`<PremiereData>${' '.repeat(2000)}`), ...Array(200).fill(zeros)]),
    ],
  ])('.%s in %s', async (kind, _, content) => {
    expect((await readingOf(kind, content)).flaw).toMatchObject({
      kind: 'limit',
      message: expect.stringContaining('bomb'),
    });
  });

  it('a frame that asks for gigabytes', async () => {
    const frame = Buffer.from('28b52ffd00a803001000', 'hex');
    expect((await readingOf('blend', frame)).flaw.message).toContain('window');
  });
});

it('refuses more links than the limit, and names the way to raise it', async () => {
  const { flaw } = await readingOf('obj', 'mtllib A.mtl\n'.repeat(100_001));
  expect(flaw).toMatchObject({
    kind: 'limit',
    message: expect.stringContaining('OMOOSPACE_MAX_SCENE_LINKS'),
  });
});

it('reads again a scene that is saved while it is read', async () => {
  const path = join(folderWith({ 'A.blend': blendWith('//Old.png').subarray(0, 99) }), 'A.blend');
  const { readSync } = fs;
  jest.spyOn(fs, 'readSync').mockImplementationOnce((...args) => {
    const length = readSync(...args);
    fs.writeFileSync(path, blendWith('//New.png'));
    return length;
  });
  expect(await readScene(path)).toMatchObject({ links: [{ raw: '//New.png' }] });
});

it('gives each scene its own reading when threads share the work', async () => {
  const scenes = Object.fromEntries(
    Array.from({ length: 16 }, (_, index) => [
      `${index}.blend`,
      PACKINGS.zstd(blendWith(`//${index}.png`)),
    ]),
  );
  const root = folderWith(scenes);
  const paths = Object.keys(scenes).map((name) => join(root, name));
  for (const path of paths) fs.utimesSync(path, 1e9, 1e9);
  const excerpts = new Excerpts();
  // A few large scenes are always shared.
  const readings = await readMany(paths, 2 ** 40, excerpts);
  for (const [index, path] of paths.entries()) {
    const change = { role: 'input', from: `${index}.png`, to: 'New.png' };
    const { edits } = await trialOf({ ...excerpts.get(path), format: formatNamed('blend') }, [
      change,
    ]);
    expect(edits.map(({ bytes }) => bytes.toString('latin1', 0, 10))).toEqual(['//New.png\0']);
  }
  expect(readings.map(({ links }) => links[0].raw)).toEqual(
    Object.keys(scenes).map((name) => `//${parseInt(name)}.png`),
  );
});

it('reads the same when it waits for many files at once', async () => {
  const files = {
    ...Object.fromEntries(ALL.map(([kind, bytes]) => [`A.${kind}`, bytes])),
    ...Object.fromEntries(ALL.map(([kind, bytes]) => [`Cut.${kind}`, bytes.subarray(0, -9)])),
    'Empty.nk': '',
    'Large.nk': `${SCENES.nk(PATHS)}${'# A note\n'.repeat(2 ** 17)}`,
    'Folder.nk/A.png': '',
  };
  const root = folderWith(files);
  const paths = [...Object.keys(files).slice(0, -1), 'Folder.nk', 'Gone.nk'].map((name) =>
    join(root, name),
  );
  const readings = await readScenes(paths, true);
  expect(readings).toEqual(await readScenes(paths));
  expect(readings.at(-3).links).toEqual(readings[paths.indexOf(join(root, 'A.nk'))].links);
});

it('reads a file again that is saved while it waits for many', async () => {
  const path = join(folderWith({ 'A.blend': blendWith('//Old.png') }), 'A.blend');
  const { open } = fs.promises;
  jest.spyOn(fs.promises, 'open').mockImplementation(async (...given) => {
    const file = await open(...given);
    const read = file.read.bind(file);
    file.read = (...more) =>
      read(...more).finally(() => fs.writeFileSync(path, PACKINGS.gzip(blendWith('//New.png'))));
    return file;
  });
  const [{ links }] = await readScenes([path], true);
  expect(links).toEqual([expect.stringContaining('//New.png')]);
});
