import { classic, folderWith, testRule } from '../../../testing';

testRule('broken-link', {
  valid: [
    [
      'links that lead somewhere',
      () =>
        classic({
          'ExternalData/Library': { link: folderWith() },
          'Contents/A.yml': { link: '../Omoospace.yml' },
        }),
    ],
    ["an editor's lock", () => classic({ 'SourceFiles/.#A.nk': { link: 'user@host.1' } })],
    [
      'a main folder, which main-dirs reports',
      () => folderWith('Omoospace.yml', 'SourceFiles/', { Contents: { link: 'gone' } }),
    ],
  ],
  invalid: [
    [
      'a library',
      () => classic({ 'ExternalData/Library': { link: 'gone' } }),
      [{ path: 'ExternalData/Library', severity: 'warning', message: 'Mount its target' }],
    ],
    [
      'a loop',
      () => classic({ 'SourceFiles/A': { link: 'B' }, 'SourceFiles/B': { link: 'A' } }),
      [{ path: 'SourceFiles/A' }, { path: 'SourceFiles/B' }],
    ],
    [
      'a main folder that git ignores',
      () => folderWith('Omoospace.yml', { '.gitignore': 'Contents', Contents: { link: 'gone' } }),
      [{ path: 'Contents' }],
    ],
  ],
});
