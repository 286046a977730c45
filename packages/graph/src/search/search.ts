import { posix } from 'node:path';
import { baseName, fold, parentPath, segmentsOf } from '@omoospace/core/base';
import type { Listing } from '@omoospace/core/disk';
import { leftover, readVersionMark, splitExtension, versionBehind } from '@omoospace/core/names';
import type { Certainty, Use, UseOf } from '../resolve/use';
import type { SmallFile } from '../scene/small-file';
import { type MentionerKind, mentionerAt, readsAsList } from './mentioners';
import { NameIndex, type PathSuffix } from './name-index';
import { type FileHead, type TextSegment, type Searched, searchFile } from './searchable';
import { searchForm } from './spellings';
import { PathFinder, type WrittenPath } from './written-paths';

type Mention = UseOf<'mention'>;

const CERTAINTY: Record<MentionerKind, Certainty> = {
  scene: 'likely',
  note: 'possible',
  list: 'unlikely',
};

/** A name such as `index.js` may mean hundreds of files. Only its first few mentions are then recorded. */
const MANY_TARGETS = 20;
const MAX_MENTIONERS: Record<MentionerKind, number> = { scene: 100, note: 3, list: 3 };

/** A relative path to a file, with its steps up as the first group. */
const CLIMBING_PATH = /(?<![\w.]\/?)((?:\.\.\/){1,99})[^\0\n"'<>]{1,255}?\.[a-z]\w{1,7}\b/g;

/** Whether it spells more than one name, which a word in a comment or a node's name does not. */
export const isPath = ({ depth, climbs = 0, isAnchored }: Mention) =>
  depth > 1 || climbs > 0 || isAnchored;

/** Looks for all the names of an omoospace at once, so each file is read once. */
export class Search {
  private readonly finder: PathFinder;
  private readonly times = new Map<MentionerKind, Map<PathSuffix, number>>();

  constructor(
    /** What paths call the omoospace's own folder. */
    rootName: string,
    private readonly listings: ReadonlyMap<string, Listing>,
  ) {
    const files = new NameIndex(rootName);
    const folders = new NameIndex(rootName);
    for (const [folder, listing] of listings) {
      files.add(folder, listing.files.concat(listing.links));
      folders.add(folder, listing.folders.concat(listing.links));
    }
    this.finder = new PathFinder(files, folders);
  }

  /** What the file at `absolute` names, if it lies at `by`. */
  async inFile(
    by: string,
    absolute: string,
    wants: (fileHead: FileHead) => boolean = () => true,
    loaded?: SmallFile,
  ): Promise<Searched & { mentions: Mention[] }> {
    const written = new WrittenPaths();
    const outward = new Map<number, string>();
    const wayOut = '../'.repeat(segmentsOf(by).length);
    const read = (segment: TextSegment) => {
      written.add(this.pathsIn(segment));
      const [text] = segment.decodings;
      if (!text?.includes(wayOut)) return;
      for (const [path, steps = ''] of text.matchAll(CLIMBING_PATH))
        if (steps.length >= wayOut.length) outward.set(steps.length / 3, path);
    };
    const searched = await searchFile(absolute, { hints: this.finder.hints, wants, read }, loaded);
    const { fileHead, members } = searched;
    if (!fileHead) return { ...searched, mentions: [] };

    const all = written.all();
    const named = mentionerAt(by, fileHead.isBinary);
    const isList = named === 'note' && readsAsList(by, fileHead.start.toString(), all.length);
    const found = this.mentionsOf(by, isList ? 'list' : named, all).filter(
      ({ target }) => members.size === 0 || !members.has(fold(baseName(target))),
    );
    // FBX keeps a path twice, and its readers fall back on the relative one.
    const isRelative = ({ climbs }: Mention) => climbs !== undefined;
    const related = new Set(found.filter(isRelative).map(({ target }) => target));
    const mentions = found.filter(
      (mention) => isRelative(mention) || !fileHead.isBinary || !related.has(mention.target),
    );
    const outside = named === 'scene' ? [...outward].map((each) => outsideOf(by, ...each)) : [];
    return { ...searched, mentions: [...mentions, ...outside] };
  }

  /** What some paths of a scene may mean. */
  inPaths(by: string, paths: readonly string[]): Mention[] {
    const written = new WrittenPaths();
    written.add(this.pathsIn({ decodings: paths.map(searchForm), isWhole: true }));
    return this.mentionsOf(by, 'scene', written.all());
  }

  private pathsIn({ decodings, isWhole }: TextSegment): WrittenPath[] {
    const { finder } = this;
    if (isWhole) {
      const paths: WrittenPath[] = [];
      const all = decodings.map((text) => finder.inText(text));
      for (const kind of ['files', 'folders'] as const)
        for (const found of all) for (const path of found[kind]) paths.push(path);
      return paths;
    }
    // Binary data is full of slashes beside letters.
    const isSure = ({ suffix, climbs, isRooted }: WrittenPath) =>
      suffix.depth > 1 || climbs > 0 || isRooted;
    const found = decodings.map((text) => [
      ...finder.filesIn(text, true),
      ...[...finder.foldersIn(text)].filter(isSure),
    ]);
    // A wrong encoding garbles a part of a path, and what is left may fit other files.
    const lengthOf = (paths: WrittenPath[]) => paths.reduce((sum, { length }) => sum + length, 0);
    return found.reduce((best, each) => (lengthOf(each) > lengthOf(best) ? each : best), []);
  }

  private mentionsOf(by: string, as: MentionerKind, written: readonly WrittenPath[]): Mention[] {
    const folderNames = segmentsOf(fold(parentPath(by)));
    const times = this.times.get(as) ?? new Map<PathSuffix, number>();
    this.times.set(as, times);
    return written.flatMap(({ suffix, climbs, isRooted }) => {
      const beside = suffix.from(folderNames, climbs);
      if (beside.length === 0 && suffix.members.length > MANY_TARGETS) {
        times.set(suffix, (times.get(suffix) ?? 0) + 1);
        if ((times.get(suffix) ?? 0) > MAX_MENTIONERS[as]) return [];
      }
      const isRelative = beside.length > 0 && !isRooted;
      const targets = beside.length > 0 ? beside : suffix.members.map(({ path }) => path);
      return targets
        .filter((target) => !isOwnName(by, target))
        .map((target) => ({
          kind: 'mention' as const,
          by,
          certainty: CERTAINTY[as],
          target,
          isFolder: this.listings.has(target),
          climbs: isRelative ? climbs : undefined,
          isAnchored: !isRelative && (isRooted || suffix.depth > 1),
          depth: suffix.depth,
        }));
    });
  }
}

/** We know no name outside the omoospace, but a path that leads there breaks when its scene moves up or down. */
function outsideOf(by: string, climbs: number, path: string): Mention {
  const target = posix.join(parentPath(by), path);
  const depth = segmentsOf(path).length - climbs;
  return {
    kind: 'mention',
    by,
    certainty: 'likely',
    target,
    isFolder: false,
    climbs,
    isAnchored: false,
    depth,
  };
}

/** Keeps each path once, however often a file has it. */
class WrittenPaths {
  private readonly bySuffix = new Map<PathSuffix, WrittenPath[]>();

  add(paths: Iterable<WrittenPath>): void {
    for (const path of paths) {
      const known = this.bySuffix.get(path.suffix) ?? [];
      const isSame = ({ climbs, isRooted }: WrittenPath) =>
        climbs === path.climbs && isRooted === path.isRooted;
      if (!known.some(isSame)) this.bySuffix.set(path.suffix, [...known, path]);
    }
  }

  all(): WrittenPath[] {
    return [...this.bySuffix.values()].flat();
  }
}

/** Many files record their own name, and so do the sidecars that are found by it. */
function isOwnName(by: string, target: string): boolean {
  return (
    by === target || (leftover.sidecars.test(by) && by.startsWith(`${splitExtension(target)[0]}.`))
  );
}

/** Many scenes record the name that they were once saved under. */
export function isOwnHistory({ by, target }: Use): boolean {
  const { line } = readVersionMark(baseName(target));
  return versionBehind(baseName(by), new Set()).line === line;
}
