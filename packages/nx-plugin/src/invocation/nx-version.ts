import { NX_VERSION } from '@nx/devkit';

function isBefore(version: string, [newMajor, newMinor]: [number, number]): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return major < newMajor || (major === newMajor && minor < newMinor);
}

/** Before 23.3 the daemon hashes each file that changes, unless the root's .nxignore hides it. */
export function watcherReadsRootOnly(version: string = NX_VERSION): boolean {
  return isBefore(version, [23, 3]);
}

/** Before 23.3, `nx affected` does not unquote git's quoted form of non-ASCII names. */
export function missesQuotedPaths(version: string = NX_VERSION): boolean {
  return isBefore(version, [23, 3]);
}

/** When Nx 22 restores an output, it replaces each symbolic link above it with a plain folder. */
export function replacesLinkedOutputs(version: string = NX_VERSION): boolean {
  return isBefore(version, [24, 0]);
}
