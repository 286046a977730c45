import { join } from 'node:path';
import { childPath } from '../base/paths';
import { type Disk, tryList } from '../disk/disk';
import { GitIgnore } from '../disk/git-ignore';
import { type ImportedPackage, readImports } from '../model/imports';
import { isHiddenFromNx, isManifestName, isProfileName } from '../names/profile-names';
import { tryReadFile } from '../profile/saved-file';
import { type OmoospaceConfig, readConfig } from '../scan/config';

/**
 * The packages in an omoospace's imports, read without a scan. Symbolic links are libraries, and
 * are skipped.
 */
export function importsOf({ disk, root, places }: OmoospaceConfig): ImportedPackage[] {
  const manifests = (tryList(disk, join(root, places.imports))?.folders ?? [])
    .filter((name) => !name.startsWith('.'))
    .map((name) => childPath(places.imports, name))
    .flatMap((folder) =>
      (tryList(disk, join(root, folder))?.files ?? [])
        .filter(isManifestName)
        .map((name) => tryReadFile(disk, root, `${folder}/${name}`)),
    );
  return readImports(manifests);
}

/** The omoospaces of a workspace, for a command that has no Nx to ask. No main folder is entered. */
export function omoospacesIn(disk: Disk, workspaceRoot: string): OmoospaceConfig[] {
  return surveyWorkspace(disk, workspaceRoot).configs;
}

/**
 * The roots of the omoospaces that a workspace's symbolic links point to, directly or through a
 * parent folder. Nx sees none of them.
 */
export function linkedOmoospacesIn(disk: Disk, workspaceRoot: string): string[] {
  const hasProfile = (folder: string) => tryList(disk, folder)?.files.some(isProfileName);
  return surveyWorkspace(disk, workspaceRoot).links.flatMap((link) =>
    hasProfile(link)
      ? link
      : (tryList(disk, link)?.folders ?? []).map((name) => join(link, name)).filter(hasProfile),
  );
}

/** `links` are the workspace's symbolic links, and `unlisted` the folders that could not be listed. */
export function surveyWorkspace(disk: Disk, workspaceRoot: string) {
  const git = new GitIgnore(disk, workspaceRoot);
  const configs: OmoospaceConfig[] = [];
  const links: string[] = [];
  const unlisted: string[] = [];
  const closed = new Set<string>();
  const folders = [''];
  for (const folder of folders) {
    const absolute = join(workspaceRoot, folder);
    const listing = tryList(disk, absolute);
    if (!listing) unlisted.push(absolute);
    if (listing?.files.some(isProfileName)) {
      const config = readConfig(disk, absolute);
      configs.push(config);
      for (const { path } of config.places.mainFolders) closed.add(childPath(folder, path));
    }
    const isOpen = (name: string) => !isHiddenFromNx(name) && !closed.has(childPath(folder, name));
    for (const name of listing?.links.filter(isOpen) ?? []) links.push(join(absolute, name));
    for (const name of listing?.folders.filter(isOpen) ?? [])
      if (!git.ignores(childPath(folder, name))) folders.push(childPath(folder, name));
  }
  return { configs, links, unlisted };
}
