import type { Node, Pair, Scalar, YAMLMap, YAMLSeq } from 'yaml';
import { yaml } from '../base/libraries';
import type { LayoutName } from '../layout/layout';
import { unignoreDotNames } from './dot-names';
import { editYaml, isBlank, keyIn, mapIn, nodeFor, sharedValue } from './edit';
import { ITEMS_KEYS, LEAN_ENTRY_KEYS as KEYS, LEAN_KEYS, PLUGIN_VERSION_KEYS } from './keys';
import { parsePlugin } from './read-lean';
import type { YamlFile } from './yaml-file';

/** Holds the fields that the new layout does not support, until the profile is converted back. */
const UNCONVERTED = 'unconverted';

type Keys = readonly string[];
type Field = Pair<Scalar, Node | null>;

/** Each list under its classic and its lean key, with the field that a lean short form gives. */
const SECTIONS = [
  { classic: 'creators', lean: LEAN_KEYS.makers, short: 'email' },
  { classic: 'softwares', lean: LEAN_KEYS.tools, short: 'version' },
  { classic: 'works', lean: LEAN_KEYS.works, short: 'items' },
];

const ONLY_IN: Record<LayoutName, Keys[]> = {
  classic: [['name']],
  lean: [LEAN_KEYS.notes, LEAN_KEYS.ignore],
};

/**
 * Converts a profile to the other layout's keys, keeping comments and unknown keys. Also lists the
 * fields that this layout does not support.
 */
export function convertProfile(
  file: YamlFile,
  to: LayoutName,
): { bytes: Buffer; unsupported: string[] } {
  const unsupported: string[] = [];
  const bytes = editYaml(file, (top) => {
    if (to === 'lean') rekey(top, ['description'], 'brief');
    else {
      rekey(top, LEAN_KEYS.brief, 'description');
      unignoreDotNames(top);
    }

    for (const { classic, lean, short } of SECTIONS) {
      const field = to === 'lean' ? rekey(top, [classic], lean[0]) : rekey(top, lean, classic);
      if (!field) continue;
      yaml().visit(field.value, {
        Alias() {
          throw sharedValue(classic);
        },
      });
      if (to === 'lean' && yaml().isSeq(field.value))
        field.value = keyed(field.value, classic, unsupported);
      if (to === 'classic' && yaml().isMap(field.value))
        field.value = listed(field.value, classic, short, unsupported);
    }

    const leaving =
      to === 'lean'
        ? ONLY_IN.classic
        : [...ONLY_IN.lean, LEAN_KEYS.contentsDir, LEAN_KEYS.subspacesDir];
    const gone = leaving.flatMap((keys) => take(top, keys) ?? []);
    const kept =
      gone.length > 0 || keyIn(top, [UNCONVERTED]) ? mapIn(top, [UNCONVERTED]) : undefined;
    if (!kept) return;
    for (const keys of ONLY_IN[to]) {
      const field = keyIn(top, keys) ? undefined : take(kept, keys);
      if (field && to === 'classic') prepend(top, field);
      else if (field) top.items.push(field);
    }
    for (const field of gone) {
      for (let number = 2; kept.has(field.key.value); number++)
        field.key.value = `${field.key.source}_${number}`;
      kept.items.push(field);
      unsupported.push(`${field.key.source}, which is kept under "${UNCONVERTED}"`);
    }
    if (kept.items.length === 0) take(top, [UNCONVERTED]);
  });
  return { bytes, unsupported };
}

function fieldIn(map: YAMLMap, keys: Keys): Field | undefined {
  const key = keyIn(map, keys);
  return map.items.find((pair) => key !== undefined && String(pair.key) === key) as
    Field | undefined;
}

function rekey(map: YAMLMap, keys: Keys, key: string): Field | undefined {
  const field = fieldIn(map, keys);
  if (field && !map.has(key)) field.key.value = key;
  return field;
}

/** Takes a field out. A comment above a map's first key is the map's own, so that stays. */
function take(map: YAMLMap, keys: Keys): Field | undefined {
  const field = fieldIn(map, keys);
  if (!field) return undefined;
  liftHeading(map);
  map.items.splice(map.items.indexOf(field), 1);
  return field;
}

function prepend(map: YAMLMap, field: Field): void {
  liftHeading(map);
  map.items.unshift(field);
}

function liftHeading(map: YAMLMap): void {
  const [first] = map.items as Field[];
  map.commentBefore = joined(map.commentBefore, first?.key.commentBefore);
  if (first) first.key.commentBefore = undefined;
}

function joined(...comments: (string | null | undefined)[]): string | undefined {
  return comments.filter(Boolean).join('\n') || undefined;
}

