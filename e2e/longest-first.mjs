import { basename } from 'node:path';
import { createRequire } from 'node:module';

const { default: Sequencer } = createRequire(import.meta.url)('@jest/test-sequencer');

/** Jest goes by a file's size until it has timed it, and these are short files that take minutes. */
const LONGEST = [
  'nx-24',
  'windows',
  'nx-22',
  'install',
  'runtimes',
  'packages',
  'manual',
  'preset',
  'blender',
];

export default class extends Sequencer {
  sort(tests) {
    const rank = ({ path, context }) =>
      context.config.displayName.name === 'e2e'
        ? LONGEST.indexOf(basename(path, '.spec.ts')) + 1 || LONGEST.length + 1
        : Infinity;
    return super.sort(tests).sort((a, b) => rank(a) - rank(b) || 0);
  }
}
