// All text of a crate is in one table, so only a value's type tells a path from a name.
import { damaged } from '../../bytes/flaw';
import type { AssetUse } from './asset-path';
import { clipsOf, TEMPLATE, TEMPLATE_TIMES } from './clips';
import { type Crate, type ValueRep, valueRepAt } from './crate';

/** Where a number is stored: at an offset of the file, or in the value of a field. */
export type Site = { at: number } | { field: number };

/** One place that has a text of the table. */
export interface TextUse extends AssetUse {
  token: number;
  site: Site;
  /** Whether the place has the number of a string, and not that of the token itself. */
  isByString: boolean;
  /** A `name` is a key, or the name of a prim. A `noted` path is one that the layer does not load. */
  kind: 'loaded' | 'noted' | 'string' | 'name';
}

const TYPE = {
  ...{ double: 9, string: 10, token: 11, asset: 12, dictionary: 31, tokenList: 32, stringList: 33 },
  ...{ references: 35, tokens: 41, variants: 45, samples: 46, payload: 47, strings: 50, none: 51 },
  ...{ payloads: 55, expression: 57 },
};
/** Values that may hold any other, and splines, which have a dictionary. */
const OPAQUE = new Set([52, 53, 54, 59]);
const TEXTS = new Set([TYPE.string, TYPE.token, TYPE.asset, TYPE.expression]);
/** The bits of a list's head, in the order of its parts: explicit, added, prepended, appended, deleted, ordered. */
const LIST_PARTS = [2, 4, 32, 64, 8, 16];

export class CrateTexts {
  /** Set once a value was met that may have texts which we cannot see. */
  hasOpaque = false;
  private readonly arrays = new Set<string>();

  constructor(
    private readonly crate: Crate,
    private readonly onUse: (use: TextUse) => void,
    /** Values are shared, and in a damaged file they may form a cycle. */
    private stepsLeft: number,
    private readonly withNames = false,
  ) {}

  walk(): this {
    const keys = new Map<number, string>();
    for (const [name, value, field] of this.crate.fields()) {
      if (value.type < TYPE.string || (value.type > TYPE.asset && value.type < TYPE.dictionary))
        continue;
      if (!keys.has(name)) keys.set(name, this.crate.token(name).toString());
      const key = keys.get(name) as string;
      this.visit(key, value, { field }, key !== 'assetInfo', 0);
    }
    return this;
  }

  private visit(key: string, value: ValueRep, site: Site, isLoaded: boolean, depth: number): void {
    const { crate } = this;
    const { type, isArray, isEdit, isInlined, payload } = value;
    if (depth > 100) throw damaged('its values lead in a circle');
    const path = isLoaded ? 'loaded' : 'noted';
    const isString = isLoaded && (type === TYPE.string || type === TYPE.token);
    const kind = type === TYPE.asset ? path : isString ? 'string' : 'name';
    if (OPAQUE.has(type)) this.hasOpaque = true;
    if (TEXTS.has(type) && kind === 'name' && !this.withNames) return;
    if (TEXTS.has(type) && isInlined && !isArray)
      return void this.use(
        payload % 2 ** 32,
        site,
        type !== TYPE.asset && type !== TYPE.token,
        kind,
      );
    if (isInlined || payload === 0) return;
    crate.at = payload;
    if (TEXTS.has(type) && isEdit) this.nested(key, isLoaded, depth);
    else if (TEXTS.has(type)) {
      if (isArray && crate.minor < 5) crate.int();
      const count = !isArray ? 1 : crate.minor < 7 ? crate.int() : crate.long();
      this.repeat(count, () => this.next(kind, type !== TYPE.token));
    } else if (type === TYPE.strings && key === 'subLayers')
      this.repeat(crate.long(), () => this.next(path));
    else if (type === TYPE.payload) this.arc(path);
    else if (type === TYPE.dictionary) this.dictionary(isLoaded, depth);
    else if (type === TYPE.samples) this.samples(depth);
    else if (type === TYPE.references || type === TYPE.payloads)
      this.list((part) => {
        this.arc(part < 4 ? 'loaded' : 'noted');
        // The offset and the scale in time.
        crate.at += 16;
        if (type === TYPE.references) this.dictionary(false, depth);
      });
    else if (this.withNames) this.names(type);
  }

