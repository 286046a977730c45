import { existsSync, realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { TargetConfiguration } from '@nx/devkit';

const COMMAND = 'dist/cli/main.js';
// Safe without quotes in both sh and cmd, which share no way to quote.
const PLAIN_PATH = /^[\w.][\w./@+-]*$/;

/**
 * The input that keys `check`, as file inputs miss git-ignored files and empty folders.
 *
 * Nx hashes a runtime command's output and ignores its exit status,
 * so a command that cannot run would give one key for every tree. The clock then takes over, and
 * the cache misses.
 */
export function fingerprintInput(command: string, projectRoot: string): { runtime: string } {
  const folder = PLAIN_PATH.test(projectRoot)
    ? projectRoot
    : `--hex ${Buffer.from(projectRoot).toString('hex')}`;
  return { runtime: `${command} fingerprint ${folder} || node -p performance.timeOrigin` };
}

/** How to start our command from the workspace's root, in words that are the same in every clone. */
export function commandIn(workspaceRoot: string): string {
  const installed = realpathSync(join(__dirname, '..', '..', COMMAND));
  const usual = `node_modules/omoospace/${COMMAND}`;
  const isUsual =
    existsSync(join(workspaceRoot, usual)) &&
    realpathSync(join(workspaceRoot, usual)) === installed;
  const path = isUsual ? usual : relative(workspaceRoot, installed).split(sep).join('/');
  return PLAIN_PATH.test(path) ? `node ${path}` : 'omoospace';
}

/** Whether these inputs, with their named inputs written out, hold the fingerprint. */
export function hasFingerprint(
  inputs: TargetConfiguration['inputs'] = [],
  named: Record<string, TargetConfiguration['inputs']> = {},
): boolean {
  return inputs.some((input) => {
    if (typeof input === 'string') return hasFingerprint(named[input], { ...named, [input]: [] });
    return (
      'runtime' in input && /omoospace\S* fingerprint\b|main\.js fingerprint\b/.test(input.runtime)
    );
  });
}
