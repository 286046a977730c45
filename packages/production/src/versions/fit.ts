// Whether another version of a file can take the place of the one that a scene loads.
import { readFileSync, statSync } from 'node:fs';
import {
  baseName,
  cached,
  hasPointerSize,
  ignoringFsErrors,
  isLfsPointer,
} from '@omoospace/core/base';
import { isDeclined, isRead, kindOf, runsOf } from '@omoospace/formats';
import {
  absentPartsOf,
  brokenIn,
  contentWith,
  describeNumbers,
  describePart,
  describeProblem,
  type FileVersion,
  FRAME,
  type LinkGoalFinder,
  linksAfter,
  loadedBy,
  relinkingsIn,
  type ResolvedLink,
} from '@omoospace/graph';
import type { Use } from './search';

/** The target of one of a use's links in another version. Each frame of a strip keeps its number. */
export function targetIn({ target, file }: FileVersion, link: ResolvedLink): string {
  const number = link.stored.shape === 'member' ? FRAME.exec(link.target ?? '')?.[0] : undefined;
  return number === undefined ? target : file.replace(FRAME, number);
}

/** Aims the links of some uses at these versions. A disabled node with the same file goes along. */
export function aimingAt(versions: ReadonlyMap<Use, FileVersion>): LinkGoalFinder {
  const targets = new Map<string, string>();
  for (const [{ scene, links }, version] of versions)
    for (const link of links) targets.set(`${scene.path}\0${link.target}`, targetIn(version, link));
  return (link, scene) => {
    const target = link.role === 'input' ? targets.get(`${scene.path}\0${link.target}`) : undefined;
    return target === undefined
      ? undefined
      : { target, files: [], place: link.place, mayStay: false };
  };
}

const numbersOf = (files: readonly string[]) =>
  files.flatMap((file) => FRAME.exec(file)?.[0] ?? []).map(Number);

export class Fit {
  private readonly flaws = new Map<string, Promise<string>>();

  /** Each is a clause, such as `it has no collection "Crab"`. Empty if the version fits. */
  async lacksOf(use: Use, version: FileVersion): Promise<string[]> {
    const { member, scene, links } = use;
    const aim = aimingAt(new Map([[use, version]]));
    const [relinking] = relinkingsIn(member, member.project, (path) => path, aim, {
      scenes: [scene],
    });
    const obstacle = relinking?.linkChanges.find((each) => each.obstacle)?.obstacle;
    if (!relinking || obstacle)
      return [obstacle ?? `its format has no path that leads to ${version.target}`];
    const own = new Set(links);
    const after = linksAfter(member, relinking).filter((_, at) =>
      own.has(scene.links[at] as ResolvedLink),
    );
    const broken = brokenIn({ links: after }).map(describeProblem);
    if (broken.length > 0) return broken;
    const flaw = await cached(this.flaws, member.project.fullOf(version.file), () =>
      flawOf(use, version.file, after),
    );
    if (flaw) return [flaw];
    const parts = new Set([...(await absentPartsOf(member, after)).values()].flat());
    return [
      ...[...parts].map((part) => `it has no ${describePart(part, scene.format)}`),
      ...(await unstatedFramesLacking(use, after)),
    ];
  }
}

/** A version that is still being saved, or that is only a placeholder, has nothing to load. */
async function flawOf(
  { member }: Use,
  file: string,
  links: readonly ResolvedLink[],
): Promise<string> {
  if (isRead(kindOf(file))) {
    const { flaw } = await contentWith('parts', member, file);
    return flaw && !isDeclined(flaw.kind) ? flaw.message.slice(0, -1) : '';
  }
  const files = new Set([file, ...loadedBy(links)]);
  for (const each of files) {
    const flaw = flawOfMedia(member.project.fullOf(each));
    if (flaw) return `${files.size > 1 ? baseName(each) : 'it'} ${flaw}`;
  }
  return '';
}

function flawOfMedia(path: string): string | undefined {
  const stats = ignoringFsErrors(() => statSync(path));
  if (!stats) return 'cannot be opened';
  if (!stats.isFile()) return undefined;
  if (stats.size === 0) return 'is empty';
  const isPointer = hasPointerSize(stats.size) && isLfsPointer(readFileSync(path), stats.size);
  return isPointer ? 'is a Git LFS pointer' : undefined;
}

/** Where a scene does not say which frames it needs, it needs those that it has now within its own range. */
async function unstatedFramesLacking(
  { member, scene, links: [link] }: Use,
  [now]: readonly ResolvedLink[],
) {
  if (!now || link.stored.numbers || link.files.length < 2) return [];
  const had = numbersOf(link.files);
  const has = new Set(numbersOf(now.files));
  const { first = NaN, last = NaN } =
    (await contentWith('timing', member, scene.path)).timing ?? {};
  const played = had.filter((frame) => frame >= first && frame <= last);
  const lacking = (played.length > 0 ? played : had).filter((frame) => !has.has(frame));
  return lacking.length > 0
    ? [`${now.target} lacks ${describeNumbers({ of: 'frame', runs: runsOf(lacking) })}`]
    : [];
}
