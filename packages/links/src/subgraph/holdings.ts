import type { Stats } from 'node:fs';
import type { Home } from '../resolve/home';
import type { RememberingResolver } from '../resolve/remembering';
import type { Resolved } from '../resolve/resolved';
import { standingOf } from '../resolve/standing';
import type { Content } from '../scene/index-file';
import { newsAmong } from '../scene/readings';
import type { SceneIndex } from '../scene/scene-index';
import type { SceneList } from '../scene/scene-list';
import type { Holding } from './scenes';

export interface Sources {
  home: Home;
  resolver: RememberingResolver;
  index?: SceneIndex;
  /** Gets each scene's size and time from before it was read. */
  seen?: Map<string, Stats>;
  /** The scenes that a placeholder stands for. */
  inCloud: ReadonlySet<string>;
  /** Whether any of the scenes may lie in a folder of autosaves. */
  mayBeCopies: boolean;
}

const IN_CLOUD = {
  kind: 'placeholder',
  message: 'it is only in the cloud. Download it to check its links.',
} as const;

/** What each scene holds, from the index where that is still true, and else from its file. */
export async function holdingsOf(list: SceneList, sources: Sources): Promise<Holding[]> {
  const { home, resolver, index, seen } = sources;
  const holdings = new Array<Holding>(list.size);
  const recalled = index?.recall(list);
  // Nearly all that the index recalls will prove true, so this need not wait for the stamps.
  if (recalled)
    list.folders.forEach(({ start, names, first }) => {
      let shared: Content | undefined;
      for (let place = first; place < first + names.length; place++) {
        const content = recalled.contents[place];
        if (!content) shared = undefined;
        else if (content === shared) holdings[place] = holdings[place - 1] as Holding;
        else {
          const path = start + names[place - first];
          const holding = (holdings[place] = holdingOf(path, content, sources));
          const isPlain = !content.flaw && (!sources.mayBeCopies || standingOf(path) === path);
          shared = isPlain && resolver.holdsBeside(holding.links) ? content : undefined;
        }
      }
    });
  const news = await newsAmong(list, (path) => home.fullOf(path), [index, recalled], seen);
  for (const [place, content] of news)
    holdings[place] = holdingOf(list.pathAt(place), content, sources);
  return holdings;
}

function holdingOf(
  path: string,
  { format, links: stored, flaw }: Content,
  { resolver, inCloud, mayBeCopies }: Sources,
): Holding {
  const holding: Holding = {
    format,
    links: resolver.resolveAll(stored, path, format),
    stored,
    flaw: flaw?.kind === 'access' && inCloud.has(path) ? IN_CLOUD : flaw,
  };
  const standing = mayBeCopies ? standingOf(path) : path;
  if (standing === path) return holding;
  // A Save As into `backup` has paths that hold where it lies.
  const links = resolver.resolveAll(stored, standing, format);
  return foundAmong(holding.links) > foundAmong(links)
    ? holding
    : { ...holding, links, isAway: true };
}

const foundAmong = (links: readonly Resolved[]) =>
  links.filter(({ files, isOwnPath }) => isOwnPath && files.length > 0).length;
