// The prims that a layer offers to a reference or a payload.
import type { Bytes } from '../../bytes/bytes';
import type { Parts } from '../../format/format';
import { decode } from '../../syntax/encodings';
import { Crate } from './crate';
import { OPENINGS, readAssetPath, readString, scanLayer, skipComment } from './usda-syntax';

/** Past this many, only the prims at the top are listed. */
const MAX_PRIMS = 10_000;
const MAX_TOP_PRIMS = 200_000;
/** The fields by which a prim gets children from elsewhere. */
const ARCS =
  'references|payload|inherits|inheritPaths|specializes|variantSets?|variantSetNames|relocates';

class Prims {
  main?: string;
  readonly includes: string[] = [];
  readonly open = new Set<string>();
  private readonly names = new Set<string>();
  private isUnknown = false;

  add(path: string): void {
    const top = /^\/[^/]*/.exec(path)?.[0] ?? '';
    if (this.names.size > MAX_TOP_PRIMS) this.isUnknown = true;
    else if (path === top || this.names.size < MAX_PRIMS) this.names.add(path);
    else this.open.add(top);
  }

  /** The layer's own `relocates` may move any prim. */
  addArc(path: string): void {
    if (path === '') this.isUnknown = true;
    else if (this.names.has(path)) this.open.add(path);
  }

  toParts(): Parts | undefined {
    const main = this.main && `/${this.main.replace(/^\//, '')}`;
    const { names, open, includes } = this;
    return this.isUnknown ? undefined : { names: [...names], open: [...open], main, includes };
  }
}

const MARKS = String.raw`[{}]|${OPENINGS}|\b(?:def|over|class|defaultPrim|subLayers|${ARCS})\b`;
// Points have millions of round brackets, so those count only in the head of a prim.
const IN_BODY = new RegExp(MARKS, 'g');
const IN_HEAD = new RegExp(`[()]|${MARKS}`, 'g');

export function primsInText(bytes: Bytes): Parts | undefined {
  const scanner = scanLayer(bytes);
  const prims = new Prims();
  /** The prim that each open brace is in. */
  const within: string[] = [];
  let head: string | undefined;
  let brackets = 0;
  let isInSublayers = false;
  for (let match; (match = scanner.find(head === undefined ? IN_BODY : IN_HEAD));) {
    const [mark] = match;
    const parent = within.at(-1) ?? '';
    if (skipComment(scanner, mark)) continue;
    if (/^["']/.test(mark)) readString(scanner, mark);
    else if (mark.startsWith('@')) {
      const { value } = readAssetPath(scanner, mark);
      if (isInSublayers && within.length === 0) prims.includes.push(value);
    } else if (mark === '(' || mark === ')') brackets += mark === '(' ? 1 : -1;
    else if (mark === '}') within.pop();
    else if (mark === '{') {
      within.push(brackets === 0 ? (head ?? parent) : parent);
      if (brackets === 0) head = undefined;
    } else if (/^(def|over|class)$/.test(mark)) {
      const [, name] = scanner.take(/[ \t\r\n]+(?:[\w.:]+[ \t\r\n]*)?["']([^"'\r\n]+)["']/y) ?? [];
      if (name === undefined || head !== undefined) continue;
      prims.add((head = `${parent}/${decode(name)}`));
      isInSublayers = false;
    } else if (mark === 'defaultPrim')
      prims.main ??= decode(scanner.take(/[ \t]*=[ \t]*["']+([^"'\r\n]*)["']+/y)?.[1] ?? '');
    else if (mark === 'subLayers') isInSublayers = true;
    else if (head !== undefined || parent !== '' || mark === 'relocates')
      prims.addArc(head ?? parent);
  }
  return prims.toParts();
}

const SPEC = { prim: 6, layer: 7 };
const ARC_FIELD = new RegExp(`^(${ARCS}|layerRelocates)$`);

export function primsInCrate(bytes: Bytes): Parts | undefined {
  const crate = new Crate(bytes);
  if (!crate.hasPaths) return undefined;
  const prims = new Prims();
  const fields = new Map<number, { key: string; payload: number }>();
  const keys = new Map<number, string>();
  for (const [name, value, index] of crate.fields()) {
    if (!keys.has(name)) keys.set(name, crate.token(name).toString());
    const key = keys.get(name) as string;
    if (ARC_FIELD.test(key) || /^(defaultPrim|subLayers)$/.test(key))
      fields.set(index, { key, payload: value.payload });
  }
  for (const spec of crate.specs()) {
    if (spec.type !== SPEC.prim && spec.type !== SPEC.layer) continue;
    const path = spec.type === SPEC.layer ? '' : crate.primPath(spec.path);
    // A prim in a variant lies below an open one.
    if (path === undefined) continue;
    if (path) prims.add(path);
    for (const { key, payload } of spec.fields().flatMap((index) => fields.get(index) ?? [])) {
      if (key === 'defaultPrim') prims.main = crate.token(payload % 2 ** 32).toString();
      else if (key !== 'subLayers') prims.addArc(path);
      else {
        crate.at = payload;
        for (let left = crate.long(); left > 0; left--)
          prims.includes.push(decode(crate.token(crate.tokenOfString(crate.int()))));
      }
    }
  }
  return prims.toParts();
}
