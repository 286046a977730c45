import { KEYED_TREES, keyTree } from '@omoospace/core/check/keyed-trees';
import { loadPlugins } from '@omoospace/generators/setting/plugin-host';
import type { Invocation } from '../invocation/terminal';

export async function printFingerprint(
  dir: string,
  { hex }: { hex?: boolean },
  { stdout, env }: Invocation,
): Promise<void> {
  const folder = hex ? Buffer.from(dir, 'hex').toString() : dir;
  stdout.write(`${await keyTree(folder, loadPlugins, env[KEYED_TREES])}\n`);
}