/** Every comment on a node, and in it. */
function commentsIn(node: Node | null): string | undefined {
  const comments: (string | null | undefined)[] = [];
  yaml().visit(node, { Node: (_, each) => void comments.push(each.commentBefore, each.comment) });
  return joined(...comments);
}

function withCommentsOf<T extends Node>(old: Node, node: T): T {
  return Object.assign(node, { commentBefore: old.commentBefore, comment: old.comment });
}

/** A classic list of entries as a lean map of them. */
function keyed(list: YAMLSeq, section: string, unsupported: string[]): YAMLMap {
  const map = withCommentsOf(list, new (yaml().YAMLMap)());
  for (const entry of list.items as Node[]) {
    const named = yaml().isMap(entry) ? take(entry, ['name']) : undefined;
    if (!yaml().isMap(entry) || !named || isBlank(named.value)) {
      map.comment = joined(map.comment, commentsIn(entry), commentsIn(named?.value ?? null));
      continue;
    }
    const name = String(named.value).trim();
    const key = nodeFor(name);
    key.commentBefore = joined(entry.commentBefore, commentsIn(named.key), commentsIn(named.value));
    entry.commentBefore = undefined;
    if (section === 'works') {
      rekey(entry, ['description'], 'brief');
      rekey(entry, ITEMS_KEYS, 'contents');
    }
    const plugins = section === 'softwares' ? fieldIn(entry, ['plugins']) : undefined;
    if (plugins && !toExtensions(plugins))
      unsupported.push(`the plugins of ${name}, which stay in its entry`);
    map.items.push(new (yaml().Pair)(key, entry));
  }
  return map;
}

/** False where a plugin has more than a name and a version, which is all that `Name@1.2` holds. */
function toExtensions(field: Field): boolean {
  const plugins = yaml().isSeq(field.value) ? field.value.items.filter(yaml().isMap) : [];
  const textOf = (plugin: YAMLMap, keys: Keys) => {
    const value = fieldIn(plugin, keys)?.value;
    return isBlank(value) ? [] : [String(value).trim()];
  };
  const texts = plugins.map((plugin) => [
    ...textOf(plugin, ['name']),
    ...textOf(plugin, PLUGIN_VERSION_KEYS),
  ]);
  const fits = plugins.every(
    ({ items }, index) =>
      items.filter(({ value }) => !isBlank(value)).length === texts[index]?.length &&
      parsePlugin(texts[index].join('@')).name === (texts[index][0] ?? ''),
  );
  if (!fits) return false;
  field.key.value = KEYS.extensions[0];
  if (yaml().isSeq(field.value))
    field.value.items = plugins.map((plugin, index) =>
      Object.assign(nodeFor(texts[index]?.join('@')), { commentBefore: commentsIn(plugin) }),
    );
  return true;
}

/** A lean map of entries as a classic list of them. */
function listed(map: YAMLMap, section: string, short: string, unsupported: string[]): YAMLSeq {
  const { Pair, YAMLMap, YAMLSeq, isMap, isSeq } = yaml();
  const list = withCommentsOf(map, new YAMLSeq());
  for (const { key, value } of map.items as Field[]) {
    const name = String(key).trim();
    const entry = isMap(value) ? value : new YAMLMap();
    if (entry !== value && !isBlank(value)) entry.items.push(new Pair(nodeFor(short), value));
    const blank = isBlank(value) ? commentsIn(value) : undefined;
    entry.commentBefore = joined(commentsIn(key), blank, entry.commentBefore);
    const clash = fieldIn(entry, ['name']);
    if (clash) clash.key.value = 'title';
    entry.items.unshift(new Pair(nodeFor('name'), nodeFor(name)));
    entry.flow = false;

    for (const keys of [KEYS.email, KEYS.website, KEYS.version]) rekey(entry, keys, keys[0]);
    if (section === 'works') {
      rekey(entry, LEAN_KEYS.brief, 'description');
      rekey(entry, KEYS.contents, 'items');
      if (fieldIn(entry, KEYS.contributions))
        unsupported.push(`the contributions of ${name}, which stay in its entry`);
    }
    const plugins = section === 'softwares' ? rekey(entry, KEYS.extensions, 'plugins') : undefined;
    if (plugins?.value && !isBlank(plugins.value) && String(plugins.key.source) !== 'plugins') {
      const texts = isSeq(plugins.value)
        ? plugins.value
        : Object.assign(new YAMLSeq(), { items: [plugins.value] });
      texts.items = (texts.items as Node[])
        .filter((text) => !isBlank(text))
        .map((text) =>
          Object.assign(nodeFor(parsePlugin(String(text))), { commentBefore: commentsIn(text) }),
        );
      plugins.value = Object.assign(texts, { flow: false });
    }
    list.items.push(entry);
  }
  return list;
}
