import { classic, inSources, lean, testRule } from '../../../testing';

testRule('process-name', {
  valid: [
    [
      'processes',
      () =>
        classic(inSources('001-Modeling/', 'PreProduction/', 'Animation/', 'Scripts/', 'Props/')),
    ],
    ['a subspace of that name', () => classic(inSources('Models/Subspace.yml'))],
    ['a type of contents', () => classic('Contents/Models/')],
    ['lean', () => lean('Subspaces/Models/')],
  ],
  invalid: [
    [
      'Models',
      () => classic(inSources('Models/Heart.blend')),
      [
        {
          path: 'SourceFiles/Models',
          severity: 'warning',
          message: 'Rename it to Modeling',
        },
      ],
    ],
    [
      'a numbered one',
      () => classic(inSources('FilmA/002-Scenes/')),
      [{ message: 'Rename it to 002-SceneAssembling' }],
    ],
    [
      'with other advice where scenes may link into it',
      () => classic(inSources('Textures/Skin.png')),
      [{ message: 'Move the results in it to Contents' }],
    ],
  ],
});
