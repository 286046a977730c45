import { classic, frames, inContents, testRule } from '../../../testing';

const numbered =
  (pattern, ...numbers) =>
  () =>
    classic(inContents(numbers.map((number) => pattern.replace('#', number))));

const PASSES = ['beauty', 'diffuse', 'specular', 'normal', 'emission', 'albedo', 'opacity', 'AO'];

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
    ["a camera's own prefix", numbered('Images/5D4A#.JPG', 1001, 1002, 1003, 1009)],
    ['raw stills', numbered('Images/Scout_#.cr3', 1001, 1002, 1003, 1009)],
    ['clips', numbered('Videos/Day1_#.mov', 1001, 1002, 1003, 1009)],
    ...[
      ['#.MTS', '00000', '00001', '00002', '00012'],
      ['#.m2ts', '00000', '00001', '00002', '00012'],
      ['#.CPI', '00000', '00001', '00002', '00012'],
      ['Day1_#.insv', '001', '002', '003', '009'],
      ['Memo_#.WMA', '0001', '0002', '0003', '0009'],
      ['Scout_#.hif', '0001', '0002', '0003', '0009'],
      ['IMGP#.jpg', '0001', '0002', '0003', '0009'],
      ['100_#.JPG', '0001', '0002', '0003', '0009'],
      ['img_#.jpg', '0001', '0002', '0003', '0009'],
      ['IMG_#.psd', '0001', '0002', '0003', '0009'],
      ['Invoice_#.pdf', '0001', '0002', '0003', '0009'],
      ['R001#.jpg', '0001', '0002', '0003', '0009'],
      ['20240501_#.jpg', '0001', '0002', '0003', '0009'],
      ['IMG-20240501-WA#.jpg', '0001', '0002', '0003', '0009'],
      ['DJI_20240501101501_#_D.JPG', '0001', '0002', '0003', '0009'],
      ['Burst_20240501_#.jpg', 101501, 101502, 101503, 101509],
      ['Site_20240501_#.jpg', 1057, 1058, 1059, 1100, 1101],
      ['Site_20240501#.jpg', 1057, 1058, 1059, 1100, 1101],
      ['Look_20240501_#.exr', '0915', 1030, 1031, 1412],
      ['Look_20240501#.exr', '0915', 1030, 1031, 1412],
      ['Look_2024-05-#.png', 10, 11, 12, 13, 14, 15, 16, 20],
      ['Look_2024-05-01_10-#.png', 10, 11, 12, 13, 14, 15, 16, 20],
    ].map(([pattern, ...numbers]) => [`${pattern} ${numbers}`, numbered(pattern, ...numbers)]),
    ['twos and ones', numbered('Renders/Walk.#.png', 1, 3, 5, 6, 7, 9, 11, 12, 14)],
    ["tiles in a renderer's format", numbered('Images/Skin.#.tex', 1001, 1002, 1011)],
    ['years', numbered('Images/Poster_#.png', 2019, 2020, 2021, 2024)],
    ['days', numbered('Images/Daily_#.png', 260105, 260106, 260107, 260110)],
    ['numbered materials', numbered('Textures/Bricks00#_Color.jpg', 1, 2, 3, 4, 7, 8)],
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
      'a farm that lost one of two machines',
      () => classic(frames('Contents/Fog.#.exr', 1001, 1100).filter((_, i) => i < 50 || i % 2)),
      [{ message: 'lacks frames 1051, 1053' }],
    ],
    ['a cache on twos and ones', numbered('Fog.#.vdb', 1, 3, 5, 7, 8), [{ message: '2, 4, 6' }]],
    ...[
      ['Fog_v1.#.exr', 1001],
      ['Fog_20240501_#.exr', 1001],
      ['Fog_20240501_#.png', 1001],
      ['Fog_20240501_#.obj', 1001],
      ['img_#.png', 1],
      ['Sam_#.png', 1],
      ['Fog_20240501_#.jpg', 1],
      ['Fog_20240501-#.vdb', 1050],
      ['Fog_20240501_#_L.exr', 1001],
      ['Fog_20240501#.png', 1],
      ['Fog.20240501.#.exr', 1001],
      ['20240501_#.exr', 1001],
      ['Fog_240501_#.exr', 1001],
      ['Fog_2024-05-01.#.exr', 1001],
      ['Fog_2024_05_01_#.png', 1001],
      ['Fog_2024-05-01_10-30_#.png', 1],
      ['Fog_20240501_1030_#.exr', 1001],
      ['Fog_20240501T103000.#.exr', 1001],
      ['Fog_2010_20_#.exr', 1001],
      ['Fog_1920x1080_#.exr', 1001],
      ['Fog_#_20240501.exr', 1001],
      ['A001C001_#.ari', 1],
      ['Head#.ply', 1],
      ['SH010#.png', 1],
      ['Crab_v001#.png', 1],
    ].map(([pattern, first]) => [
      pattern,
      () => classic(inContents(frames(pattern, first, first + 23).toSpliced(11, 1))),
      [{ message: `lacks frame ${first + 11}.` }],
    ]),
    [
      'each of eight passes',
      () =>
        classic(
          PASSES.map((pass) =>
            frames(`Contents/Renders/Fog/Fog_${pass}.#.exr`, 1001, 1100).toSpliced(49, 1),
          ),
        ),
      PASSES.map(() => ({ message: '1050' })),
    ],
    [
      'a frame with all its subframes',
      () =>
        classic(
          ['000', '250', '500', '750'].map((part) =>
            frames(`Contents/Smoke.#.${part}.bgeo.sc`, 1001, 1008).toSpliced(3, 1),
          ),
        ),
      [{ message: 'lacks frames 1004-1004.75.' }],
    ],
    [
      'a pass under Renders',
      numbered('Renders/Fog_normal.#.exr', 1001, 1002, 1004),
      [{ message: '1003' }],
    ],
    [
      'a pass in a long run',
      () => classic(inContents(frames('Fog_normal.#.exr', 1001, 1020), 'Fog_normal.1022.exr')),
      [{ message: '1021' }],
    ],
    ['frames that look like years', numbered('Fog_#.exr', 2001, 2002, 2004), [{ message: '2003' }]],
    ['a view', numbered('Renders/Fog_#_L.exr', 1001, 1002, 1003, 1005), [{ message: '1004' }]],
    [
      'a drawing among twos and ones',
      numbered('Walk.#.png', 1, 3, 5, 7, 8, 12),
      [{ message: 'frame 10.' }],
    ],
    [
      'one subframe',
      numbered('Sim.#.vdb', '1.00', '1.25', '1.50', '1.75', '2.00', '2.50', '2.75'),
      [{ message: 'lacks frame 2.25.' }],
    ],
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

