import fs from 'node:fs';
import { uptime } from 'node:os';
import { dirname, join } from 'node:path';
import { cannot, OmoospaceError, systemCode } from '@omoospace/core/base/error';
import { JOURNALS, locksOf, ownLocks } from '@omoospace/core/disk/change-state';
import { abandonedIn, thisProcess } from '@omoospace/core/disk/temporary';

export function assertUnlocked(root: string, own?: string): void {
  const lock = locksOf(root).find(({ path, isLive }) => isLive && path !== own);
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
  ownLocks.add(own);
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(join(folder, '.gitignore'), '*\n');
    fs.writeFileSync(own, String(uptime()));
    assertUnlocked(root, own);
    for (const { path } of [
      ...locksOf(root).filter(({ isLive }) => !isLive),
      ...abandonedIn(folder),
    ])
      fs.rmSync(path, { force: true });
    return await task();
  } catch (error) {
    throw cannot('write', `to ${folder}`, error, 'The journal goes there, so mend that first.');
  } finally {
    ownLocks.delete(own);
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
