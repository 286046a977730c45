import { join } from 'node:path';
import { gitRules } from '../base/globs';
import { baseName, childPath, isWithin, parentPath, segmentsOf } from '../base/paths';
import { tryList } from '../disk/disk';
import { type ListNames, type Names, rowFor } from '../names/unit-rows';
import { type Unit, unitOf } from '../names/detect-unit';
import { gitPatternOf, type Settings } from '../profile/settings';
import type { OmoospaceConfig } from './config';

const LISTED: Unit = { what: 'listed in check.units', naming: 'free' };

/** Finds the folders of an omoospace that programs own. */
export class Units {
  private readonly mainPaths: string[];
  private readonly listed;

  constructor(
    private readonly config: OmoospaceConfig,
    { units }: Pick<Settings, 'units'>,
  ) {
    const { sources, contents, imports, references, staged } = config.places;
    this.mainPaths = [sources, contents, imports, references, staged];
    this.listed = units.length > 0 ? gitRules(units.map(gitPatternOf)) : undefined;
  }

  /** The unit at this path, if any. The scan passes in the listings that it already has. */
  at(path: string, beside?: readonly string[], look = this.lookInto(path)): Unit | undefined {
    if (path === '' || this.mainPaths.some((main) => isWithin(main, path))) return undefined;
    const { ignored, unignored } = this.listed?.test(`${path.normalize()}/`) ?? {};
    if (unignored) return undefined;
    const files = beside ?? this.list(parentPath(path))?.files ?? [];
    return unitOf(baseName(path), files, look) ?? (ignored ? LISTED : undefined);
  }

  /** Whether one of the folders above a path is a unit. */
  hold(path: string): boolean {
    const names = segmentsOf(parentPath(path));
    return names.some((_, index) => this.at(names.slice(0, index + 1).join('/')));
  }

  /** The root and the main folders are never units. This tells whether one is a program's project anyway. */
  projectAt(path: string): string | undefined {
    const row = rowFor('', this.lookInto(path));
    return row?.general ? undefined : row?.what;
  }

  lookInto(folder: string, own?: Names): ListNames {
    return (path) => (own && path === '' ? own : this.list(childPath(folder, path)));
  }

  private list(path: string): Names | undefined {
    return tryList(this.config.disk, join(this.config.root, path));
  }
}
