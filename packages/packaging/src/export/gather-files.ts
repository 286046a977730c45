import { lstatSync, type Stats, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  baseName,
  cannot,
  childPath,
  compareText,
  OmoospaceError,
  parentPath,
} from '@omoospace/core/base';
import { namesIn, purposeOf, type Stamp, stampOf } from '@omoospace/core/disk';
import { isMarkerName, nameInCloud } from '@omoospace/core/names';
import { areaOf, type OmoospaceConfig } from '@omoospace/core/scan';
import { isOutside } from '@omoospace/formats';
import type { PathMapper } from '@omoospace/graph';
import { isProgram } from '../package/entry-kinds';
import type { Boundary } from './boundary';
import type { LeftOut, LeftOutKind, LeftOutFilter } from './left-out';
import type { OutsideFolders } from './outside-folders';
import { isSecretName } from './secrets';
import type { RequestedPath } from './requested-paths';

export interface PackedFile {
  /** The path in the package. */
  path: string;
  /** Its path from the omoospace. */
  own: string;
  /** Set if it is there only because a scene loads it. */
  isLoaded?: boolean;
  absolute: string;
  /** The real path, if that is outside the omoospace. */
  origin?: string;
  size: number;
  stamp: Stamp;
  /** For a relinked copy, the checksum of the scene itself. */
  originalDigest?: string;
  isExecutable: boolean;
}

/** The user's files and folders that go into a package, sorted. */
export interface PackedFiles {
  files: PackedFile[];
  emptyFolders: string[];
  leftOut: LeftOut[];
}

export interface GatherOptions {
  followLinks?: boolean;
  whyLeftOut: LeftOutFilter;
  boundary: Boundary;
  outsideFolders: OutsideFolders;
  /** Maps a file from outside the omoospace to its path in the package. */
  moved?: PathMapper;
  /** Files that the package does without, unless a scene loads them. */
  isUnwanted?: (path: string) => boolean;
  /** The absolute folder of earlier exports, which must not be packed in turn. */
  out: string;
}

