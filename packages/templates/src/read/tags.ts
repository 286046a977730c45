// The editor's page uses this too, so it imports nothing.

/** Structure Creator's web app has these names too. */
const ALIASES = new Map([
  ['dir', 'folder'],
  ['directory', 'folder'],
  ['post_create', 'post-create'],
]);
/** Structure Creator's desktop app saves hooks after the root, and reads variables there too. */
export const BESIDE_ROOT = ['hooks', 'variables'];

/** The canonical name of an element. */
export function tagOf(written: string): string {
  return ALIASES.get(written.toLowerCase()) ?? written.toLowerCase();
}
