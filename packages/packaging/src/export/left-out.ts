import { resolve } from 'node:path';
import { baseName } from '@omoospace/core/base';
import { purposeOf } from '@omoospace/core/disk';
import { leftover, readFileName } from '@omoospace/core/names';
import type { OmoospaceConfig, Units } from '@omoospace/core/scan';
import { holdsSecret, isSecretName } from './secrets';

/** Why a file among a package's items is not packed. */
export type LeftOutKind =
  'litter' | 'autosave' | 'tool-folder' | 'repository' | 'secret' | 'staged';

export interface LeftOut {
  path: string;
  kind: LeftOutKind;
}

/** What file managers, servers and sync clients put into any folder. */
const SYSTEM_LITTER =
  /^(\._.*|\.ds_store|(eh)?thumbs\.db|desktop\.ini|icon\r|__macosx|\$recycle\.bin|system volume information|@eadir|#recycle|\.(spotlight-v100|trashes|trash-\d+|fseventsd|temporaryitems|appledouble|localized|directory|dropbox(\.\w+)?|stfolder|stversions|nfs[\da-f]+|smbdelete\w+))$/is;
const REPOSITORY = /^\.(git|hg|svn|bzr|jj|plastic)$/i;
const OUR_FOLDERS = /^\.(omoospace|nx)$/;

export const isRepositoryName = (name: string) => REPOSITORY.test(name);

/** A program's lock or temporary file. `yarn.lock` and most dot files are someone's work. */
function isProgramLitter(name: string): boolean {
  if (name.startsWith('.')) return /^\.~lock\.|\.(sw[op]|tmp)$/.test(name);
  return leftover.litter.test(name) && !/^[^.]+\.lock$/i.test(name);
}

/** Whether a name is that of something which no person made, and which a package never needs. */
export function isLeftover(name: string, isFolder: boolean): boolean {
  if (
    SYSTEM_LITTER.test(name) ||
    REPOSITORY.test(name) ||
    OUR_FOLDERS.test(name) ||
    isProgramLitter(name)
  )
    return true;
  return isFolder ? leftover.autosaveFolders.test(name) : readFileName(name).role === 'autosave';
}

export type LeftOutFilter = (path: string, isFolder: boolean) => LeftOutKind | undefined;

/** The filter returns the reason to leave a path out, if any. It applies to paths that no item names. */
export function leftOutFilterFor({ root, places }: OmoospaceConfig, units: Units): LeftOutFilter {
  return (path, isFolder) => {
    const name = baseName(path);
    if (SYSTEM_LITTER.test(name) || purposeOf(name) === 'tmp') return 'litter';
    if (REPOSITORY.test(name)) return 'repository';
    if (isSecretName(name) || (!isFolder && holdsSecret(resolve(root, path)))) return 'secret';
    if (path === places.staged) return 'staged';
    if (isFolder && OUR_FOLDERS.test(name)) return 'tool-folder';
    const isTools = isFolder
      ? leftover.toolFolders.test(name)
      : readFileName(name).role === 'autosave';
    if (!isTools && !isProgramLitter(name)) return undefined;
    // A unit is only whole with all of its files.
    if (units.hold(path)) return undefined;
    return !isTools ? 'litter' : isFolder ? 'tool-folder' : 'autosave';
  };
}
