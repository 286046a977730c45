import { yaml } from '../base/libraries';
import { isOneTypoApart, suggestChoice } from '../base/spelling';
import type { Location, YamlFile } from './yaml-file';

const NULLS = /^(|~|null|Null|NULL)$/;

export function isEmptyScalar(text: string, type: string | undefined): boolean {
  return text.trim() === '' || (type === 'PLAIN' && NULLS.test(text));
}

/** `Contents_Dir`, `contents-dir` and `contentsDir` are one key. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/**
 * One value of a YAML file. Each accessor reports a wrong shape as a problem of the file and
 * returns an empty result, so that one pass finds every problem.
 */
export class Field {
  private readonly node: unknown;
  private members: Field[] | undefined;
  private keys: Set<string> | undefined;

  private constructor(
    private readonly file: YamlFile,
    node: unknown,
    /** The key as written, or for an entry of a list, the list's. */
    readonly key: string,
    private readonly label: string,
    /** Where its key starts, or for an entry of a list, its value. */
    readonly offset: number,
  ) {
    this.node = file.resolve(node);
  }

  static of(file: YamlFile): Field {
    return new Field(file, file.document?.contents, '', 'The file', 0);
  }

  get location(): Location {
    return this.file.locate(this.offset);
  }

  /** Where its value starts, which is how an edit finds it again. */
  get valueOffset(): number {
    return (yaml().isNode(this.node) && this.node.range?.[0]) || 0;
  }

  get shape(): 'empty' | 'text' | 'list' | 'map' {
    const { isMap, isScalar, isSeq } = yaml();
    if (isMap(this.node)) return 'map';
    if (isSeq(this.node)) return 'list';
    if (!isScalar(this.node)) return 'empty';
    return isEmptyScalar(String(this.node.source ?? ''), this.node.type) ? 'empty' : 'text';
  }

  report(message: string, doubtful = false): void {
    this.file.report(this.offset, message, doubtful);
  }

  text(): string | undefined {
    const { shape, node } = this;
    if (shape === 'text' && yaml().isScalar(node)) return String(node.source).trim();
    if (shape !== 'empty') {
      this.report(
        `${this.label} must be text, and is a ${shape}. Give one value, in quotes if it holds ": " or brackets.`,
      );
    }
    return undefined;
  }

  /** Also accepts the booleans of YAML 1.1, which other tools still write. */
  isYes(): boolean {
    const text = this.text() ?? 'false';
    if (!/^(true|false|yes|no|on|off)$/i.test(text))
      this.report(`${this.label} is "${text}". Write true or false.`);
    return /^(true|yes|on)$/i.test(text);
  }

  list(): Field[] {
    const { isNode, isSeq } = yaml();
    if (!isSeq(this.node)) {
      if (this.shape !== 'empty')
        this.report(`${this.label} must be a list. Start each entry on its own line with "- ".`);
      return [];
    }
    const label = `An entry of "${this.key}"`;
    return this.node.items
      .map(
        (item) =>
          new Field(
            this.file,
            item,
            this.key,
            label,
            (isNode(item) && item.range?.[0]) || this.offset,
          ),
      )
      .filter((entry) => entry.shape !== 'empty');
  }

  /** Like `list`, but also accepts a single value without the dash. */
  oneOrMore(): Field[] {
    return this.shape === 'text' ? [this] : this.list();
  }

  texts(): string[] {
    return this.oneOrMore().flatMap((entry) => entry.text() ?? []);
  }

  /** Like `texts`, for a program's arguments: each is kept as written, even an empty one. */
  words(): string[] {
    const { isScalar, isSeq } = yaml();
    const items = isSeq(this.node) ? this.node.items.map((item) => this.file.resolve(item)) : [];
    return items.map((item) => (isScalar(item) ? String(item.source ?? '') : ''));
  }

  entries(): Field[] {
    return (this.members ??= this.readEntries());
  }

  /** The value under a key in any of its spellings. It is empty if there is none. */
  get(...spellings: [string, ...string[]]): Field {
    const keys = spellings.map(keyOf);
    const found = this.entries().filter((entry) => keys.includes(keyOf(entry.key)));
    const [first = found[0], second] = found.filter((entry) => entry.shape !== 'empty');
    second?.report(`"${second.key}" repeats "${first?.key}". Merge the two.`);
    return first ?? new Field(this.file, undefined, spellings[0], `"${spellings[0]}"`, this.offset);
  }

  has(key: string): boolean {
    if (this.shape !== 'map') return false;
    return (this.keys ??= new Set(this.entries().map((entry) => keyOf(entry.key)))).has(keyOf(key));
  }

  /** The text under a key that must have one. */
  required(key: string): string | undefined {
    const field = this.get(key);
    if (field.shape === 'empty' && this.shape === 'map')
      this.report(`${this.label} has no ${key}. Add "${key}:" to it.`);
    return field.text();
  }

  /** Reports unknown keys. For our own settings, where an unknown key can only be a mistake. */
  allowOnly(keys: readonly string[]): void {
    for (const entry of this.unknownEntries(keys)) {
      entry.report(`${this.label} has no key "${entry.key}". ${suggestChoice(entry.key, keys)}`);
    }
  }

  /**
   * Warns only of likely typos. For the format's maps, where people and other tools may add their
   * own keys.
   */
  warnOfTypos(keys: readonly string[]): void {
    const unknown = this.unknownEntries(keys);
    const absent = unknown.length > 0 ? keys.filter((key) => key.length > 4 && !this.has(key)) : [];
    for (const entry of unknown) {
      const meant = absent.find((key) => isOneTypoApart(entry.key, key));
      if (meant) entry.report(`The key "${entry.key}" is not read. Did you mean ${meant}?`, true);
    }
  }

  private unknownEntries(keys: readonly string[]): Field[] {
    const known = new Set(keys.map(keyOf));
    return this.entries().filter((entry) => !known.has(keyOf(entry.key)));
  }

  private readEntries(): Field[] {
    const { isMap, isScalar } = yaml();
    if (!isMap(this.node)) {
      if (this.shape !== 'empty')
        this.report(
          `${this.label} must hold keys. Write each as "key: value", with a plain colon and a space.`,
        );
      return [];
    }
    const own = this.node.items.flatMap(({ key, value }) => {
      if (!isScalar(key)) return [];
      const name = String(key.source).trim();
      return new Field(this.file, value, name, `"${name}"`, key.range?.[0] ?? this.offset);
    });
    const merge = own.find((entry) => entry.key === '<<');
    if (!merge) return own;
    const merged = (merge.shape === 'list' ? merge.list() : [merge]).flatMap((base) =>
      base.entries(),
    );
    const byKey = new Map<string, Field>();
    for (const entry of [...own, ...merged]) {
      if (entry !== merge && !byKey.has(entry.key)) byKey.set(entry.key, entry);
    }
    return [...byKey.values()];
  }
}
