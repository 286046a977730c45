// What has become of our names while a package was away.
import { relative } from 'node:path';
import { baseName, isWithin } from '@omoospace/core/base';
import { siblingsOf } from '@omoospace/core/queries';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { slashed } from '@omoospace/formats';
import type { Sent } from '@omoospace/packaging';
import { movesSince } from '@omoospace/reorganise';

/** A part of a route, within a path. */
const PART = /[^/_.]+/g;

/** `pathNow` follows a file of ours, also in a library. `renamed` gives a new file of theirs our present names. */
export function renamesSince(config: OmoospaceConfig, { exported = '', files }: Sent) {
  const since = (root: string) => movesSince(root, Date.parse(exported));
  const own = since(config.root);
  const libraries = siblingsOf(config).configs.flatMap(({ root }) => {
    const folder = slashed(relative(config.root, root));
    const isLoaded = files.some((file) => isWithin(file.own ?? '', folder));
    return isLoaded ? { folder, moved: since(root) } : [];
  });
  const pathNow = (path: string) => {
    const { folder, moved } = libraries.find((each) => isWithin(path, each.folder)) ?? {};
    return folder && moved ? `${folder}/${moved(path.slice(folder.length + 1))}` : own(path);
  };

  const parts = new Map<string, string>();
  for (const { path } of files.filter((file) => !file.own)) {
    const [before = [], after = []] = [path, own(path)].map(
      (each) => baseName(each).match(PART) ?? [],
    );
    if (before.length === after.length)
      before.forEach((part, at) => part !== after[at] && parts.set(part, after[at] ?? part));
  }
  const renamed = (path: string) => own(path).replace(PART, (part) => parts.get(part) ?? part);
  return { pathNow, renamed };
}
