// Backups of the texts that a merge may replace, kept beside the template.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { cannot, ignoringFsErrors } from '@omoospace/core/base';
import { readIfExists, realDisk, tryList } from '@omoospace/core/disk';

const ENDING = /^\.(yours|theirs)-[\da-f]+\.bak$/;

/** Returns the backup's name. Identical text is stored once, and no file is overwritten. */
export function keepBackup(path: string, whose: 'yours' | 'theirs', bytes: Buffer): string {
  const digest = createHash('sha256').update(bytes).digest('hex');
  for (let length = 8; ; length++) {
    const backup = `${path}.${whose}-${digest.slice(0, length).padEnd(length, '0')}.bak`;
    try {
      const existing = readIfExists(backup);
      if (existing && !existing.equals(bytes)) continue;
      // The backup gets no wider permissions than the template.
      const mode = ignoringFsErrors(() => fs.statSync(path).mode & 0o666);
      if (!existing) fs.writeFileSync(backup, bytes, { flag: 'wx', flush: true, mode });
      return basename(backup);
    } catch (error) {
      throw cannot('write', backup, error, 'Nothing was saved. Download a copy, and mend that.');
    }
  }
}

export function backupsOf(path: string): string[] {
  const name = basename(path);
  return (tryList(realDisk, dirname(path))?.files ?? []).filter(
    (each) => each.startsWith(name) && ENDING.test(each.slice(name.length)),
  );
}
