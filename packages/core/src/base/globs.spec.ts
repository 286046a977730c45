import fc from 'fast-check';
import picomatch from 'picomatch';
import { classic, findingsOf, profile, SEEDED } from '../../testing';
import { gitRules, globTest } from './globs';

const NAME = 'A'.repeat(200);
const STARS = `${'*A'.repeat(12)}B`;

it.each([
  [STARS, NAME, `${NAME}B`],
  ['(A+)+B', NAME, `${NAME}B`],
  [`${'[A]+'.repeat(12)}B`, NAME, `${NAME}B`],
  [`${'{A,A,}'.repeat(40)}B`, NAME, 'AAB'],
  [`${'**/A/'.repeat(14)}B`, `${'A/'.repeat(90)}C`, `${'A/'.repeat(90)}B`],
])('answers for %s', (glob, miss, hit) => {
  expect([miss, hit].map(globTest(glob))).toEqual([false, true]);
});

it('matches what picomatch does', () => {
  const text = (parts, minLength) =>
    fc.array(fc.constantFrom(...parts), { minLength, maxLength: 7 }).map((each) => each.join(''));
  const parts = 'a b . / * * **/ ? [ab] [!a] {a,b.} {1..3} @(a|b) !(a) +(ab) ?(b) 心'.split(' ');
  const paths = fc.array(text([...'aab./2心'], 1), { minLength: 30, maxLength: 30 });
  fc.assert(
    fc.property(text(parts, 2), paths, fc.boolean(), (glob, each, dot) => {
      const isMatch = picomatch(glob, { dot });
      expect(each.filter(globTest(glob, { dot }))).toEqual(each.filter((path) => isMatch(path)));
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

it.each([
  [() => globTest('*'.repeat(5000)), 'over 4,096 characters'],
  [() => globTest('{'.repeat(101)), 'over 100 braces'],
  [() => globTest('(A)\\1'), 'only a regular expression'],
  [() => gitRules(['A'.repeat(5000)]), 'over 4,096 characters'],
  [() => gitRules(['**/A/'.repeat(6)]), 'more than 5 times'],
])('refuses case %#', (compile, message) => expect(compile).toThrow(message));

it('lets a check answer for such globs among its items and settings', async () => {
  const items = JSON.stringify([`Models/${STARS}`, `Renders/${'**/*/'.repeat(20)}A.exr`]);
  const root = classic('.git/', `Contents/Models/${NAME.slice(140)}.fbx`, {
    ...profile(`works: [{ name: A, items: ${items} }]\ncheck: { ignore: "${STARS}" }`),
    '.gitignore': `${STARS}C\nRenders/`,
  });
  expect(await findingsOf(root, 'item-missing')).toMatchObject([
    { message: expect.stringContaining(STARS) },
  ]);
});
