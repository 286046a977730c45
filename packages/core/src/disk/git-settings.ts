import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { realDisk } from './disk';
import { folderHolding, gitFileAt } from './git-ignore';

/** What this clone and this user add to the files that a repository shares. */
export interface GitSettings {
  /** Whether git takes a name in another case for the same name, in patterns too. */
  ignoresCase: boolean;
  /** Patterns to ignore, which yield to each .gitignore. */
  excludes: string;
  /** The user's attributes, which yield to each .gitattributes. */
  userAttributes: string;
  /** The clone's attributes, which overrule them. */
  cloneAttributes: string;
}

const NONE = { ignoresCase: false, excludes: '', userAttributes: '', cloneAttributes: '' };

/** What git prints. Undefined if it fails, or is not installed. */
export function askGit(folder: string, ...words: string[]): string | undefined {
  // A folder may come from anyone, and that setting names a program to run.
  const { status, stdout } = spawnSync('git', ['-c', 'core.fsmonitor=false', ...words], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
    windowsHide: true,
  });
  return status === 0 ? stdout : undefined;
}

export function readGitSettings(root: string): GitSettings {
  const top = folderHolding(realDisk, root, '.git');
  if (top === undefined) return NONE;
  const ask = (...words: string[]) => askGit(top, ...words)?.trim();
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
