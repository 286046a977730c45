import { logger } from '@nx/devkit';
import { wantsColour } from '@omoospace/core/base';
import { formatNotes } from '@omoospace/core/plan';
import { isDryRun } from './setting';

export async function printNotes(notes: readonly string[], hasFailed = false): Promise<void> {
  if (notes.length === 0) return;
  const { stdout, env } = process;
  const lines = formatNotes(notes, {
    hasFailed,
    coloured: wantsColour(stdout, env),
    verbose: isDryRun() || env['NX_VERBOSE_LOGGING'] === 'true',
  });
  logger.info(lines.map(({ text }) => text).join('\n'));
  // Nx exits without waiting for a pipe, and the warnings come last.
  if (stdout.writableLength > 0) await new Promise((resolve) => stdout.write('', resolve));
}
