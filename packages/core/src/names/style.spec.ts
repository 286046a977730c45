import fc from 'fast-check';
import { SEEDED } from '../../testing';
import { partsOf, PLAIN_CHARACTERS, restyled, UPPER_CAMEL_CASE } from './style';

const piece = fc.constantFrom(
  'red',
  'Dragon',
  'RBC',
  'v003',
  '12',
  '3d',
  'é',
  'e\u0301',
  '头骨',
  'x-ray',
  ' ',
  ' ',
  '_',
  '.',
  '(',
  '&',
  "'",
);
const stem = fc.array(piece, { minLength: 1, maxLength: 7 }).map((pieces) => pieces.join(''));

it.each([UPPER_CAMEL_CASE, PLAIN_CHARACTERS])(
  'a name that is restyled as $description keeps its route',
  (style) => {
    fc.assert(
      fc.property(stem, (text) => {
        const better = restyled(text, style);
        if (better === undefined) return;
        expect(style.accepts(better)).toBe(true);
        expect(partsOf(better, style)).toEqual(partsOf(text, style));
      }),
      { ...SEEDED, numRuns: 3000 },
    );
  },
);
