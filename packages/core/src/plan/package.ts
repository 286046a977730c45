import { OmoospaceError } from '../base/error';
import { requireSubspace } from '../model/find-subspace';
import type { Omoospace } from '../model/omoospace';
import { formatRoute } from '../names/route';
import { typedName } from '../names/typed-name';
import { editYaml, setValue } from '../profile/edit';
import { isSameName, listedEntries, setFields } from '../profile/entry-edit';
import { ITEMS_KEYS } from '../profile/keys';
import { assertDeliveryName, whyNotVersion } from '../profile/read-packages';
import { readItems } from './items';
import type { Plan } from './plan';
import { requireNamed } from './profile-entry';

export interface PackageRequest {
  name: string;
  /** Files, folders or globs, from the omoospace's root. */
  items?: readonly string[];
  /** Routes. */
  subspaces?: readonly string[];
  /** Names of works. */
  works?: readonly string[];
  version?: string;
  description?: string;
  /** Also packs all that its scenes load. */
  withLinks?: boolean;
  /** A pattern for the names of its files. */
  as?: string;
  /** Takes only the newest versions. */
  latest?: boolean;
  /** Changes the given fields of a package that is already declared. */
  update?: boolean;
}

const FIRST_VERSION = '0.1.0';

export function planPackage({ config, model }: Omoospace, request: PackageRequest): Plan {
  const { version, description, update } = request;
  const declared = (name: string) =>
    config.profile.packages.find((each) => isSameName(each.name, name));
  const name = declared(request.name.trim())?.name ?? typedName(request.name, config.layout.style);
  const exists = declared(name) !== undefined;
  if (exists && !update) {
    throw new OmoospaceError(
      'exists',
      `The package ${name} is already declared in ${config.file.path}.`,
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
  assertDeliveryName(request.as);
  const given = (list: string[] = []) => (list.length > 0 ? [...new Set(list)] : undefined);
  const isWhole = (item: string) => /^\.[/\\]?$/.test(item.trim());
  const items = given(
    request.items?.flatMap((item) => (isWhole(item) ? '.' : readItems(config, [item], ''))),
  );
  const subspaces = given(
    request.subspaces?.map((typed) => formatRoute(requireSubspace(model, typed).route)),
  );
  const works = given(
    request.works?.map(
      (work) => requireNamed(config.profile.works, work, 'The profile has no work').name,
    ),
  );
  if (!items && !subspaces && !works && !exists) {
    throw new OmoospaceError(
      'invalid-option',
      `The package ${name} would be empty.`,
      'Say what it holds, with --items, --subspaces or --works.',
    );
  }

  const bytes = editYaml(config.file, (top) => {
    const entry = listedEntries(top, ['packages']).open(name);
    setFields(entry, [
      [['version'], version ?? (exists ? undefined : FIRST_VERSION)],
      [['description'], description],
      [['as'], request.as],
    ]);
    setValue(entry, ITEMS_KEYS, items);
    setValue(entry, ['subspaces'], subspaces);
    setValue(entry, ['works'], works);
    setValue(entry, ['withLinks'], request.withLinks);
    setValue(entry, ['latest'], request.latest);
  });
  return {
    root: config.root,
    actions: [{ kind: 'update', path: config.file.path, bytes }],
    notes: [],
  };
}
