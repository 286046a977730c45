import { count, parentPath } from '@omoospace/core/base';
import { GitIgnore, type GitSettings } from '@omoospace/core/disk';
import { planPatterns } from '@omoospace/core/plan';
import type { Draft, Relocation } from '@omoospace/journal';
import { ignoreChangesOf } from '../move/git-notes';
import { exactPattern, exactPatterns } from './exact-patterns';
import { writeActions } from './ignore-files';

/**
 * Keeps each moved file in git or out of it, as it was, by lines in the omoospace's .gitignore.
 * The next commit would otherwise publish a file that was ignored, or delete one that was tracked.
 */
export function followIgnores(
  draft: Draft,
  files: readonly Relocation[],
  settings: GitSettings,
): string[] {
  const { exposed, hidden } = ignoreChangesOf(draft, files, settings);
  const add = (lines: string[]) =>
    writeActions(draft, planPatterns(draft, draft.root, '', { path: '.gitignore', lines }));
  const notes: string[] = [];
  if (exposed.length > 0) {
    add(
      exactPatterns(
        draft,
        exposed.map(({ to }) => to),
      ),
    );
    notes.push(
      `.gitignore gets lines for ${count(exposed.length, 'moved file')} that git ignored at the old place.`,
    );
  }

  const git = new GitIgnore(draft, draft.root, settings);
  if (hidden.length === 0 || git.ignoresFolder('')) return notes;
  const paths = hidden.map(({ to }) => to);
  add([
    ...parentExceptionsFor(paths, git),
    ...exactPatterns(draft, paths).map((pattern) => `!${pattern}`),
  ]);
  return [
    ...notes,
    `.gitignore gets exceptions for ${count(hidden.length, 'tracked file')} that git would ignore at the new place.`,
  ];
}

/**
 * Git applies an exception only in folders that it enters. So un-ignore each ignored parent folder,
 * and ignore its contents again.
 */
function parentExceptionsFor(paths: readonly string[], git: GitIgnore): string[] {
  const folders = new Set<string>();
  for (const path of paths)
    for (let folder = parentPath(path); folder && !folders.has(folder); folder = parentPath(folder))
      folders.add(folder);
  return [...folders]
    .filter((folder) => git.ignoresFolder(folder))
    .sort()
    .flatMap((folder) => [`!${exactPattern(`${folder}/`)}`, `${exactPattern(`${folder}/`)}*`]);
}
