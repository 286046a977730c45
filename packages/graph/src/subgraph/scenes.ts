import { compareText } from '@omoospace/core/base';
import type { StoredLink } from '@omoospace/formats';
import type { ResolvedLink } from '../resolve/resolved';
import type { Reading } from '../scene/read-scene';
import type { SceneList } from '../scene/scene-list';

/** A scene's links and where they lead. The versions in a folder usually share one object. */
export interface ResolvedScene {
  format: string;
  links: readonly ResolvedLink[];
  /** The links as stored in the scene, including their copies. */
  stored: readonly StoredLink[];
  flaw?: Reading['flaw'];
  /** Set for a copy in a folder of autosaves, whose paths start from where its original lies. */
  isBackupCopy?: boolean;
}

export interface Scene extends ResolvedScene {
  path: string;
  /** False for an old version, and for what only old versions load. */
  isCurrent: boolean;
}

const byPath = (a: Scene, b: Scene) => compareText(a.path, b.path);

/** The scenes of a graph. An old version gets an object of its own only when asked for. */
export class Scenes {
  /** How many scenes share each resolved scene. */
  readonly tally = new Map<ResolvedScene, number>();
  private readonly made = new Map<number, Scene>();
  private readonly loaded = new Map<string, Scene>();
  private sorted?: Scene[];

  /** `resolvedScenes` has an element for each position in `asked`. */
  constructor(
    private readonly asked: SceneList,
    private readonly resolvedScenes: readonly ResolvedScene[],
  ) {
    for (let first = 0, end = 1; first < resolvedScenes.length; end++) {
      if (resolvedScenes[end] === resolvedScenes[first]) continue;
      this.count(resolvedScenes[first] as ResolvedScene, end - first);
      first = end;
    }
  }

  get size(): number {
    return this.asked.size + this.loaded.size;
  }

  /** Adds scenes that the others load. */
  add(list: SceneList, resolvedScenes: readonly ResolvedScene[]): void {
    const scenes = list
      .paths()
      .map((path, position) => sceneOf(path, resolvedScenes[position] as ResolvedScene));
    for (const scene of scenes.sort(byPath)) this.loaded.set(scene.path, scene);
    for (const resolvedScene of resolvedScenes) this.count(resolvedScene, 1);
  }

  has(path: string): boolean {
    return this.loaded.has(path) || this.asked.indexOf(path) >= 0;
  }

  get(path: string): Scene | undefined {
    const position = this.asked.indexOf(path);
    return position < 0 ? this.loaded.get(path) : this.at(position);
  }

  /** The scene at a position in `asked`. */
  at(position: number): Scene {
    let scene = this.made.get(position);
    if (!scene) {
      scene = sceneOf(this.asked.pathAt(position), this.resolvedScenes[position] as ResolvedScene);
      this.made.set(position, scene);
    }
    return scene;
  }

  /** First those that were asked for, then those that they load. */
  all(): Scene[] {
    this.sorted ??= this.resolvedScenes.map((_, position) => this.at(position)).sort(byPath);
    return [...this.sorted, ...this.loaded.values()];
  }

  /** In the order of `all`. */
  current(): Scene[] {
    const asked = [...this.made.values()].sort(byPath);
    return [...asked, ...this.loaded.values()].filter(({ isCurrent }) => isCurrent);
  }

  private count(resolvedScene: ResolvedScene, more: number): void {
    this.tally.set(resolvedScene, (this.tally.get(resolvedScene) ?? 0) + more);
  }
}

function sceneOf(
  path: string,
  { format, links, stored, flaw, isBackupCopy }: ResolvedScene,
): Scene {
  return { path, format, links, stored, flaw, isBackupCopy, isCurrent: false };
}
