// The scenes of another omoospace in the workspace may load this one's files, as from a library.
import { dirname } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base/error';
import { baseName, childPath, parentPath, pathFrom, segmentsOf } from '@omoospace/core/base/paths';
import { realDisk } from '@omoospace/core/disk/disk';
import { folderHolding } from '@omoospace/core/disk/git-ignore';
import { omoospacesIn } from '@omoospace/core/queries/omoospaces';
import type { Ground } from '@omoospace/core/scan/ground';
import { EVERYTHING, Home, isOutside, readGraph, realOf, type Resolved } from '@omoospace/links';
import type { Mention, Search } from './search';

/** The links that lead into `home` from the other omoospaces, as mentions that no move keeps true. */
export async function mentionsFromOthers(home: Home, search: Search): Promise<Mention[]> {
  const mentions: Mention[] = [];
  const ownPathOf = ownPathsIn(home);
  for (const ground of othersAround(home.root)) {
    const other = new Home(realDisk, ground.root, ground);
    const { scenes } = await readGraph(other, EVERYTHING, { isReadOnly: true });
    const known = new Map<Resolved, string[]>();
    const targetsOf = ({ files, target }: Resolved): string[] => {
      if (files.length > 0) return files.flatMap((file) => ownPathOf(other.fullOf(file)) ?? []);
      // It may mean a file in the trash, whose name the search knows.
      const path = target === undefined ? undefined : ownPathOf(other.fullOf(target));
      if (path === undefined) return [];
      const named = search.inPaths('', [path]).filter(({ isFolder }) => !isFolder);
      return named.flatMap((each) =>
        parentPath(each.target) === parentPath(path) ? each.target : [],
      );
    };
    for (const { path, links } of scenes.all()) {
      if (isOutside(path) || ownPathOf(other.fullOf(path)) !== undefined) continue;
      const by = home.pathOf(other.fullOf(path));
      for (const link of links.filter(({ role }) => role === 'input')) {
        if (!known.has(link)) known.set(link, targetsOf(link));
        for (const target of known.get(link) ?? []) {
          const depth = segmentsOf(target).length;
          mentions.push({ by, as: 'scene', target, isFolder: false, isAnchored: true, depth });
        }
      }
    }
  }
  return mentions;
}

function othersAround(root: string): Ground[] {
  const workspace = folderHolding(realDisk, dirname(root), 'nx.json');
  try {
    const all = workspace === undefined ? [] : omoospacesIn(realDisk, workspace);
    return all.filter((ground) => pathFrom(root, ground.root) === undefined);
  } catch (error) {
    if (!(error instanceof OmoospaceError)) throw error;
    throw new OmoospaceError(
      error.code,
      `Another project may load the files of this one. ${error.problem}`,
      error.remedy,
    );
  }
}

/** Gives the path in `home` that a full path leads to, through any symbolic link to a folder. */
function ownPathsIn(home: Home): (full: string) => string | undefined {
  const folders = new Map<string, string>();
  const realFolderOf = (folder: string): string => {
    let real = folders.get(folder);
    real ??= realOf(folder);
    real ??= folder.includes('/')
      ? `${realFolderOf(parentPath(folder))}/${baseName(folder)}`
      : folder;
    folders.set(folder, real);
    return real;
  };
  return (full) => {
    const real = childPath(realFolderOf(parentPath(full)), baseName(full));
    const alias = home.aliasOf(real);
    return alias && home.pathOf(alias.folder + real.slice(alias.lead.length));
  };
}
