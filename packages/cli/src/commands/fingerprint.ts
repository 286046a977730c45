import { loadPlugins } from '@omoospace/generators/setting/plugin-host';
import { type Command, Option } from 'commander';
import type { Invocation } from '../invocation/terminal';

export function addFingerprint(program: Command, { stdout, env }: Invocation): void {
  program
    .command('fingerprint')
    .description('print the hash by which Nx caches check')
    .argument('[dir]', 'a folder in the omoospace', '.')
    // Nx runs this through sh or cmd, which share no way to quote a path.
    .addOption(new Option('--hex', 'dir is UTF-8 in hexadecimal').hideHelp())
    .action(async (dir: string, { hex }: { hex?: boolean }) => {
      const { KEYED_TREES, keyTree } = await import('@omoospace/core/check/keyed-trees');
      const folder = hex ? Buffer.from(dir, 'hex').toString() : dir;
      stdout.write(`${await keyTree(folder, loadPlugins, env[KEYED_TREES])}\n`);
    });
}
