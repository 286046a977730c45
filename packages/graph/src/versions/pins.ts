// The versions that a subspace is held at.
import type { Subspace } from '@omoospace/core/model';
import { compareVersions } from '@omoospace/core/names';
import { isNamedBy, type LoadedName } from './loaded-file';
import { type FileVersion, numbersOf } from './version-finder';

export interface Pin {
  name: string;
  version: string;
  /** The profile that has it. */
  path: string;
}

/** The nearest come first, and of those the most exact. */
export function pinsOf(subspace: Subspace | undefined): Pin[] {
  if (!subspace) return [];
  const { pins = {}, path = '' } = subspace.profile ?? {};
  const own = Object.entries(pins).map(([name, version]) => ({ name, version, path }));
  return [...own.sort((a, b) => b.name.length - a.name.length), ...pinsOf(subspace.parent)];
}

export const pinOn = (pins: readonly Pin[], { library, route }: LoadedName) =>
  pins.find(({ name }) => isNamedBy(name, [library, ...route]));

export const isPast = (pin: Pin | undefined, { numbers }: Pick<FileVersion, 'numbers'>) =>
  pin !== undefined && compareVersions(numbers, numbersOf(pin.version)) > 0;
