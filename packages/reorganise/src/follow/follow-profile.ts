import { posix } from 'node:path';
import { childPath, confinedPath, count, picomatch } from '@omoospace/core/base';
import { findSubspace, type Omoospace, subspacesIn } from '@omoospace/core/model';
import { formatRoute, type Route, startsWith } from '@omoospace/core/names';
import {
  Field,
  followStepPath,
  LEAN_KEYS,
  type Listed,
  replaceTexts,
} from '@omoospace/core/profile';
import { itemBase, ItemFinder } from '@omoospace/core/scan';
import { followPattern } from './follow-patterns';

/** An omoospace before and after its files have moved. */
export interface BeforeAndAfter {
  before: Omoospace;
  after: Omoospace;
  pathNow: (original: string) => string;
  /** The new route of the source that had this path. */
  routeNow: (original: string) => Route | undefined;
}

/** The profile with its paths and routes updated for the moves. Undefined if it needs no edit. */
export function followProfile(change: BeforeAndAfter, notes: string[]): Buffer | undefined {
  const { before, after } = change;
  const texts = new Map<number, string>();
  const added = new Map<number, string[]>();
  const follow = (offset: number, old: string, text = old) =>
    text !== old && texts.set(offset, text);

  const finders = [before, after].map(({ config }) => new ItemFinder(config.disk, config.root));
  for (const listed of after.config.listed) {
    const { kind, text, valueOffset } = listed;
    if (kind === 'subspace') follow(valueOffset, text, followRoute(text, change));
    const isFixed = kind === 'input' && !text.includes('{');
    if (kind === 'path' || (kind === 'input' && !isFixed))
      follow(valueOffset, text, followStepPath(text, change.pathNow));
    if (kind !== 'item' && kind !== 'scenes' && !isFixed) continue;
    const { item, others } = followItem(listed, change, finders, notes);
    follow(valueOffset, text, item);
    if (others) added.set(valueOffset, others);
  }

  const patterns = (field: Field, from: string, to: string) => {
    for (const entry of field.oneOrMore()) {
      const text = entry.text() ?? '';
      follow(
        entry.valueOffset,
        text,
        followPattern(text, (path) => change.pathNow(path), from, to),
      );
    }
  };
  const { file, settings, layout, places } = after.config;
  for (const key of ['ignore', 'units']) patterns(settings.get(key), '', '');
  if (layout.name === 'lean' && before.config.layout === layout)
    patterns(Field.of(file).get(...LEAN_KEYS.ignore), before.config.places.sources, places.sources);
  return texts.size + added.size > 0 ? replaceTexts(file, texts, added) : undefined;
}

export function followRoute(typed: string, change: BeforeAndAfter): string | undefined {
  const subspace = findSubspace(change.before.model, typed);
  for (const { route, folders, files } of subspace ? subspacesIn(subspace) : []) {
    const [entity] = [...folders, ...files];
    const now = entity && change.routeNow(entity.path);
    if (!now || !subspace) continue;
    const same = findSubspace(change.after.model, typed)?.route;
    const followed = now.slice(0, now.length - (route.length - subspace.route.length));
    const stays = same && same.length === followed.length && startsWith(now, same);
    return stays || followed.length === 0 ? undefined : formatRoute(followed);
  }
  return undefined;
}

/** The item's new text, plus `others` if no single pattern covers all its earlier matches. */
function followItem(
  listed: Listed,
  change: BeforeAndAfter,
  [was, is]: ItemFinder[],
  notes: string[],
): { item?: string; others?: string[] } {
  const base = itemBase(listed, change.after.config);
  const path = confinedPath(listed.text, itemBase(listed, change.before.config));
  if (path === undefined || !was || !is) return {};
  const matched = [...was.matches(path)];
  const now = matched.map((match) => change.pathNow(match));

  let candidates = [now[0] ?? change.pathNow(path)];
  if (!was.isLiteral(path) && matched.length > 0) {
    const { base: start, glob } = picomatch().scan(path);
    candidates = [childPath(change.pathNow(start), glob), ...renamedGlobs(path, matched, now)];
  }
  const missedBy = (candidate: string) => {
    const matches = new Set(is.matches(candidate));
    return now.filter((each) => !matches.has(each));
  };
  const written = (each: string) => posix.relative(`/${base}`, `/${each}`);
  const followed = candidates.find((each) => missedBy(each).length === 0) ?? candidates[0] ?? path;
  const isSame = followed.normalize() === confinedPath(listed.text, base)?.normalize();
  const item = isSame ? undefined : written(followed);
  const missed = missedBy(followed).map(written);
  if (missed.length === 0) return { item };

  notes.push(
    `The ${listed.owner} ${listed.ownerName} now lists ${count(missed.length, 'file')} that ${listed.text} would miss.`,
  );
  // A pattern that matches nothing would be a finding.
  return missed.length < now.length
    ? { item, others: missed }
    : { item: missed[0], others: missed.slice(1) };
}

/** Applies the first match's rename to the glob: `Models/Crab_*.fbx` becomes `Models/Lobster_*.fbx`. */
function renamedGlobs(glob: string, [was = '']: string[], [is = '']: string[]): string[] {
  const literal = /^[^*?[{(]*/.exec(glob)?.[0] ?? '';
  const rest = was.slice(literal.length);
  if (!was.startsWith(literal) || !is.endsWith(rest)) return [];
  return [is.slice(0, is.length - rest.length) + glob.slice(literal.length)];
}
