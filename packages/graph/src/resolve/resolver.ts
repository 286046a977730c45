import { posix } from 'node:path';
import { cached } from '@omoospace/core/base';
import { namesIn } from '@omoospace/core/disk';
import { INTERCHANGE_FORMATS } from '@omoospace/core/names';
import {
  extensionOf,
  type Format,
  isAbsolute,
  isRead,
  SEQUENCES,
  type StoredLink,
  type Tokens,
} from '@omoospace/formats';
import { Finder, type Hit } from './finder';
import { joinFullPath, folderOf, isBelow, topOf } from './full-paths';
import type { ProjectFolder } from './project-folder';
import { missingNumbersAmong } from './missing-numbers';
import { partsOf, patternOf } from './patterns';
import { type PathCandidate, PathCandidates } from './path-candidates';
import type { ResolvedLink, State } from './resolved';
import { hasUndecoded, resolveMisread, resolveUndecoded, withUndecoded } from './undecoded';

interface Match {
  place: PathCandidate;
  hits: Hit[];
  /** Undefined if the text matched literally. */
  tokens: Tokens | undefined;
  isOwnPath: boolean;
}

const MAX_PATH_LENGTH = 4096;

/** Asks the disk where links lead. */
export class Resolver {
  readonly finder: Finder;
  readonly places: PathCandidates;

  constructor(private readonly project: ProjectFolder) {
    this.finder = new Finder(project);
    this.places = new PathCandidates(project, this.finder);
  }

  /** `scene` is a full path. */
  resolve(stored: StoredLink, scene: string, format: Format): ResolvedLink {
    const resolve = (link: StoredLink) => this.resolveText(link, scene, format);
    if (hasUndecoded(stored)) return resolveUndecoded(stored, resolve);
    const plain = resolve(stored);
    return plain.files.length > 0 ? plain : (resolveMisread(stored, resolve) ?? plain);
  }

