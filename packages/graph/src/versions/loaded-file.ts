import { basename } from 'node:path';
import {
  baseName,
  cached,
  childPath,
  fold,
  ignoringUserErrors,
  isWithin,
  pathWithin,
  segmentsOf,
} from '@omoospace/core/base';
import {
  extendRoute,
  isKnownType,
  MANIFEST_NAME,
  partsOf,
  readFileName,
  type Route,
} from '@omoospace/core/names';
import { Router } from '@omoospace/core/queries';
import { type Manifest, readManifest, tryReadFile } from '@omoospace/core/profile';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { type ProjectFolder, realPathOf } from '../resolve/project-folder';

/** What people call a file that a scene loads. */
export interface LoadedName {
  /** The other omoospace or the imported package that it lies in. */
  library?: string;
  route: Route;
}

/** Whether a typed name stands for these names. `Crab` stands for `Props_Crab`, and for `Crab_Rig`. */
export function isNamedBy(typed: string, names: readonly (string | undefined)[]): boolean {
  const spelt = (words: readonly (string | undefined)[]) =>
    `_${fold(words.filter(Boolean).join('_'))
      .replace(/\s*[_/\\>›:]\s*/g, '_')
      .replaceAll(' ', '')}_`;
  return spelt(names).includes(spelt([typed.trim()]));
}

export class LoadedNames {
  private readonly router = new Router();
  private readonly manifests = new Map<string, { manifest?: Manifest }>();

  constructor(
    private readonly project: ProjectFolder,
    private readonly config: OmoospaceConfig,
  ) {}

  /** `file` is from the root. */
  of(file: string): LoadedName {
    const { project, config } = this;
    const full = project.fullOf(file);
    const sibling = project.siblingAt(full);
    const library = sibling ? basename(sibling.root) : this.packageFolderOf(file);
    const real = sibling ? (realPathOf(full) ?? full) : full;
    const own = partsOf(readFileName(baseName(file)).stem, config.layout.style);
    const route = ignoringUserErrors(() => this.routeOf(real)) ?? [];
    return { library: library && baseName(library), route: route.length > 0 ? route : own };
  }

  /** Undefined unless the file lies in a folder among the imports. */
  packageFolderOf(file: string): string | undefined {
    const { imports } = this.config.places;
    const [name, below] =
      imports && isWithin(file, imports) ? segmentsOf(pathWithin(file, imports)) : [];
    return name && below ? childPath(imports, name) : undefined;
  }

  manifestIn(folder: string): Manifest | undefined {
    return cached(this.manifests, folder, () => {
      const saved = tryReadFile(
        this.config.disk,
        this.config.root,
        childPath(folder, MANIFEST_NAME),
      );
      return { manifest: 'bytes' in saved ? readManifest(saved) : undefined };
    }).manifest;
  }

  /** A content's folders may carry its route, as in `Renders/SH0010/v001/Beauty.1001.exr`. */
  private routeOf(full: string): Route {
    const { config, path, area } = this.router.locateWork(full);
    if (area === 'sources') return this.router.routeOf(full);
    const { layout, places } = config;
    return segmentsOf(pathWithin(path, places.contents))
      .map((name) => readFileName(name).stem)
      .filter((stem, at, all) => at === all.length - 1 || !isKnownType(stem))
      .reduce<Route>((route, stem) => extendRoute(route, partsOf(stem, layout.style), layout), []);
  }
}