export function gatherFiles(
  config: OmoospaceConfig,
  wanted: readonly RequestedPath[],
  options: GatherOptions,
): PackedFiles {
  const { root, disk } = config;
  const { boundary, outsideFolders, moved = (path) => path } = options;
  const files = new Map<string, PackedFile>();
  const folders = new Set<string>();
  const leftOut = new Map<string, LeftOutKind>();

  // Symbolic links are always followed for files that a scene loads.
  let isLoading = false;
  const inspect = (path: string): { stats: Stats; real: string } => {
    const absolute = resolve(root, path);
    const stats = reading(path, () => lstatSync(absolute));
    const real = boundary.realOf(path, stats.isSymbolicLink());
    if (!stats.isSymbolicLink()) return { stats, real };
    if (!disk.follow(absolute))
      throw new OmoospaceError(
        'not-found',
        `${path} is a link that leads nowhere.`,
        'Mount its target, or remove the link.',
      );
    if (isLoading || options.followLinks || !boundary.isOutside(real))
      return { stats: statSync(absolute), real };
    throw new OmoospaceError(
      'outside',
      `${path} is a link that leads out of the omoospace.`,
      'Pass --followLinks to pack its target.',
    );
  };

  /** `above` holds the real path of each parent folder, to detect symbolic link loops. */
  const add = (path: string, byName: boolean, above: readonly string[], isPlainFile = false) => {
    const name = baseName(path);
    const absolute = resolve(root, path);
    if (files.has(path) || folders.has(path) || absolute === options.out) return;
    if (!isLoading && options.isUnwanted?.(path)) return;
    // Empty folders are packed anyway, so `.gitkeep` is not needed.
    if (name === '.gitkeep' && !byName) return;
    assertPresent(path);
    const isFolder = () => !isPlainFile && disk.follow(absolute) === 'folder';
    const kind = byName ? undefined : options.whyLeftOut(path, isFolder());
    if (kind) return void leftOut.set(path, kind);

    const { stats, real } = inspect(path);
    // The filter has checked only the file's own name. A secret is packed only if an item names it.
    const isPlain = real === boundary.realOf(path, false);
    const isNamed = byName && (isSecretName(name) || (isPlain && !boundary.isOutside(real)));
    const mayHide = !isPlain || above.length === 0;
    if (!isNamed && mayHide && boundary.isSecret(path, real)) {
      if (byName) throw secretBehind(path, real);
      return void leftOut.set(path, 'secret');
    }
    if (stats.isDirectory()) {
      if (isLoading && boundary.isOutside(real) && !outsideFolders.allows(real))
        throw new OmoospaceError(
          'outside',
          `${path} is a link to the folder ${real}, from outside the omoospace.`,
          'To send all that it holds, name it with --withFolders.',
        );
      if (above.includes(real))
        throw new OmoospaceError(
          'unreadable',
          `${path} is a link that leads back into itself.`,
          'Remove the link.',
        );
      folders.add(path);
      const way = [...above, real];
      const listing = reading(path, () => disk.list(absolute));
      for (const [index, child] of namesIn(listing).entries())
        add(childPath(path, child), false, way, index < listing.files.length);
    } else if (!stats.isFile()) {
      throw new OmoospaceError(
        'unreadable',
        `${path} is a pipe, a socket or a device, which cannot be packed.`,
        'Move it out of the items.',
      );
    } else
      files.set(path, {
        path,
        own: path,
        isLoaded: isLoading,
        absolute,
        ...(boundary.isOutside(real) && { origin: real }),
        size: stats.size,
        stamp: stampOf(stats),
        isExecutable: isProgram(path, stats.mode),
      });
  };

  const ancestors = new Set<string>();
  for (const { path, byName, isLoaded } of wanted) {
    isLoading = isLoaded ?? false;
    for (
      let folder = isOutside(path) ? '' : parentPath(path);
      folder && !ancestors.has(folder);
      folder = parentPath(folder)
    ) {
      ancestors.add(folder);
      inspect(folder);
      // The markers above an item are packed too, so that its route stays the same.
      if (areaOf(folder, config) !== 'sources') continue;
      for (const marker of namesIn(disk.list(join(root, folder))).filter(isMarkerName))
        if (!options.isUnwanted?.(`${folder}/${marker}`)) add(`${folder}/${marker}`, true, []);
    }
    add(path, byName, []);
  }

  const filled = new Set([...files.keys(), ...folders].map(parentPath));
  return {
    files: [...files.values()]
      .map((file) => ({ ...file, path: moved(file.path) }))
      .sort((a, b) => compareText(a.path.normalize(), b.path.normalize())),
    emptyFolders: [...folders]
      .filter((path) => path && !filled.has(path))
      .map(moved)
      .sort(),
    leftOut: [...leftOut]
      .filter(([path]) => !files.has(path) && !folders.has(path))
      .map(([path, kind]) => ({ path, kind }))
      .sort((a, b) => compareText(a.path, b.path)),
  };
}

function secretBehind(path: string, real: string): OmoospaceError {
  return new OmoospaceError(
    'invalid-option',
    `${path} leads to ${real}, which is a secret.`,
    'Remove the link, or take it out of the items.',
  );
}

/** Refuses a placeholder, since the package would look complete without the real file. */
function assertPresent(path: string): void {
  const inCloud = nameInCloud(baseName(path));
  if (inCloud !== undefined)
    throw new OmoospaceError(
      'not-found',
      `${childPath(parentPath(path), inCloud)} is only in the cloud, and ${baseName(path)} stands in for it.`,
      'Download it, then export again.',
    );
  if (purposeOf(baseName(path)) === 'old')
    throw new OmoospaceError(
      'exists',
      `${path} was moved to a hidden name by a run that is still going, or that was cut off.`,
      'Wait for that run, or start it again. Then export again.',
    );
}

export function unreadableItem(path: string, error: unknown): OmoospaceError {
  return cannot('read', path, error, 'Restore it or its permissions, then export again.');
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw unreadableItem(path, error);
  }
}
