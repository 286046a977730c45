import { posix } from 'node:path';
import { cached, isWithin, parentPath, segmentsOf } from '@omoospace/core/base';
import type { UseOf } from '@omoospace/graph';
import type { Draft, Relocation } from '@omoospace/journal';
import { isRelative } from './broken-use';

const lastNames = (path: string, depth: number) => segmentsOf(`./${path}`).slice(-depth).join('/');
const wayBetween = (file: string, target: string) =>
  posix.relative(`/${parentPath(file)}`, `/${target}`);

/** Tells which of a draft's moves break a use. */
export class BreakCauses {
  private readonly moved: Set<string>;
  private readonly above = new Map<string, string[]>();
  /** The paths that move out of each folder. */
  private readonly leaving = new Map<string, string[]>();

  constructor(
    private readonly draft: Draft,
    moves: readonly Relocation[],
  ) {
    this.moved = new Set(moves.map(({ from }) => from));
    for (const { from, to } of moves)
      for (
        let folder = parentPath(from);
        !isWithin(to, draft.pathNow(folder));
        folder = parentPath(folder)
      ) {
        if (!this.leaving.has(folder)) this.leaving.set(folder, []);
        this.leaving.get(folder)?.push(from);
      }
  }

  /** Empty if the mention still works. */
  ofMention(mention: UseOf<'mention'>): string[] {
    const { by, target, isFolder, climbs, isAnchored, depth } = mention;
    const now = (path: string) => this.draft.pathNow(path);
    const below = (path: string) => segmentsOf(path).length - segmentsOf(target).length;
    /** Whether the mentioned text still leads to `path`, which is the target or lies in it. */
    const leadsTo = (path: string) =>
      climbs !== undefined &&
      posix.join(now(by), '../'.repeat(climbs + 1), lastNames(path, depth + below(path))) ===
        now(path);
    // A folder is as good as gone once its files have left it.
    const left =
      isFolder && (climbs !== undefined || isAnchored) ? this.leaving.get(target) : undefined;
    if (left) return left.filter((path) => !leadsTo(path));

    const own = this.movesAbove(target);
    const spelt = own.filter((path) => -below(path) < depth);
    if (spelt.length > 0 && lastNames(target, depth) !== lastNames(now(target), depth))
      return spelt;
    const takenAway = spelt.filter((path) => this.changesFolder(path));
    const others = this.movesAbove(by).filter((path) => this.changesFolder(path));
    if (climbs === undefined) {
      // A program searches for a bare name itself, which still works if both files move the same way.
      const isTogether = isFolder || wayBetween(by, target) === wayBetween(now(by), now(target));
      if (isAnchored || (takenAway.length > 0 && !isTogether)) return takenAway;
      // Cinema 4D looks in `tex` beside the scene, and others in any folder there.
      const isBeside = parentPath(parentPath(target)) === parentPath(by);
      return mention.certainty === 'likely' && isBeside && !isTogether ? others : [];
    }
    if (takenAway.length + others.length === 0 || leadsTo(target)) return [];
    return takenAway.length > 0 ? takenAway : others;
  }

  /** For a link that is known to break. Blames the moves of its files first, then those of its scene. */
  ofLink(use: UseOf<'link' | 'symlink'>): string[] {
    const files = use.kind === 'link' && use.files.length > 0 ? use.files : [use.target];
    const ofFiles =
      files.length === 1
        ? this.movesAbove(files[0] as string)
        : [...new Set(files.flatMap((file) => this.movesAbove(file)))];
    // A folder that is loaded may itself move, as long as the names in it stay.
    const isInside = (path: string) =>
      use.kind === 'link' && path !== use.written && isWithin(path, use.written);
    if (ofFiles.some(isInside)) return ofFiles.filter(isInside);
    const ofScene = this.movesAbove(use.by);
    const own = ofFiles.filter((path) => !isRelative(use) || !ofScene.includes(path));
    const others = ofScene.filter((path) => this.changesFolder(path));
    return [own, others].find(({ length }) => length > 0) ?? [...ofFiles, ...ofScene];
  }

  /** Which of the path and its parent folders move, innermost first. */
  private movesAbove(path: string): string[] {
    return cached(this.above, path, () => {
      const outer = path ? this.movesAbove(parentPath(path)) : [];
      return this.moved.has(path) ? [path, ...outer] : outer;
    });
  }

  private changesFolder(path: string): boolean {
    return parentPath(this.draft.pathNow(path)) !== this.draft.pathNow(parentPath(path));
  }
}
