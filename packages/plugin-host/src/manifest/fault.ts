import { OmoospaceError } from '@omoospace/core/base';

/** `problem` follows the plugin's name. */
export function pluginFault(
  name: string,
  problem: string,
  remedy = 'Mend it, or disable it.',
): OmoospaceError {
  return new OmoospaceError('plugin', `The plugin ${name} ${problem.replace(/\.?$/, '.')}`, remedy);
}

/** What went wrong with a plugin. Anything else is a bug, and is thrown again. */
export function asFault(error: unknown): OmoospaceError {
  if (error instanceof OmoospaceError) return error;
  throw error;
}
