import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  childPath,
  fold,
  globTest,
  isWithin,
  parentPath,
  pathFrom,
  picomatch,
} from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { formatRoute } from '@omoospace/core/names';
import { describeTree, Router } from '@omoospace/core/queries';
import { findRoot, foldersIn, readConfig } from '@omoospace/core/scan';
import { PermissionDeniedError } from '@omoospace/plugin-sdk';
import { recordOf } from '../manifest/fields';
import { textIn } from './arguments';
import { type Caller, later, type Methods } from './method';
import { confined, readText, statOf, writeText } from './text-files';

function rootOf({ root }: Caller): string {
  if (root !== undefined) return root;
  throw new Error('The command runs in no omoospace. Run it from within one.');
}

/** A main folder may be a symlink to a NAS, and still counts as part of the omoospace. */
function pathIn(caller: Caller, typed: unknown): string {
  const root = rootOf(caller);
  const mains =
    findRoot(realDisk, root) === root ? readConfig(realDisk, root).places.mainFolders : [];
  return confined(root, typed, [
    root,
    ...mains.map(({ path }) => join(root, path)).filter((path) => realDisk.follow(path)),
  ]);
}

/** A plugin that could write these files could run code outside the sandbox. */
function assertNotTooling({ workspaceRoot }: Caller, path: string): void {
  const inWorkspace = fold(pathFrom(workspaceRoot, path) ?? '');
  const isTooling =
    /(^|\/)(node_modules(\/|$)|(nx|project|package(-lock)?|plugin)\.json$)|^[^/]+\.[cm]?[jt]s$/.test(
      inWorkspace,
    );
  if (isTooling || isWithin(inWorkspace, 'tools'))
    throw new PermissionDeniedError(`${inWorkspace} belongs to the workspace's tools.`);
}

function findFiles(caller: Caller, glob: string): string[] {
  const root = rootOf(caller);
  // The glob is matched outside the sandbox, so one with many stars could evade the CPU quota.
  if (!/^[^()]{1,200}$/.test(glob) || glob.split(/\*+/).length > 6)
    throw new Error('A glob takes at most five stars, and no parentheses.');
  const isMatch = globTest(glob);
  if (caller.checked) {
    return foldersIn(caller.checked.model.top).flatMap(({ path, files }) =>
      files.map((name) => childPath(path, name)).filter((each) => isMatch(each)),
    );
  }
  const { base, isGlob } = picomatch().scan(glob);
  const start = pathFrom(root, pathIn(caller, isGlob ? base : parentPath(glob))) ?? '';
  return filesBelow(root, start).filter((path) => isMatch(path));
}

const isShown = (name: string) => !/^(\.|node_modules$)/.test(name);

/** Links are not followed. */
function filesBelow(root: string, start: string): string[] {
  const folders = realDisk.follow(join(root, start)) === 'folder' ? [start] : [];
  const files = [] as string[];
  for (const folder of folders) {
    const listing = realDisk.list(join(root, folder));
    const pathsOf = (names: string[]) =>
      names.filter((name) => isShown(name)).map((name) => childPath(folder, name));
    for (const path of pathsOf(listing.folders)) folders.push(path);
    for (const path of pathsOf(listing.files)) files.push(path);
  }
  return files;
}

export const WORKSPACE: Methods = {
  'workspace.findFiles': later((caller, glob) => findFiles(caller, textIn(glob, 'A glob')).sort()),
  'workspace.openTextDocument': later((caller, path) => readText(pathIn(caller, path)).text),
  'workspace.stat': later((caller, path) => statOf(pathIn(caller, path))),
  'workspace.readDirectory': later((caller, path) => {
    const { folders, files } = realDisk.list(pathIn(caller, path));
    const entries = [
      ...folders.map((name) => ({ name, type: 'directory' })),
      ...files.map((name) => ({ name, type: 'file' })),
    ];
    return entries.filter(({ name }) => isShown(name));
  }),
  'workspace.createDirectory': later((caller, typed) => {
    const path = pathIn(caller, typed);
    assertNotTooling(caller, path);
    mkdirSync(path, { recursive: true });
  }),
  'workspace.getRoute': later((caller, path) =>
    formatRoute(new Router().routeOf(pathIn(caller, path))),
  ),
  'workspace.getTree': later(async (caller) =>
    describeTree((caller.checked ?? (await readOmoospace(rootOf(caller)))).model),
  ),
  'workspace.applyEdit': later(async (caller, edit) => {
    const path = pathIn(caller, recordOf(edit)['path']);
    assertNotTooling(caller, path);
    const backup = await writeText(
      caller.workspaceRoot,
      path,
      textIn(recordOf(edit)['text'], "An edit's text"),
    );
    if (backup) caller.say(`The old text is kept as ${pathFrom(caller.workspaceRoot, backup)}.`);
    return true;
  }),
};
