import { classic, frames, lean, testRule } from '../../../testing';

testRule('route-empty', {
  valid: [
    [
      'a version within a subspace',
      () => classic('SourceFiles/SQ010/Subspace.yml', 'SourceFiles/SQ010/v003.blend'),
    ],
    ['a numbered folder with no marker', () => classic('SourceFiles/001/Sparks.hip')],
    [
      'an autosave, a marker and a README',
      () => classic('SourceFiles/001.blend1', 'SourceFiles/Subspace.yml', 'SourceFiles/README.md'),
    ],
    ['numbered contents', () => classic('Contents/Renders/Fog/0001.exr')],
    ['a numbered folder in lean', () => lean('Subspaces/Fog/v001/Fog.hip')],
  ],
  invalid: [
    [
      'only numbers',
      () => classic('SourceFiles/104_004_010.blend'),
      [
        {
          path: 'SourceFiles/104_004_010.blend',
          severity: 'error',
          message: 'a prefix such as SH',
        },
      ],
    ],
    [
      'only a version, in a process folder',
      () => classic('SourceFiles/Modeling/v001.ma'),
      [{ message: 'Dragon_v001' }],
    ],
    [
      'a marked number',
      () => classic('SourceFiles/SQ010_A.ma', 'SourceFiles/001/Subspace.yml'),
      [{ path: 'SourceFiles/001' }],
    ],
    [
      'a sequence once',
      () => classic(frames('SourceFiles/#.png', 1, 30)),
      [{ sequence: 'SourceFiles/####.png' }],
    ],
    ['in lean', () => lean('Subspaces/007.blend'), [{ path: 'Subspaces/007.blend' }]],
  ],
});
