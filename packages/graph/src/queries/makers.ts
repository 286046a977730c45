// Which scenes have made a content: those that name it as an output, or else those of its route.
import { cached, groupBy, isWithin } from '@omoospace/core/base';
import {
  type Entry,
  type Model,
  pathsOf,
  sourceOf,
  type Subspace,
  subspacesIn,
} from '@omoospace/core/model';
import {
  AUDIO_FORMATS,
  formatOf,
  IMAGE_FORMATS,
  lineOf,
  type Route,
  VIDEO_FORMATS,
} from '@omoospace/core/names';
import { type ModifiedAt, versionsAmong } from '@omoospace/core/queries';
import { extensionOf } from '@omoospace/formats';
import type { Graph } from '../graph/graph';
import { isAutosave } from '../resolve/autosaves';
import type { ResolvedLink } from '../resolve/resolved';
import type { Use } from '../resolve/use';
import { loadsAny } from './loading';

export interface Makers {
  /** Latest versions only. Empty for outside material, and for a scene's own texture. */
  scenes: string[];
  /** Whether they name it as an output. Otherwise only their route says so. */
  isNamed: boolean;
}

/** These programs work on what others have rendered. */
const COMP_OR_EDIT = /^(nk|nknc|comp|aepx?|prproj|drp|kdenlive|mlt|fcpxml|otio|veg|rpp)$/;
const isCompOrEdit = (path: string) => COMP_OR_EDIT.test(extensionOf(path));
const isMedia = ({ extension }: Entry) =>
  [IMAGE_FORMATS, VIDEO_FORMATS, AUDIO_FORMATS].some((all) => all.has(formatOf(extension)));

export class MakerFinder {
  private readonly subspaces = new Map<string, Subspace>();
  private readonly latest = new Map<Subspace, string[]>();
  private readonly lines = new Map<Subspace, Map<string, string[]>>();

  constructor(
    private readonly model: Model,
    private readonly graph: Graph,
    private readonly modifiedAt: ModifiedAt,
  ) {
    for (const subspace of subspacesIn(model.tree))
      for (const { path } of subspace.files) this.subspaces.set(path, subspace);
  }

  /** `entry` is a file or a sequence of the content at `within`, and has this route. */
  of(entry: Entry, within: string, route: Route): Makers {
    const source = sourceOf(this.model.tree, route);
    const named = this.writersOf(entry, within, source);
    if (named.length > 0 || !source) return { scenes: named, isNamed: named.length > 0 };

    const all = this.latestIn(source);
    const files = pathsOf(entry);
    const others = all.filter((scene) => !loadsAny(this.graph, scene, files));
    if (all.every(isCompOrEdit)) return { scenes: others, isNamed: false };
    const isLoaded = others.length < all.length;
    const mayMake = (scene: string) => {
      const outputs = this.outputsOf(scene);
      if (isCompOrEdit(scene)) return isMedia(entry) && !isLoaded && outputs.length === 0;
      // What the comp loads is a plate, if the scene's own render lies elsewhere.
      const hasRender = outputs.some(({ files, stored }) => files.length > 0 && !stored.isOptional);
      return !(isLoaded && isMedia(entry) && hasRender);
    };
    return { scenes: others.filter(mayMake), isNamed: false };
  }

  /** The content's own route comes first, since a copy of another shot's scene may have kept its output. */
  private writersOf(entry: Entry, within: string, source: Subspace | undefined): string[] {
    const isOfRoute = (scene: string) => !!source && this.subspaces.get(scene) === source;
    // An output may be a whole folder, which also holds textures and the work of other scenes.
    const isMeant = ({ by, target }: Use) =>
      target === entry.path ||
      ((isWithin(target, within) || isOfRoute(by)) && !loadsAny(this.graph, by, pathsOf(entry)));
    const scenes = this.graph
      .writersOf([entry.path])
      .filter(isMeant)
      .flatMap((use) => this.latestOf(use, isOfRoute(use.by)));
    const own = scenes.filter(isOfRoute);
    return [...new Set(own.length > 0 ? own : scenes)];
  }

  /** An old version stands for its latest one, if that has the content's route or writes a version of it. */
  private latestOf(use: Use, isOfRoute: boolean): string[] {
    const { by } = use;
    const subspace = this.subspaces.get(by);
    if (!subspace)
      return this.graph.isOwn(by) || isAutosave(by) || this.graph.isOlder(by) ? [] : [by];
    const lines = cached(this.lines, subspace, () => groupBy(this.latestIn(subspace), lineOf));
    const latest = lines.get(lineOf(by)) ?? [];
    if (latest.includes(by)) return [by];
    const written = lineOf((use.kind === 'link' && use.link.target) || '');
    return latest.filter(
      (scene) =>
        isOfRoute || this.outputsOf(scene).some(({ target = '' }) => lineOf(target) === written),
    );
  }

  private latestIn(subspace: Subspace): string[] {
    return cached(this.latest, subspace, () => {
      const { latest, earlier } = versionsAmong(subspace.files, this.modifiedAt);
      // A sync conflict has the time of the sync, so it counts only where there is nothing else.
      const files =
        latest.size > 0 ? [...latest] : subspace.files.filter((each) => !earlier.has(each));
      return files.map(({ path }) => path);
    });
  }

  private outputsOf(scene: string): ResolvedLink[] {
    const links = this.graph.own.scenes.get(scene)?.links ?? [];
    return links.filter(({ role, target }) => role === 'output' && target !== undefined);
  }
}
