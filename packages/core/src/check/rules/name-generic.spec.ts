import { classic, inSources, lean, testRule } from '../../../testing';

testRule('name-generic', {
  valid: [
    [
      'a generic part of a longer route',
      () =>
        classic(
          inSources(
            'Heart_Model.blend',
            'Scene_Attic.hip',
            'FilmA/Subspace.yml',
            'FilmA/Final.prproj',
          ),
        ),
    ],
    [
      'names that only start so',
      () => classic(inSources('Scene01.hip', 'ModelA.blend', 'Newt.zpr')),
    ],
    [
      'a process folder, and an autosave',
      () => classic(inSources('Final/Heart.blend', 'Untitled.blend1')),
    ],
  ],
  invalid: [
    ...[
      'Untitled.blend',
      'untitled.hip',
      'Untitled-1.psd',
      'Untitled Project.prproj',
      'Model_v003.ma',
      'Scene.c4d',
      'Modeling/Final.blend',
      'New.nk',
      '未命名.psd',
    ].map((name) => [
      name,
      () => classic(inSources(name)),
      [{ path: `SourceFiles/${name}`, severity: 'warning', message: 'Name it after' }],
    ]),
    [
      'a subspace folder once',
      () => classic(inSources('Model/Subspace.yml', 'Model/v001.ma', 'Model/Model_v002.ma')),
      [{ path: 'SourceFiles/Model' }],
    ],
    ['a lean source', () => lean('Subspaces/未命名.blend'), [{ path: 'Subspaces/未命名.blend' }]],
  ],
});
