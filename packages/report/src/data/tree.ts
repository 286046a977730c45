import { groupBy } from '@omoospace/core/base';
import type { Finding } from '@omoospace/core/check';
import {
  deepestOn,
  type Entry,
  kindOf,
  type Model,
  routedContents,
  sortedChildren,
  type Subspace,
} from '@omoospace/core/model';
import { contentsBySubspace, isVoid } from '@omoospace/core/queries';
import type { Item, ReportSubspace } from './data';
import { type Described, type ItemFacts, itemsOf } from './items';
import type { OwnerOf } from './owners';

export interface TreeFacts extends ItemFacts {
  /** The omoospace's name. */
  name: string;
  findings: readonly Finding[];
  ownerOf: OwnerOf;
  bytes: ReadonlyMap<Subspace, ReportSubspace['bytes']>;
}

/** `onLatest` is called for each source and content that has no later version, with the subspace that it shows. */
export function describeTree(
  model: Model,
  facts: TreeFacts,
  onLatest: (item: Item, entry: Entry, subspace: Subspace) => void,
): ReportSubspace {
  const contentsOf = contentsBySubspace(model);
  const findingsOf = groupBy(facts.findings, ({ path }) => facts.ownerOf(path));
  const routes = new Map(routedContents(model).map(({ entry, route }) => [entry, route]));
  const isLatest = ({ item }: Described) => item.mark !== 'earlier' && item.mark !== 'copy';
  const itemsAmong = (entries: readonly Entry[], subspace: Subspace, areSources: boolean) => {
    const all = entries.length > 0 ? itemsOf(entries, facts, areSources) : [];
    for (const { item, entry, within = [] } of all.filter(isLatest)) {
      onLatest(item, entry, subspace);
      // `Renders/SQ010` is one content, and may hold a folder for each shot.
      for (const part of within.filter(isLatest)) {
        const own = deepestOn(model.tree, routes.get(part.entry) ?? []);
        if (own.route.length > deepestOn(model.tree, routes.get(entry) ?? []).route.length)
          onLatest(part.item, part.entry, own);
      }
    }
    return all.map(({ item }) => item);
  };
  const describe = (subspace: Subspace): ReportSubspace => {
    const { profile, parent, folders, files } = subspace;
    const contents = (contentsOf.get(subspace) ?? []).map(({ entry }) => entry);
    const countOf = (level: string) =>
      findingsOf.get(subspace)?.filter(({ severity }) => severity === level).length || undefined;
    return {
      name: parent ? subspace.name : facts.name,
      kind: parent ? kindOf(subspace) : 'root',
      void: isVoid(subspace, model) || undefined,
      title: profile?.name === subspace.name ? undefined : profile?.name,
      description: parent ? profile?.description : model.profile.description,
      status: profile?.status,
      folders: folders.length > 0 ? folders.map(({ path }) => path) : undefined,
      sources: itemsAmong(files, subspace, true),
      contents: itemsAmong(contents, subspace, false),
      bytes: facts.bytes.get(subspace) ?? [0, 0],
      errors: countOf('error'),
      warnings: countOf('warning'),
      children: sortedChildren(subspace).map(describe),
    };
  };
  return describe(model.tree);
}
