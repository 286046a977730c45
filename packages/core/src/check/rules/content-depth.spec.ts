import { classic, frames, inContents, lean, testRule } from '../../../testing';

testRule('content-depth', {
  valid: [
    ['two types', () => classic(inContents('Models/Props/Cup.fbx'))],
    [
      "a content's own folders",
      () =>
        classic(
          'SourceFiles/Organs.blend',
          inContents('Models/Props/Organs_Heart/Textures/Old/A.png', 'Models/Props/Cup/Cup.fbx'),
        ),
    ],
    [
      'render layers and versions',
      () =>
        classic(
          'SourceFiles/FilmA_SH010.hip',
          inContents(
            frames('Renders/FilmA/SH010/Beauty/v003/#.exr', 1, 3),
            frames('Renders/Tests/Sparks/Sparks.#.exr', 1, 3),
          ),
        ),
    ],
    ['empty folders', () => classic(inContents('Models/Props/Kitchen/'))],
  ],
  invalid: [
    [
      'a third folder once',
      () =>
        classic(inContents('Models/Props/Kitchen/Cup.fbx', 'Models/Props/Kitchen/Small/Spoon.fbx')),
      [
        {
          path: 'Contents/Models/Props/Kitchen',
          severity: 'warning',
          message: 'Move its contents up',
        },
      ],
    ],
    ['lean', () => lean('Contents/A/B/C/D.fbx'), [{ path: 'Contents/A/B/C' }]],
  ],
});
