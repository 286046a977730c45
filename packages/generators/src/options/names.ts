import { OmoospaceError, suggestCommand } from '@omoospace/core/base';
import { listOf } from './lists';

export interface NamesOptions {
  /** One name, or several in a list or between commas. */
  name?: string | string[];
  /** Where Nx puts the second and later words of the command line. */
  _?: string[];
}

export function namesOf(options: NamesOptions): string[] {
  return [...listOf(options.name), ...listOf(options._)];
}

export function requireNames(options: NamesOptions, generator: string, example: string): string[] {
  const names = namesOf(options);
  if (names.length > 0) return names;
  throw new OmoospaceError(
    'invalid-name',
    'No name was given.',
    `Give one, as in "${suggestCommand(generator, example)}".`,
  );
}
