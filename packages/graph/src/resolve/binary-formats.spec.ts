import { classic, folderWith, under } from '@omoospace/core/testing';
import {
  c4dFile,
  c4dOf,
  c4dTexture,
  crateOf,
  drpOf,
  maxOf,
  mbOf,
  mbString,
  psdOf,
  readingOf,
  storedIn,
  zipOf,
} from '@omoospace/formats/testing';
import { linksIn, told } from '../../testing';

const { raw } = String;

describe('Cinema 4D', () => {
  it('has textures and outputs, and no preset or file of its own', async () => {
    const scene = c4dOf(
      c4dTexture('天.png'),
      c4dTexture('preset://Broadcast.lib4d/Wood.png'),
      c4dFile([110304, 110050, 132], 5041, './Renders/$prj'),
      c4dFile([110304, 110066, 110050, 132], 2206, raw`E:\Scenes`),
      c4dFile([110050, 132], 50030, './resource/modules/ocio/config.ocio'),
    );
    expect(await storedIn('c4d', scene)).toEqual(['天.png', '>./Renders/$prj']);
  });

  it('finds a texture in tex, and leaves a lost one to its search paths', async () => {
    const scene = c4dOf(['A.png', raw`C:\Old\tex\B.png`, 'C.png'].map(c4dTexture));
    const root = folderWith({ 'A.c4d': scene }, 'tex/A.png', 'tex/B.png');
    expect(await told(root)).toEqual(['found tex/A.png', 'found tex/B.png', 'unknown C.png']);
  });

  it('reads past a mesh that is larger than its window', async () => {
    const mesh = Buffer.concat([Buffer.of(128, 0, 48, 0, 0), Buffer.alloc(3 * 2 ** 20, 1)]);
    const many = Array.from({ length: 20_000 }, (_, index) => `${index}.png`);
    expect(await storedIn('c4d', c4dOf(mesh, many.map(c4dTexture)))).toEqual(many);
  });
});

describe('3ds Max', () => {
  it.each([
    ['a small table', 2, 100],
    ['a table of many sectors', 500, 100],
    ['a table behind the sectors that the head lists', 500, 8 * 2 ** 20],
  ])('has the files in %s', async (_, count, sceneBytes) => {
    const paths = Array.from({ length: count }, (_, index) => `Maps/天${index}.png`);
    const stock = ['Bitmap', raw`C:\Program Files\Autodesk\3ds Max 2024\maps\UV_Checker.png`];
    const scene = maxOf(
      [stock, ...paths.map((path) => ['Bitmap', path, 'D:/Old.png'])],
      sceneBytes,
    );
    expect(await storedIn('max', scene)).toEqual(paths);
  });

  it('finds a file below the scene, and not above it', async () => {
    const scene = maxOf(['A', 'B'].map((name) => ['Bitmap', `Q:/Old/${name}.png`]));
    const root = folderWith({ 'Scenes/A.max': scene }, 'Scenes/Maps/Wood/A.png', 'B.png');
    expect(await told(root)).toEqual(['found Scenes/Maps/Wood/A.png', 'unknown Q:/Old/B.png']);
  });
});

it('counts as not read what is of an unknown variant, and takes no other file for a scene', async () => {
  const root = classic(
    under('SourceFiles', {
      'Old.max': maxOf(),
      'New.c4d': c4dOf(Buffer.of(99, 1, 2, 3)),
      'Other.usdz': zipOf({ 'A.abc': 'Ogawa' }),
      'Blur.comp': '#version 450\nvoid main() {}\n',
      'Camera.xml': '<!-- <xmeml> --><NonRealTimeMeta/>',
      'Empty.xml': '',
    }),
  );
  // The second run takes it from the index.
  for (const { summary } of [await linksIn(root), await linksIn(root)])
    expect(summary).toMatchObject({
      passed: true,
      scenes: 0,
      notRead: { c4d: 1, max: 1, usdz: 1 },
    });
  await expect(linksIn(`${root}/SourceFiles/Camera.xml`)).rejects.toThrow('is no scene');
});

