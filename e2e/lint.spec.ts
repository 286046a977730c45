import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const ROOT = join(__dirname, '..');

const CASES = [
  ['core/src/new.spec.ts', "import '@nx/devkit';", 'Only the Nx plugin may load Nx'],
  ['core/src/new.spec.ts', "import '@omoospace/cli';", 'core may not import @omoospace/cli'],
  ['packaging/src/new.spec.ts', "import('@omoospace/reorganise');", 'may not import'],
  ['journal/src/new.spec.ts', "import 'yaml';", 'journal may not import yaml'],
  ['core/src/new.tsx', "import '@omoospace/graph';", 'circle of packages'],
  ['cli/src/new.spec.ts', "import '../../nx-plugin/src';", 'Reach another package by its name'],
  ['nx-plugin/src/new.spec.ts', "import 'nx/src/utils/logger';", 'Use the public part'],
  [
    'nx-plugin/src/new.spec.ts',
    "export default (host) => host.rename('a', 'b');",
    'tree.rename deletes',
  ],
  [
    'core/src/model/tiles.tsx',
    "import type {} from '../check/baseline';",
    'model is not above check',
  ],
  ['plugin-sdk/src/types.ts', "export type {} from './context';", 'circle of imports'],
  ['templates/src/model/new.tsx', "import '../expand/scope';", 'circle of imports'],
];

const LINT_ALL = `
  import { ESLint } from 'eslint';
  const [eslint, said] = [new ESLint(), []];
  for (const [path, text] of JSON.parse(process.argv[1]))
    said.push((await eslint.lintText(text, { filePath: 'packages/' + path }))[0].messages);
  console.log(JSON.stringify(said));`;

let said;
beforeAll(() => {
  const args = ['--input-type=module', '--eval', LINT_ALL, JSON.stringify(CASES)];
  // Otherwise a file with types is read from the disk, whatever text is given.
  const env = { ...process.env, TSESTREE_SINGLE_RUN: 'false' };
  said = JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT, env, encoding: 'utf8' }));
});

it.each(CASES)('ESLint refuses, in %s, %s', (_, input, message) => {
  expect(said[CASES.findIndex(([, text]) => text === input)]).toContainEqual(
    expect.objectContaining({ severity: 2, message: expect.stringContaining(message) }),
  );
});
