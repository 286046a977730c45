import { classic, inContents, testRule } from '../../../testing';

const numbered =
  (pattern, ...numbers) =>
  () =>
    classic(inContents(numbers.map((number) => pattern.replace('#', number))));

testRule('sequence-gap', {
  valid: [
    ['a whole range', numbered('Renders/Fog.#.exr', 1001, 1002, 1003)],
    ['an even step', numbered('Renders/Fog.#.exr', 1001, 1003, 1005)],
    [
      'a preview that ends on the last frame',
      numbered('Renders/Fog.#.exr', 1001, 1011, 1021, 1022),
    ],
    ['picked stills', numbered('Images/Fog.#.jpg', 1001, 1024, 1100)],
    ['tiles in a textures folder', numbered('Models/Heart/Textures/Skin.#.png', 1001, 1002, 1011)],
    ["tiles with a map's name", numbered('Images/Heart_BaseColor.#.exr', 1001, 1002, 1011)],
    ['photographs', numbered('Images/IMG_#.jpg', 1012, 1013, 1457)],
    ['boards of shots', numbered('Images/Board_#.png', 1010, 1020, 1030, 1050)],
    [
      'versions and variants',
      () =>
        classic(
          inContents(
            'A_v001.png',
            'A_v002.png',
            'A_v005.png',
            'Prop01.fbx',
            'Prop02.fbx',
            'Prop05.fbx',
          ),
        ),
    ],
  ],
  invalid: [
    [
      'one frame',
      numbered('Caches/Smoke.fixed.#.vdb', 1001, 1003, 1004),
      [
        {
          path: 'Contents/Caches/Smoke.fixed.1001.vdb',
          sequence: 'Contents/Caches/Smoke.fixed.####.vdb',
          severity: 'warning',
          message: 'lacks frame 1002.',
        },
      ],
    ],
    [
      'ranges',
      numbered('Renders/Fog_#.tif', 1001, 1002, 1006, 1008),
      [{ message: 'lacks frames 1003-1005, 1007.' }],
    ],
    [
      'a gap in a step',
      numbered('Renders/Fog.#.exr', 1001, 1003, 1005, 1009),
      [{ message: 'lacks frame 1007.' }],
    ],
    [
      'a name that only holds a map',
      numbered('Renders/Abnormal.#.exr', 1001, 1002, 1011),
      [{ message: '1003-1010' }],
    ],
    [
      'frames outside the grid of tiles',
      numbered('Textures/Fire.#.png', 2001, 2002, 2004),
      [{ message: '2003' }],
    ],
    [
      'a huge gap, without counting it out',
      numbered('Renders/Fog.#.exr', 1, 2, 900000000000),
      [{ message: '3-899999999999' }],
    ],
    [
      'many gaps, cut short',
      numbered('Renders/Fog.#.exr', ...Array.from({ length: 40 }, (_, i) => 1000 + i + (i >> 1))),
      [{ message: 'and 11 more gaps' }],
    ],
  ],
});
