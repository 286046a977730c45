import { classic, inSources, lean, renamed, testRule } from '../../../testing';

testRule('route-case-clash', {
  valid: [
    ['one name under two parents', () => classic(inSources('A_Rbc.ma', 'B_RBC.ma'))],
    [
      'spellings that give one route',
      () => lean('Subspaces/red_dragon.ma', 'Subspaces/Red_Dragon.blend'),
    ],
    ['an autosave of an old spelling', () => classic(inSources('RBC.blend', 'Rbc.blend1'))],
  ],
  invalid: [
    [
      'the file that differs from a folder',
      () => classic(inSources('SQ010/Subspace.yml', 'SQ010/Fog.hip', 'Sq010_Rain.hip')),
      [
        {
          path: 'SourceFiles/Sq010_Rain.hip',
          severity: 'error',
          message: 'Spell it SQ010',
          fix: renamed('SourceFiles/SQ010_Rain.hip'),
        },
      ],
    ],
    [
      'the rarer spelling',
      () => classic(inSources('Rbc_v001.ma', 'Rbc_v002.ma', 'RBC.hip')),
      [{ path: 'SourceFiles/RBC.hip', fix: renamed('SourceFiles/Rbc.hip') }],
    ],
    [
      'a tie, with no fix',
      () => classic(inSources('A_RBC.ma', 'A_Rbc.hip')),
      [{ path: 'SourceFiles/A_Rbc.hip', message: 'differs from A_RBC' }],
    ],
    [
      'a folder once',
      () =>
        classic(
          inSources(
            'FilmA_A.ma',
            'FilmA_B.ma',
            'FilmA_C.ma',
            'FilmA_D.ma',
            'FilmA_E.ma',
            'Filma/Subspace.yml',
            'Filma/F.ma',
            'Filma/Filma_G.ma',
          ),
        ),
      [{ path: 'SourceFiles/Filma', fix: renamed('SourceFiles/FilmA') }],
    ],
    [
      'pinyin',
      () => classic(inSources('头骨.blend', 'Tougu.ma')),
      [{ path: 'SourceFiles/Tougu.ma' }],
    ],
    ['lean', () => lean('Subspaces/RBC/A.ma', 'Subspaces/rbc.ma'), [{ path: 'Subspaces/rbc.ma' }]],
  ],
});
