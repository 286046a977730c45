// What a command works on, from its argument, `--project` and the working directory.
import { isAbsolute, join, resolve } from 'node:path';
import { OmoospaceError, pathFrom } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { findRoot } from '@omoospace/core/scan';
import type { Invocation } from './terminal';

// Loaded on demand, since most runs start inside an omoospace and need no search.
const projects = () => import('./projects.js');

/** The root of the omoospace that `--project` names, if it is given. */
export async function namedProject(invocation: Invocation): Promise<string | undefined> {
  if (invocation.flags.project === undefined) return undefined;
  return (await projects()).chosenRoot(invocation);
}

/** For a command that also runs with no omoospace: the one that is named, or else the only one. */
export async function projectIfClear(invocation: Invocation): Promise<string | undefined> {
  return (
    (await namedProject(invocation)) ??
    findRoot(realDisk, '.') ??
    (await projects()).onlyRoot(invocation)
  );
}

/** A folder in the omoospace to work on. */
export async function folderFor(
  typed: string | undefined,
  invocation: Invocation,
): Promise<string> {
  const { project } = invocation.flags;
  if (typed !== undefined && project !== undefined)
    throw new OmoospaceError(
      'invalid-option',
      `"${typed}" and --project both give the omoospace.`,
      'Leave one out.',
    );
  if (typed !== undefined) return typed;
  if (project === undefined && findRoot(realDisk, '.')) return '.';
  return (await projects()).chosenRoot(invocation);
}

/** Where a command starts that finds the omoospaces around or below a folder by itself. */
export async function startFor(typed: string | undefined, invocation: Invocation): Promise<string> {
  return invocation.flags.project === undefined ? (typed ?? '.') : folderFor(typed, invocation);
}

/** A path in an omoospace. It starts from the project's root, unless it leads into the project as it is. */
export async function pathFor(typed: string, invocation: Invocation): Promise<string> {
  const named = await namedProject(invocation);
  if (!named) return anyPathFor(typed, invocation);
  if (typed === '' || pathFrom(named, resolve(typed)) !== undefined) return typed;
  if (pathFrom(named, resolve(named, typed)) !== undefined) return resolve(named, typed);
  throw new OmoospaceError(
    'outside',
    `${typed} is outside ${named}.`,
    'Give a path in that omoospace, or leave out --project.',
  );
}

/** A path that may lie anywhere. It starts from the project's root if only that has its first name. */
export async function anyPathFor(typed: string, invocation: Invocation): Promise<string> {
  const named = await namedProject(invocation);
  const [first = ''] = typed.split(/[/\\]/);
  if (!first || isAbsolute(typed) || realDisk.follow(resolve(first))) return typed;
  // Inside an omoospace, a file that is not saved yet is meant to lie in the working directory.
  const root = named ?? (findRoot(realDisk, '.') ? undefined : await projectIfClear(invocation));
  return root && realDisk.follow(join(root, first)) ? join(root, typed) : typed;
}

export async function pathsFor(
  typed: readonly string[],
  invocation: Invocation,
): Promise<string[]> {
  const paths: string[] = [];
  for (const each of typed) paths.push(await pathFor(each, invocation));
  return paths;
}

/** With `--project`, templates are looked up from there. A file of the working directory still counts. */
export function templateFor(typed: string, { flags }: Invocation): string {
  return flags.project !== undefined && realDisk.follow(resolve(typed)) === 'file'
    ? resolve(typed)
    : typed;
}
