import { classic, inSources, lean, testRule } from '../../../testing';

testRule('profile-orphan', {
  valid: [
    [
      'a file, a phantom and a folder',
      () =>
        classic(
          inSources(
            'A_B.ma',
            'A.Subspace.yml',
            'A_B.Subspace.yml',
            'C/Subspace.yml',
            'C.Subspace.yml',
          ),
        ),
    ],
    ['an overlap', () => classic(inSources('A/Subspace.yml', 'A/B.ma', 'A/A_B.Subspace.yml'))],
  ],
  invalid: [
    [
      'a profile alone',
      () => classic(inSources('A/Subspace.yml', 'A/Gone.Subspace.yml', 'A/Gone.blend1')),
      [
        {
          path: 'SourceFiles/A/Gone.Subspace.yml',
          severity: 'warning',
          message: 'describes A_Gone',
        },
      ],
    ],
    [
      'a slip',
      () => classic(inSources('Heart.blend', 'Haert.Subspace.yml')),
      [{ message: 'Did you mean Heart?' }],
    ],
    ['a number', () => classic(inSources('010.Subspace.yml')), [{ message: 'names no subspace' }]],
    ['lean', () => lean('Subspaces/Gone.Subspace.yml'), [{ path: 'Subspaces/Gone.Subspace.yml' }]],
  ],
});
