import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { askAt, OmoospaceError, printable } from '@omoospace/core/base';
import { writeWhole } from '@omoospace/core/disk';
import { pluginHost } from '@omoospace/generators';
import { type Command, Option } from 'commander';
import { printLines, printResult } from '../invocation/print';
import { anyPathFor, namedProject, projectIfClear } from '../invocation/subject';
import { EXIT, type Invocation } from '../invocation/terminal';

const GENERATED_MARK = '<!-- Made by "omoospace plugin docs". -->';

export function addPlugin(program: Command, invocation: Invocation): void {
  const { stderr, env } = invocation;
  const say = (line: string) => stderr.write(`${line}\n`);
  const group = program
    .command('plugin')
    .description('list, validate, run and pack plugins')
    .addHelpText('after', '\nTo start a new plugin, run "nx g omoospace:plugin <name>".');
  const onFolder = (name: string) =>
    group.command(name).argument('[plugin]', "its folder, or an installed one's name", '.');
  const folderOf = async (typed: string) =>
    (await pluginHost()).pluginFolder(typed, (await namedProject(invocation)) ?? process.cwd());
  const projectFolder = async () => (await projectIfClear(invocation)) ?? process.cwd();

  /** An error in the plugin exits with "errors found", and not with "could not run". */
  const reportingPluginErrors = async (step: () => Promise<unknown>) => {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof OmoospaceError) || error.code !== 'plugin') throw error;
      say(printable(error.message));
      printResult(invocation, { error: error.message }, () => '');
      invocation.status = EXIT.errorsFound;
    }
  };

  group
    .command('list')
    .description('print each plugin with its state and its permissions')
    .option('--stats', 'start each one, and print what it uses and registers')
    .action(async ({ stats = false }: { stats?: boolean }) => {
      const { listPlugins, formatPlugins } = await pluginHost();
      const plugins = await listPlugins(await projectFolder(), stats, say);
      printResult(invocation, plugins, () => formatPlugins(plugins));
    });

  onFolder('validate')
    .description('check its manifest, and import its code in the sandbox')
    .action((typed: string) =>
      reportingPluginErrors(async () => {
        const { name, version, notes } = await (
          await pluginHost()
        ).validatePlugin(await folderOf(typed));
        printLines(stderr, notes);
        printResult(
          invocation,
          { name, version, warnings: notes },
          () => `${printable(`${name} ${version} is valid.`)}\n`,
        );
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
        const { formatCommandResult, runCommand } = await pluginHost();
        const file = options.file && resolve(await anyPathFor(options.file, invocation));
        const cwd = await projectFolder();
        const result = await runCommand({ ...options, file, id, args, cwd, say, ask });
        printResult(invocation, { result }, () => formatCommandResult(result));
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
      if (out) await writeWhole(out, text, assertGenerated);
      printResult(invocation, { markdown: text, path: out && resolve(out) }, () =>
        out ? '' : text,
      );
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
      const path = await (await pluginHost()).packPlugin(await folderOf(typed), out, key);
      printResult(invocation, { path }, () => `Wrote ${printable(path)}\n`);
    });
}
