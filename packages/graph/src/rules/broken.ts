// What is wrong with a link that its program cannot load, for `links`, `relink` and `export` alike.
import { groupBy, parentPath, suggestCommand } from '@omoospace/core/base';
import {
  describeDatablock,
  isOutside,
  joined,
  type Numbers,
  type Run,
  runsOf,
} from '@omoospace/formats';
import { isBroken, type ResolvedLink } from '../resolve/resolved';
import type { Scene } from '../subgraph/scenes';
import { FRAME } from '../resolve/patterns';
import { groupKeyOf } from './rule';

const MAX_RUNS_NAMED = 8;

/** Groups all the frames of a strip, and all the nodes that load one path. */
export interface BrokenLink {
  /** The first of `links`. */
  link: ResolvedLink;
  links: ResolvedLink[];
  /** Set where a part of the frames or tiles is there. */
  lacking?: Numbers;
}

export function brokenIn(
  { links: all }: Pick<Scene, 'links'>,
  isForgiven: (link: ResolvedLink) => boolean = () => false,
): BrokenLink[] {
  const broken = all.filter((link) => isBroken(link) && !isForgiven(link));
  if (broken.length === 0) return [];
  const groupsWithSomeFrame = new Set(
    all
      .filter(({ state, stored }) => stored.shape === 'member' && state !== 'missing')
      .map(groupKeyOf),
  );
  return [...groupBy(broken, groupKeyOf)].map(([set, links]) => {
    const link = links[0] as ResolvedLink;
    const frames = groupsWithSomeFrame.has(set)
      ? links.flatMap(({ raw }) => FRAME.exec(raw)?.[0] ?? [])
      : [];
    const runs = joined([
      ...runsOf(frames.map(Number)),
      ...links.flatMap(({ lacking }) => lacking?.runs ?? []),
    ]);
    const isPartial = runs.length > 0 && !link.isForeign;
    return {
      link,
      links,
      lacking: isPartial ? { of: link.lacking?.of ?? 'frame', runs } : undefined,
    };
  });
}

const textOfRun = ({ first, last, step }: Run) =>
  first === last
    ? `${first}`
    : `${first}${first < 0 ? ' to ' : '-'}${last}${step === 1 ? '' : ` in steps of ${step}`}`;

/** `frames 1011-1020, 1024`. */
export function describeNumbers({ of, runs }: Numbers, most = MAX_RUNS_NAMED): string {
  const isOne = runs.length === 1 && runs[0]?.first === runs[0]?.last;
  const more = runs.length > most ? ` and ${runs.length - most} more gaps` : '';
  return `${of}${isOne ? '' : 's'} ${runs.slice(0, most).map(textOfRun).join(', ')}${more}`;
}

/** A clause without a full stop, such as `Contents/Fog.####.exr lacks frame 1004`. */
export function describeProblem({ link, lacking }: BrokenLink): string {
  const { target = '', stored, isForeign } = link;
  if (lacking) {
    const series =
      stored.shape === 'member'
        ? target.replace(FRAME, (digits) => '#'.repeat(digits.length))
        : target;
    return `${series} lacks ${describeNumbers(lacking)}`;
  }
  if (stored.startsElsewhere && link.files.length > 0)
    return `its program does not start that path from the scene's folder, and so misses ${target}`;
  if (!isForeign) return `${target} is ${stored.shape === 'folder' ? 'empty, or ' : ''}not there`;
  return isOutside(target)
    ? `${target} is on another machine, or on a share that is not mounted`
    : 'that is a path of another machine, which its program cannot open here';
}

export function describePart(part: string, format: string): string {
  if (format === 'blend') return describeDatablock(part);
  if (part.startsWith('[')) return `file ${part.slice(1, -1)}`;
  return part ? `prim ${part}` : 'default prim';
}

export const describeTrashed = (place: string) =>
  `in the trash, at ${place}. Move that back, or run "${suggestCommand('undo')}" if cleaning was the last change`;

/** The options of `relink` that lead a link to `place`, and the other frames of its strip with it. */
export function describeChoice({ target = '', stored }: ResolvedLink, place: string): string {
  const [from, to] = [target, place]
    .map((path) => (stored.shape === 'member' ? parentPath(path) || '.' : path))
    .map((path) => (/^[\p{L}\d_./:-]+$/u.test(path) ? path : `"${path}"`));
  return `--from=${from} --to=${to}`;
}
