import { fold, groupBy } from '@omoospace/core/base';
import { type Entry, flatten, holdsWork, pathsOf } from '@omoospace/core/model';
import { isUdimSet, MODEL_PART_FORMATS, namesMap, TEXTURE_FOLDER } from '@omoospace/core/names';
import {
  formatOfEntry,
  IMAGES,
  isModel,
  isScene,
  isSource,
  destinationOf,
  MODELS,
  destinationOfAll,
  SOURCES,
} from './kinds';
import type { Load } from './loads';

/** A scene or a model, with the files and folders beside it that it loads. They move together. */
export interface AssetGroup {
  members: Entry[];
  place: string;
  /** Set if the group is one model: the name for its own folder. */
  name?: string;
}

const holdsScene = (entry: Entry) => flatten([entry]).some(isScene);

/** The groups in a folder that is being split up. `loads` are the loads between its entries. */
export function assetGroupsAmong(
  siblings: readonly Entry[],
  folder: string,
  loads: readonly Load[],
): AssetGroup[] {
  // The top folder may itself be one asset. The repository's own files stay.
  const all = siblings.filter(({ role, unit }) => role !== 'fixed' || unit);
  const assetGroups = groupsByLinks(siblings, folder, loads);
  const [first] = assetGroups;
  return first && !folder && isOneAsset(first, all) ? [{ ...first, members: all }] : assetGroups;
}

/** Whether everything beside a model and its folders is an image. */
function isOneAsset({ name, members }: AssetGroup, all: readonly Entry[]): boolean {
  const formatNumber = new Set(members);
  return (
    name !== undefined &&
    members.some(({ kind }) => kind === 'folder') &&
    flatten(all.filter((entry) => !formatNumber.has(entry))).every(
      (entry) => !entry.unit && (destinationOf(entry) ?? IMAGES) === IMAGES,
    )
  );
}

function groupsByLinks(
  siblings: readonly Entry[],
  folder: string,
  loads: readonly Load[],
): AssetGroup[] {
  const byPath = new Map(
    siblings.flatMap((entry) => pathsOf(entry).map((path) => [path, entry] as const)),
  );
  // A companion, such as a model's `.mtl`, goes where its file goes.
  const entryAt = (path: string) => byPath.get(byPath.get(path)?.owner ?? path);
  const withScenes = new Set(siblings.filter(holdsScene));
  const pairs = loads.flatMap((load) => {
    const from = entryAt(load.from);
    const to = entryAt(load.to);
    if (!from || !to) return [];
    const isOwn = isSource(load.by)
      ? isScenesOwn(load)
      : !withScenes.has(from) && !withScenes.has(to);
    return isOwn ? { from, to } : [];
  });

  const loaded = new Set(pairs.flatMap(({ from, to }) => (from === to ? [] : to)));
  const groups = pairs.map(({ from, to }) => [from, to]);
  const linked = new Set(groups.flat());
  return mergeOverlapping([...groups, ...groupsByName(siblings, folder, linked)]).flatMap(
    (members) => {
      const place = members.some(isSource) ? SOURCES : destinationOfAll(flatten(members));
      const mains = members.filter((each) => isModel(each) && !loaded.has(each));
      const [name, rival] = new Set(mains.map(({ stem }) => stem));
      return place ? { members, place, name: place === MODELS && !rival ? name : undefined } : [];
    },
  );
}

/**
 * A scene owns what it loads from beside or below it. In the top folder that would be the whole
 * project, so there it owns only what cannot be relinked.
 */
function isScenesOwn({ by, folder, from, isFixed }: Load): boolean {
  return from === by.path && (folder !== '' || isFixed);
}

/** Merges the groups that share a member. */
function mergeOverlapping(groups: readonly (readonly Entry[])[]): Entry[][] {
  const groupOf = new Map<Entry, Entry[]>();
  const find = (entry: Entry) => groupOf.get(entry) ?? [entry];
  for (const [first, ...others] of groups) {
    if (!first) continue;
    groupOf.set(first, find(first));
    for (const other of others) {
      const [smaller = [], larger = []] = [find(first), find(other)].sort(
        (a, b) => a.length - b.length,
      );
      if (smaller === larger) continue;
      for (const entry of smaller) larger.push(entry);
      for (const entry of [...smaller, other]) groupOf.set(entry, larger);
    }
  }
  return [...new Set(groupOf.values())];
}

/** Groups models with their unlinked parts by name, since a format may store no path, or a broken one. */
function groupsByName(
  siblings: readonly Entry[],
  folder: string,
  linked: ReadonlySet<Entry>,
): Entry[][] {
  const works = siblings.filter(holdsWork);
  const models = works.filter(isModel);
  if (models.length === 0) return [];
  const byStem = groupBy(models, ({ stem }) => fold(stem));
  const namesakesOf = (stem: string): Entry[] | undefined => {
    for (let end = stem.length; end > 0; end--)
      if (byStem.has(stem.slice(0, end))) return byStem.get(stem.slice(0, end));
    return undefined;
  };

  const assetGroups: Entry[][] = [];
  const shared: Entry[] = [];
  for (const entry of works.filter((each) => !linked.has(each))) {
    const isImage =
      destinationOf(entry) === IMAGES && (!entry.sequence || isUdimSet(entry.sequence, folder));
    const isPart = MODEL_PART_FORMATS.has(formatOfEntry(entry));
    const isMap = isImage && (entry.sequence !== undefined || namesMap(entry.stem));
    const isTextures =
      entry.kind === 'folder' && TEXTURE_FOLDER.test(entry.name) && !holdsScene(entry);
    const namesakes = isImage || isPart ? namesakesOf(fold(entry.stem)) : undefined;
    if (namesakes) assetGroups.push([...namesakes, entry]);
    else if (isPart || isMap || isTextures) shared.push(entry);
  }
  if (shared.length > 0) assetGroups.push([...models, ...shared]);

  const owners = new Set(
    siblings.flatMap(
      (entry) => (MODEL_PART_FORMATS.has(formatOfEntry(entry)) && entry.owner) || [],
    ),
  );
  return assetGroups.concat(models.filter(({ path }) => owners.has(path)).map((model) => [model]));
}
