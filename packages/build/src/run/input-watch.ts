import fs from 'node:fs';
import { ignoringFsErrors, OmoospaceError } from '@omoospace/core/base';
import { isSameStamp } from '@omoospace/core/disk';
import type { Hashes } from '../records/hashes';
import type { HashedInput } from '../status/input-records';

/** Checking takes at most this share of a task's time. */
const CHECKING_SHARE = 0.05;

/** Notices an input that is saved while a program may read it, even if it is then saved back. */
export class InputWatch {
  private watched: HashedInput[];
  private dueAt = 0;

  constructor(
    inputs: Iterable<HashedInput>,
    private readonly hashes: Hashes,
  ) {
    this.watched = [...inputs].filter(({ isScratch }) => !isScratch);
  }

  get isDue(): boolean {
    return performance.now() >= this.dueAt;
  }

  async assertUnchanged(): Promise<void> {
    const startedAt = performance.now();
    for (const { full, state, record } of this.watched) {
      const now = ignoringFsErrors(() => fs.statSync(full));
      if (!state || (now && isSameStamp(state, now))) continue;
      // A backup program or a change of permissions moves only the ctime.
      const isUnsaved = now && isSameStamp(state, now, true) && now.ino === state.ino;
      if (isUnsaved && (await this.hashes.of(full))?.sha256 === record.sha256) continue;
      throw new OmoospaceError(
        'interrupted',
        `${record.path} was saved during the job, which stays out of date.`,
        'Build again.',
      );
    }
    this.dueAt = performance.now() + (performance.now() - startedAt) / CHECKING_SHARE;
  }

  forget(isRead: (full: string) => boolean): void {
    this.watched = this.watched.filter(({ full }) => !isRead(full));
  }
}
