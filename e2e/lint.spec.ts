import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const ROOT = join(__dirname, '..');

it.each([
  ['core', "import '@nx/devkit';", 'Only the Nx plugin may load Nx'],
  ['core', "import '@omoospace/cli';", 'Imports point one way'],
  ['cli', "import '../../nx-plugin/src';", 'Reach another package by its name'],
  ['nx-plugin', "import 'nx/src/utils/logger';", 'Use the public part'],
  ['nx-plugin', "export default (host) => host.rename('a', 'b');", 'tree.rename deletes'],
])('ESLint refuses, in %s, %s', (name, input, message) => {
  const eslint = join(ROOT, 'node_modules/eslint/bin/eslint.js');
  const args = [eslint, '--stdin', `--stdin-filename=packages/${name}/src/new.spec.ts`];
  expect(spawnSync(process.execPath, args, { cwd: ROOT, input, encoding: 'utf8' })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(message),
  });
});
