import { existsSync, realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { TargetConfiguration } from '@nx/devkit';

const COMMAND = 'dist/cli/main.js';
// Safe without quotes in both sh and cmd, which share no way to quote.
const PLAIN_PATH = /^[\w.][\w./@+-]*$/;

/**
 * The cache key input of `check`, since file inputs miss git-ignored files and empty folders. Nx
 * hashes a runtime command's output and ignores its exit status, so a failing command would give
 * the same key for every tree. The fallback prints the time, which makes the cache miss.
 */
export function fingerprintInput(
  command: string,
  projectRoot: string,
  ...flags: string[]
): { runtime: string } {
  const folder = PLAIN_PATH.test(projectRoot)
    ? projectRoot
    : `--hex ${Buffer.from(projectRoot).toString('hex')}`;
  return {
    runtime: `${command} fingerprint ${[...flags, folder].join(' ')} || node -p performance.timeOrigin`,
  };
}

/** The command line that starts our CLI from the workspace's root. It must be the same in every clone. */
export function commandIn(workspaceRoot: string): string {
  const installed = realpathSync(join(__dirname, '..', '..', '..', COMMAND));
  const usual = `node_modules/omoospace/${COMMAND}`;
  const isUsual =
    existsSync(join(workspaceRoot, usual)) &&
    realpathSync(join(workspaceRoot, usual)) === installed;
  const path = isUsual ? usual : relative(workspaceRoot, installed).split(sep).join('/');
  return PLAIN_PATH.test(path) ? `node ${path}` : 'omoospace';
}

/** It matches nothing. Any such input makes Nx compute the key only once the tasks in `dependsOn` have run. */
export const AFTER_DEPENDENCIES = { dependentTasksOutputFiles: '**/.omoospace-no-such-file' };

type Inputs = TargetConfiguration['inputs'];
export type Input = NonNullable<Inputs>[number];

/** A project's own inputs, with the named ones written out and each pattern as a `fileset`. */
export function expandInputs(
  inputs: readonly Input[] = [],
  named: Record<string, Inputs> = {},
): Exclude<Input, string>[] {
  const expand = (name: string) => expandInputs(named[name], { ...named, [name]: [] });
  return inputs.flatMap((input) => {
    if (typeof input === 'string') return /^!?\{/.test(input) ? { fileset: input } : expand(input);
    if ('dependencies' in input || ('projects' in input && input.projects !== 'self')) return [];
    return 'input' in input ? expand(input.input) : input;
  });
}

export function hasFingerprint(inputs: Inputs, named?: Record<string, Inputs>): boolean {
  return expandInputs(inputs, named).some(
    (input) =>
      'runtime' in input &&
      /(omoospace\S*|main\.js) fingerprint\b(?! --files| --build)/.test(input.runtime),
  );
}

export function waitsForDependencies(inputs: Inputs, named?: Record<string, Inputs>): boolean {
  return expandInputs(inputs, named).some((input) => 'dependentTasksOutputFiles' in input);
}
