import { type Command, Option } from 'commander';
import type { Invocation } from '../invocation/terminal';

export function addFingerprint(program: Command, invocation: Invocation): void {
  program
    .command('fingerprint')
    .description('print the hash by which Nx caches check')
    .argument('[dir]', 'a folder in the omoospace', '.')
    .option('--files', 'print the hash of the files that .nxignore hides, for other targets')
    // Nx runs this through sh or cmd, which share no way to quote a path.
    .addOption(new Option('--hex', 'dir is UTF-8 in hexadecimal').hideHelp())
    .action(async (dir: string, options: { hex?: boolean; files?: boolean }) =>
      (await import('../answers/fingerprint.js')).printFingerprint(dir, options, invocation),
    );
}
