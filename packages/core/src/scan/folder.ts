import { childPath } from '../base/paths';
import type { FrameRun } from '../names/sequence';
import type { Unit } from '../names/detect-unit';

/** A folder as the scan saw it: names only, without litter and tool folders. */
export class Folder {
  /** Set if the folder holds only one run of frames. */
  frames: FrameRun | undefined = undefined;
  /** The names in `files` that are units. */
  units: Map<string, Unit> | undefined = undefined;
  folders: Folder[] = [];
  brokenLinks: string[] = [];
  /** `closed` means not entered: a link, a nested omoospace, or a folder that the format has no rules for. */
  state: 'listed' | 'closed' | 'unreadable' = 'closed';
  /** Why it is unreadable, with the remedy. */
  failure: string | undefined = undefined;

  constructor(
    readonly name: string,
    readonly path: string,
    private names: string[] = [],
  ) {}

  /** Sorted, and includes units and links to files. For a run of frames, the names are generated lazily. */
  get files(): string[] {
    return this.frames?.files ?? this.names;
  }

  set files(names: string[]) {
    this.names = names;
  }

  get fileCount(): number {
    return (this.frames ?? this.names).length;
  }
}

/** A folder and all below it, parents first. */
export function foldersIn(top: Folder): Folder[] {
  const folders = [top];
  for (const folder of folders) for (const child of folder.folders) folders.push(child);
  return folders;
}

export function folderAt(top: Folder, path: string): Folder | undefined {
  let folder: Folder | undefined = top;
  for (const name of path ? path.split('/') : []) {
    folder = folder?.folders.find((child) => child.name === name);
  }
  return folder;
}

/** All units, by path. */
export function unitsIn(top: Folder): Map<string, Unit> {
  const all = new Map<string, Unit>();
  for (const { path, units } of foldersIn(top))
    if (units) for (const [name, unit] of units) all.set(childPath(path, name), unit);
  return all;
}
