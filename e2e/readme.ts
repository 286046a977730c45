// The commands of the README and of the page on installing, which the tests run as they stand.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const blocksOf = (page, language) =>
  [...readFileSync(join(__dirname, '..', page), 'utf8').matchAll(/```(\w*)\n([^]*?)```/g)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);

const commandsOf = (page) =>
  blocksOf(page, 'sh').map((block) =>
    block
      .trim()
      .split('\n')
      .map((line) => line.replace(/\s+#.*/, '')),
  );

/** The commands of each block in the README. */
export const BLOCKS = commandsOf('README.md');

export const [[FROM_TARBALL, FROM_GIT, INIT], MAIN_JOB, FROM_CLONE, TOUR] = BLOCKS;

function installing(pattern) {
  const commands = commandsOf('docs/install.md').flat();
  const command = commands.find((each) => pattern.test(each));
  if (!command) throw new Error(`docs/install.md has no command that matches ${pattern}.`);
  return command;
}

export const TARBALL_NAME = basename(process.env.E2E_TARBALL);
export const ADD = installing(/^nx add/);
export const CREATE = installing(/create-nx-workspace/);
export const UPGRADE = installing(/--run-migrations=/);
export const [PNPM_SETTINGS] = blocksOf('docs/install.md', 'yaml');
export const installWith = (manager) => installing(new RegExp(`^${manager} add .*\\.tgz`));
