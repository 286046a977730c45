// What a file names besides the links that a reader has found in it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { baseName, fold, limit, segmentsOf } from '@omoospace/core/base';
import {
  formatNamed,
  isDeclined,
  isOutside,
  kindOf,
  mayBeRead,
  type StoredLink,
} from '@omoospace/formats';
import { CachingResolver } from '../resolve/caching-resolver';
import type { UseOf } from '../resolve/use';
import { readScene } from '../scene/read-scene';
import type { SmallFile } from '../scene/small-file';
import type { Scene } from '../subgraph/scenes';
import { isExport } from './mentioners';
import { isOwnHistory, isPath, type Search } from './search';
import type { FileHead, Searched } from './searchable';

type Mention = UseOf<'mention'>;
export type SceneRead = Pick<Scene, 'format' | 'links' | 'stored' | 'flaw'>;

export interface MentionOptions {
  /** Set for a format that we read. */
  scene?: SceneRead;
  /** False leaves a scene that was read unsearched. */
  searchesScene?: boolean;
  wants?: (fileHead: FileHead) => boolean;
  loaded?: SmallFile;
}

/** Whether a file's bytes are searched. All but the links in a .blend is a name, or a note of where something once came from. */
export const isSearched = ({ scene, searchesScene = true }: MentionOptions) =>
  !scene || scene.flaw !== undefined || (searchesScene && scene.format !== 'blend');

/** The mentions in the file at `absolute`, as if it were at `by`. */
export async function mentionsIn(
  search: Search,
  by: string,
  absolute: string,
  { scene, wants, loaded, searchesScene = true }: MentionOptions,
): Promise<Pick<Searched, 'fileHead' | 'obstacle'> & { mentions: Mention[] }> {
  if (!scene || scene.flaw || (searchesScene && formatNamed(scene.format)?.isPartlyRead)) {
    const searched = await search.inFile(by, absolute, wants, loaded);
    const mentions = scene ? withoutLinked(searched.mentions, scene) : searched.mentions;
    const isLoaded = (mention: Mention) =>
      mention.isFolder ? isPath(mention) || mention.climbs === 0 : !isOwnHistory(mention);
    return {
      ...searched,
      mentions: [...unsettledIn(search, by, scene), ...mentions.map(asNoteUnless(isLoaded))],
    };
  }

  const unsettled = [...unsettledIn(search, by, scene), ...notesIn(search, by, scene)];
  if (!isSearched({ scene, searchesScene })) return { mentions: unsettled };
  const maxBytes = isExport(by) ? limit('mentionMegabytes').value * 2 ** 20 : Infinity;
  const searched = await search.inFile(by, absolute, ({ stats }) => stats.size <= maxBytes, loaded);
  // A plugin may keep a path where no reader looks. A scene of the same format is the one that it was saved from.
  const isLoaded = (mention: Mention) =>
    isPath(mention) && !mention.isFolder && !isExport(by) && kindOf(mention.target) !== kindOf(by);
  const others = withoutDead(withoutLinked(searched.mentions, scene), scene, absolute).map(
    asNoteUnless(isLoaded),
  );
  return { ...searched, mentions: [...unsettled, ...others] };
}

function unsettledIn(search: Search, by: string, scene: SceneRead | undefined): Mention[] {
  const links = scene?.links.filter(({ target }) => target === undefined) ?? [];
  return links.length > 0
    ? search.inPaths(
        by,
        links.map(({ stored }) => stored.path),
      )
    : [];
}

function notesIn(search: Search, by: string, { stored }: SceneRead): Mention[] {
  const paths = stored.flatMap(({ isNote, path }) => (isNote ? path : []));
  return paths.length > 0 ? search.inPaths(by, paths).map(asNoteUnless(() => false)) : [];
}

const asNoteUnless =
  (isLoaded: (mention: Mention) => boolean) =>
  (mention: Mention): Mention =>
    mention.certainty !== 'likely' || isLoaded(mention)
      ? mention
      : { ...mention, certainty: 'possible' };

function withoutLinked(mentions: readonly Mention[], { links, stored }: SceneRead): Mention[] {
  if (mentions.length === 0) return [];
  const linked = new Set<string>();
  for (const { files } of links) for (const file of files) linked.add(file);
  const unlinked = mentions.filter(({ target }) => !linked.has(target));
  if (unlinked.length === 0) return [];
  const known = stored.filter(({ isGuess }) => !isGuess);
  const names = new Set(known.flatMap(({ path }) => segmentsOf(fold(path))));
  return unlinked.filter(({ target }) => !names.has(fold(baseName(target))));
}

/** Leaves out the paths that lead out of the omoospace to no file, such as into another machine's programs. */
function withoutDead(mentions: Mention[], { stored }: SceneRead, absolute: string): Mention[] {
  if (!mentions.some(({ target }) => isOutside(target))) return mentions;
  const isDead = ({ isGuess, path }: StoredLink) =>
    isGuess && !/[#%<$]/.test(path) && !existsSync(join(absolute, '..', path));
  const dead = new Set(stored.filter(isDead).map(({ path }) => fold(baseName(path))));
  return mentions.filter(({ target }) => !isOutside(target) || !dead.has(fold(baseName(target))));
}

/** The links of the scene at `absolute`, as they would lead from `path`. Undefined for a format that we do not read. */
export async function readAsIfAt(
  path: string,
  absolute: string,
  resolver: CachingResolver,
): Promise<SceneRead | undefined> {
  if (!mayBeRead(kindOf(absolute))) return undefined;
  const { format, links: stored, flaw } = await readScene(absolute);
  if (isDeclined(flaw?.kind)) return undefined;
  return { format, stored, flaw, links: flaw ? [] : resolver.resolveAll(stored, path, format) };
}
