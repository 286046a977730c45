import { KEYED_TREES, keyTree } from '@omoospace/core/check';
import { hiddenFilesKey } from '@omoospace/core/queries';
import { loadPlugins } from '@omoospace/generators';
import type { Invocation } from '../invocation/terminal';

export async function printFingerprint(
  dir: string,
  { hex, files }: { hex?: boolean; files?: boolean },
  { stdout, env }: Invocation,
): Promise<void> {
  const folder = hex ? Buffer.from(dir, 'hex').toString() : dir;
  const key = files
    ? await hiddenFilesKey(folder)
    : await keyTree(folder, loadPlugins, env[KEYED_TREES]);
  stdout.write(`${key}\n`);
}
