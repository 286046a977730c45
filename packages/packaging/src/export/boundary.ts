import { realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { pathFrom, tolerating } from '@omoospace/core/base';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { isRepositoryName } from './left-out';
import { holdsSecret, isSecretName } from './secrets';

export const realPathOf = (absolute: string) =>
  tolerating(() => realpathSync(absolute)) ?? absolute;

/** Tells where things really lie, since a symbolic link can give anything a harmless path. */
export class Boundary {
  private readonly root: string;
  /** A main folder may itself be a link, and what it leads to is then a part of the omoospace. */
  private readonly homes: string[];
  private readonly folders = new Map<string, string>();

  constructor({ root, places }: OmoospaceConfig) {
    this.root = root;
    this.homes = ['', ...places.mainFolders.map(({ path }) => path)].map((path) =>
      realPathOf(join(root, path)),
    );
  }

  /** `path` is from the root. Where it is known to be no link, only its folder is looked up. */
  realOf(path: string, mayBeLink = true): string {
    const absolute = resolve(this.root, path);
    if (mayBeLink) return realPathOf(absolute);
    const folder = dirname(absolute);
    const real = this.folders.get(folder) ?? realPathOf(folder);
    this.folders.set(folder, real);
    return join(real, basename(absolute));
  }

  isOutside(real: string): boolean {
    return this.homeOf(real) === undefined;
  }

  /** Whether a path, or what it leads to, is a secret or lies in one. A repository's settings hold logins too. */
  isSecret(path: string, real = this.realOf(path)): boolean {
    const way = relative(this.homeOf(real) ?? this.homes[0] ?? '', real);
    const names = [...path.split('/'), ...way.split(sep)];
    return names.some((name) => isSecretName(name) || isRepositoryName(name)) || holdsSecret(real);
  }

  private homeOf(real: string): string | undefined {
    return this.homes.find(
      (home) => real.startsWith(home + sep) || pathFrom(home, real) !== undefined,
    );
  }
}
