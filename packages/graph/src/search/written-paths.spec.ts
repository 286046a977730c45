import { SEEDED } from '@omoospace/core/testing';
import fc from 'fast-check';
import { NameIndex } from './name-index';
import { PathFinder } from './written-paths';

it('finds in the parts of a text what it finds in the whole, also the second time', () => {
  const files = new NameIndex('film');
  const folders = new NameIndex('film');
  files.add('maps/old', ['sky.png', 'a sky.png', 'wall.1.exr', 'wall.2.exr', 'makefile']);
  files.add('maps', ['sky.png']);
  folders.add('', ['maps', '2']);
  folders.add('maps', ['old']);
  const finder = new PathFinder(files, folders);
  const word = fc.constantFrom(
    ...['sky.png', 'a sky.png', 'wall.#.exr', 'makefile', 'maps', 'maps/', 'old/', '../', '$job/'],
    ...['/', '/', '"', '\n', '\t', '\0', ' ', '2', '.', 'x', '天', 'x'.repeat(401)],
  );
  let found = 0;
  fc.assert(
    fc.property(fc.array(word, { maxLength: 30, size: 'max' }), (words) => {
      const text = words.join('');
      const whole = {
        files: [...finder.filesIn(text, false)],
        folders: [...finder.foldersIn(text)],
      };
      const plain = (paths) =>
        Object.values(paths).map((all) =>
          all.map(({ suffix, ...rest }) => ({
            ...rest,
            depth: suffix.depth,
            members: suffix.members,
          })),
        );
      expect([finder.inText(text), finder.inText(text)].map(plain)).toEqual(
        [whole, whole].map(plain),
      );
      found += Math.min(whole.files.length, whole.folders.length);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
  expect(found).toBeGreaterThan(100);
});
