import { classic, inContents, lean, testRule } from '../../../testing';

testRule('content-marker', {
  valid: [
    ['a marker among the sources', () => classic('SourceFiles/A/Subspace.yml')],
    [
      'a marker in an imported package',
      () => lean('Contents/Packages/Kit/Subspaces/A/Subspace.yml'),
    ],
  ],
  invalid: [
    [
      'a marker',
      () => classic(inContents('Models/FilmA/Subspace.yml')),
      [
        {
          path: 'Contents/Models/FilmA/Subspace.yml',
          severity: 'error',
          message: 'has no subspaces',
        },
      ],
    ],
    [
      'other spellings',
      () => lean(inContents('A.Subspace.yml', 'subspace.yaml')),
      [{ path: 'Contents/A.Subspace.yml' }, { path: 'Contents/subspace.yaml' }],
    ],
  ],
});
