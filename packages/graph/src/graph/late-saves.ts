// People go on working while a change is made.
import fs from 'node:fs';
import { ignoringFsErrors } from '@omoospace/core/base';
import { type BriefStats, isSameStamp, realDisk } from '@omoospace/core/disk';
import { ProjectFolder } from '../resolve/project-folder';
import { isAutosave } from '../resolve/autosaves';
import type { PathMapper } from '../rewrite/moved-target';
import { walkFiles } from '../subgraph/walk';
import { elsewhereTest, type Member, mentionersIn } from './member';
import type { MemberSearch } from './search-member';
import { Workspace } from './workspace';

export interface LateSave {
  member: Member;
  /** The current path, from the root of its omoospace. */
  path: string;
  /** Set where no file was read under that path. */
  isNew: boolean;
}

/**
 * The files that may name others, and that were saved or made after the graph was read. `moved` is
 * the change of the own omoospace. `isAsLeft` tells whether a file is as we last saw or wrote it.
 */
export async function lateSavesIn(
  graph: { workspace: Workspace; members: readonly Member[]; searches?: readonly MemberSearch[] },
  moved: PathMapper,
  isAsLeft: (key: string, now: fs.Stats, then: BriefStats) => boolean,
): Promise<LateSave[]> {
  const { workspace } = graph;
  const late: LateSave[] = [];
  for (const [index, member] of graph.members.entries()) {
    const pathNow = index === 0 ? moved : (path: string) => path;
    const seen = [...(graph.searches?.[index]?.seen ?? []), ...member.seen];
    const before = new Map(seen.map(([path, stats]) => [pathNow(path), stats]));
    const listed = new Set(
      [...member.walked.folders].flatMap(([folder, { files }]) =>
        pathNow === moved ? [] : [`${folder}\0${files.join('/')}`],
      ),
    );
    const project = projectNow(member, pathNow);
    const isElsewhere = elsewhereTest(workspace, member.project);
    const walked = await walkFiles(project, [''], 'all', (path) => isElsewhere(path, true));
    // Nothing is new in a folder that has the names that it had.
    for (const [folder, { files }] of walked.folders)
      if (listed.has(`${folder}\0${files.join('/')}`)) walked.folders.delete(folder);
    const fresh = mentionersIn(walked, (path) => before.has(path));

    for (const path of new Set([...before.keys(), ...fresh])) {
      // The change is already made, so an error here must not make it look failed.
      const now = ignoringFsErrors(() => fs.lstatSync(project.fullOf(path)));
      const then = before.get(path);
      if (!now?.isFile() || (then && isSameStamp(now, then))) continue;
      if (then && isAsLeft(workspace.keyOf(project, path), now, then)) continue;
      if (!isAutosave(path)) late.push({ member, path, isNew: !then });
    }
  }
  return late;
}

/** The project folder on the real disk, with its main folders where the change has put them. */
export function projectNow({ config }: Member, moved: PathMapper): ProjectFolder {
  const { root, places } = config;
  const mainFolders = places.mainFolders.map((main) => ({ ...main, path: moved(main.path) }));
  return new ProjectFolder(realDisk, root, {
    ...config,
    disk: realDisk,
    places: { ...places, mainFolders },
  });
}
