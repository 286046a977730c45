import { resolve } from 'node:path';
import { cached } from '@omoospace/core/base';
import { cachingDisk, type Disk, findUp, realDisk } from '@omoospace/core/disk';
import { projectsIn } from '@omoospace/core/queries';
import { holdsProfile } from '@omoospace/core/scan';
import { findOnlyProject, findProject, findProjects, type Place } from '@omoospace/generators';
import { printLines } from './print';
import type { Invocation } from './terminal';

export function placeOf(invocation: Invocation, disk: Disk = cachingDisk(realDisk)): Place {
  const cwd = process.cwd();
  const root = findUp(disk, cwd, 'nx.json');
  const projects = () => Promise.resolve(projectsIn(disk, root as string));
  return {
    generator: invocation.command,
    disk,
    cwd,
    workspace: root === undefined ? undefined : { root, projects },
    say: (line) => printLines(invocation.stderr, [line]),
    onChosen: (chosen) => (invocation.adviceTarget = chosen),
  };
}

// A command may ask for each of thousands of paths.
const chosenByRun = new WeakMap<Invocation, Promise<string>>();
const onlyByRun = new WeakMap<Invocation, Promise<string | undefined>>();

/** From `--project`, else the working directory, else the only omoospace. */
export const chosenRoot = (invocation: Invocation) =>
  cached(chosenByRun, invocation, () => findProject(placeOf(invocation), invocation.flags));

export const onlyRoot = (invocation: Invocation) =>
  cached(onlyByRun, invocation, () => findOnlyProject(placeOf(invocation)));

/** The omoospaces of a command whose argument is a route. Other commands take a folder there, so that works too. */
export async function chosenRoots(
  word: string | undefined,
  invocation: Invocation,
  takesAll = false,
) {
  const { flags } = invocation;
  if (
    word &&
    flags.project === undefined &&
    /^[.~]|[/\\]/.test(word) &&
    holdsProfile(realDisk, resolve(word))
  )
    return { roots: [resolve(word)] };
  return {
    route: word || undefined,
    roots: takesAll
      ? await findProjects(placeOf(invocation), flags)
      : [await chosenRoot(invocation)],
  };
}
