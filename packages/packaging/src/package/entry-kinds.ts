import { formatOf, isArtFormat } from '@omoospace/core/names';

/** Network shares and FAT disks mark every file as executable, so media formats are excluded. */
export function isProgram(path: string, mode: number): boolean {
  return (mode & 0o100) !== 0 && !isArtFormat(formatOf(/\.[^./]*$/.exec(path)?.[0] ?? ''));
}

const SYSTEM_LITTER =
  /(^|\/)(__MACOSX|@eaDir|\.git)(\/|$)|(^|\/)(\.DS_Store|\._[^/]*|Thumbs\.db|desktop\.ini|Icon\r|\.gitkeep)$/i;

/** What a file manager, an archiver or git adds to any folder, and so no part of a package. */
export function isSystemLitter(path: string): boolean {
  return SYSTEM_LITTER.test(path);
}
