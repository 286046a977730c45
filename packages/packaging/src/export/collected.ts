// Where a package puts the files from outside.
import { posix } from 'node:path';
import { baseName, childPath, compareText, isWithin, parentPath } from '@omoospace/core/base';
import { isOutside } from '@omoospace/formats';
import type { PathMapper, ProjectFolder, ResolvedLink, Scene } from '@omoospace/graph';

const COLLECTED = 'Collected';

/**
 * Each outside folder becomes a number, since its path may reveal a user's or a client's name. A
 * folder keeps its parent or its name only if a link would break otherwise. All paths are from the
 * root, and those inside the omoospace are ignored.
 */
export class CollectedFolders {
  /** The full paths of the folders that hold packed files. */
  private readonly used = new Set<string>();
  /** Folders that only broken links point into. */
  private readonly reserved = new Set<string>();
  /** Folders whose contents all keep their names. */
  private readonly whole = new Set<string>();
  /** Folders whose subfolders a link names with a token. */
  private readonly patterned = new Set<string>();
  /** Folders that stay in their parents. The value says whether they keep their names. */
  private readonly nested = new Map<string, boolean>();

  constructor(private readonly project: ProjectFolder) {}

  addFile(path: string): void {
    if (isOutside(path)) this.used.add(parentPath(this.project.fullOf(path)));
  }

  addFolder(path: string): void {
    if (!isOutside(path)) return;
    this.used.add(this.project.fullOf(path));
    this.whole.add(this.project.fullOf(path));
  }

  /** For a folder that a program finds by its name. */
  addNamedFolder(path: string): void {
    this.addFolder(path);
    if (isOutside(path)) this.nested.set(this.project.fullOf(path), true);
  }

  /** Assigns a package path to something that is not packed, so that links to it do not reveal its real path. */
  reserve(path: string, isFolder: boolean): void {
    const full = this.project.fullOf(path);
    if (isOutside(path)) this.reserved.add(isFolder ? full : parentPath(full));
  }

  /** Keeps the folder structure that a link depends on. Folders that the link spells out keep their names. */
  keepStructureFor(scene: Scene, { files, place, stored, target = '' }: ResolvedLink): void {
    if (!place || files.length === 0 || !files.every(isOutside)) return;
    const folders = new Set(files.map((file) => parentPath(this.project.fullOf(file))));
    const written = parentPath(this.project.fullOf(target));
    if (stored.isReadOnly && place.lead === undefined && isOutside(scene.path)) {
      const own = parentPath(this.project.fullOf(scene.path));
      const climb = /^(\.\.\/)*/.exec(posix.normalize(place.rest))?.[0] ?? '';
      const top = sharedFolder([own, posix.join(place.folder, climb, '.'), ...folders]);
      this.nest(own, top, false);
      for (const file of files) this.nest(this.folderOf(file), top, true);
    } else if (![...folders].some((folder) => folder.toLowerCase() === written.toLowerCase())) {
      // A token stands in the name of a folder, as in `1001/Skin.png`.
      const top = sharedFolder([written, ...folders]);
      for (const folder of folders) this.nest(folder, top, true);
      this.patterned.add(top);
    }
  }

  /** Maps a path to its path in the package. Paths that were not added are unchanged. */
  places(): PathMapper {
    const { project } = this;
    const imports = project.config?.places.imports ?? '';
    // The omoospace may hold what an earlier package collected.
    let top = childPath(imports, COLLECTED);
    for (let number = 2; project.disk.follow(project.fullOf(top)); number++)
      top = childPath(imports, COLLECTED + number);

    const placed = new Map<string, string>();
    let last = 0;
    const place = (folder: string): string => {
      const known = placed.get(folder);
      if (known !== undefined) return known;
      const parent = parentPath(folder);
      const keepsName = this.nested.get(folder) || this.isInWhole(parent);
      const above = keepsName || this.nested.has(folder) ? place(parent) : top;
      if (!keepsName) last++;
      while (!keepsName && above !== top && project.disk.follow(`${parent}/${last}`)) last++;
      const path = `${above}/${keepsName ? baseName(folder) : last}`;
      placed.set(folder, path);
      return path;
    };
    for (const folders of [this.used, this.reserved]) [...folders].sort(compareText).forEach(place);

    return (path) => {
      if (!isOutside(path)) return path;
      const full = project.fullOf(path);
      for (let folder = full; ; folder = parentPath(folder)) {
        const known = placed.get(folder);
        const isOwn = folder.length >= parentPath(full).length;
        if (known !== undefined && (isOwn || this.whole.has(folder) || this.patterned.has(folder)))
          return known + full.slice(folder.length);
        if (folder === '') return path;
      }
    };
  }

  private folderOf(path: string): string {
    const full = this.project.fullOf(path);
    return this.whole.has(full) ? full : parentPath(full);
  }

  private nest(folder: string, top: string, keepsNames: boolean): void {
    for (let each = folder; each.length > top.length; each = parentPath(each))
      this.nested.set(each, keepsNames || (this.nested.get(each) ?? false));
  }

  private isInWhole(folder: string): boolean {
    return this.whole.has(folder) || (folder !== '' && this.isInWhole(parentPath(folder)));
  }
}

function sharedFolder(folders: readonly string[]): string {
  let shared = folders[0] ?? '';
  while (!folders.every((folder) => isWithin(folder, shared))) shared = parentPath(shared);
  return shared;
}
