import { classic, lean, profile, testRule } from '../../../testing';

const work = (...items) =>
  profile(
    `name: A\nworks:\n  - name: Heart\n    items:\n${items.map((item) => `      - '${item}'\n`).join('')}`,
  );
const pack = (fields) => profile(`name: A\npackages: [{ name: Organs, version: 1, ${fields} }]`);
const HEART = 'Contents/Models/Heart/Heart.fbx';

testRule('item-missing', {
  valid: [
    [
      'files, folders and globs',
      () =>
        classic(
          HEART,
          work(
            'Models/Heart/Heart.fbx',
            'Models/',
            './Models/Heart',
            '**/*.fbx',
            'Models/{Heart,Liver}',
          ),
        ),
    ],
    [
      'Windows separators and another Unicode form',
      () => classic('Contents/Models/Cafe\u0301.fbx', work('Models\\Café.fbx')),
    ],
    [
      'a name that looks like a glob',
      () => classic('References/Take [2]/A.mov', pack('items: ["References/Take [2]"]')),
    ],
    [
      'what git ignores',
      () =>
        classic(
          { '.gitignore': '*.exr\nVideos/' },
          work('Renders/*.exr', 'Videos/A.mp4', 'Videos'),
        ),
    ],
    [
      'a subspace that exists',
      () => classic('SourceFiles/Organs_Liver.blend', pack('subspaces: [Organs, Organs_Liver]')),
    ],
  ],
  invalid: [
    [
      'a slip, with its line and the nearest path',
      () => classic(HEART, work('Models/Hart')),
      [
        {
          path: 'Omoospace.yml',
          line: 5,
          severity: 'error',
          message:
            'work "Heart" lists Models/Hart, which does not exist. Did you mean Models/Heart?',
        },
      ],
    ],
    [
      'another case, on any disk',
      () => classic(HEART, work('models/heart')),
      [{ message: 'Did you mean Models/Heart?' }],
    ],
    [
      "a work's item from the root",
      () => classic(HEART, work('Contents/Models')),
      [{ message: 'Did you mean Models?' }],
    ],
    [
      "a package's item from the contents",
      () => classic(HEART, pack('items: [Models]')),
      [{ message: 'Did you mean Contents/Models?' }],
    ],
    [
      'a glob that matches only litter',
      () => classic('Contents/Models/Thumbs.db', work('Models/*')),
      [{ message: 'does not exist' }],
    ],
    [
      'paths outside',
      () => classic(work('../../a', '/etc', 'C:\\Art')),
      Array(3).fill({ message: 'outside the omoospace' }),
    ],
    [
      'an unknown subspace',
      () => classic('SourceFiles/Organs_Liver.blend', pack('subspaces: [Liver]')),
      [{ message: 'Did you mean Organs_Liver?' }],
    ],
    [
      'an unknown work',
      () => classic(pack('works: [Heart]')),
      [{ message: 'no work of the profile' }],
    ],
    [
      'in lean',
      () => lean(profile('works: { Heart: Models/Heart.glb }')),
      [{ message: 'Models/Heart.glb' }],
    ],
  ],
});
