import type { Node, Pair, YAMLMap, YAMLSeq } from 'yaml';
import { yaml } from '../base/libraries';
import { fold } from '../base/paths';
import {
  isBlank,
  keyIn,
  listIn,
  mapIn,
  nodeFor,
  replace,
  setValue,
  sharedValue,
  type Spellings,
} from './edit';

/** Named entries as a profile holds them: a list of maps with a `name`, or a map by name. */
export interface Entries {
  /** Gets or creates an entry's map. A short form is expanded, with its value under `shortKey`. */
  open(name: string): YAMLMap;
  remove(name: string): void;
}

export function isSameName(a: string, b: string): boolean {
  return fold(a.trim()) === fold(b.trim());
}

export function listedEntries(owner: YAMLMap, key: Spellings): Entries {
  const list = listIn(owner, key);
  const indexOf = (name: string) =>
    indexIn(list.items, name, (entry) => {
      // The alias may be the entry that we are looking for.
      if (yaml().isAlias(entry)) throw sharedValue(key[0]);
      return yaml().isMap(entry) ? entry.get(keyIn(entry, ['name']) ?? 'name') : undefined;
    });
  return {
    open(name) {
      const index = indexOf(name);
      if (index >= 0) return unshared(list.items[index] as YAMLMap, name);
      const entry = nodeFor({ name }) as YAMLMap;
      list.add(entry);
      return entry;
    },
    remove: (name) => removeAt(list, indexOf(name), name),
  };
}

export function keyedEntries(owner: YAMLMap, key: Spellings, shortKey: string): Entries {
  const map = mapIn(owner, key);
  const indexOf = (name: string) => indexIn(map.items, name, (pair) => pair.key);
  return {
    open(name) {
      const pair = map.items[indexOf(name)];
      const old: unknown = pair?.value;
      if (yaml().isAlias(old) || (!pair && map.has('<<'))) throw sharedValue(name);
      if (yaml().isMap(old)) return unshared(old, name);

      const entry = new (yaml().YAMLMap)();
      if (!pair || isBlank(old)) return replace(map, pair ? String(pair.key) : name, entry);
      entry.add(new (yaml().Pair)(nodeFor(shortKey), unshared(old as Node, name)));
      return (pair.value = entry);
    },
    remove: (name) => removeAt(map, indexOf(name), name),
  };
}

/** Sets each field that is given, and takes out one that is given as ''. */
export function setFields(entry: YAMLMap, fields: [Spellings, string | undefined][]): void {
  for (const [spellings, value] of fields) {
    const key = keyIn(entry, spellings);
    if (value?.trim() !== '') setValue(entry, spellings, value?.trim());
    else if (key !== undefined)
      removeAt(
        entry,
        entry.items.findIndex((pair) => String(pair.key) === key),
        key,
      );
  }
}

/** The list of strings under a key. A single string is converted into a list. */
export function textsIn(entry: YAMLMap, spellings: Spellings): YAMLSeq {
  const key = keyIn(entry, spellings) ?? spellings[0];
  const single: unknown = entry.get(key, true);
  if (!yaml().isScalar(single) || isBlank(single)) return listIn(entry, spellings);
  const list = new (yaml().YAMLSeq)();
  list.add(unshared(single, key));
  entry.set(key, list);
  return list;
}

/** Removes an item. A comment on the lines above it may be a heading, so that stays. */
export function removeAt(collection: YAMLMap | YAMLSeq, index: number, name: string): void {
  const { isNode, isPair, visit } = yaml();
  const headOf = (item: unknown) => (isPair(item) ? item.key : item);
  const item: unknown = collection.items[index];
  if (item === undefined) throw sharedValue(name);
  const body = isPair(item) ? (item as Pair<unknown, Node | null>).value : (item as Node);
  visit(body, { Node: (_, node) => void unshared(node, name) });

  collection.items.splice(index, 1);
  const gone = headOf(item);
  const next = headOf(collection.items[index]);
  if (!isNode(gone) || !gone.commentBefore) return;
  const kept = (later?: string | null) => [gone.commentBefore, later].filter(Boolean).join('\n');
  if (isNode(next)) next.commentBefore = kept(next.commentBefore);
  else collection.comment = kept(collection.comment);
}

/** An exact match wins, so that names that differ only in case can each be selected. */
function indexIn<T>(items: T[], name: string, nameOf: (item: T) => unknown): number {
  const names = items.map((item) => String((nameOf(item) as string | undefined) ?? '').trim());
  return names.includes(name)
    ? names.indexOf(name)
    : names.findIndex((each) => isSameName(each, name));
}

function unshared<T extends Node>(node: T, name: string): T {
  if (node.anchor) throw sharedValue(name);
  return node;
}
