export const PROFILE_NAME = 'Omoospace.yml';
export const MARKDOWN_PROFILE_NAME = 'OMOOSPACE.md';
export const MARKER_NAME = 'Subspace.yml';
export const MANIFEST_NAME = 'Package.yml';
export const CHECKSUMS_NAME = 'SHA256SUMS';

const anyCase = (word: string) => word.replace(/[a-z]/g, (c) => `[${c.toUpperCase()}${c}]`);

const patternsOf = (stem: string) => [anyCase(`${stem}.yml`), anyCase(`${stem}.yaml`)];

/** The Python library 0.2 puts the language of a profile's keys in its name. */
export const LANGUAGE_PATTERNS = ['omoospace.zh', 'omoospace.en'].flatMap(patternsOf);

/** The names of an omoospace's profile, in syntax that globs and ignore files share. */
export const PROFILE_PATTERNS = [
  ...patternsOf('omoospace'),
  MARKDOWN_PROFILE_NAME,
  ...LANGUAGE_PATTERNS,
];

/** A quick pre-test, since this runs on every name. The last letter rules out nearly all. */
function mayBeYaml(name: string): boolean {
  const last = name[name.length - 1];
  return last === 'l' || last === 'L';
}

export function isProfileName(name: string): boolean {
  return (
    (mayBeYaml(name) && /^omoospace(\.zh|\.en)?\.ya?ml$/i.test(name)) ||
    name === MARKDOWN_PROFILE_NAME
  );
}

/** `zh` for `Omoospace.zh.yml`. */
export function languageOf(profileName: string): string | undefined {
  return /^omoospace\.(zh|en)\./i.exec(profileName)?.[1]?.toLowerCase();
}

export function isManifestName(name: string): boolean {
  return /^package\.ya?ml$/i.test(name);
}

export function isMarkerName(name: string): boolean {
  return mayBeYaml(name) && /^subspace\.ya?ml$/i.test(name);
}

/** `SQ020` for `SQ020.Subspace.yml`, '' for a marker, and undefined for any other file. */
export function subrouteOf(name: string): string | undefined {
  if (!mayBeYaml(name)) return undefined;
  const match = /(?:^|\.)subspace\.ya?ml$/i.exec(name);
  return match ? name.slice(0, match.index) : undefined;
}

/** Which of several spellings in a folder is read: the proper name, or else a YAML file before Markdown. */
export function preferredName(names: readonly string[]): string | undefined {
  const proper = [PROFILE_NAME, MARKER_NAME, MANIFEST_NAME];
  return (
    names.find((name) => proper.includes(name)) ??
    names.find((name) => name !== MARKDOWN_PROFILE_NAME && !languageOf(name)) ??
    names.find((name) => name === properProfileName(name)) ??
    names.find((name) => name !== MARKDOWN_PROFILE_NAME) ??
    names[0]
  );
}

/** The spelling that every tool reads, of any YAML file that counts as a profile or a manifest. */
export function properProfileName(name: string): string {
  const subroute = subrouteOf(name);
  if (subroute !== undefined) return subroute ? `${subroute}.${MARKER_NAME}` : MARKER_NAME;
  const language = languageOf(name);
  if (language) return `Omoospace.${language}.yml`;
  return isManifestName(name) ? MANIFEST_NAME : PROFILE_NAME;
}

/**
 * Folders that are not searched for profiles, since the name can occur by chance:
 * `.github/workflows/omoospace.yml`.
 */
export function isHiddenFromNx(folderName: string): boolean {
  return folderName.startsWith('.') || folderName === 'node_modules';
}
