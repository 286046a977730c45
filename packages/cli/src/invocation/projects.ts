import { resolve } from 'node:path';
import { cachingDisk, type Disk, findUp, realDisk } from '@omoospace/core/disk';
import { projectsIn } from '@omoospace/core/queries';
import { holdsProfile } from '@omoospace/core/scan';
import { findProject, findProjects, type Place } from '@omoospace/generators';

export function placeAt(disk: Disk, cwd: string, generator: string): Place {
  const root = findUp(disk, cwd, 'nx.json');
  const projects = () => Promise.resolve(projectsIn(disk, root as string));
  return { generator, disk, cwd, workspace: root === undefined ? undefined : { root, projects } };
}

/** The omoospaces of a command whose argument is a route. Other commands take a folder there, so that works too. */
export async function chosenRoots(
  command: string,
  word: string | undefined,
  project: string | undefined,
  takesAll = false,
) {
  if (
    word &&
    project === undefined &&
    /^[.~]|[/\\]/.test(word) &&
    holdsProfile(realDisk, resolve(word))
  )
    return { roots: [resolve(word)] };
  const place = placeAt(cachingDisk(realDisk), process.cwd(), command);
  return {
    route: word || undefined,
    roots: takesAll
      ? await findProjects(place, { project })
      : [await findProject(place, { project })],
  };
}
