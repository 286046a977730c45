import { classic, folderWith, frames, lean, renamed, testRule } from '../../../testing';

testRule('external-root-file', {
  valid: [
    ['files in folders', () => classic('ExternalData/a kit/a b.fbx')],
    [
      'litter and a README',
      () => classic('ExternalData/.gitkeep', 'ExternalData/Thumbs.db', 'ExternalData/README.md'),
    ],
    [
      'links to folders, or to nowhere',
      () =>
        classic({
          'ExternalData/Library': { link: folderWith() },
          'ExternalData/Nas': { link: 'gone' },
        }),
    ],
    ['lean, which has no such folder', () => lean('ExternalData/A.zip')],
  ],
  invalid: [
    [
      'a file',
      () => classic('ExternalData/wood pack.zip'),
      [
        {
          path: 'ExternalData/wood pack.zip',
          severity: 'error',
          fix: renamed('ExternalData/wood pack/wood pack.zip'),
        },
      ],
    ],
    [
      'a file whose folder would take its own name',
      () => classic('ExternalData/Notes'),
      [{ path: 'ExternalData/Notes' }],
    ],
    [
      'a sequence once',
      () => classic(frames('ExternalData/Plate.#.dpx', 1, 9)),
      [
        {
          sequence: 'ExternalData/Plate.####.dpx',
          fix: renamed('ExternalData/Plate/Plate.0001.dpx'),
        },
      ],
    ],
  ],
});
