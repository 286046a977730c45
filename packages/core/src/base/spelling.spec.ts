import fc from 'fast-check';
import { SEEDED } from '../../testing';
import { isOneTypoApart, TypoIndex } from './spelling';

/** Each way to add, drop, change or swap a letter. */
const typosOf = (word) =>
  Array.from({ length: word.length + 1 }, (_, at) => {
    const start = word.slice(0, at);
    const [one = '', two = '', ...rest] = word.slice(at);
    return [`x${one}${two}`, two, `x${two}`, two + one].map((each) => start + each + rest.join(''));
  }).flat();

it('finds the names that a comparison with each name does', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abcdA'), maxLength: 11, size: 'max' });
  fc.assert(
    fc.property(fc.array(word, { minLength: 1, maxLength: 4 }), (words) => {
      const names = [...new Set(words.flatMap(typosOf))];
      const index = new TypoIndex(names);
      for (const each of names)
        expect(index.near(each).sort()).toEqual(
          names.filter((name) => isOneTypoApart(each, name)).sort(),
        );
    }),
    { ...SEEDED, numRuns: 60 },
  );
});
