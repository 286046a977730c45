import {
  baseName,
  childPath,
  count,
  fold,
  groupBy,
  isWithin,
  pathWithin,
} from '@omoospace/core/base';
import {
  type FilterLine,
  GitLfs,
  type GitSettings,
  matcherOf,
  readGitSettings,
  writtenPattern,
} from '@omoospace/core/disk';
import { planPatterns } from '@omoospace/core/plan';
import type { Draft, Relocation } from '@omoospace/journal';
import { exactPatterns } from './exact-patterns';
import { followIgnores } from './follow-ignores';
import { writeActions } from './ignore-files';

type LfsMove = Relocation & { line: FilterLine };

/** Makes git treat each moved file as it did before: ignored, tracked, or in Git LFS. */
export function followLfs(draft: Draft, files: readonly Relocation[]): string[] {
  if (files.length === 0) return [];
  const settings = readGitSettings(draft.root);
  return [...followIgnores(draft, files, settings), ...keepInLfs(draft, files, settings)];
}

/**
 * Keeps moved files in Git LFS, or their bytes would enter git's history for good. The lines go
 * into the omoospace's own .gitattributes, which overrides those further up.
 */
function keepInLfs(draft: Draft, files: readonly Relocation[], settings: GitSettings): string[] {
  const was = new GitLfs(draft.source, draft.root, settings);
  const droppedOf = (moves: readonly LfsMove[]) => {
    const is = new GitLfs(draft, draft.root, settings);
    return moves.filter(({ to }) => !is.lineFor(to));
  };
  const dropped = droppedOf(
    files.flatMap((move) => {
      const line = was.lineFor(move.from);
      return line ? { ...move, line } : [];
    }),
  );
  if (dropped.length === 0) return [];

  const lines = [...groupBy(dropped, ({ line }) => line.attributes)].flatMap(
    ([attributes, moves]) =>
      patternsFor(draft, moves, was.prefix).map(
        (pattern) => `${writtenPattern(pattern)} ${attributes}`,
      ),
  );
  writeActions(draft, planPatterns(draft, draft.root, '', { path: '.gitattributes', lines }));
  const left = droppedOf(dropped);
  return [
    left.length === 0
      ? `.gitattributes gets ${count(lines.length, 'line')} to keep ${count(dropped.length, 'moved file')} in Git LFS.`
      : `Warning: ${count(left.length, 'file')} would leave Git LFS, such as ${left[0]?.to}, because a line in a .gitattributes or in .git/info/attributes takes the new path out of it. Remove that line before you commit.`,
  ];
}

/**
 * Patterns for the omoospace's .gitattributes that cover the new paths. `prefix` is the omoospace's
 * path in the repository.
 */
function patternsFor(draft: Draft, moves: readonly LfsMove[], prefix: string): string[] {
  const adaptedPatterns = new Map<string, (path: string) => boolean>();
  const others: string[] = [];
  for (const move of moves) {
    const adapted = adaptedPatternOf(move, prefix);
    const matches = adapted && (adaptedPatterns.get(adapted) ?? matcherOf(adapted));
    if (matches && matches(move.to)) adaptedPatterns.set(adapted, matches);
    else others.push(move.to);
  }
  return [...adaptedPatterns.keys(), ...exactPatterns(draft, others)];
}

/** Adapts the line's wildcard pattern so that it matches the new path as it matched the old. */
function adaptedPatternOf({ from, to, line: { folder, pattern } }: LfsMove, prefix: string) {
  if (!/[*?[]/.test(pattern.replace(/\\./g, ''))) return undefined;
  if (!pattern.includes('/')) return renamedGlob(pattern, baseName(from), baseName(to));
  const whole = childPath(folder, pattern.replace(/^\//, ''));
  const glob = renamedGlob(whole, childPath(prefix, from), childPath(prefix, to));
  return glob && isWithin(glob, prefix)
    ? pathWithin(glob, prefix).replace(/^[^/]*$/, '/$&')
    : undefined;
}

/** Applies a matched path's rename to the glob: `Whale_*.blend` becomes `Orca_*.blend`. */
function renamedGlob(glob: string, was: string, is: string): string | undefined {
  const start = /^[^*?[\\]*/.exec(glob)?.[0] ?? '';
  const rest = was.slice(start.length);
  if (
    !start ||
    is.length === rest.length ||
    !fold(was).startsWith(fold(start)) ||
    !is.endsWith(rest)
  )
    return undefined;
  return is.slice(0, is.length - rest.length) + glob.slice(start.length);
}
