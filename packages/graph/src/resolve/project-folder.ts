import { realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cached, childPath, fold, systemCode } from '@omoospace/core/base';
import { type Disk, tryList } from '@omoospace/core/disk';
import { siblingsOf } from '@omoospace/core/queries';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { isAbsolute, slashed } from '@omoospace/formats';
import {
  folderOf,
  joinFullPath,
  fullPathOf,
  isBelow,
  normaliseFullPath,
  topOf,
  relativePathTo,
} from './full-paths';

/** A path prefix that stands for a folder of this machine. */
export interface Alias {
  lead: string;
  folder: string;
}

/** The omoospace whose scenes are read, or the plain folder that stands in for one. */
export class ProjectFolder {
  /** As a full path. */
  readonly top: string;
  private own?: Alias[];
  private real?: Alias[];
  private others?: ProjectFolder[];
  private readonly realFolders = new Map<string, string>();

  constructor(
    readonly disk: Disk,
    readonly root: string,
    readonly config?: OmoospaceConfig,
  ) {
    this.top = fullPathOf(root);
  }

  /** From the root, with `..` where it lies outside, or whole where it lies on another drive. */
  pathOf(full: string): string {
    return relativePathTo(full, this.top) ?? full;
  }

  fullOf(path: string): string {
    if (isAbsolute(path)) return path;
    return path.startsWith('..') || !path ? joinFullPath(this.top, path) : `${this.top}/${path}`;
  }

  /** The value that the profile gives a variable. */
  variable(name: string): string | undefined {
    const value = this.config?.links.variables.get(name);
    return value === undefined ? undefined : slashed(value);
  }

  /** A folder as the profile gives it: absolute, or from the root. */
  declared(folder: string): string {
    return isAbsolute(folder) ? normaliseFullPath(folder) : joinFullPath(this.top, folder);
  }

  /** The longest of `links.roots` that a path starts with. */
  declaredRootOf(full: string): Alias | undefined {
    const roots = [...(this.config?.links.roots ?? [])].map(([lead, folder]) => ({
      lead: normaliseFullPath(slashed(lead)),
      folder: this.declared(slashed(folder)),
    }));
    const [root] = roots
      .filter(({ lead }) => isBelow(fold(full), fold(lead)))
      .sort((a, b) => b.lead.length - a.lead.length);
    return root && { ...root, lead: full.slice(0, root.lead.length) };
  }

  /** The root, and where it, its main folders and its libraries really lie. */
  aliasOf(full: string): Alias | undefined {
    this.real ??= [...this.ownPlaces, ...this.aliasesAt(this.libraries())];
    return this.real.find(({ lead }) => liesIn(full, lead));
  }

  /** Whether a symbolic link here leads to something that is no part of the omoospace. */
  leadsOut(link: string): boolean {
    const real = this.config && realPathOf(link);
    return real !== undefined && !this.aliasOf(real) && !this.siblingAt(real);
  }

  /** The other omoospace of the workspace that a full path lies in. */
  siblingAt(full: string): ProjectFolder | undefined {
    if (!this.isNative(full) || this.siblings.length === 0) return undefined;
    const holding = (path: string) =>
      this.siblings.find((each) => each.ownPlaces.some(({ lead }) => liesIn(path, lead)));
    // The path may go through a symbolic link.
    const folder = folderOf(full) ?? full;
    return (
      holding(full) ?? holding(cached(this.realFolders, folder, () => realPathOf(folder) ?? folder))
    );
  }

  /** The innermost first. */
  get siblings(): readonly ProjectFolder[] {
    return (this.others ??= (this.config ? siblingsOf(this.config).configs : [])
      .map(projectFolderOf)
      .sort((a, b) => b.top.length - a.top.length));
  }

  /** The root, and where it and its main folders really lie. */
  get ownPlaces(): Alias[] {
    const { imports, mainFolders = [] } = this.config?.places ?? {};
    const paths = ['', ...mainFolders.map(({ path }) => path), ...(imports ? [imports] : [])];
    return (this.own ??= [{ lead: this.top, folder: this.top }, ...this.aliasesAt(paths)]);
  }

  /** Whether other machines may call the root folder by this name. */
  isNamed(name: string): boolean {
    return [basename(this.root), this.config?.profile.name].some(
      (own) => own !== undefined && fold(own) === fold(name),
    );
  }

  isMainFolder(name: string): boolean {
    return !!this.config?.places.mainFolders.some(({ path }) => fold(path) === fold(name));
  }

  /**
   * Whether the path can be looked up on this machine. A server is contacted only if the omoospace
   * itself is on it.
   */
  isNative(full: string): boolean {
    const top = topOf(full);
    if (process.platform !== 'win32') return top === '';
    const server = (path: string) => fold(path.split('/')[2] ?? '');
    return (
      top.endsWith(':') ||
      (top !== '' && this.top.startsWith('//') && server(top) === server(this.top))
    );
  }

  private libraries(): string[] {
    const imports = this.config?.places.imports;
    const links = imports === undefined ? [] : tryList(this.disk, join(this.root, imports))?.links;
    return (links ?? []).map((name) => childPath(imports ?? '', name));
  }

  private aliasesAt(paths: readonly string[]): Alias[] {
    return paths.flatMap((path) => {
      const folder = this.fullOf(path);
      const lead = realPathOf(folder);
      return lead === undefined ? [] : { lead, folder };
    });
  }
}

const projects = new WeakMap<OmoospaceConfig, ProjectFolder>();

/** Cached for each config, since finding the real paths of its folders takes disk calls. */
export const projectFolderOf = (config: OmoospaceConfig): ProjectFolder =>
  cached(projects, config, () => new ProjectFolder(config.disk, config.root, config));

/** A real path as this system compares it. */
export const comparable = (full: string) => (process.platform === 'linux' ? full : fold(full));
const liesIn = (full: string, folder: string) => isBelow(comparable(full), comparable(folder));

export function realPathOf(full: string): string | undefined {
  try {
    return fullPathOf(realpathSync(`${full}/`.replace(/(?<=[^:])\/$/, '')));
  } catch (error) {
    if (systemCode(error)) return undefined;
    throw error;
  }
}
