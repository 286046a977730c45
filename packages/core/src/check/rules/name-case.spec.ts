import { classic, frames, lean, renamed, testRule } from '../../../testing';

const sources = (...names) => names.map((name) => `SourceFiles/${name}`);
const repair = (name, better) => [
  name,
  () => classic(sources(name)),
  [
    {
      path: `SourceFiles/${name.replace(/\/$/, '')}`,
      message: better,
      fix: renamed(`SourceFiles/${better}`),
    },
  ],
];

testRule('name-case', {
  valid: [
    [
      'acronyms, digits and accents',
      () =>
        classic(
          sources('RBC.blend', '3DScan.zpr', '001-Modeling/', 'Café.blend', 'Dragon-Left.ma'),
          'Contents/HDAs/',
          'Contents/Models/BloodCells_RBC.fbx',
        ),
    ],
    [
      'caseless scripts and NFD',
      () => classic(sources('头骨_v001.blend', 'עץ.blend', 'ძაღლი.blend', 'Cafe\u0301.blend')),
    ],
    [
      'versions, passes and dates',
      () =>
        classic(
          sources('A_v001.ma', 'A_v1.2.ma', 'A__v012.ma', 'A.high.blend'),
          'Contents/Videos/Take_2023-01-14_12-32-30.mov',
        ),
    ],
    [
      'autosaves and copies of a bad name',
      () =>
        classic(
          sources(
            'a b.blend1',
            'a b auto-save 1.aep',
            'a b.0001.mb',
            'A copy 2.psd',
            'a b.png.meta',
          ),
        ),
    ],
    [
      'fixed names',
      () => classic(sources('readme.md', 'workspace.mel', '__init__.py', 'package.json')),
    ],
    [
      'any name outside the sources and contents',
      () =>
        classic(
          'References/a b.pdf',
          'StagedData/a b/',
          'ExternalData/a b/c d.fbx',
          'notes/a b.txt',
        ),
    ],
    [
      'lower case in lean',
      () => lean('Subspaces/red_dragon.v2.blend', 'Contents/Packages/a b/c d.fbx'),
    ],
  ],
  invalid: [
    [
      'a name whose right form is taken in the Unicode form of macOS',
      () => classic('SourceFiles/MyCafe\u0301.ma', 'SourceFiles/my caf\u00e9.ma'),
      [{ message: 'is taken', fix: renamed('SourceFiles/MyCaf\u00e9.ma') }],
    ],
    [
      'a name whose right form is taken, without advising it',
      () => classic('SourceFiles/MyShot.ma', 'SourceFiles/myShot.ma'),
      [{ message: 'MyShot.ma is taken', fix: renamed('SourceFiles/MyShot.ma') }],
    ],
    [
      'a lone frame, which keeps its dot',
      () => classic('Contents/Renders/my fog.0001.exr'),
      [{ fix: renamed('Contents/Renders/MyFog.0001.exr') }],
    ],
    [
      'a folder whose number no route holds',
      () => classic('SourceFiles/sq 030/Subspace.yml'),
      [{ message: 'make it Sq030.', fix: renamed('SourceFiles/Sq_030') }],
    ],
    ...['shot 1 final.hip', '01 intro.hip'].map((name) => [
      `${name}, whose words a fix would put in another order`,
      () => classic(`SourceFiles/${name}`),
      [{ message: 'join it to a word' }],
    ]),
    repair('bad name.xyz', 'BadName.xyz'),
    repair('dragon_wing_v001.blend', 'Dragon_Wing_v001.blend'),
    repair('redDragon.BLEND', 'RedDragon.BLEND'),
    repair('Dragon v2.blend', 'Dragon_v2.blend'),
    repair('take 2.hip', 'Take_2.hip'),
    repair('R&D.hip', 'RD.hip'),
    repair('001-modeling/', '001-Modeling'),
    repair('smoke.bgeo.sc', 'Smoke.bgeo.sc'),
    [
      'a name with nothing to keep',
      () => classic('Contents/Images/★.png'),
      [{ path: 'Contents/Images/★.png', message: 'Name it after' }],
    ],
    [
      'a folder once, whatever it holds',
      () => classic(sources('old stuff/A.ma', 'old stuff/B.ma')),
      [{ path: 'SourceFiles/old stuff', fix: renamed('SourceFiles/OldStuff') }],
    ],
    [
      '5,000 frames once',
      () => classic(frames('Contents/Renders/bad fog.#.exr', 1, 5000)),
      [
        {
          path: 'Contents/Renders/bad fog.0001.exr',
          sequence: 'Contents/Renders/bad fog.####.exr',
          message: 'BadFog.####.exr',
          fix: renamed('Contents/Renders/BadFog.0001.exr'),
        },
      ],
    ],
    [
      'frames with a pass after the number once',
      () => classic(frames('Contents/Renders/fog.#.beauty.exr', 1, 50)),
      [
        {
          sequence: 'Contents/Renders/fog.####.beauty.exr',
          message: 'FogBeauty_####.exr',
          fix: renamed('Contents/Renders/FogBeauty_0001.exr'),
        },
      ],
    ],
    [
      'a space before the frame',
      () => classic(frames('Contents/Renders/Fog #.exr', 1, 3)),
      [{ fix: renamed('Contents/Renders/Fog_0001.exr') }],
    ],
    [
      'a space in lean',
      () => lean('Subspaces/red dragon_v1.high.blend'),
      [{ fix: renamed('Subspaces/RedDragon_v1.high.blend') }],
    ],
  ],
});
