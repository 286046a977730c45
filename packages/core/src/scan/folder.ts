import { childPath } from '../base/paths';
import type { FrameRun } from '../names/sequence';
import type { Unit } from '../names/unit-signs';

/** A folder as the scan saw it: names only, less litter and tools' own folders. */
export class Folder {
  /** Set where all that it holds is one run of frames. */
  frames: FrameRun | undefined = undefined;
  /** Those of `files` that are units. */
  units: Map<string, Unit> | undefined = undefined;
  folders: Folder[] = [];
  brokenLinks: string[] = [];
  /** `closed` is a link, a nested omoospace, or a folder that the format leaves free. */
  state: 'listed' | 'closed' | 'unreadable' = 'closed';
  /** Why it is unreadable, with the remedy. */
  failure: string | undefined = undefined;

  constructor(
    readonly name: string,
    readonly path: string,
    private names: string[] = [],
  ) {}

  /** With links to files, and units. Sorted. For a run of frames, asking makes the names. */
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

/** Each unit under its path. */
export function unitsIn(top: Folder): Map<string, Unit> {
  const all = new Map<string, Unit>();
  for (const { path, units } of foldersIn(top))
    if (units) for (const [name, unit] of units) all.set(childPath(path, name), unit);
  return all;
}
