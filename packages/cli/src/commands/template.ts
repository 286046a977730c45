import { resolve } from 'node:path';
import { printable } from '@omoospace/core/base';
import type { TemplateOptions } from '@omoospace/templates';
import { type Command, Option } from 'commander';
import { asLines, printLines, printResult } from '../invocation/print';
import { repeated } from '../invocation/repeated';
import { anyPathFor, namedProject, templateFor } from '../invocation/subject';
import { EXIT, type Invocation } from '../invocation/terminal';
import { addTemplateEdit } from './template-edit';

type Options = Omit<TemplateOptions, 'vars'> & { var?: string[] };

interface Verdict {
  template: string;
  valid: boolean;
  dialect?: string;
  warnings: string[];
  error?: string;
}

// Imported on demand, so that other commands start without the XML parser.
const templates = () => import('@omoospace/templates');

export function addTemplate(program: Command, invocation: Invocation): void {
  const { stderr } = invocation;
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
  const preview = async (typed: string, options: Options) => {
    const cwd = await namedProject(invocation);
    const varsFile = options.varsFile && resolve(await anyPathFor(options.varsFile, invocation));
    const shown = await (
      await templates()
    ).previewTemplate(templateFor(typed, invocation), {
      ...options,
      cwd,
      varsFile,
      vars: options.var,
    });
    printLines(
      stderr,
      shown.warnings.map((text) => `Warning: ${text}`),
    );
    return shown;
  };

  group
    .command('list')
    .description("print the workspace's templates and the built-in ones")
    .action(async () => {
      const { listTemplates, formatTemplates } = await templates();
      const all = listTemplates(await namedProject(invocation));
      printResult(invocation, all, () => formatTemplates(all));
    });

  withValues(group.command('show'))
    .description('print the tree that a template would make, and its variables')
    .argument('<template>', 'a name or a file')
    .action(async (typed: string, options: Options) => {
      const { formatPreview } = await templates();
      const shown = await preview(typed, options);
      printResult(invocation, shown, () => formatPreview(shown));
    });

  withValues(group.command('validate'))
    .description('read and expand templates, and write nothing')
    .argument('[template...]', 'names or files (default: all that "list" prints)')
    .action(async (typed: string[], options: Options) => {
      const { listTemplates, TemplateError } = await templates();
      const all =
        typed.length > 0
          ? typed
          : listTemplates(await namedProject(invocation)).map(({ path }) => path);
      const results: Verdict[] = [];
      for (const template of all) {
        try {
          const { warnings, dialect } = await preview(template, options);
          results.push({ template, valid: true, dialect, warnings });
        } catch (error) {
          // Other errors are not the template's fault, and mean that the command could not run.
          if (!(error instanceof TemplateError)) throw error;
          results.push({ template, valid: false, warnings: [], error: error.message });
          invocation.status = EXIT.errorsFound;
        }
      }
      printResult(invocation, results, () =>
        asLines(
          results.map(({ template, dialect, error }) =>
            printable(error ?? `${template} is valid (${dialect}).`),
          ),
        ),
      );
    });

  addTemplateEdit(group, invocation);
}
