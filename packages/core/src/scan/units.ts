import { join } from 'node:path';
import { gitRules } from '../base/globs';
import { baseName, childPath, isWithin, parentPath, segmentsOf } from '../base/paths';
import { tryList } from '../disk/disk';
import { type Look, type Names, rowFor } from '../names/unit-rows';
import { type Unit, unitOf } from '../names/unit-signs';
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

  /** What the folder at this path is, if it is a unit. The scan passes on what it has listed already. */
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

  /** For the root or a main folder, which is never a unit: the project that it is all the same. */
  projectAt(path: string): string | undefined {
    const row = rowFor('', this.lookInto(path));
    return row?.general ? undefined : row?.what;
  }

  lookInto(folder: string, own?: Names): Look {
    return (path) => (own && path === '' ? own : this.list(childPath(folder, path)));
  }

  private list(path: string): Names | undefined {
    return tryList(this.config.disk, join(this.config.root, path));
  }
}
