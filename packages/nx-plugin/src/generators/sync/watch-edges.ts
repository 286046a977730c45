// The daemon answers `nx sync` from memory until a file that it watches changes, and scenes are hidden from it.
import { type FSWatcher, watch } from 'node:fs';
import { extname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { pathFrom, ignoringFsErrors } from '@omoospace/core/base';
import { type Disk, realDisk, refreshDaemon, cachingDisk } from '@omoospace/core/disk';
import { edgesToRecord } from '@omoospace/generators';

/** Pause this many times as long as the last read took, so that the daemon reads at most a fifth of the time. */
const PAUSE_FACTOR = 4;

const watchers = new Map<string, FSWatcher | undefined>();
let timer: NodeJS.Timeout | undefined;

/** Like `edgesToRecord`, but also refreshes the daemon when a save changes the result. */
export async function watchEdges(workspaceRoot: string, roots: readonly string[]) {
  const { mayBeRead, kindOf } = await import('@omoospace/formats');
  clearTimeout(timer);
  timer = undefined;
  for (const watcher of watchers.values()) watcher?.close();
  watchers.clear();

  const start = performance.now();
  let readyAt = start;
  const readAgain = async () => {
    const now = await watchEdges(workspaceRoot, roots).catch((error: unknown) => error);
    if (!isDeepStrictEqual(now, await answer.catch(() => null))) await refreshDaemon(workspaceRoot);
  };
  const disk = watching(roots, (name) => {
    const isSceneOrFolder = !extname(name) || mayBeRead(kindOf(name));
    if (!isSceneOrFolder || /(^|[\\/])\./.test(name)) return;
    timer ??= setTimeout(() => void readAgain(), Math.max(50, readyAt - performance.now())).unref();
  });
  const answer = edgesToRecord(cachingDisk(disk), workspaceRoot);
  return answer.finally(() => {
    const end = performance.now();
    readyAt = end + (end - start) * PAUSE_FACTOR;
  });
}

/** The real disk, with a watcher on each folder of these omoospaces that starts before the folder is listed. */
function watching(roots: readonly string[], onChange: (name: string) => void): Disk {
  const add = (folder: string, recursive: boolean) => {
    if (watchers.has(folder)) return;
    const start = () =>
      watch(folder, { persistent: false, recursive }, (_, name) => onChange(name ?? ''));
    watchers.set(
      folder,
      ignoringFsErrors(start)?.on('error', () => onChange('')),
    );
  };
  // On Windows, a watched folder keeps those above it from being renamed. On Linux, `recursive` would watch each frame.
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
