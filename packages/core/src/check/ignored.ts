import { ignore } from '../libraries';
import type { Model } from '../model/model';
import { foldersIn } from '../scan/folder';

/** Whether `check.ignore` covers a path. */
export function ignoreTest({ settings, top }: Model): (path: string) => boolean {
  if (settings.ignore.length === 0) return () => false;
  const patterns = settings.ignore.map((pattern) =>
    // A backslash before a name is a Windows separator, not one of gitignore's escapes.
    pattern
      .normalize('NFC')
      .replace(/\\(?=[\p{L}\p{N}_]|\*\*|\*\.)/gu, '/')
      .replace(/^\.\//, '/'),
  );
  const rules = ignore()({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  const folders = new Set(foldersIn(top).map(({ path }) => path));
  return (path) =>
    !path.startsWith('../') &&
    rules.ignores(path.normalize('NFC') + (folders.has(path) ? '/' : ''));
}
