import { groupBy } from '@omoospace/core/base';
import type { Finding } from '@omoospace/core/check';
import {
  type Entry,
  kindOf,
  type Model,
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

/** `onLatest` is called for each source and content that has no later version. */
export function describeTree(
  model: Model,
  facts: TreeFacts,
  onLatest: (item: Item, entry: Entry) => void,
): ReportSubspace {
  const contentsOf = contentsBySubspace(model);
  const findingsOf = groupBy(facts.findings, ({ path }) => facts.ownerOf(path));
  const listed = ({ item, entry }: Described) => {
    if (item.mark !== 'earlier' && item.mark !== 'copy') onLatest(item, entry);
    return item;
  };
  const itemsAmong = (entries: readonly Entry[], areSources: boolean) =>
    entries.length > 0 ? itemsOf(entries, facts, areSources).map(listed) : [];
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
      sources: itemsAmong(files, true),
      contents: itemsAmong(contents, false),
      bytes: facts.bytes.get(subspace) ?? [0, 0],
      errors: countOf('error'),
      warnings: countOf('warning'),
      children: sortedChildren(subspace).map(describe),
    };
  };
  return describe(model.tree);
}
