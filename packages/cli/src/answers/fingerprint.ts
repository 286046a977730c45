import { KEYED_TREES, keyTree } from '@omoospace/core/check/keyed-trees';
import { loadPlugins } from '@omoospace/generators/setting/plugin-host';
import type { Invocation } from '../invocation/terminal';

export async function printFingerprint(
  dir: string,
  { hex, files }: { hex?: boolean; files?: boolean },
  { stdout, env }: Invocation,
): Promise<void> {
  const folder = hex ? Buffer.from(dir, 'hex').toString() : dir;
  const key = files
    ? await (await import('@omoospace/core/queries/hidden-files')).hiddenFilesKey(folder)
    : await keyTree(folder, loadPlugins, env[KEYED_TREES]);
  stdout.write(`${key}\n`);
}
