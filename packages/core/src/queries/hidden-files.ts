// The files that a .nxignore keeps from Nx, which a cached task may read all the same.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { childPath, isWithin, pathFrom } from '../base/paths';
import { realDisk } from '../disk/disk';
import { hashesInGit } from '../disk/git-files';
import { GitIgnore } from '../disk/git-ignore';
import { realPathOf } from '../disk/real-path';
import { stampText } from '../disk/stamp';
import { walk } from '../disk/walk';
import { isSystemFolder, leftover } from '../names/leftovers';
import { isProfileName } from '../names/profile-names';
import { type OmoospaceConfig, readConfig, rootOf } from '../scan/config';

/** Folders and files of tools and file systems. Litter without a leading dot is skipped too. */
const NO_INPUT =
  /^(node_modules|__pycache__|\._.*|\.(git|svn|hg|nx|omoospace|DS_Store|zfs|snapshots?|stversions|Trash.*))$/;

/**
 * Git-ignored files count in the main folders, where they are media. Elsewhere they are build
 * output. A folder that cannot be listed is returned in place of its files.
 */
export async function hiddenFilesOf(
  { disk, root, places }: OmoospaceConfig,
  isWanted: (folder: string) => boolean = () => true,
): Promise<string[]> {
  const git = new GitIgnore(disk, root);
  const nx = new GitIgnore(disk, root, undefined, '.nxignore');
  const isMedia = (path: string) =>
    path !== '' && places.mainFolders.some((main) => isWithin(path, main.path));
  const counts = (path: string, name: string, isFolder: boolean) => {
    const isDotted = name.startsWith('.');
    if (NO_INPUT.test(name) || (!isDotted && leftover.litter.test(name))) return false;
    if (isFolder && (leftover.autosaveFolders.test(name) || isSystemFolder(name))) return false;
    if (isMedia(path) && !isDotted) return true;
    return !(isFolder ? git.ignoresFolder(path) : git.ignoresFile(path));
  };
  const followed = [realPathOf(root)];
  const isNewPlace = (link: string) => {
    const real = realPathOf(link);
    const overlaps = (other: string) =>
      (pathFrom(other, real) ?? pathFrom(real, other)) !== undefined;
    return !followed.some(overlaps) && followed.push(real) > 0;
  };

  const hidden: string[] = [];
  await walk(disk, root, [['', false]], {
    listed({ path, absolute, state: isAllHidden }, { files, folders, links }, enter) {
      // A nested omoospace is a separate project.
      if (path !== '' && !isAllHidden && files.some(isProfileName)) return;
      const linksTo = (kind: string) =>
        links.filter((name) => disk.follow(join(absolute, name)) === kind);
      for (const name of [...files, ...linksTo('file')]) {
        const file = childPath(path, name);
        if ((isAllHidden || nx.ignoresFile(file)) && counts(file, name, false)) hidden.push(file);
      }
      for (const name of [...folders, ...linksTo('folder')]) {
        const folder = childPath(path, name);
        if (
          isWanted(folder) &&
          counts(folder, name, true) &&
          (!links.includes(name) || isNewPlace(join(absolute, name)))
        )
          enter(name, isAllHidden || nx.ignoresFolder(folder));
      }
    },
    failed: ({ path }) => void hidden.push(path),
  });
  return hidden.sort();
}

/**
 * A cache key for the hidden files, computed without reading them. Equal across clones if git
 * tracks them all.
 */
export async function hiddenFilesKey(folder: string): Promise<string> {
  const config = readConfig(realDisk, rootOf(realDisk, folder));
  const { root } = config;
  const files = await hiddenFilesOf(config);
  const tracked = hashesInGit(root);
  const key = createHash('sha256');
  for (const path of files) {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    // A Git LFS pointer has the hash of its file, but not its size.
    const state =
      stats && (tracked.has(path) ? `${tracked.get(path)} ${stats.size}` : stampText(stats));
    key.update(`${path}\0${state}\0`);
  }
  return key.digest('hex');
}
