import type { YAMLMap } from 'yaml';
import { OmoospaceError } from '../base/error';
import { yaml } from '../base/libraries';
import { suggestChoice } from '../base/spelling';
import { isChinese } from '../profile/dot-names';
import { editYaml, keyIn, type Spellings } from '../profile/edit';
import { type Entries, isSameName, keyedEntries, listedEntries } from '../profile/entry-edit';
import { readProfile } from '../profile/read-profile';
import type { OmoospaceConfig } from '../scan/config';
import type { Plan } from './plan';
import { erasedByLibrary } from './python-library';

export interface EntryRequest {
  name: string;
  remove?: boolean;
}

/** One of the profile's lists, and how each layout writes it. */
export interface Section {
  noun: string;
  classicKey: string;
  leanKey: Spellings;
  /** The field that a lean entry's short form sets. */
  shortKey: Spellings;
  existing: readonly { name: string }[];
}

/** The layout and language of the entry that is being edited. */
export interface Dialect {
  isLean: boolean;
  /** A lean key's spellings, with the one in the profile's own language first. */
  key: (spellings: Spellings) => Spellings;
}

/** Adds, updates or removes one entry. An update that changes nothing writes nothing. */
export function planEntry(
  config: OmoospaceConfig,
  section: Section,
  request: EntryRequest,
  update: (entry: YAMLMap, dialect: Dialect) => void,
): Plan {
  const { file, saved, root } = config;
  const name = request.name.trim();
  if (name === '')
    throw new OmoospaceError('invalid-name', `The ${section.noun} has no name.`, 'Give one.');

  const bytes = editYaml(file, (top) => {
    const dialect = dialectOf(config, section, top);
    const entries: Entries = dialect.isLean
      ? keyedEntries(top, dialect.key(section.leanKey), dialect.key(section.shortKey)[0])
      : listedEntries(top, [
          section.classicKey,
          ...(section.classicKey === section.leanKey[0] ? section.leanKey : []),
        ]);
    if (!request.remove) return update(entries.open(name), dialect);
    entries.remove(requireNamed(section.existing, name, `The profile has no ${section.noun}`).name);
  });
  const isSame = 'bytes' in saved && saved.bytes.equals(bytes);
  if (isSame) return { root, actions: [], notes: [`${file.path} already says so.`] };

  const { profile } = readProfile({ path: file.path, bytes }, config.layout.mainFolders);
  const erased = config.layout.name === 'classic' ? erasedByLibrary(profile) : [];
  const notes = erased
    .filter((each) => each.noun === section.noun && isSameName(each.name, name))
    .map(({ remark }) => `Warning: ${remark}`);
  return { root, actions: [{ kind: 'update', path: file.path, bytes }], notes };
}

export function requireNamed<T extends { name: string }>(
  entries: readonly T[],
  name: string,
  lack: string,
): T {
  const entry =
    entries.find((each) => each.name === name) ??
    entries.find((each) => isSameName(each.name, name));
  if (entry) return entry;
  const remedy =
    entries.length > 0
      ? suggestChoice(
          name,
          entries.map((each) => each.name),
        )
      : 'There is none yet.';
  throw new OmoospaceError('not-found', `${lack} "${name}".`, remedy);
}

function dialectOf(
  { layout, file }: OmoospaceConfig,
  { classicKey, leanKey }: Section,
  top: YAMLMap,
): Dialect {
  // `works` is a key of both layouts, and is read by its shape.
  const shared: unknown = classicKey === leanKey[0] ? top.get(keyIn(top, leanKey)) : undefined;
  const isLean = yaml().isCollection(shared) ? yaml().isMap(shared) : layout.name === 'lean';
  const inChinese = isLean && isChinese(top, file.path);
  return {
    isLean,
    key: ([english, chinese, ...rest]) =>
      chinese === undefined
        ? [english]
        : inChinese
          ? [chinese, english, ...rest]
          : [english, chinese, ...rest],
  };
}
