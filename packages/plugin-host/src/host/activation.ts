import { childPath, globTest } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { foldersIn, ItemFinder } from '@omoospace/core/scan';
import type { RunContext } from '../api/method';
import type { Discovered } from '../installed/discover';

const AT_ANY_START = ['*', 'onStartup', 'onStartupFinished'];
const LANGUAGES: Record<string, string> = {
  md: 'markdown',
  txt: 'plaintext',
  yml: 'yaml',
  js: 'javascript',
  ts: 'typescript',
  py: 'python',
};

/** Whether one of an extension's activation events is in `events` or follows from the context. */
export function isActivated(
  { manifest }: Discovered,
  runContext: RunContext,
  ...events: string[]
): boolean {
  const extension = /\.(\w+)$/.exec(runContext.editor?.path ?? '')?.[1]?.toLowerCase();
  const occurring = [
    ...AT_ANY_START,
    ...events,
    ...(extension
      ? [
          `onLanguage:${LANGUAGES[extension] ?? extension}`,
          `onFileType:${extension}`,
          `onFileType:.${extension}`,
        ]
      : []),
  ];
  return (
    manifest.format === 'extension' &&
    [...manifest.activationEvents, ...manifest.commands.map(({ id }) => `onCommand:${id}`)].some(
      (event) =>
        occurring.includes(event) ||
        workspaceContains(runContext, /^workspaceContains:(.+)/.exec(event)?.[1]),
    )
  );
}

/** A check sees only the names that its cache key covers. */
function workspaceContains({ checked, root }: RunContext, glob: string | undefined): boolean {
  if (glob === undefined || root === undefined) return false;
  if (!checked) return new ItemFinder(realDisk, root).exists(glob);
  const isMatch = globTest(glob);
  return foldersIn(checked.model.top).some(
    ({ path, files }) => isMatch(path) || files.some((name) => isMatch(childPath(path, name))),
  );
}
