import { join, posix } from 'node:path';
import { ignoringUserErrors } from '@omoospace/core/base';
import { PLUGIN_LIST } from '@omoospace/core/check';
import type { Disk } from '@omoospace/core/disk';
import { mayMention, tryReadFile, readSettings } from '@omoospace/core/profile';
import { readConfig } from '@omoospace/core/scan';
import { pluginHost } from '@omoospace/generators';
import type { Input } from './cache-key';

// The fingerprint keys the cache. These inputs are for `nx affected`, which picks a task by its
// files and never runs a runtime input. They cost no hashing of media, which .nxignore hides.

const inWorkspace = (paths: readonly string[]) =>
  paths
    .map((path) => posix.normalize(path.replaceAll('\\', '/')))
    .filter((path) => !/^(\.\.|\/|[a-z]:)/i.test(path))
    // Replace each glob character with `*`, which also matches that character.
    .map((path) => `{workspaceRoot}/${path.replace(/[[\]{}()!*?]/g, '*')}`);

/** What every check in a workspace reads: the plugins, also those that are linked from elsewhere. */
export async function pluginFiles(disk: Disk, workspaceRoot: string): Promise<string[]> {
  const listed = `{workspaceRoot}/${PLUGIN_LIST}`;
  if (!disk.follow(join(workspaceRoot, PLUGIN_LIST))) return [listed];
  const { PLUGINS_FOLDER, readPluginList } = await pluginHost();
  const plugins = ignoringUserErrors(() => readPluginList(disk, workspaceRoot).plugins) ?? [];
  const folders = [PLUGINS_FOLDER, ...plugins.flatMap(({ link }) => link ?? [])];
  return [listed, ...inWorkspace(folders).map((folder) => `${folder}/**/*`)];
}

/** The omoospace, those that it depends on, and the settings that it extends. */
export function omoospaceFiles(disk: Disk, workspaceRoot: string, projectRoot: string): Input[] {
  const root = join(workspaceRoot, projectRoot);
  const readExtended = () =>
    readSettings(readConfig(disk, root).settings, (path) => tryReadFile(disk, root, path)).files;
  const extended = (mayMention(disk, root, 'extends') && ignoringUserErrors(readExtended)) || [];
  return [
    '{projectRoot}/**/*',
    // Otherwise an export would invalidate the cache of an omoospace at the workspace's root.
    ...(projectRoot ? [] : ['!{projectRoot}/dist/**/*']),
    // `^default` would bring their media's sizes and times into the key.
    { fileset: '{projectRoot}/**/*', dependencies: true },
    ...inWorkspace(extended.map(({ path }) => posix.join(projectRoot, path))),
  ];
}