  private resolveText(stored: StoredLink, scene: string, format: Format): ResolvedLink {
    const { raw, role } = stored;
    const tokens = tokensOf(stored, format);
    const unknown = unknownLink(stored);
    if (stored.path.length > MAX_PATH_LENGTH) return unknown;
    if (/^https?:\/\//i.test(stored.path))
      return Object.assign(unknown, { target: raw, state: 'outside' });
    const match = this.firstMatch(stored, scene, tokens);
    if (match) return Object.assign(unknown, this.ofMatch(match, stored, scene));

    const place = this.likeliest(this.places.of(stored.path, stored, scene, tokens), stored);
    if (!place) return unknown;
    const full = joinFullPath(place.folder, place.rest);
    const isOut = this.isOut(full, place);
    const isUnseen = isOut && (role === 'output' || !this.isReachable(full, place));
    const state = isUnseen && !isNeeded(stored) ? 'outside' : absentState(stored);
    const isDoubtful =
      stored.search !== 'above' && place.by === 'searched' && !this.firstFolderExists(place);
    return Object.assign(unknown, {
      target: this.shown(full, place),
      state,
      place,
      isOwnPath: true,
      isDoubtful,
      isForeign: role === 'input' && (isUnseen || place.isForeign),
    });
  }

  private firstMatch(
    stored: StoredLink,
    scene: string,
    tokens: Tokens | undefined,
  ): Match | undefined {
    let miscased: Match | undefined;
    let foreign: Match | undefined;
    for (const text of [stored.path, ...(stored.others ?? [])]) {
      // A file may really be called `Take #2.mov`.
      const hasTokens = partsOf(text, tokens).some(({ kind }) => kind);
      for (const taken of hasTokens ? [undefined, tokens] : [undefined])
        for (const place of this.places.of(text, stored, scene, taken)) {
          if (stored.role === 'output' && place.by === 'searched') continue;
          const hits = this.hitsAt(place, taken, stored.shape).filter(
            (hit) => !this.isFolderNamedLikeFile(hit, stored) && !this.isEmptyBake(hit, stored),
          );
          const match = { place, hits, tokens: taken, isOwnPath: text === stored.path };
          if (!hits[0]) continue;
          if (place.isForeign && stored.role === 'input') foreign ??= match;
          else if (hits[0].isInexactMatch) miscased ??= match;
          else return match;
        }
    }
    return miscased ?? foreign;
  }

  /** No program loads a picture, a sound or a model from a folder that only bears its name. */
  private isFolderNamedLikeFile({ full }: Hit, { role, shape, path }: StoredLink): boolean {
    if (role !== 'input' || shape === 'folder' || path.endsWith('/')) return false;
    const extension = extensionOf(full);
    return (INTERCHANGE_FORMATS.has(extension) || isRead(extension)) && this.finder.isFolder(full);
  }

  /** Deleting a bake's files often leaves its folder. */
  private isEmptyBake({ full }: Hit, stored: StoredLink): boolean {
    if (stored.shape !== 'folder' || stored.isCopy || !isNeeded(stored)) return false;
    return namesIn(this.finder.listingOf(full)).every((name) => name.startsWith('.'));
  }

  private hitsAt(
    { folder, rest, by }: PathCandidate,
    tokens: Tokens | undefined,
    shape: StoredLink['shape'],
  ): Hit[] {
    if (by !== 'declared' && !this.project.isNative(folder)) return [];
    // No system can climb out of a folder that is not there.
    if (by === 'relative' && !this.finder.at(folder)) return [];
    const names = posix
      .normalize(rest || '.')
      .split('/')
      .filter((name) => name && name !== '.');
    let start: string | undefined = folder;
    for (; names[0] === '..'; names.shift()) start = folderOf(start) ?? start;
    const patterns = names.map((name, index) => {
      const isLast = index === names.length - 1 && !rest.endsWith('/');
      return patternOf(name, tokens, isLast ? shape : undefined) ?? name;
    });
    while (typeof patterns[0] === 'string') start += `/${patterns.shift() as string}`;
    const first =
      this.project.isNative(start) || by === 'declared' ? this.finder.at(start) : undefined;
    return patterns.reduce<Hit[]>(
      (hits, name) => hits.flatMap((hit) => this.finder.within(hit, name)),
      first ? [first] : [],
    );
  }

  private ofMatch({ place, hits, tokens, isOwnPath }: Match, stored: StoredLink, scene: string) {
    const [{ full, isInexactMatch, exit }] = hits as [Hit];
    const written = joinFullPath(place.folder, place.rest);
    const isOne = !tokens && !/^(numbered|prefix|cache)$/.test(stored.shape ?? '');
    const isOut = this.isOut(full, place) || (exit !== undefined && !isBelow(scene, exit));
    const files = hits.map((hit) => this.project.pathOf(hit.full));
    const isForeign = stored.role === 'input' && place.isForeign;
    const lacking =
      stored.numbers && isNeeded(stored)
        ? missingNumbersAmong(
            hits.map((hit) => hit.full),
            written,
            stored,
            tokens,
          )
        : undefined;
    // Whether the program finds it there depends on a search path, or on where it was started.
    const isUnsure = place.by === 'searched' && stored.search !== 'project' && !stored.isGuess;
    const present: State = isOut ? 'outside' : isUnsure ? 'unknown' : 'found';
    const state = lacking || isForeign ? absentState(stored) : present;
    return {
      target: this.shown(isOne ? full : written, place),
      state,
      files,
      lacking,
      isForeign,
      place,
      isOwnPath,
      isInexactMatch: isInexactMatch || stored.hasBackslash,
      hasExit: exit !== undefined,
    };
  }

  /** Picks the candidate to report when none exists. */
  private likeliest(
    places: readonly PathCandidate[],
    stored: StoredLink,
  ): PathCandidate | undefined {
    const [first] = places;
    const foreign = places.find(({ by }) => by === 'foreign');
    if (foreign || !first) return foreign;
    if (stored.role === 'output') return places.find(({ by }) => by === 'guessed') ?? first;
    const relative = places.filter(({ lead }) => lead === undefined);
    const best = relative.find((place) => this.firstFolderExists(place));
    const isSearched = places.some(({ by }) => by === 'searched');
    const inside = relative.find(({ folder }) => isBelow(folder, this.project.top));
    return best ?? (isSearched ? { ...first, by: 'searched' } : (inside ?? first));
  }

  /** Whether the first folder of `rest` exists, which suggests that the path starts at `folder`. */
  private firstFolderExists({ folder, rest }: PathCandidate): boolean {
    const [, first = ''] = /^((?:\.\.?\/)*[^/]*)\//.exec(rest) ?? [];
    return (
      this.project.isNative(folder) && this.finder.at(joinFullPath(folder, first)) !== undefined
    );
  }

  /** Where there is no omoospace, only a path that is not relative leads out. */
  private isOut(full: string, place: PathCandidate): boolean {
    const { project } = this;
    if (isBelow(full, project.top)) return false;
    return project.config ? !project.siblingAt(full) : place.lead !== undefined;
  }

  /** A path of another machine, or of a share that is not mounted, is not known to be gone. */
  private isReachable(full: string, { folder, lead, by }: PathCandidate): boolean {
    if (by !== 'declared' && !this.project.isNative(full)) return false;
    const top = topOf(full);
    const volume =
      top +
      full
        .slice(top.length)
        .split('/')
        .slice(0, top ? 2 : 3)
        .join('/');
    const start = lead === undefined || by === 'declared' ? folder : volume;
    const hit = start === full ? undefined : this.finder.at(start);
    return hit !== undefined && namesIn(this.finder.listingOf(hit.full)).length > 0;
  }

  private shown(full: string, { lead }: PathCandidate): string {
    const isNear = lead === undefined && this.project.isNative(full);
    const isInside = isBelow(full, this.project.top) || this.project.siblingAt(full);
    return isNear || isInside ? this.project.pathOf(full) || '.' : full || '/';
  }
}

/** With every field, so that all links have one shape. A spread would take five times the memory. */
const unknownLink = (stored: StoredLink): ResolvedLink => ({
  raw: stored.raw,
  role: stored.role,
  target: undefined,
  state: 'unknown',
  stored,
  files: [],
  lacking: undefined,
  isForeign: undefined,
  place: undefined,
  isOwnPath: undefined,
  isInexactMatch: undefined,
  isDoubtful: undefined,
  hasExit: undefined,
});

const isNeeded = ({ role, isOptional }: StoredLink) => role === 'input' && !isOptional;

const absentState = ({ role, isOptional, mayBeElsewhere }: StoredLink): State =>
  role === 'input' && (isOptional ?? mayBeElsewhere) ? 'unknown' : 'missing';

const guessTokens = new Map<Tokens | undefined, Tokens>();

export function tokensOf({ role, path, isGuess }: StoredLink, format: Format): Tokens | undefined {
  const known = (role === 'output' && format.outputTokens) || format.tokens;
  const own = isGuess ? cached(guessTokens, known, () => [...SEQUENCES, ...(known ?? [])]) : known;
  return path.includes('\ufffd') ? withUndecoded(own) : own;
}

/** Whether the link's program is known to read a relative path in its place. */
export const mayBeRelative = ({ needsAbsolute, isGuess, isCopy }: StoredLink) =>
  !needsAbsolute && (!isGuess || isCopy === true);

/** Whether a link reaches its file only by a path that works on one machine. */
export function isByAbsolutePath({ place, stored }: ResolvedLink): boolean {
  if (!place || place.by === 'declared') return false;
  return place.lead !== undefined || isAbsolute(stored.path);
}
