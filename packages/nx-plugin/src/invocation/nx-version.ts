import { NX_VERSION } from '@nx/devkit';

function isBefore(version: string, [newMajor, newMinor]: [number, number]): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return major < newMajor || (major === newMajor && minor < newMinor);
}

/** Before 23.3 the daemon hashes each file that changes, unless the root's .nxignore hides it. */
export function watcherReadsRootOnly(version: string = NX_VERSION): boolean {
  return isBefore(version, [23, 3]);
}

/** Before 23.3 `nx affected` takes git's quoted form of a name that is not ASCII for the name. */
export function missesQuotedPaths(version: string = NX_VERSION): boolean {
  return isBefore(version, [23, 3]);
}

/** Nx 22 restores an output by putting a plain folder in the place of each link above it. */
export function replacesLinkedOutputs(version: string = NX_VERSION): boolean {
  return isBefore(version, [24, 0]);
}
