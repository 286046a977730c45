import { basename, dirname } from 'node:path';
import { baseName, isWithin, pathFrom } from '@omoospace/core/base';
import { findUp } from '@omoospace/core/disk';
import { projectsIn } from '@omoospace/core/queries';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { isAbsolute } from '@omoospace/formats';
import { fullPathOf, type ProjectFolder, SceneIndex, Workspace } from '@omoospace/graph';
import { CurrentJobs } from '../records/current-jobs';
import { Receipts } from '../records/receipts';

/** Stands for the folder of an input that only some machines have. */
export const OUTSIDE = '<outside>/';

/** An omoospace whose jobs are planned. Its methods take and give full paths, unless they say otherwise. */
export class BuildProject {
  readonly workspace: Workspace;
  readonly folder: ProjectFolder;
  readonly receipts: Receipts;
  readonly currentJobs: CurrentJobs;
  readonly index: SceneIndex;
  /** The root of its Nx workspace. */
  readonly nxRoot: string | undefined;
  private ownName?: string;

  constructor(readonly config: OmoospaceConfig) {
    this.workspace = new Workspace(config);
    this.folder = this.workspace.own;
    this.receipts = new Receipts(this.top);
    this.currentJobs = new CurrentJobs(this.top);
    this.index = new SceneIndex(config.root);
    this.nxRoot = findUp(config.disk, config.root, 'nx.json');
  }

  get top(): string {
    return this.folder.top;
  }

  /** As Nx calls it. */
  get name(): string {
    const { disk, root } = this.config;
    const { nxRoot } = this;
    const named = (top: string) =>
      projectsIn(disk, top).find((each) => each.root === pathFrom(top, root))?.name;
    return (this.ownName ??= (nxRoot && named(nxRoot)) || basename(root));
  }

  /** What `{dist}` stands for. */
  get dist(): string {
    return `${fullPathOf(this.nxRoot ?? this.config.root)}/dist/${this.name}`;
  }

  /** The one path of a file, whichever symbolic link leads to it. `path` may be from the root. */
  canonical(path: string, isFolder = false): string {
    return this.folder.fullOf(this.workspace.keyOf(this.folder, path, isFolder));
  }

  isInWorkspace(full: string, isFolder = false): boolean {
    if (this.workspace.ownerOf(this.folder, full, isFolder)) return true;
    return this.nxRoot !== undefined && isWithin(full, fullPathOf(this.nxRoot));
  }

  /** From the root. */
  pathOf(full: string): string {
    return this.folder.pathOf(full);
  }

  /** A file's path as a receipt has it, which must be the same on every machine. */
  recordedPathOf(full: string): string {
    const path = this.pathOf(full);
    if (!path.startsWith('../') && !isAbsolute(path)) return path;
    const parent = dirname(this.config.root);
    const isBeside = !this.nxRoot && dirname(parent) !== parent && /^\.\.\/(?!\.\.\/)/.test(path);
    const isShared = !isAbsolute(path) && (isBeside || this.isInWorkspace(full));
    return isShared ? path : OUTSIDE + baseName(full);
  }
}
