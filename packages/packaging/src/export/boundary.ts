import { realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { pathFrom, ignoringFsErrors } from '@omoospace/core/base';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { isRepositoryName } from './left-out';
import { holdsSecret, isSecretName } from './secrets';

export const realPathOf = (absolute: string) =>
  ignoringFsErrors(() => realpathSync(absolute)) ?? absolute;

/** Resolves real paths, since a symbolic link can give any file a harmless-looking path. */
export class Boundary {
  private readonly root: string;
  /** The real root and main folders. A main folder may be a link, whose target then counts as inside. */
  private readonly realRoots: string[];
  private readonly folders = new Map<string, string>();

  constructor({ root, places }: OmoospaceConfig) {
    this.root = root;
    this.realRoots = ['', ...places.mainFolders.map(({ path }) => path)].map((path) =>
      realPathOf(join(root, path)),
    );
  }

  /** `path` is from the root. If it is known not to be a link, only its folder is resolved. */
  realOf(path: string, mayBeLink = true): string {
    const absolute = resolve(this.root, path);
    if (mayBeLink) return realPathOf(absolute);
    const folder = dirname(absolute);
    const real = this.folders.get(folder) ?? realPathOf(folder);
    this.folders.set(folder, real);
    return join(real, basename(absolute));
  }

  isOutside(real: string): boolean {
    return this.rootHolding(real) === undefined;
  }

  /** Whether a path, or what it leads to, is a secret or lies in one. A repository's settings hold logins too. */
  isSecret(path: string, real = this.realOf(path)): boolean {
    const way = relative(this.rootHolding(real) ?? this.realRoots[0] ?? '', real);
    const names = [...path.split('/'), ...way.split(sep)];
    return names.some((name) => isSecretName(name) || isRepositoryName(name)) || holdsSecret(real);
  }

  private rootHolding(real: string): string | undefined {
    return this.realRoots.find(
      (realRoot) => real.startsWith(realRoot + sep) || pathFrom(realRoot, real) !== undefined,
    );
  }
}
