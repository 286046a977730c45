import {
  blendOf,
  image,
  LAYOUTS,
  library,
  PACKINGS,
  readingOf,
  renders,
  storedIn,
  strip,
  text,
} from '../../../testing';

const rawsIn = async (bytes) =>
  (await storedIn('blend', bytes)).map((link) => link.replace(/ = .*/, ''));
const cases = Object.keys(LAYOUTS).flatMap((layout) =>
  Object.keys(PACKINGS).map((packing) => [layout, packing]),
);

it.each(cases)('reads the layout of %s, %s', async (layout, packing) => {
  const blocks = [
    renders('//../Renders/Fog_####'),
    ...strip('//Plates/', ['A1.png', 'A2.png']),
    image('//天空.png'),
    ['ME', 'Mesh', {}],
    ['DATA', undefined, Buffer.alloc(5000, 7)],
    ...text('//Rig.py'),
    ...library('//..\\Set.blend'),
  ];
  expect(await rawsIn(PACKINGS[packing](blendOf(blocks, LAYOUTS[layout])))).toEqual([
    '>//../Renders/Fog_####',
    '//Plates/A1.png',
    '//Plates/A2.png',
    '//天空.png',
    '//Rig.py',
    '//..\\Set.blend',
  ]);
});

it('takes no packed, generated or stale path for a link', async () => {
  const blocks = [
    image('//Packed.png', { packedfile: 5 }),
    image('//Tiles.<UDIM>.png', { packedfiles: { first: 5 } }),
    image('//Generated.png', { source: 4 }),
    image('//Sky.png', { views: { first: 9 } }),
    ['DATA', 'ImageView', { filepath: '//Old.png' }, 9],
    ['SO', 'bSound', { name: '//Packed.wav', packedfile: 5 }],
    renders(''),
    ...strip('//', ['Packed.wav'], 4),
    ['LI', 'Library', { name: '//Set.blend', filepath: '/old/Set.blend' }],
  ];
  expect(await rawsIn(blendOf(blocks))).toEqual(['//Sky.png', '//Set.blend']);
});

it('takes no library whose data 5.x has packed into the scene', async () => {
  const blocks = [
    ['LI', 'Library', { name: '//Essentials.blend' }],
    ['LI', 'Library', { name: '//Essentials.blend', flag: 1 }],
    image('//OfTheLibrary.png', { id: { lib: 3 } }),
    ...library('//Set.blend'),
  ];
  expect(await rawsIn(blendOf(blocks, LAYOUTS['5.x']))).toEqual(['//Set.blend']);
});

it('does not follow an address into another datablock', async () => {
  const blocks = [
    ...text('//A.py'),
    ['TX', 'Text', { name: 77 }],
    ['ME', 'Mesh', {}],
    ['DATA', undefined, '//No.py\0', 77],
  ];
  expect(await rawsIn(blendOf(blocks))).toEqual(['//A.py']);
});

it.each(['gzip', 'zstd', 'zstd in one frame'])(
  'reads past 20 MiB of a mesh, in %s',
  async (packing) => {
    const bytes = blendOf([
      image('//A.png'),
      ['DATA', undefined, Buffer.alloc(20 * 2 ** 20)],
      image('//B.png'),
    ]);
    const packed = packing === 'zstd' ? PACKINGS.zstd(bytes, 2 ** 20) : PACKINGS[packing](bytes);
    expect(await rawsIn(packed)).toEqual(['//A.png', '//B.png']);
  },
);

it('never unpacks a frame that holds no head and no path', async () => {
  const mesh = Buffer.alloc(2 ** 21, 'mesh');
  const packed = PACKINGS.zstd(
    blendOf([image('//A.png'), ['DATA', undefined, mesh], image('//B.png')]),
    2 ** 18,
  );
  const third = [0, 1, 2].reduce((at) => packed.indexOf(Buffer.from('28b52ffd', 'hex'), at + 1), 0);
  expect(await rawsIn(packed.fill(0, third, third + 20))).toEqual(['//A.png', '//B.png']);
});

it.each(['BLENDER-v601', 'BLENDER17-01v0700', 'BLENDER17-02v0503', 'BLENDER21-01v0503abcd'])(
  'calls %s too new',
  async (head) => {
    expect((await readingOf('blend', head + 'x'.repeat(99))).flaw.kind).toBe('too-new');
  },
);
