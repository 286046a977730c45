import { type Disk, namesIn, tryList } from '../disk/disk';
import { isProfileName } from '../names/profile-names';
import { tryReadFile } from './saved-file';

/** A quick test without parsing: false if the text of `key` occurs nowhere in the omoospace's profile. */
export function mayMention(disk: Disk, root: string, key: string): boolean {
  const listing = tryList(disk, root);
  return (listing ? namesIn(listing) : []).filter(isProfileName).some((name) => {
    const saved = tryReadFile(disk, root, name);
    const text = 'bytes' in saved ? saved.bytes.toString('latin1') : '';
    return text
      .replace(/[\0\s_-]/g, '')
      .toLowerCase()
      .includes(key);
  });
}
