// The daemon answers `nx sync` from memory until a file that it watches changes, and scenes are hidden from it.
import { type FSWatcher, watch } from 'node:fs';
import { extname } from 'node:path';
import { tolerating } from '@omoospace/core/base/error';
import { pathFrom } from '@omoospace/core/base/paths';
import { type Disk, realDisk } from '@omoospace/core/disk/disk';
import { refreshDaemon } from '@omoospace/core/disk/nx-daemon';
import { links } from '@omoospace/generators/setting/packages';

const watchers = new Map<string, FSWatcher | undefined>();

function stop(): void {
  for (const watcher of watchers.values()) watcher?.close();
  watchers.clear();
}

/** The real disk, which wakes the daemon once a scene or a folder changes in these omoospaces. */
export async function watchingScenes(
  workspaceRoot: string,
  roots: readonly string[],
): Promise<Disk> {
  const { isRead, kindOf } = await links();
  const onChange = (_: string, name: string | null) => {
    if (name && (/(^|[\\/])\./.test(name) || (extname(name) && !isRead(kindOf(name))))) return;
    stop();
    void refreshDaemon(workspaceRoot);
  };
  const add = (folder: string, recursive: boolean) => {
    if (watchers.has(folder)) return;
    const options = { persistent: false, recursive };
    watchers.set(
      folder,
      tolerating(() => watch(folder, options, onChange).on('error', () => onChange('', null))),
    );
  };
  stop();
  // On Windows, a watched folder keeps those above it from being renamed. On Linux, Node would watch each frame.
  if (process.platform !== 'linux') {
    for (const root of roots) add(root, true);
    return realDisk;
  }
  return {
    read: (path, maxBytes) => realDisk.read(path, maxBytes),
    follow: (path) => realDisk.follow(path),
    list(folder) {
      if (roots.some((root) => pathFrom(root, folder) !== undefined)) add(folder, false);
      return realDisk.list(folder);
    },
  };
}
