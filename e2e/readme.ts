// The commands of the README and of the page on installing, which the tests run as they stand.
import { basename } from 'node:path';
import { commandsIn, partsOf, readPage } from './examples';

const blocksOf = (page, language) =>
  partsOf(readPage(page))
    .filter((part) => part.language === language)
    .map(({ text }) => text);

const commandsOf = (page) => blocksOf(page, 'sh').map(commandsIn);

const [INSTALL, FIRST_STEPS, CLONE, TO_A_DELIVERY] = commandsOf('README.md');
export const [FROM_TARBALL, INIT] = INSTALL;
export const FROM_CLONE = CLONE;
export const MAIN_JOB = [...FIRST_STEPS, ...TO_A_DELIVERY];

function installing(pattern) {
  const commands = commandsOf('docs/install.md').flat();
  const command = commands.find((each) => pattern.test(each));
  if (!command) throw new Error(`docs/install.md has no command that matches ${pattern}.`);
  return command;
}

export const TARBALL_NAME = basename(process.env.E2E_TARBALL);
export const FROM_GIT = installing(/git\+</);
export const ADD = installing(/^nx add/);
export const CREATE = installing(/create-nx-workspace/);
export const UPGRADE = installing(/--run-migrations=/);
export const [PNPM_SETTINGS] = blocksOf('docs/install.md', 'yaml');
export const installWith = (manager) => installing(new RegExp(`^${manager} add .*\\.tgz`));
