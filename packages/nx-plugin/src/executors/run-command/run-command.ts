import { resolve } from 'node:path';
import type { ExecutorContext } from '@nx/devkit';
import { askAt, clearProgress } from '@omoospace/core/base';
import { pluginHost } from '@omoospace/generators';
import { assertNotCached } from '../cache-guard';
import { execute } from '../execute';

interface Options {
  command: string;
  args?: string[];
  file?: string;
  range?: string;
}

export default function runCommandExecutor(
  { command, args, file, range }: Options,
  context: ExecutorContext,
) {
  return execute(context, async (root) => {
    assertNotCached(context);
    const { formatCommandResult, runCommand } = await pluginHost();
    const result = await runCommand({
      ...{ id: command, args, range, cwd: root, file: file && resolve(context.root, file) },
      say(line) {
        clearProgress();
        process.stderr.write(`${line}\n`);
      },
      ask: askAt(process.stdin, process.stderr, process.env),
    });
    return { output: formatCommandResult(result), success: true };
  });
}
