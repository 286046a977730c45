import fc from 'fast-check';
import { merge } from './merge';

/** A conflict shows as `{mine|theirs}`. */
const merged = (...texts) =>
  merge(...texts)
    .map((each) => (each.take === 'ask' ? `{${each.mine}|${each.theirs}}` : each[each.take]))
    .join('');
const lines = (letters) => [...letters].map((letter) => `${letter}\n`).join('');

it.each([
  ['far apart', 'abcd', 'Abcd', 'abcD', 'AbcD'],
  ['in neighbouring lines', 'ab', 'Ab', 'aB', 'AB'],
  ['that are the same', 'abc', 'aXc', 'aXcd', 'aXcd'],
  ['that add beside a change', 'ab', 'aXb', 'aB', 'aXB'],
  ['that delete beside a change', 'abc', 'ac', 'abC', 'aC'],
  ['of one line', 'abc', 'aXc', 'aYc', 'a{X|Y}c'],
  ['of a deleted line', 'abc', 'ac', 'aYc', 'a{|Y}c'],
  ['within a deleted block', 'abcd', 'ad', 'abYcd', 'a{|bYc}d'],
  ['that add at one place', 'ab', 'aXb', 'aYb', 'a{X|Y}b'],
  ['that both make the file', '', 'a', 'b', '{a|b}'],
  ['of a file that was emptied', 'ab', 'aX', '', '{aX|}'],
])('merges edits %s', (_, base, mine, theirs, result) => {
  expect(merged(...[base, mine, theirs].map(lines)).replaceAll('\n', '')).toBe(result);
});

it.each([
  ['<a name="X" id="1" />', '<a name="N" id="2" />', '<a name="X" id="2" />'],
  ['<a name="X" id="1" />', '<a name="N" id="1">\n<b/>\n</a>', '<a name="X" id="1">\n<b/>\n</a>'],
])('merges %j and %j within one line', (mine, theirs, result) => {
  expect(merged('<a name="N" id="1" />', mine, theirs)).toBe(result);
});

it.each([
  ['two words of one name', '<a name="A B"/>', '<a name="X B"/>', '<a name="A Y"/>'],
  ['two words of one text', '<a>A B</a>', '<a>X B</a>', '<a>A Y</a>'],
  ['one attribute that both add', '<a b="1"/>', '<a id="x" b="1"/>', '<a b="1" id="y"/>'],
  ['an element that may be either', '<a b="1"/>', '<a b="1" id="x"/>', '<a b="2"/>\n<a b="3"/>'],
])('asks about %s', (_, base, mine, theirs) => {
  expect(merged(base, mine, theirs)).toBe(`{${mine}|${theirs}}`);
});

it('accounts for all of each text, and decides only where one side left it alone', () => {
  const unit = fc.constantFrom('<a', ' b="1"', ' c="2"', '/>', '>', '</a>', '\n', '\n', 'x', '😀');
  const text = fc.string({ unit });
  fc.assert(
    fc.property(text, text, text, (base, mine, theirs) => {
      const stretches = merge(base, mine, theirs);
      const whole = (side) => stretches.map((each) => each[side]).join('');
      expect(['base', 'mine', 'theirs'].map(whole)).toEqual([base, mine, theirs]);
      for (const each of stretches.filter(({ take }) => take !== 'ask'))
        expect([each.base, each[each.take]]).toContain(
          each.take === 'mine' ? each.theirs : each.mine,
        );
    }),
    { numRuns: 500 },
  );
});
