import type { YAMLMap } from 'yaml';
import { nodeFor, type Spellings } from '../profile/edit';
import { isSameName, listedEntries, removeAt, setFields, textsIn } from '../profile/entry-edit';
import { LEAN_ENTRY_KEYS as KEYS, LEAN_KEYS, PLUGIN_VERSION_KEYS } from '../profile/keys';
import type { SoftwarePlugin } from '../profile/profile';
import { parsePlugin } from '../profile/read-lean';
import type { OmoospaceConfig } from '../scan/config';
import type { Plan } from './plan';
import { type EntryRequest, planEntry, requireNamed } from './profile-entry';

export interface SoftwareRequest extends EntryRequest {
  version?: string;
  website?: string;
  /** Each is `Name` or `Name@version`, and is added or updated. */
  plugins?: readonly string[];
  removePlugins?: readonly string[];
}

export function planSoftware(config: OmoospaceConfig, request: SoftwareRequest): Plan {
  const { softwares } = config.profile;
  const section = {
    noun: 'software',
    classicKey: 'softwares',
    leanKey: LEAN_KEYS.tools,
    shortKey: KEYS.version,
    existing: softwares,
  };
  return planEntry(config, section, request, (entry, { isLean, key }) => {
    setFields(entry, [
      [key(KEYS.version), request.version],
      [key(KEYS.website), request.website],
    ]);
    const held = softwares.find(({ name }) => isSameName(name, request.name))?.plugins ?? [];
    const removed = new Set(
      request.removePlugins?.map(
        (typed) =>
          requireNamed(held, parsePlugin(typed).name, `${request.name} has no plugin`).name,
      ),
    );
    const added = request.plugins?.map(parsePlugin) ?? [];
    if (added.length + removed.size === 0) return;
    if (isLean) editExtensions(entry, key(KEYS.extensions), added, removed);
    else editPlugins(entry, added, removed);
  });
}

function editPlugins(entry: YAMLMap, added: SoftwarePlugin[], removed: Set<string>): void {
  const plugins = listedEntries(entry, ['plugins']);
  for (const name of removed) plugins.remove(name);
  for (const { name, version } of added)
    setFields(plugins.open(name), [[PLUGIN_VERSION_KEYS, version]]);
}

/** A lean profile lists plugins as plain strings, so the version is part of the string. */
function editExtensions(
  entry: YAMLMap,
  key: Spellings,
  added: SoftwarePlugin[],
  removed: Set<string>,
): void {
  const list = textsIn(entry, key);
  const indexOf = (name: string) =>
    list.items.findIndex((item) => isSameName(parsePlugin(String(item)).name, name));
  for (const name of removed) removeAt(list, indexOf(name), name);
  for (const { name, version } of added) {
    const index = indexOf(name);
    const text = version ? `${name}@${version}` : name;
    if (index < 0) list.add(nodeFor(text));
    else if (version) list.set(index, text);
  }
}
