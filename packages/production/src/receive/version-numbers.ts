// Which version numbers are in use, by us and by what is being taken in.
import { join } from 'node:path';
import { baseName, cached, childPath, parentPath } from '@omoospace/core/base';
import {
  compareVersions,
  nextVersionName,
  readVersionMark,
  versionedPartOf,
} from '@omoospace/core/names';
import { namesBeside } from '@omoospace/core/queries';
import type { OmoospaceConfig } from '@omoospace/core/scan';

/** A key that all versions of a scene share. */
export function seriesOf(path: string): string {
  const part = versionedPartOf(path);
  const { series } = readVersionMark(baseName(part));
  return childPath(parentPath(part), series) + path.slice(part.length);
}

export class VersionNumbers {
  private readonly ours = new Map<string, string[]>();
  private readonly added = new Map<string, Set<string>>();
  private readonly nextFolders = new Map<string, string>();
  private readonly sent: Set<string>;

  /** `sent` are our paths of the package's files. */
  constructor(
    private readonly config: OmoospaceConfig,
    sent: Iterable<string>,
  ) {
    this.sent = new Set([...sent].map(versionedPartOf));
  }

  add(path: string): void {
    const part = versionedPartOf(path);
    cached(this.added, parentPath(part), () => new Set()).add(baseName(part));
  }

  /** Scenes that share a version's folder share the next one too. */
  nextOf(scene: string, isTaken: (path: string) => boolean): string {
    const part = versionedPartOf(scene);
    const names = this.allBeside(part);
    const pathIn = (name: string) => childPath(parentPath(part), name) + scene.slice(part.length);
    let next = this.nextFolders.get(part) ?? nextVersionName(baseName(part), names);
    for (; isTaken(pathIn(next)); next = nextVersionName(baseName(part), names)) names.push(next);
    if (part !== scene) this.nextFolders.set(part, next);
    return pathIn(next);
  }

  isSuperseded(scene: string): boolean {
    const part = versionedPartOf(scene);
    return laterAmong(this.allBeside(part), part).length > 0;
  }

  /** The name of a later version of ours, which the package did not have. */
  unsentAfter(scene: string): string | undefined {
    const part = versionedPartOf(scene);
    return laterAmong(this.oursBeside(part), part).findLast(
      (name) => !this.sent.has(childPath(parentPath(part), name)),
    );
  }

  private oursBeside(part: string): string[] {
    const { disk, root } = this.config;
    return cached(this.ours, parentPath(part), () => namesBeside(disk, join(root, part)));
  }

  private allBeside(part: string): string[] {
    return [...this.oursBeside(part), ...(this.added.get(parentPath(part)) ?? [])];
  }
}

function laterAmong(names: readonly string[], part: string): string[] {
  const own = readVersionMark(baseName(part));
  return names.filter((name) => {
    const { series, numbers } = readVersionMark(name);
    return series === own.series && compareVersions(numbers, own.numbers) > 0;
  });
}
