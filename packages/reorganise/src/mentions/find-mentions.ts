import type { Stats } from 'node:fs';
import { join } from 'node:path';
import { baseName, childPath, isWithin, parentPath } from '@omoospace/core/base/paths';
import type { Listing } from '@omoospace/core/disk/disk';
import type { Omoospace } from '@omoospace/core/model/omoospace';
import { nameInCloud } from '@omoospace/core/names/leftovers';
import { unitsIn } from '@omoospace/core/scan/folder';
import { isOutside, isRead, kindOf, type Scene } from '@omoospace/links';
import { type Inventory, mentionersIn, pathsIn, takeInventory } from './inventory';
import { isSceneFormat } from './mentioners';
import { mentionsFromOthers } from './other-projects';
import { isAutosave, SceneLinks } from './scene-links';
import { mentionsIn } from './scene-mentions';
import { type Mention, Search } from './search';
import type { Glimpse } from './searchable';

/** A scene, or a folder that may hold some, whose links cannot be known. */
export interface Unasked {
  path: string;
  /** Follows "cannot be read:", and ends with the remedy. */
  message: string;
  /** Set where all the bytes that it still has were searched. */
  isSearched: boolean;
}

export interface Found {
  links: SceneLinks;
  inventory: Inventory;
  search: Search;
  /** Those that no link accounts for. */
  mentions: Mention[];
  unasked: Unasked[];
  /** The binary scenes that were only searched, and the other files that could not be. */
  unread: string[];
  /** The size and time of each file that was searched. */
  seen: Map<string, Stats>;
}

/** Our own exports and reports, which name every file. */
const OUTPUT = 'dist';

/** How the binary formats that we read start, and their containers. A file that starts otherwise is only misnamed. */
const SIGNATURE = /^(BLENDER|PXR-USDC|Kaydara|glTF|RIFX|070707|Hou[LN]C|\x28\xb5\x2f\xfd|.\x8b)/;

/** Reads every scene that can be read, and searches the rest. `more` has names that are not on the disk. */
export async function findMentions(
  { ground, model: { settings, top } }: Omoospace,
  more?: ReadonlyMap<string, Listing>,
): Promise<Found> {
  const { root, places } = ground;
  const inventory = takeInventory(ground);
  const ours = new Set([settings.baseline, ...settings.files.map(({ path }) => path)]);
  const listed = mentionersIn(inventory).filter((path) => !ours.has(path));
  const files = listed.filter((path) => isRead(kindOf(path)) && !isWithin(path, OUTPUT));
  const links = await SceneLinks.read(ground, settings, { folders: [''], files });
  const { graph } = links;
  const search = new Search(root, withNames(inventory.listings, more));
  const found: Found = {
    links,
    inventory,
    search,
    mentions: [],
    unasked: [],
    unread: [],
    seen: new Map(),
  };

  const unasked = new Map<string, Unasked>();
  const note = (path: string, message: string, isSearched = false) => {
    // A package names only its own files, and its scenes are often left on the server.
    const isOurs = !isOutside(path) && !isWithin(path, places.imports) && !isWithin(path, OUTPUT);
    if (isOurs && !isAutosave(path) && !unasked.has(path))
      unasked.set(path, { path, message, isSearched });
  };
  const units = unitsIn(top);
  const isInUnit = (path: string): boolean =>
    path !== '' && (units.has(path) || isInUnit(parentPath(path)));
  // The graph also has what lies behind a symbolic link.
  const linked = [...graph.notRead, ...graph.scenes.all().map(({ path }) => path)].filter(
    (path) => !isOutside(path) && !isAutosave(path) && !links.standsForNeighbour(path),
  );
  for (const by of new Set([...listed, ...linked])) {
    const scene = graph.scenes.get(by);
    const isOutput = isWithin(by, OUTPUT);
    // Such as RenderMan's textures, the chunks of a volume, or a program.
    const isData = kindOf(by) === 'tex' || (/^\d*$/.test(kindOf(by)) && isInUnit(by));
    const wants = ({ isBinary }: Glimpse) => !isBinary || !(isData || isOutput);
    const { mentions, glimpse, obstacle } = await mentionsIn(search, by, join(root, by), {
      scene,
      wants,
    });
    for (const mention of mentions)
      found.mentions.push(isOutput ? { ...mention, as: 'list' } : mention);
    if (glimpse) found.seen.set(by, glimpse.stats);
    if (scene && !scene.flaw) continue;

    if (scene?.flaw && isUnasked(scene, glimpse))
      note(by, scene.flaw.message, !obstacle && !!glimpse && scene.format !== 'usdc');
    else if (obstacle && isSceneFormat(by)) note(by, obstacle);
    if (obstacle || (glimpse?.isBinary && !isData && (isSceneFormat(by) || !isInUnit(by))))
      if (!isOutput) found.unread.push(by);
  }
  for (const path of pathsIn(inventory, 'files', (name) => nameInCloud(name) !== undefined)) {
    const own = childPath(parentPath(path), nameInCloud(baseName(path)) ?? '');
    if (isSceneFormat(own)) note(own, 'it is only in the cloud. Download it.');
  }
  for (const [path, cause] of [...graph.walked.failures, ...inventory.failures])
    if (!baseName(path).startsWith('.')) note(path, `${cause}. Mend that first.`);
  const mentions = found.mentions.concat(await mentionsFromOthers(graph.home, search));
  return { ...found, mentions, unasked: [...unasked.values()] };
}

/** An empty scene has no links, and a damaged text hides none from the search. */
function isUnasked({ flaw }: Scene, glimpse: Glimpse | undefined): boolean {
  if (flaw?.kind !== 'damaged') return true;
  return SIGNATURE.test(glimpse?.start.toString('latin1', 0, 8) ?? '');
}

function withNames(
  listings: ReadonlyMap<string, Listing>,
  more: ReadonlyMap<string, Listing> = new Map(),
): ReadonlyMap<string, Listing> {
  const all = new Map(listings);
  for (const [folder, added] of more) {
    const own = all.get(folder);
    const joined = (kind: keyof Listing) =>
      [...new Set([...(own?.[kind] ?? []), ...added[kind]])].sort();
    all.set(folder, { files: joined('files'), folders: joined('folders'), links: joined('links') });
  }
  return all;
}
