import { classic, inSources, lean, renamed, testRule } from '../../../testing';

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
      [{ path: 'SourceFiles/Models', severity: 'warning', fix: renamed('SourceFiles/Modeling') }],
    ],
    [
      'a numbered one',
      () => classic(inSources('FilmA/002-Scenes/')),
      [{ fix: renamed('SourceFiles/FilmA/002-SceneAssembling') }],
    ],
    [
      'with no fix where scenes may link into it',
      () => classic(inSources('Textures/Skin.png')),
      [{ message: 'Move the results in it to Contents' }],
    ],
  ],
});
