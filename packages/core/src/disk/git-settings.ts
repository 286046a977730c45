import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { realDisk } from './disk';
import { findUp, gitFileAt } from './git-ignore';

/** Git settings of this clone and this user, which the repository does not share. */
export interface GitSettings {
  /** Whether git ignores case in names and patterns. */
  ignoresCase: boolean;
  /** Patterns to ignore. Any .gitignore overrides them. */
  excludes: string;
  /** The user's attributes. Any .gitattributes overrides them. */
  userAttributes: string;
  /** The clone's attributes, which override every .gitattributes. */
  cloneAttributes: string;
}

const NONE = { ignoresCase: false, excludes: '', userAttributes: '', cloneAttributes: '' };

/** Runs git and returns its output. Undefined if git fails or is not installed. */
export function runGit(folder: string, ...words: string[]): string | undefined {
  // The folder may be untrusted, and `core.fsmonitor` names a program to run.
  const { status, stdout } = spawnSync('git', ['-c', 'core.fsmonitor=false', ...words], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
    windowsHide: true,
  });
  return status === 0 ? stdout : undefined;
}

export function readGitSettings(root: string): GitSettings {
  const top = findUp(realDisk, root, '.git');
  if (top === undefined) return NONE;
  const ask = (...words: string[]) => runGit(top, ...words)?.trim();
  const textOf = (path: string) => gitFileAt(realDisk, resolve(top, path));
  const configs = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git');
  const usersOwn = (key: string, name: string) =>
    textOf(ask('config', '--path', key) ?? join(configs, name));
  // In a linked worktree, `.git` is a file.
  const info = ask('rev-parse', '--git-path', 'info') ?? '.git/info';
  const ignoresCase = ask('config', '--bool', 'core.ignoreCase');
  return {
    ignoresCase: ignoresCase === 'true' || realDisk.follow(join(top, '.GIT')) !== undefined,
    excludes: `${usersOwn('core.excludesFile', 'ignore')}\n${textOf(join(info, 'exclude'))}`,
    userAttributes: usersOwn('core.attributesFile', 'attributes'),
    cloneAttributes: textOf(join(info, 'attributes')),
  };
}
