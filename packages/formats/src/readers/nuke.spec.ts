import { SEEDED } from '@omoospace/core/testing';
import fc from 'fast-check';
import { bytesIn } from '../bytes/bytes';
import { nuke } from './nuke';

const name = fc.constantFrom('file', 'proxy', 'first', 'last', 'disable', 'modelFile', 'a.b');
const value = fc.constantFrom(
  ...['A.png', '"../A b.####.exr 1-9"', '{A.png}', '"A\\"b.png"', 'A\\ b.png', '""', '3', 'true'],
  ...['A"b.png', 'A}.png', '"a\nb.png"', '天.png', `${'a'.repeat(1200)}.png`, '"A.png"B.png'],
);
const knobs = fc.array(fc.tuple(name, value, fc.constantFrom('\n ', '\r\n', ' ')));

/** Each link, with the text that a rewrite replaces and what it puts there. */
function linksIn(all, gap) {
  const bytes = Buffer.from(`Read {\n${all.map(([a, b, end]) => a + gap + b + end).join('')}\n}\n`);
  const links = [];
  nuke.read(bytesIn(bytes), ({ rewrite, ...link }) => {
    const edits = rewrite?.('New.png') ?? [];
    links.push([
      link,
      edits.map((edit) => `${bytes.subarray(edit.start, edit.end)} ${edit.bytes}`),
    ]);
  });
  return links;
}

it('reads a knob alike in one match and word by word, which a wide gap forces', () => {
  fc.assert(
    fc.property(knobs, (all) => {
      expect(linksIn(all, ' ')).toEqual(linksIn(all, ' '.repeat(100)));
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
