import { printable, toJson } from '@omoospace/core/base';
import type { TemplateOptions } from '@omoospace/templates';
import { type Command, Option } from 'commander';
import { repeated } from '../invocation/repeated';
import { EXIT, type Invocation } from '../invocation/terminal';
import { addTemplateEdit } from './template-edit';

type Options = Omit<TemplateOptions, 'vars'> & { var?: string[]; json?: boolean };

// Imported on demand, so that other commands start without the XML parser.
const templates = () => import('@omoospace/templates');

export function addTemplate(program: Command, invocation: Invocation): void {
  const { stdout } = invocation;
  const group = program
    .command('template')
    .description('apply, list, show, validate and edit folder templates')
    .addHelpText(
      'after',
      '\n"omoospace template <name>" is short for "omoospace template apply <name>".',
    );
  const withValues = (command: Command) =>
    command
      .option('--name <name>', 'sets PROJECT_NAME, PROJECTNAME and SHOTNAME')
      .option('--var <NAME=value>', 'a variable; may be repeated', repeated)
      .option('--varsFile <file>', 'a YAML or JSON file of variables')
      .option(
        '--format <preset>',
        'HD, UHD, DCI 2K, DCI 4K, PAL, NTSC, or a format of epp such as "HDTV 1080"',
      )
      .addOption(
        new Option('--dialect <dialect>', 'where it is not detected rightly').choices([
          'epp',
          'structure-creator',
        ]),
      )
      .option('--allowOutside', 'accept paths outside the workspace');
  const preview = async (typed: string, options: Options) =>
    (await templates()).previewTemplate(typed, { ...options, vars: options.var });

  group
    .command('list')
    .description("print the workspace's templates and the built-in ones")
    .option('--json', 'print it as JSON')
    .action(async ({ json }: Options) => {
      const { listTemplates, formatTemplates } = await templates();
      stdout.write((json ? toJson : formatTemplates)(listTemplates()));
    });

  withValues(group.command('show'))
    .description('print the tree that a template would make, and its variables')
    .argument('<template>', 'a name or a file')
    .option('--json', 'print it as JSON')
    .action(async (typed: string, options: Options) => {
      stdout.write(
        (options.json ? toJson : (await templates()).formatPreview)(await preview(typed, options)),
      );
    });

  withValues(group.command('validate'))
    .description('read and expand templates, and write nothing')
    .argument('[template...]', 'names or files (default: all that "list" prints)')
    .action(async (typed: string[], options: Options) => {
      const all =
        typed.length > 0 ? typed : (await templates()).listTemplates().map(({ path }) => path);
      for (const each of all) {
        try {
          const { warnings, dialect } = await preview(each, options);
          for (const line of [
            ...warnings.map((text) => `Warning: ${text}`),
            `${each} is valid (${dialect}).`,
          ])
            stdout.write(`${printable(line)}\n`);
        } catch (error) {
          // Other errors are not the template's fault, and mean that the command could not run.
          if (!(error instanceof (await templates()).TemplateError)) throw error;
          stdout.write(`${printable(error.message)}\n`);
          invocation.status = EXIT.errorsFound;
        }
      }
    });

  addTemplateEdit(group, invocation);
}
