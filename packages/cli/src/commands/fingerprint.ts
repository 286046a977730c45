import { type Command, Option } from 'commander';
import type { FingerprintFlags } from '../answers/fingerprint';
import { folderFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';

export function addFingerprint(program: Command, invocation: Invocation): void {
  program
    .command('fingerprint')
    .description('print the hash by which Nx caches check')
    .argument('[dir]', 'a folder in the omoospace')
    .option('--files', 'print the hash of the files that .nxignore hides, for other targets')
    .option('--build', 'print the hash of all that the build steps read')
    .addOption(new Option('--step <hex>', 'with --build, of one step').hideHelp())
    .addOption(
      new Option('--current', 'with --build, a new hash while a job is out of date').hideHelp(),
    )
    // Nx runs this through sh or cmd, which share no way to quote a path.
    .addOption(new Option('--hex', 'dir is UTF-8 in hexadecimal').hideHelp())
    .action(async (typed: string | undefined, options: FingerprintFlags) =>
      (await import('../answers/fingerprint.js')).printFingerprint(
        await folderFor(typed, invocation),
        options,
        invocation,
      ),
    );
}
