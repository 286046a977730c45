import { OmoospaceError } from '../base/error';
import { fold } from '../base/paths';
import { whyNotDeliveryName } from '../names/delivery-name';
import { isSkippedFolder } from '../names/leftovers';
import { whyNotPortable } from '../names/portability';
import type { Field } from './field';
import { ITEMS_KEYS } from './keys';
import { type Listed, readListed } from './listed';
import type { PackageDeclaration } from './profile';

const KEYS = [
  'name',
  'version',
  'description',
  ...ITEMS_KEYS,
  'subspaces',
  'works',
  'withLinks',
  'as',
  'latest',
];

/** Why a version cannot be used in a file name, worded to follow the version. Undefined if it can. */
export function whyNotVersion(version: string): string | undefined {
  return /^[a-z0-9]([\w.+-]{0,62}[a-z0-9])?$/i.test(version)
    ? undefined
    : 'must be letters and digits, with only ".", "-", "+" or "_" between them';
}

/** Like `whyNotVersion`, for a package's name, which is used for a file and a folder. */
export function whyNotPackageName(name: string): string | undefined {
  return isSkippedFolder(name)
    ? "is hidden, or is the name of a tool's own folder"
    : whyNotPortable(name);
}

export function readPackages(field: Field, listed: Listed[]): PackageDeclaration[] {
  const names = new Set<string>();
  return field.list().flatMap((entry) => {
    entry.allowOnly(KEYS);
    const name = entry.required('name');
    const version = entry.required('version');
    if (name === undefined || version === undefined) return [];

    const nameFault = whyNotPackageName(name);
    if (nameFault)
      entry.report(`The package name "${name}" ${nameFault}. Choose one that can name a file.`);
    const versionFault = whyNotVersion(version);
    if (versionFault)
      entry.get('version').report(`The version "${version}" ${versionFault}. Write it like 1.0.0.`);
    if (names.has(fold(name)))
      entry.report(`The package "${name}" is declared twice. Rename or remove one.`);
    names.add(fold(name));

    const read = (kind: Listed['kind'], list: Field) =>
      readListed(list, { owner: 'package', ownerName: name, kind }, listed);
    const items = read('item', entry.get(...ITEMS_KEYS));
    const subspaces = read('subspace', entry.get('subspaces'));
    const works = read('work', entry.get('works'));
    const description = entry.get('description').text();
    const withLinks = entry.get('withLinks').isYes() && { withLinks: true as const };
    const latest = entry.get('latest').isYes() && { latest: true as const };
    const as = entry.get('as').text();
    const fault = as && whyNotDeliveryName(as);
    if (fault) entry.get('as').report(fault);
    return {
      name,
      version,
      description,
      items,
      subspaces,
      works,
      ...withLinks,
      ...latest,
      ...(as && { as }),
    };
  });
}

export function assertDeliveryName(pattern: string | undefined): void {
  const fault = pattern && whyNotDeliveryName(pattern);
  if (fault) throw new OmoospaceError('invalid-option', `--as is "${pattern}".`, fault);
}
