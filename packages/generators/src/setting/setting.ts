import { type Disk, findUp } from '@omoospace/core/disk';
import type { NxWorkspaceInfo } from '@omoospace/core/plan';
import type { Project } from '@omoospace/core/queries';
import type { Prompts } from './prompts';

/** Where a generator runs: under `nx g`, or under the `omoospace` command. */
export interface Setting extends Prompts {
  /** The generator's name. */
  generator: string;
  /** The generator with its arguments, as `undo` shows it: `subspace SQ010`. */
  command: string;
  disk: Disk;
  /** Absolute. */
  cwd: string;
  isDryRun: boolean;
  say: (line: string) => void;
  /** The Nx workspace around the working directory. */
  workspace?: Workspace;
  /** Set under `nx g`, which works on its own workspace alone. */
  nx?: {
    watcherReadsRootOnly: boolean;
    /** The names of all projects of any kind, except the one in this folder. */
    namesBesides(folder: string): string[];
  };
  /** Called with the root of the omoospace that the generator works on. */
  onChosen?(root: string): void;
}

/** What it takes to find a project. */
export type Place = Pick<
  Setting,
  'generator' | 'disk' | 'cwd' | 'workspace' | 'nx' | 'choose' | 'say' | 'onChosen'
>;

export interface Workspace {
  root: string;
  projects(): Promise<Project[]>;
}

/** What `--directory` starts from. Nx's own generators start from the workspace's root. */
export function startOf({ nx, workspace, cwd }: Setting): string {
  return nx && workspace ? workspace.root : cwd;
}

/** The Nx workspace around a path. Where there is none, `standIn` takes the place of its root. */
export function surroundingsOf(setting: Setting, path: string, standIn = path): NxWorkspaceInfo {
  const { nx, disk } = setting;
  if (nx) return { workspaceRoot: startOf(setting), watcherReadsRootOnly: nx.watcherReadsRootOnly };
  const workspaceRoot = findUp(disk, path, 'nx.json');
  return workspaceRoot ? { workspaceRoot } : { workspaceRoot: standIn, withoutNx: true };
}
