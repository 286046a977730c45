import fs from 'node:fs';
import { isWithin, parentPath } from '@omoospace/core/base';
import { journalBase, lastJournalOf } from '@omoospace/core/disk';
import type { Draft } from './draft';
import type { Journal } from './journal';
import { writeShared } from './journal-files';
import { readText } from './read-journal';
import type { Step } from './steps';
import { isTrashing } from './trash';

const FORMAT_VERSION = 1;

/**
 * The paths that `clean` removed permanently. An earlier change may have moved those files too, and
 * its undo must not require them. So each journal passes the paths to the previous journal, in
 * `<n>.gone`.
 */
export class PurgedPaths {
  private readonly paths = new Set<string>();
  /** The ancestors of `paths`, so that most moves cost one lookup. */
  private readonly folders = new Set<string>();

  /** Reads the paths that later journals have passed to this journal. */
  static before({ base }: Pick<Journal, 'base'>): PurgedPaths {
    const gone = new PurgedPaths();
    for (const path of pathsIn(`${base}.gone`)) gone.add(path);
    return gone;
  }

  /** For a journal that is dropped with its files left where they are. */
  static forgetting(journal: Journal): PurgedPaths {
    const gone = PurgedPaths.before(journal);
    for (const step of journal.steps)
      if (step.do === 'move' && isTrashing(step)) gone.add(step.from);
    return gone;
  }

  add(path: string): void {
    this.paths.add(path);
    for (let folder = parentPath(path); folder; folder = parentPath(folder))
      this.folders.add(folder);
  }

  /** Whether a step lacks its file because of `clean`. */
  explains(step: Step, draft: Draft): boolean {
    const own = step.do === 'move' ? step.from : step.path;
    for (let path = own; path; path = parentPath(path))
      if (this.paths.has(path)) return draft.itemAt(own) === undefined;
    return false;
  }

  /** Updates the paths to what they are after a step. */
  follow(step: Step): void {
    if (step.do !== 'move') return;
    const { from, to } = step;
    const moved = this.folders.has(from)
      ? [...this.paths].filter((path) => isWithin(path, from))
      : [from];
    for (const path of moved) if (this.paths.delete(path)) this.add(to + path.slice(from.length));
  }

  /** Call before the last journal is removed, so that a killed process loses no paths. */
  handDown(root: string): void {
    const base = journalBase(root, lastJournalOf(root).number - 1);
    if (this.paths.size === 0 || !fs.existsSync(`${base}.json`)) return;
    const paths = [...new Set([...pathsIn(`${base}.gone`), ...this.paths])];
    writeShared(`${base}.gone`, JSON.stringify({ formatVersion: FORMAT_VERSION, paths }));
  }
}

/** A missing list only makes undo refuse more, so a damaged list counts as empty. */
function pathsIn(file: string): string[] {
  try {
    const text = fs.existsSync(file) ? readText(file) : 'null';
    const { formatVersion, paths } = (JSON.parse(text) ?? {}) as Record<string, unknown>;
    return formatVersion === FORMAT_VERSION && Array.isArray(paths)
      ? paths.filter((path) => typeof path === 'string')
      : [];
  } catch (error) {
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}