it.each([4, 8])(
  'Maya binary with sizes of %i bytes: references, textures, tiles and edits',
  async (width) => {
    const nodes = [
      ['FREF', ['FREF', 'scenes/Rig.mb{1}\0rig\0rigRN\0']],
      ['FRDI', ['FRDI', '\0\0\0\x02scenes/Nested.mb\0']],
      ['DCAM', mbString('imn', 'persp.a')],
      ['RTFT', mbString('ftn', 'a/A.1001.png'), ['DBLE', 'uvt\0 \x40\x08\0\0\0\0\0\0']],
      ['DIPL', mbString('imn', 'B.jpg')],
      ['\0\x11\\\x04', mbString('dso', 'a/C.ass')],
      ['REFN', ['REFE', 'ed\0\x02a:file1\0fileTextureName\0 -type "string" "a/D.png"\0']],
      [
        'SLCT',
        ['SLCT', ':defaultColorMgtGlobals'],
        mbString('cfp', '<MAYA_RESOURCES>/a/config.ocio'),
      ],
    ];
    expect(await storedIn('mb', mbOf(nodes, width))).toEqual([
      'scenes/Rig.mb{1} = scenes/Rig.mb',
      'a/A.1001.png',
      'B.jpg',
      '?a/C.ass',
      '?a/D.png',
    ]);
    expect((await readingOf('mb', mbOf(nodes, width))).links[1].shape).toBe('numbered');
  },
);

it.each(['psd', 'psb'])(
  'Photoshop: the linked files of a .%s, and no embedded or cloud item',
  async (kind) => {
    const files = [
      { fullPath: 'file:///Macintosh HD/Users/a/100% 天.png', relPath: '../100% 天.png' },
      { fullPath: 'file:///D:/B.png' },
      { elementRef: 'cloud-asset://a' },
    ];
    expect((await readingOf(kind, psdOf(files, kind === 'psb'))).links).toMatchObject([
      { raw: '../100% 天.png', others: expect.arrayContaining(['/Users/a/100% 天.png']) },
      { path: 'D:/B.png' },
    ]);
  },
);

it('Resolve: the clips of the pool, and those that only a timeline has', async () => {
  const long = `/${'a'.repeat(200)}/A.mov`;
  const project = drpOf([long, raw`D:\a\B.[0001-0020].exr`], [long, '/old/A.mov', '/C.wav']);
  expect(await storedIn('drp', project)).toEqual([
    long,
    raw`D:\a\B.[0001-0020].exr = D:/a/B.[0001-0020].exr`,
    '?/old/A.mov',
    '/C.wav',
  ]);
});

describe('USDZ', () => {
  const layer = (...paths) =>
    `#usda 1.0\ndef "A" {\n${paths.map((path) => `asset a = @${path}@\n`).join('')}}\n`;

  it('has as links only what no member answers, in any layer or package that is loaded', async () => {
    const members = {
      'Root.usda': layer('./sub/B.usdc', 'Skin.<UDIM>.png', './Inner.usdz[In.usda]', 'Out.png'),
      'sub/B.usdc': crateOf({ assets: ['Skin.1001.png', './Near.png', '/Far.png'] }),
      'sub/Near.png': '',
      'Skin.1001.png': '',
      'Inner.usdz': zipOf({ 'In.usda': layer('Deep.png') }, 0),
      'Unused.usda': layer('Never.png'),
    };
    expect(await storedIn('usdz', zipOf(members, 0))).toEqual(['Out.png', '/Far.png', 'Deep.png']);
  });

  it('does not find a path with a dot outside the package', async () => {
    const root = folderWith(
      { 'A.usdz': zipOf({ 'A.usda': layer('./A.png', 'B.png') }, 0) },
      'A.png',
      'B.png',
    );
    expect(await told(root)).toEqual(['missing A.png', 'found B.png', 'link-missing']);
  });
});
