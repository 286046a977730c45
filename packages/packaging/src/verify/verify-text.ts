import {
  abridged,
  count,
  painter,
  pathFrom,
  printable,
  suggestCommand,
  type TextStyle,
} from '@omoospace/core/base';
import type { VerifiedPackage } from './verify';

/** Paths are shown from `cwd` where they are within it. */
export function formatVerify(
  results: readonly VerifiedPackage[],
  cwd: string,
  style: TextStyle = {},
): string {
  if (results.length === 0)
    return 'Nothing was verified, as no imported folder has a Package.yml.\n';
  const paint = painter(style.coloured);
  const lines = results.flatMap(
    ({ path, name, version, passed, files, differences, failure, newer, isOmoospace }) => {
      const title = printable(
        `${pathFrom(cwd, path) || path}${name && version ? ` (${name} ${version})` : ''}`,
      );
      const verdict = passed
        ? paint('green', `intact, ${count(files, 'file')}`)
        : paint('red', failure ? 'not verified' : count(differences.length, 'difference'));
      const details = [
        ...(failure ? [failure] : []),
        ...abridged(
          differences.map(({ kind, path }) => `${kind.padEnd(8)}${path}`),
          style,
        ),
        ...(differences.some(({ kind }) => kind === 'pointer')
          ? ['Run "git lfs pull" to get the media that a pointer stands for.']
          : []),
        ...(isOmoospace && !passed
          ? [
              'If this is a project that you work in, and no longer an archive, delete the Package.yml, SHA256SUMS and README.md that the export added.',
            ]
          : []),
        ...(newer
          ? [
              `${newer.source} declares a newer version, ${newer.version}. Get it with "${suggestCommand('import', `--from=${newer.source}`, `--package=${name}`, `--project=${newer.into}`)}".`,
            ]
          : []),
      ];
      return [`${title}: ${verdict}`, ...details.map((line) => `  ${printable(line)}`)];
    },
  );
  return `${lines.join('\n')}\n`;
}
