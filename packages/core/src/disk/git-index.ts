import { realDisk } from './disk';
import { findUp } from './git-ignore';
import { runGit } from './git-settings';

/** What git knows of an omoospace. */
export interface GitIndex {
  /** The repository's folder. */
  top: string;
  /** Relative to the omoospace's root, in NFC. Undefined if git fails or is not installed. */
  tracked?: ReadonlySet<string>;
}

/** Undefined outside a repository. */
export function readGitIndex(root: string): GitIndex | undefined {
  const top = findUp(realDisk, root, '.git');
  if (top === undefined) return undefined;
  const listed = runGit(root, 'ls-files', '-z');
  return {
    top,
    tracked: listed === undefined ? undefined : new Set(listed.normalize().split('\0')),
  };
}
