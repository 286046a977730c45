// The `farm` key of a profile. It is read only for a farm, since an older profile may use it for something else.
import { OmoospaceError } from '@omoospace/core/base';
import { Field } from '@omoospace/core/profile';
import type { OmoospaceConfig } from '@omoospace/core/scan';

/** A build sets these itself, or could not follow its jobs with them. */
const TAKEN =
  /^(array|dependency|job-name|output|error|open-mode|chdir|wrap|wait|parsable|clusters?|kill-on-invalid-dep|test-only|quiet)$/;

/** As arguments of `sbatch`. */
export function farmOptionsOf({ file }: OmoospaceConfig): string[] {
  const farm = Field.of(file).get('farm');
  const wrong = ({ location: { path, line, column } }: Field, problem: string, remedy: string) =>
    new OmoospaceError('invalid-profile', `${path}:${line}:${column}: ${problem}.`, remedy);
  if (farm.shape === 'empty') return [];
  if (farm.shape !== 'map')
    throw wrong(
      farm,
      '"farm" must name options of sbatch',
      'Write it as "farm: { partition: render }".',
    );
  return farm.entries().flatMap((entry) => {
    const name = entry.key.replace(/^--/, '').replaceAll('_', '-');
    const value = entry.shape === 'text' ? entry.text() : undefined;
    if (TAKEN.test(name))
      throw wrong(entry, `A build cannot pass --${name} to sbatch`, 'Take it out.');
    if (value === undefined || !/^[a-z][a-z-]+$/.test(name))
      throw wrong(
        entry,
        `"${entry.key}" must be a long option of sbatch, with one value`,
        'Write it as "partition: render".',
      );
    return value === 'false' ? [] : value === 'true' ? `--${name}` : `--${name}=${value}`;
  });
}
