import type { YAMLMap } from 'yaml';
import { GitIgnore } from '../disk/git-ignore';
import { OmoospaceError } from '../error';
import { typedName } from '../names/typed-name';
import { fold, isWithin, pathWithin, typedPath } from '../paths';
import { editYaml, indexOfEntry, listIn, nodeFor, setValue, sharedValue } from '../profile/edit';
import { ITEMS_KEYS } from '../profile/keys';
import { whyNotVersion } from '../profile/read-packages';
import type { Ground } from '../scan/ground';
import { ItemFinder } from '../scan/items';
import type { Plan } from './plan';

export interface PackageRequest {
  name: string;
  /** Files, folders or globs, from the omoospace's root. */
  items?: readonly string[];
  version?: string;
  description?: string;
  /** Changes the given fields of a package that is already declared. */
  update?: boolean;
}

const FIRST_VERSION = '0.1.0';

export function planPackage(ground: Ground, request: PackageRequest): Plan {
  const { version, description, update } = request;
  const declared = (name: string) =>
    ground.profile.packages.find((each) => fold(each.name) === fold(name));
  const name = declared(request.name.trim())?.name ?? typedName(request.name, ground.layout.style);
  const exists = declared(name) !== undefined;
  if (exists && !update) {
    throw new OmoospaceError(
      'exists',
      `The package ${name} is already declared in ${ground.file.path}.`,
      'Pass --update to change it, or choose another name.',
    );
  }
  const versionFault = version === undefined ? undefined : whyNotVersion(version);
  if (versionFault)
    throw new OmoospaceError(
      'invalid-option',
      `The version "${version}" ${versionFault}.`,
      'Write it like 1.0.0.',
    );
  const items = request.items?.length ? readItems(ground, request.items, '') : undefined;
  if (!items && !exists) {
    throw new OmoospaceError(
      'invalid-option',
      `The package ${name} would be empty.`,
      'Say what it holds, as in --items=Contents/Models.',
    );
  }

  const bytes = editYaml(ground.file, (top) => {
    const packages = listIn(top, ['packages']);
    if (!exists)
      return packages.add(nodeFor({ name, version: version ?? FIRST_VERSION, description, items }));
    const entry = packages.get(indexOfEntry(packages, (each) => fold(each) === fold(name))) as
      YAMLMap | undefined;
    if (!entry) throw sharedValue(name);
    setValue(entry, ['version'], version);
    setValue(entry, ['description'], description);
    setValue(entry, ITEMS_KEYS, items);
  });
  return {
    root: ground.root,
    actions: [{ kind: 'update', path: ground.file.path, bytes }],
    notes: [],
  };
}

/** Items as the profile should hold them, from `base`. Each must be one that `check` accepts. */
export function readItems(
  { disk, root }: Ground,
  typed: readonly string[],
  base: string,
): string[] {
  const [finder, git] = [new ItemFinder(disk, root), new GitIgnore(disk, root)];
  const items = typed.map((item) => {
    const candidates = [typedPath(item, root, base), typedPath(item, root)];
    const inside = candidates.filter(
      (path): path is string => path !== undefined && path !== base && isWithin(path, base),
    );
    const [first] = inside;
    if (first === undefined) {
      const place = base || 'the omoospace';
      throw new OmoospaceError(
        'outside',
        `The item ${item} is not inside ${place}.`,
        `Give a file, a folder or a glob in ${place}.`,
      );
    }
    const path =
      inside.find((each) => finder.exists(each)) ?? (git.ignores(first) ? first : undefined);
    if (path !== undefined) return pathWithin(path, base);
    const meant = finder.suggest(first);
    const remedy = meant
      ? `Did you mean ${pathWithin(meant, base)}?`
      : `Give its path from ${base || "the omoospace's root"}.`;
    throw new OmoospaceError('not-found', `The item ${item} does not exist.`, remedy);
  });
  return [...new Set(items)];
}
