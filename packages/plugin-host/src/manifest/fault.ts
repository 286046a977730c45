import { OmoospaceError } from '@omoospace/core/base';

/** `problem` follows the plugin's name. */
export function pluginFault(
  name: string,
  problem: string,
  remedy = 'Mend it, or disable it.',
): OmoospaceError {
  return new OmoospaceError('plugin', `The plugin ${name} ${problem.replace(/\.?$/, '.')}`, remedy);
}

/** Returns a plugin's error. Any other error is a bug, and is rethrown. */
export function asFault(error: unknown): OmoospaceError {
  if (error instanceof OmoospaceError) return error;
  throw error;
}
