// Git queries about the files in a clone. Paths are relative to the given folder.
import { OmoospaceError } from '../base/error';
import { runGit } from './git-settings';

const listIn = (text: string) => text.split('\0').filter(Boolean);

export interface GitChanges {
  paths: string[];
  /** The text that a file had before. It is empty for a new one. */
  textBefore(path: string): string;
}

/** The files changed since the merge base with `base`, committed or not, including new and deleted ones. */
export function changedInGit(folder: string, base: string): GitChanges {
  const commit = runGit(folder, 'rev-parse', '--verify', '--end-of-options', `${base}^{commit}`);
  if (commit === undefined)
    throw new OmoospaceError(
      'not-found',
      `Git knows no branch or commit "${base}" here.`,
      'Name one with --base, such as --base=origin/main. In CI, fetch it first.',
    );
  const fork = runGit(folder, 'merge-base', commit.trim(), 'HEAD')?.trim();
  if (fork === undefined)
    throw new OmoospaceError(
      'not-found',
      `This clone has no commit that "${base}" and HEAD share.`,
      'Fetch the history with "git fetch --unshallow".',
    );
  const changed = runGit(folder, 'diff', '--name-only', '--no-renames', '--relative', '-z', fork);
  const added = runGit(folder, 'ls-files', '--others', '--exclude-standard', '-z');
  if (changed === undefined || added === undefined)
    throw new OmoospaceError(
      'unreadable',
      'Git could not list the changed files.',
      'Run "git status" to see why.',
    );
  return {
    paths: [...new Set([...listIn(changed), ...listIn(added)])].sort(),
    textBefore: (path) => runGit(folder, 'cat-file', 'blob', `${fork}:./${path}`) ?? '',
  };
}

/**
 * Git's hash of each regular file that git knows to be unchanged. Git compares sizes and times, and
 * reads no media.
 */
export function hashesInGit(folder: string): Map<string, string> {
  const entries = runGit(folder, 'ls-files', '--stage', '-v', '-z');
  const touched = entries && runGit(folder, 'diff-files', '--name-only', '--relative', '-z');
  const hashes = new Map<string, string>();
  if (entries === undefined || touched === undefined) return hashes;
  for (const entry of listIn(entries)) {
    // Any other letter marks a file that git was told not to look at.
    const [, hash, path] = /^H 100\d{3} (\w+) 0\t(.*)$/s.exec(entry) ?? [];
    if (hash && path) hashes.set(path, hash);
  }
  for (const path of listIn(touched)) hashes.delete(path);
  return hashes;
}
