import { gitRules } from '../base/globs';
import { gitPatternOf, type Settings } from '../profile/settings';

/** Whether `check.ignore` covers a path. */
export function ignoreTest(
  settings: Pick<Settings, 'ignore'>,
  isFolder: (path: string) => boolean,
): (path: string) => boolean {
  if (settings.ignore.length === 0) return () => false;
  const patterns = settings.ignore.map(gitPatternOf);
  const rules = gitRules(patterns);
  return (path) =>
    !path.startsWith('../') && rules.ignores(path.normalize('NFC') + (isFolder(path) ? '/' : ''));
}