  private names(type: number): void {
    const next = () => this.next('name', type !== TYPE.tokens && type !== TYPE.tokenList);
    if (type === TYPE.tokenList || type === TYPE.stringList) this.list(next);
    else if (type === TYPE.tokens || type === TYPE.strings) this.repeat(this.crate.long(), next);
    else if (type === TYPE.variants) this.repeat(2 * this.crate.long(), next);
  }

  private list(item: (part: number) => void): void {
    const head = this.crate.take(1).readUInt8();
    for (const [part, bit] of LIST_PARTS.entries())
      this.repeat(head & bit ? this.crate.long() : 0, () => item(part));
  }

  /** A reference or a payload is a path and a prim. */
  private arc(kind: TextUse['kind']): void {
    const { crate } = this;
    const site = { at: crate.at };
    const string = crate.int();
    const prim = crate.int();
    this.use(string, site, true, kind, { prim: crate.hasPaths ? crate.primPath(prim) : undefined });
  }

  private dictionary(isLoaded: boolean, depth: number): void {
    const { crate } = this;
    const times = new Map<string, number>();
    let template: { string: number; site: Site } | undefined;
    this.repeat(crate.long(), () => {
      const key = crate.token(this.next('name')).toString();
      this.jump();
      const { at } = crate;
      const value = valueRepAt(crate.take(8), 0);
      if (key === TEMPLATE && value.isInlined && value.type === TYPE.string)
        template = { string: value.payload % 2 ** 32, site: { at } };
      else if (value.type === TYPE.double && TEMPLATE_TIMES.includes(key))
        times.set(key, crate.double(value));
      else this.visit(key, value, { at }, isLoaded, depth + 1);
      crate.at = at + 8;
    });
    if (!template) return;
    const text = crate.token(crate.tokenOfString(template.string)).toString();
    const numbers = clipsOf(text, times);
    this.use(template.string, template.site, true, isLoaded ? 'loaded' : 'noted', { numbers });
  }

  /** All samples have one type, so the first that has a value tells whether to read the rest. */
  private samples(depth: number): void {
    const { crate } = this;
    this.jump();
    crate.at += 8;
    this.jump();
    const count = crate.long();
    const start = crate.at;
    let type = TYPE.none;
    let looked = 0;
    for (; type === TYPE.none && looked < count; looked++) type = valueRepAt(crate.take(8), 0).type;
    this.spend(looked);
    if (!TEXTS.has(type)) return;
    crate.at = start;
    this.repeat(count, () => this.nested('', true, depth));
  }

  private nested(key: string, isLoaded: boolean, depth: number): void {
    const { at } = this.crate;
    const value = valueRepAt(this.crate.take(8), 0);
    // Samples that do not change share one array.
    const id = `${value.payload} ${isLoaded}`;
    if (value.isInlined || !this.arrays.has(id))
      this.visit(key, value, { at }, isLoaded, depth + 1);
    if (value.isArray) this.arrays.add(id);
    this.crate.at = at + 8;
  }

  /** Takes the text whose number is at the read position, and returns its token. */
  private next(kind: TextUse['kind'], isByString = true): number {
    const site = { at: this.crate.at };
    return this.use(this.crate.int(), site, isByString, kind);
  }

  private use(
    number: number,
    site: Site,
    isByString: boolean,
    kind: TextUse['kind'],
    more?: AssetUse,
  ): number {
    const token = isByString ? this.crate.tokenOfString(number) : number;
    this.onUse({ token, site, isByString, kind, ...more });
    return token;
  }

  /** Follows an offset that is relative to the current position. */
  private jump(): void {
    this.crate.at += this.crate.long();
  }

  private repeat(count: number, step: () => unknown): void {
    this.spend(count);
    for (let left = count; left > 0; left--) step();
  }

  private spend(steps: number): void {
    if ((this.stepsLeft -= Math.max(steps, 0)) < -(2 ** 16))
      throw damaged('its values are damaged');
  }
}
