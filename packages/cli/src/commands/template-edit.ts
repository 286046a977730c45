import { once } from 'node:events';
import { printable } from '@omoospace/core/base';
import { withInterruption } from '@omoospace/core/disk';
import type { EditorOptions } from '@omoospace/template-editor';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { printResult } from '../invocation/print';
import { namedProject, templateFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';

function portOf(typed: string): number {
  if (/^\d{1,5}$/.test(typed) && Number(typed) < 2 ** 16) return Number(typed);
  throw new InvalidArgumentError('Give a whole number up to 65535.');
}

export function addTemplateEdit(group: Command, invocation: Invocation): void {
  const { stderr, env } = invocation;
  const say = (line: string) => void stderr.write(`${printable(line)}\n`);
  group
    .command('edit')
    .description('open a template in the visual editor, until Ctrl-C')
    .argument('<template>', 'a name or a file, which may be new')
    .option('--port <number>', 'the port on 127.0.0.1 (default: a free one)', portOf)
    .option('--no-open', 'print the address, and open no browser')
    .addOption(
      new Option('--dialect <dialect>', 'for the preview').choices(['epp', 'structure-creator']),
    )
    .option('--allowOutside', 'let the preview accept paths outside the workspace')
    .action(async (typed: string, options: EditorOptions & { open: boolean }) => {
      const { openBrowser, startEditor } = await import('@omoospace/template-editor');
      const editor = await startEditor(templateFor(typed, invocation), {
        ...options,
        cwd: await namedProject(invocation),
      });
      // On Ctrl-C, a save in progress is allowed to finish.
      await withInterruption(async ({ signal }) => {
        say(`Editing ${editor.path}. Save in the browser, then end this with Ctrl-C.`);
        printResult(invocation, { path: editor.path, url: editor.url }, () => `${editor.url}\n`);
        if (options.open)
          openBrowser(editor.url, env, () => say('No browser opened. Open the address yourself.'));
        await once(signal, 'abort');
        await editor.close();
      });
    });
}
