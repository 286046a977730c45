import { existsSync, readFileSync } from 'node:fs';
import { askAt, OmoospaceError, printable, toJson } from '@omoospace/core/base';
import { writeWhole } from '@omoospace/core/disk';
import { pluginHost } from '@omoospace/generators';
import { type Command, Option } from 'commander';
import { EXIT, type Invocation } from '../invocation/terminal';

const GENERATED_MARK = '<!-- Made by "omoospace plugin docs". -->';

export function addPlugin(program: Command, invocation: Invocation): void {
  const { stdout, stderr, env } = invocation;
  const say = (line: string) => stderr.write(`${line}\n`);
  const group = program
    .command('plugin')
    .description('list, validate, run and pack plugins')
    .addHelpText('after', '\nTo start a new plugin, run "nx g omoospace:plugin <name>".');
  const onFolder = (name: string) =>
    group.command(name).argument('[plugin]', "its folder, or an installed one's name", '.');
  const folderOf = async (typed: string) => (await pluginHost()).pluginFolder(typed, process.cwd());

  /** An error in the plugin exits with "errors found", and not with "could not run". */
  const reportingPluginErrors = async (step: () => Promise<unknown>) => {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof OmoospaceError) || error.code !== 'plugin') throw error;
      say(printable(error.message));
      invocation.status = EXIT.errorsFound;
    }
  };

  group
    .command('list')
    .description('print each plugin with its state and its permissions')
    .option('--stats', 'start each one, and print what it uses and registers')
    .option('--json', 'print it as JSON')
    .action(async ({ stats = false, json }: { stats?: boolean; json?: boolean }) => {
      const { listPlugins, formatPlugins } = await pluginHost();
      stdout.write((json ? toJson : formatPlugins)(await listPlugins(process.cwd(), stats, say)));
    });

  onFolder('validate')
    .description('check its manifest, and import its code in the sandbox')
    .action((typed: string) =>
      reportingPluginErrors(async () => {
        const { name, version, notes } = await (
          await pluginHost()
        ).validatePlugin(await folderOf(typed));
        for (const line of [...notes, `${name} ${version} is valid.`])
          stdout.write(`${printable(line)}\n`);
      }),
    );

  group
    .command('run')
    .description("run a plugin's command")
    .argument('<id>', "the command's id, or a slash command's name")
    .argument('[args...]', 'the arguments for the command')
    .option('--file <file>', 'the text file that it works on')
    .option('--range <start:end>', 'the selection in that file, in characters (default: its end)')
    .action((id: string, args: string[], options: { file?: string; range?: string }) =>
      reportingPluginErrors(async () => {
        const ask = askAt(process.stdin, process.stderr, env);
        stdout.write(
          await (
            await pluginHost()
          ).runCommand({ ...options, id, args, cwd: process.cwd(), say, ask }),
        );
      }),
    );

  onFolder('docs')
    .description('print a reference page from its manifest')
    .option('--out <file>', 'write it there')
    .action(async (typed: string, { out }: { out?: string }) => {
      const { describePlugin, validatePlugin } = await pluginHost();
      const text = `${GENERATED_MARK}\n\n${describePlugin(await validatePlugin(await folderOf(typed)))}`;
      const assertGenerated = (path: string) => {
        if (existsSync(path) && !readFileSync(path, 'utf8').startsWith(GENERATED_MARK))
          throw new OmoospaceError('exists', `${path} was written by hand.`, 'Give another --out.');
      };
      await (out ? writeWhole(out, text, assertGenerated) : stdout.write(text));
    });

  onFolder('pack')
    .description('write it as a .tgz, for add-plugin or npm publish')
    .requiredOption('--out <folder>', 'the folder to write into')
    .addOption(
      new Option('--key <file>', 'sign it with this private Ed25519 key').env(
        'OMOOSPACE_SIGNING_KEY_FILE',
      ),
    )
    .action(async (typed: string, { out, key }: { out: string; key?: string }) => {
      stdout.write(
        `Wrote ${printable(await (await pluginHost()).packPlugin(await folderOf(typed), out, key))}\n`,
      );
    });
}
