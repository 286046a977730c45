import fc from 'fast-check';
import { SEEDED } from '../../testing';
import { readSubspaceProfile } from './read-subspace';

it('reads a plain marker as the parser does', () => {
  const value = fc
    .array(fc.constantFrom('A', '007', 'null', ' ', '.', ',', "'", '-', ')', '#', ':', 'é'), {
      maxLength: 4,
    })
    .map((parts) => parts.join(''));
  const read = (text) => readSubspaceProfile({ path: 'Subspace.yml', bytes: Buffer.from(text) });
  fc.assert(
    fc.property(value, value, fc.constantFrom('\n', '\r\n'), (name, description, end) => {
      const text = `name: ${name}${end}description: ${description}${end}`;
      const plain = read(text);
      const parsed = read(`${text}# A comment${end}`);
      expect([plain.profile, plain.problems.length]).toEqual([
        parsed.profile,
        parsed.problems.length,
      ]);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