describe('in a shot from 1001 to 1048', () => {
  const shot = (first, last) => () =>
    classic(
      { 'SourceFiles/SH0010/Subspace.yml': 'first: 1001\nlast: 1048\n' },
      frames('Contents/Renders/SH0010.#.exr', first, last),
    );
  testRule('sequence-gap', {
    valid: [['handles', shot(993, 1056)]],
    invalid: [
      ['other frames', shot(1, 48), [{ message: 'lacks frames 1001-1048 of SH0010' }]],
      ['both ends', shot(1003, 1047), [{ message: 'lacks frames 1001-1002, 1048 of SH0010' }]],
    ],
  });
});

describe('in a shot of 48 frames', () => {
  const SHOT = {
    'SourceFiles/SQ010/Subspace.yml': '',
    'SourceFiles/SQ010/SH0010/Subspace.yml': 'frames: 48\n',
  };
  const shot =
    (path, last, step = 1) =>
    () =>
      classic(
        SHOT,
        frames(path, 1001, last).filter((_, index) => index % step === 0),
      );
  const short = (reach) => [{ message: `covers ${reach} of the 48 frames of SQ010_SH0010` }];

  testRule('sequence-gap', {
    valid: [
      ['a whole render', shot('Contents/Renders/SQ010_SH0010.#.exr', 1048)],
      ['handles', shot('Contents/Renders/SQ010_SH0010.#.exr', 1064)],
      ['twos', shot('Contents/Renders/SQ010_SH0010.#.png', 1047, 2)],
      ['boards', shot('Contents/Images/SQ010_SH0010.#.jpg', 1003)],
      ['a cache', shot('Contents/Dynamics/SQ010_SH0010_Smoke.#.vdb', 1020)],
      ['tiles', shot('Contents/Textures/SQ010_SH0010_Color.#.exr', 1004)],
      ['another shot', shot('Contents/Renders/SQ010_SH0020.#.exr', 1020)],
    ],
    invalid: [
      ['a frame too few', shot('Contents/Renders/SQ010_SH0010_v002.#.png', 1047), short(47)],
      [
        'a pass in its folder',
        shot('Contents/Renders/SQ010_SH0010/Beauty/Beauty.#.exr', 1020),
        short(20),
      ],
      ['frames with no name', shot('Contents/Renders/SQ010_SH0010/#.png', 1020), short(20)],
      [
        'a folder for each level',
        shot('Contents/Renders/SQ010/SH0010/Beauty.#.exr', 1020),
        short(20),
      ],
      [
        'a render beside its scene',
        shot('SourceFiles/SQ010/SH0010/Render/Out.#.png', 1010),
        short(10),
      ],
    ],
  });
});
