import { startsWith } from '../../bytes/bytes';
import { damaged } from '../../bytes/flaw';
import { decode } from '../../syntax/encodings';
import type { Format, OnLink } from '../../format/format';
import type { Numbers } from '../../format/numbers';
import { assetLink, USD_TOKENS } from './asset-path';
import { clipsOf, TEMPLATE, TEMPLATE_TIMES } from './clips';
import { Crate, CRATE_MAGIC, type ValueRep, valueRepAt } from './crate';

const DOUBLE = 9;
const TYPE = {
  string: 10,
  asset: 12,
  dictionary: 31,
  references: 35,
  samples: 46,
  payload: 47,
  strings: 50,
  payloads: 55,
};
/** The type of `None`. */
const BLOCK = 51;
const HOLDERS = new Set(Object.values(TYPE));
/** The bits of a list's head, in the order of its parts: explicit, added, prepended, appended, deleted, ordered. */
const LIST_PARTS = [2, 4, 32, 64, 8, 16];

export const usdc: Format = {
  name: 'usdc',
  extensions: ['usdc', 'usd'],
  recognises: (bytes) => startsWith(bytes, CRATE_MAGIC),
  tokens: USD_TOKENS,
  read(bytes, found) {
    const crate = new Crate(bytes);
    const values = new Values(crate, found, bytes.size ?? 0);
    for (const [name, value] of crate.fields()) {
      if (!HOLDERS.has(value.type)) continue;
      const key = crate.token(name).toString();
      values.visit(key, value, key !== 'assetInfo', 0);
    }
  },
};

/** All text of a crate is in one table, so only a value's type tells a path from a name. */
class Values {
  private readonly seen = new Set<string>();

  constructor(
    private readonly crate: Crate,
    private readonly found: OnLink,
    /** Values are shared, and in a damaged file they may form a cycle. */
    private stepsLeft: number,
  ) {}

  visit(key: string, value: ValueRep, isLoaded: boolean, depth: number): void {
    const { crate } = this;
    const { type, isArray, isEdit, isInlined, payload } = value;
    if (depth > 100) throw damaged('its values lead in a circle');
    if (isInlined && type === TYPE.asset)
      return this.report(crate.token(payload % 2 ** 32), isLoaded);
    if (isInlined || payload === 0) return;
    crate.at = payload;
    const path = () => this.report(crate.string(crate.int()), isLoaded);
    if (isEdit) {
      if (type === TYPE.asset) this.nested(key, isLoaded, depth);
    } else if (type === TYPE.asset && isArray) {
      if (crate.minor < 5) crate.int();
      this.repeat(crate.minor < 7 ? crate.int() : crate.long(), path);
    } else if (type === TYPE.strings && key === 'subLayers') this.repeat(crate.long(), path);
    else if (type === TYPE.payload) path();
    else if (type === TYPE.dictionary) this.dictionary(isLoaded, depth);
    else if (type === TYPE.references || type === TYPE.payloads) this.list(type, depth);
    else if (type === TYPE.samples) this.samples(depth);
  }

  private list(type: number, depth: number): void {
    const { crate } = this;
    const head = crate.take(1).readUInt8();
    for (const [index, bit] of LIST_PARTS.entries())
      this.repeat(head & bit ? crate.long() : 0, () => {
        this.report(crate.string(crate.int()), index < 4);
        // The prim, and the offset and scale in time.
        crate.at += 20;
        if (type === TYPE.references) this.dictionary(false, depth);
      });
  }

  private dictionary(isLoaded: boolean, depth: number): void {
    const { crate } = this;
    const times = new Map<string, number>();
    let template: Buffer | undefined;
    this.repeat(crate.long(), () => {
      const key = crate.string(crate.int()).toString();
      this.jump();
      const value = this.nested(key, isLoaded, depth);
      if (key === TEMPLATE && value.isInlined && value.type === TYPE.string)
        template = crate.string(value.payload % 2 ** 32);
      else if (value.type === DOUBLE && TEMPLATE_TIMES.includes(key))
        times.set(key, crate.double(value));
    });
    if (template) this.report(template, isLoaded, clipsOf(template.toString(), times));
  }

  /** All samples have one type, so the first that has a value tells whether to read the rest. */
  private samples(depth: number): void {
    const { crate } = this;
    this.jump();
    crate.at += 8;
    this.jump();
    const count = crate.long();
    const start = crate.at;
    let type = BLOCK;
    let looked = 0;
    for (; type === BLOCK && looked < count; looked++) type = valueRepAt(crate.take(8), 0).type;
    this.spend(looked);
    if (type !== TYPE.asset) return;
    crate.at = start;
    this.repeat(count, () => this.nested('', true, depth));
  }

  private nested(key: string, isLoaded: boolean, depth: number): ValueRep {
    const value = valueRepAt(this.crate.take(8), 0);
    const next = this.crate.at;
    this.visit(key, value, isLoaded, depth + 1);
    this.crate.at = next;
    return value;
  }

  /** Follows an offset that is relative to the current position. */
  private jump(): void {
    this.crate.at += this.crate.long();
  }

  private repeat(count: number, step: () => void): void {
    this.spend(count);
    for (let left = count; left > 0; left--) step();
  }

  private spend(steps: number): void {
    if ((this.stepsLeft -= Math.max(steps, 0)) < -(2 ** 16))
      throw damaged('its values are damaged');
  }

  private report(stored: Buffer, isLoaded: boolean, numbers?: Numbers): void {
    const raw = stored.length > 4096 ? '' : decode(stored);
    const key = `${isLoaded}${numbers ? JSON.stringify(numbers) : ''}${raw}`;
    if (!raw || this.seen.has(key)) return;
    this.seen.add(key);
    // A path is a shared token in a compressed table, so it cannot be rewritten.
    this.found(assetLink({ value: raw }, isLoaded, numbers));
  }
}
