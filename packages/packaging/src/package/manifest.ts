import { CHECKSUMS_NAME } from '@omoospace/core/names';
import { type Creator, type PackageDeclaration, writeYaml } from '@omoospace/core/profile';

export const README_NAME = 'README.md';
export const README_MARKER = 'This is an Omoospace package.';

/** Increase this when the package format changes in a way that readers must know of. */
export const FORMAT_VERSION = 1;

export function writeManifest(
  { name, version, description }: PackageDeclaration,
  creators: readonly Creator[],
): string {
  return writeYaml({
    name,
    version,
    description,
    creators: creators.map((creator) => ({ ...creator })),
    formatVersion: FORMAT_VERSION,
  });
}

export function writeReadme(
  declaration: PackageDeclaration,
  creators: readonly Creator[],
  notes: readonly string[] = [],
): string {
  const { name, version, description, items, works, subspaces } = declaration;
  const section = (title: string, lines: string[]) =>
    lines.length > 0 ? [`## ${title}`, lines.map((line) => `- ${asText(line)}`).join('\n')] : [];
  const blocks = [
    `# ${asText(name)} ${asText(version)}`,
    ...(description ? [asText(description)] : []),
    `${README_MARKER} Run \`nx g omoospace:import\` on it, or unpack it into a folder of its own in \`ExternalData\`.`,
    `To verify its files, run \`sha256sum -c ${CHECKSUMS_NAME}\` in that folder.`,
    ...notes.map(asText),
    // A delivery does not tell our names.
    ...(declaration.as
      ? []
      : [
          ...section('Items', items),
          ...section('Works', works),
          ...section('Subspaces', subspaces),
        ]),
    ...section(
      'Creators',
      creators.map(({ name, role }) => (role ? `${name} (${role})` : name)),
    ),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** Keeps a viewer from reading the user's text as markup. */
function asText(text: string): string {
  return text
    .replace(/[\\`*[\]<>&#|~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
    .replace(/\s*\n\s*/g, ' ');
}
