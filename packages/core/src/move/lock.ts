import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { realDisk, tryList } from '../disk/disk';
import { abandonedIn, isGone, thisProcess } from '../disk/temporary';
import { cannot, OmoospaceError, systemCode } from '../error';
import { JOURNALS } from './journal';

const LOCK = /^([0-9a-f]{6}-[1-9]\d*)\.lock$/;

/** In a container each run has the same process id, so only this tells our lock from a dead run's. */
const held = new Set<string>();

function locksIn(folder: string): { path: string; isLive: boolean }[] {
  return (tryList(realDisk, folder)?.files ?? []).flatMap((name) => {
    const [owner, path] = [LOCK.exec(name)?.[1], join(folder, name)];
    if (owner === undefined) return [];
    return { path, isLive: owner === thisProcess() ? held.has(path) : !isGone(owner, path) };
  });
}

export function assertUnlocked(root: string, own?: string): void {
  const lock = locksIn(join(root, JOURNALS)).find(({ path, isLive }) => isLive && path !== own);
  if (lock)
    throw new OmoospaceError(
      'exists',
      'Another run is reorganising this omoospace.',
      `Wait for it. If none is going, remove ${lock.path}.`,
    );
}

/**
 * Runs a task as the only one in the omoospace. Each run writes a lock of its own and then looks
 * for others, so taking over from a dead one needs no step that two runs could both win.
 */
export async function withLock<T>(root: string, task: () => Promise<T>): Promise<T> {
  const folder = join(root, JOURNALS);
  const own = join(folder, `${thisProcess()}.lock`);
  assertUnlocked(root);
  held.add(own);
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(join(folder, '.gitignore'), '*\n');
    fs.writeFileSync(own, '');
    assertUnlocked(root, own);
    for (const { path } of [
      ...locksIn(folder).filter(({ isLive }) => !isLive),
      ...abandonedIn(folder),
    ])
      fs.rmSync(path, { force: true });
    return await task();
  } catch (error) {
    throw cannot('write', `to ${folder}`, error, 'The journal goes there, so mend that first.');
  } finally {
    held.delete(own);
    release(own);
  }
}

/** With no journal left, our folders go too. */
function release(lock: string): void {
  const folder = dirname(lock);
  try {
    fs.rmSync(lock, { force: true });
    if (fs.readdirSync(folder).some((name) => name !== '.gitignore')) return;
    fs.rmSync(join(folder, '.gitignore'), { force: true });
    fs.rmdirSync(folder);
    fs.rmdirSync(dirname(folder));
  } catch (error) {
    if (!systemCode(error)) throw error;
  }
}
