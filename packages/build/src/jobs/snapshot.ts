import {
  type BriefStats,
  cachingDisk,
  type Disk,
  isSameStamp,
  realDisk,
} from '@omoospace/core/disk';
import { isSceneFile, type Rendering } from '@omoospace/formats';
import {
  examineGraph,
  ignoredIn,
  ProjectFolder,
  readRendering,
  readSubgraph,
  type Subgraph,
} from '@omoospace/graph';
import type { FileState, Hashes } from '../records/hashes';
import type { BuildProject } from './project';

/** One look at an omoospace's scenes and files. A job that starts later takes a new one. */
export class Snapshot {
  readonly isIgnored: ReturnType<typeof ignoredIn>;
  private readonly states = new Map<string, FileState | undefined>();

  private constructor(
    readonly project: BuildProject,
    readonly hashes: Hashes,
    readonly graph: Subgraph,
    /** The stamps of the scenes from before their links were read. */
    private readonly seen: ReadonlyMap<string, BriefStats>,
  ) {
    this.isIgnored = ignoredIn(graph);
  }

  /** `files` are from the root. Those that are scenes are read, with all that they load. */
  static async take(project: BuildProject, hashes: Hashes, files: readonly string[]) {
    const { config, index } = project;
    const folder = new ProjectFolder(cachingDisk(realDisk), config.root, config);
    const seen = new Map<string, BriefStats>();
    const scope = { folders: [], files: [...new Set(files)].filter(isSceneFile) };
    const graph = await readSubgraph(folder, scope, { index, seen, isReadOnly: true });
    await examineGraph(graph);
    return new Snapshot(project, hashes, graph, seen);
  }

  get disk(): Disk {
    return this.graph.project.disk;
  }

  /** Each of these full paths must have been given to `read`. */
  at(path: string): FileState | undefined {
    return this.states.get(path);
  }

  async read(paths: readonly string[]): Promise<void> {
    const fresh = paths.filter((path) => !this.states.has(path));
    const states = await this.hashes.ofAll(fresh);
    for (const [at, path] of fresh.entries()) {
      // Git on macOS, or a share, may have changed the Unicode form of a name.
      const isRespelt = !states[at] && /[^ -~]/.test(path);
      const other = isRespelt ? this.graph.resolver.finder.at(path)?.full : undefined;
      this.states.set(path, other === undefined ? states[at] : await this.hashes.of(other));
    }
  }

  forget(isForgotten: (path: string) => boolean): void {
    for (const path of this.states.keys()) if (isForgotten(path)) this.states.delete(path);
  }

  /** Whether a scene was saved between the reading of its links and that of its hash. */
  isOutdatedFor(scene: string, full: string): boolean {
    const then = this.seen.get(scene);
    const now = this.at(full);
    return then !== undefined && now !== undefined && !isSameStamp(then, now);
  }

  /** Undefined for a scene that cannot be read. `scene` is from the root. */
  async renderingOf(scene: string): Promise<Rendering | undefined> {
    const full = this.project.canonical(scene);
    await this.read([full]);
    const state = this.at(full);
    const read = this.graph.scenes.get(scene);
    if (!state || state.isPointer || read?.flaw) return undefined;
    if (state.rendering || !read) return state.rendering ?? {};
    const rendering = await readRendering(full);
    if ((await this.hashes.of(full))?.sha256 === state.sha256)
      this.hashes.set(full, Object.assign(state, { rendering }));
    return rendering;
  }
}
