import type { Document, Node, Scalar, YAMLMap, YAMLSeq } from 'yaml';
import { encodeText } from '../base/encoding';
import { OmoospaceError } from '../base/error';
import { yaml } from '../base/libraries';
import { isEmptyScalar, keyOf } from './field';
import { FORMAT, reprint } from './reprint';
import type { Problem, YamlFile } from './yaml-file';

export type Value = string | number | boolean | undefined | object;

/** The ways to write a key. The first is used for a new one. */
export type Spellings = readonly [string, ...string[]];

/** New YAML text. The Python library reads YAML 1.1, where `no` and `1:20` need quotes too. */
export function writeYaml(value: Value): string {
  return yaml().stringify(value, { ...FORMAT, compat: 'yaml-1.1' });
}

/** A node for an edit, quoted so that a parser with typed scalars still reads `1.10` as a string. */
export function nodeFor(value: Value): Node {
  return yaml().parseDocument(writeYaml(value), { schema: 'failsafe' }).contents as Node;
}

/** Throws if a file has a definite problem, since it was then only partly read. */
export function assertSound(problems: readonly Problem[]): void {
  const problem = problems.find(({ doubtful }) => !doubtful);
  if (!problem) return;
  const { path, line, column, message } = problem;
  throw new OmoospaceError('invalid-profile', `${path}:${line}:${column}:`, message);
}

/** The file's bytes after `change`, with its comments, order, encoding and line ends kept. */
export function editYaml(file: YamlFile, change: (top: YAMLMap) => void): Buffer {
  assertSound(file.problems);
  const original = file.document as Document;
  const document = original.clone();
  if (!yaml().isMap(document.contents)) {
    const { commentBefore, comment } = (document.contents ?? {}) as Partial<Node>;
    document.contents = new (yaml().YAMLMap)();
    document.contents.commentBefore =
      [commentBefore, comment].filter(Boolean).join('\n') || undefined;
  }
  const top = document.contents as YAMLMap;
  if (top.items.length === 0) top.flow = false;
  change(top);

  const source = reprint(file.source, original, document);
  const needsFences = file.path.endsWith('.md') && !file.before;
  const text = needsFences ? `---\n${source}---\n${file.after}` : file.before + source + file.after;
  const bytes = encodeText(text, file.form);
  if (bytes) return bytes;
  throw new OmoospaceError(
    'invalid-profile',
    `${file.path} is saved as ${file.form.encoding}, which cannot hold the new text.`,
    'Save it as UTF-8, then try again.',
  );
}

/**
 * The file's bytes with the values at the offsets in `texts` replaced. The strings in `added` are
 * inserted after the value at their offset, in its list.
 */
export function replaceTexts(
  file: YamlFile,
  texts: ReadonlyMap<number, string>,
  added: ReadonlyMap<number, readonly string[]> = new Map(),
): Buffer {
  return editYaml(file, (top) => {
    const extended: (() => void)[] = [];
    yaml().visit(top, {
      Scalar(_, node, parents) {
        const offset = node.range?.[0] ?? -1;
        const more = added.get(offset)?.map(nodeFor);
        if (more) extended.push(() => addAfter(node, parents.at(-1), more));
        const text = texts.get(offset);
        if (text === undefined) return;
        node.value = text;
        if (node.type === 'PLAIN') node.type = (nodeFor(text) as Scalar).type;
      },
    });
    for (const extend of extended) extend();
  });
}

/** A single value becomes a list. */
function addAfter(node: Scalar, parent: unknown, more: readonly Node[]): void {
  if (yaml().isSeq(parent)) {
    const end = parent.items.indexOf(node) + 1;
    parent.items = parent.items.slice(0, end).concat(more, parent.items.slice(end));
  } else if (yaml().isPair(parent))
    parent.value = Object.assign(new (yaml().YAMLSeq)(), { items: [node, ...more] });
}

/** The key of `map` that is one of these spellings, as the file writes it. */
export function keyIn(map: YAMLMap, spellings: readonly string[]): string | undefined {
  const keys = spellings.map(keyOf);
  const pairs = map.items.filter(({ key }) => keys.includes(keyOf(String(key))));
  // Of `items:` and `itmes: [A]`, the one with a value is the one that is read.
  const pair = pairs.find(({ value }) => !isBlank(value)) ?? pairs[0];
  return pair && String(pair.key);
}

export function isBlank(node: unknown): boolean {
  if (!yaml().isScalar(node)) return !yaml().isNode(node);
  return isEmptyScalar(String(node.value), node.type);
}

/** Sets a value, keeping the key's spelling and the comments on the old value. */
export function setValue(map: YAMLMap, spellings: Spellings, value: Value): void {
  if (value !== undefined) replace(map, keyIn(map, spellings) ?? spellings[0], nodeFor(value));
}

export function replace<T extends Node>(map: YAMLMap, key: string, node: T): T {
  const old: unknown = map.get(key, true);
  if (yaml().isNode(old)) {
    if (old.anchor) throw sharedValue(key);
    const comments = [old.commentBefore, old.comment].filter(Boolean).join('\n') || undefined;
    if (yaml().isScalar(node) && !old.commentBefore) node.comment = comments;
    else node.commentBefore = comments;
  }
  if (map.has(key)) map.set(key, node);
  else map.add(new (yaml().Pair)(nodeFor(key), node));
  return node;
}

/** The list under a key, made if the key is absent or empty. */
export function listIn(map: YAMLMap, spellings: Spellings): YAMLSeq {
  return collectionIn(map, spellings, yaml().YAMLSeq);
}

export function mapIn(map: YAMLMap, spellings: Spellings): YAMLMap {
  return collectionIn(map, spellings, yaml().YAMLMap);
}

function collectionIn<T extends YAMLMap | YAMLSeq>(
  map: YAMLMap,
  spellings: Spellings,
  Kind: new () => T,
): T {
  const key = keyIn(map, spellings) ?? spellings[0];
  const node: unknown = map.get(key, true);
  if (yaml().isAlias(node) || (node === undefined && map.has('<<'))) throw sharedValue(key);
  if (!(node instanceof Kind)) return replace(map, key, new Kind());
  if (node.anchor) throw sharedValue(key);
  if (node.items.length === 0) node.flow = false;
  return node;
}

export function sharedValue(key: string): OmoospaceError {
  return new OmoospaceError(
    'invalid-profile',
    `"${key}" in the profile is shared through a YAML alias, so an edit could change more than it should.`,
    'Edit it by hand.',
  );
}
