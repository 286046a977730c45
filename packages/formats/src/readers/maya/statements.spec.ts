import { SEEDED } from '@omoospace/core/testing';
import fc from 'fast-check';
import { bytesIn, bytesOfPieces } from '../../bytes/bytes';
import { Scanner } from '../../syntax/scanner';
import { STATEMENT, Statements } from './statements';
import { readString } from './strings';

const numbers = (lines) => ' -0.5 1e-08 2\n\t\t'.repeat(lines);
const gap = fc.constantFrom(' ', '\n', '\r\n\t\t', '\r', '\n\n \n\t', `\n${' '.repeat(300)}`);
const statement = fc.oneof(
  fc.constantFrom(
    'createNode file -n "a";',
    'select -ne :time1;',
    'file -r "A.ma";',
    'file -r "B.ma"',
    'setAttr ".ufe" yes;',
    '// createNode mesh',
  ),
  fc.nat(400).map((lines) => `setAttr ".vt[0:9]"${numbers(lines)};`),
  fc
    .nat(400)
    .map(
      (lines) =>
        `setAttr ".${'a'.repeat(lines)}b" -type "string" "${numbers(lines)}createNode no";`,
    ),
  fc.tuple(gap, gap).map(([a, b]) => `setAttr -k on ".ftn"${a}-type "string"${b}"A.png";`),
  fc.nat(30).map(numbers),
  fc.nat(40).map((rare) => (rare > 1 ? '' : rare ? numbers(30_000) : '1 '.repeat(40_000))),
);
const scene = fc
  .array(fc.tuple(statement, gap), { maxLength: 80, size: 'max' })
  .map((parts) => Buffer.from(parts.flat().join('')));

function listed(scanner, next) {
  const all = [];
  for (let match; (match = next());)
    all.push([scanner.start, scanner.offset, ...match, match[4] && readString(scanner)?.value]);
  return all;
}

it('finds the statements that a search of all the text does, however the file is read', () => {
  let found = 0;
  fc.assert(
    fc.property(scene, fc.integer({ min: 50, max: 9000 }), (text, step) => {
      const plain = new Scanner(bytesIn(text));
      const expected = listed(plain, () => plain.find(STATEMENT));
      const bytes = bytesOfPieces((offset) => {
        const start = offset - (offset % step);
        return offset < text.length
          ? { start, bytes: text.subarray(start, start + step) }
          : undefined;
      }, text.length);
      const scanner = new Scanner(bytes);
      const statements = new Statements(bytes, scanner);
      expect(listed(scanner, () => statements.next())).toEqual(expected);
      found += expected.length;
    }),
    { ...SEEDED, numRuns: 400 },
  );
  expect(found).toBeGreaterThan(2000);
});
