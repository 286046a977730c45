import { join } from 'node:path';
import { limit } from '@omoospace/core/base';
import { namesIn, realDisk, tryList } from '@omoospace/core/disk';
import { CHECKSUMS_NAME, isManifestName, MANIFEST_NAME, PROFILE_NAME } from '@omoospace/core/names';
import { tryReadFile } from '@omoospace/core/profile';
import { isSystemLitter } from '../package/entry-kinds';
import { README_NAME, README_MARKER } from '../package/manifest';

/**
 * Also true for a package that has lost its manifest or checksums, or cannot be listed: neither may
 * be skipped.
 */
export function isPackageFolder(folder: string): boolean {
  const listing = tryList(realDisk, folder);
  if (!listing || namesIn(listing).some(isManifestName)) return true;
  const holds = (name: string, ...texts: string[]) => {
    const saved =
      listing.files.includes(name) &&
      tryReadFile(realDisk, folder, name, limit('baselineMegabytes'));
    return saved && 'bytes' in saved && texts.some((text) => saved.bytes.includes(text));
  };
  if (holds(CHECKSUMS_NAME, ` ${MANIFEST_NAME}`, ` ${PROFILE_NAME}`)) return true;
  // A folder without a profile is recognised by its import's receipt instead.
  if (listing.files.includes(PROFILE_NAME)) return holds(README_NAME, README_MARKER);
  // Unzipping often adds a wrapping folder.
  const [only, ...others] = namesIn(listing).filter((name) => !isSystemLitter(name));
  const inner = only && others.length === 0 && tryList(realDisk, join(folder, only));
  return !!inner && inner.files.includes(CHECKSUMS_NAME) && inner.files.some(isManifestName);
}
