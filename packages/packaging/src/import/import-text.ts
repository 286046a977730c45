import { count, formatBytes } from '@omoospace/core/base';
import type { ImportResult } from './import';

/** The lines before an import, which are all that a dry run prints. */
export function describeImport(result: ImportResult, staged: string): string[] {
  const { name, version, path, files, bytes, occupant, verified, inferredEncoding } = result;
  const held = occupant?.version ? `version ${occupant.version}` : 'what is there';
  return [
    `IMPORT ${path} (${name} ${version}, ${count(files, 'file')}, ${formatBytes(bytes)})`,
    ...(occupant
      ? [
          `  It replaces ${held}${occupant.checksums ? ', unless the files are the same' : ''}. That is set aside in ${staged}.`,
        ]
      : []),
    ...(verified
      ? []
      : [
          '  It has no SHA256SUMS, so its files cannot be verified. Their checksums are recorded as they arrive.',
        ]),
    ...(inferredEncoding
      ? [
          `  Its file names are read as ${inferredEncoding.toUpperCase()}. If they come out wrong, pass --encoding.`,
        ]
      : []),
  ];
}

export function describeImported({
  name,
  version,
  path,
  unchanged,
  setAside,
}: ImportResult): string[] {
  if (unchanged) return [`${path} already holds these files, and is unchanged.`];
  return [
    `Imported ${name} ${version} into ${path}.`,
    ...(setAside ? [`The old folder is now ${setAside}.`] : []),
  ];
}
