import { OmoospaceError } from '../error';
import { typedName } from '../names/typed-name';
import { editYaml, setValue } from '../profile/edit';
import { isSameName, listedEntries, setFields } from '../profile/entry-edit';
import { ITEMS_KEYS } from '../profile/keys';
import { whyNotVersion } from '../profile/read-packages';
import type { Ground } from '../scan/ground';
import { readItems } from './items';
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
    ground.profile.packages.find((each) => isSameName(each.name, name));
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
    const entry = listedEntries(top, ['packages']).open(name);
    setFields(entry, [
      [['version'], version ?? (exists ? undefined : FIRST_VERSION)],
      [['description'], description],
    ]);
    setValue(entry, ITEMS_KEYS, items);
  });
  return {
    root: ground.root,
    actions: [{ kind: 'update', path: ground.file.path, bytes }],
    notes: [],
  };
}
