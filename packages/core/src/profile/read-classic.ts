import type { Field } from './field';
import { ITEMS_KEYS, PLUGIN_VERSION_KEYS } from './keys';
import { type Listed, readListed } from './listed';
import type { Creator, Software, Work } from './profile';

export function readCreators(field: Field): Creator[] {
  return named(field, (entry, name) => ({
    name,
    email: entry.get('email').text(),
    role: entry.get('role').text(),
    website: entry.get('website').text(),
  }));
}

export function readSoftwares(field: Field): Software[] {
  return named(field, (entry, name) => ({
    name,
    version: entry.get('version').text(),
    website: entry.get('website').text(),
    plugins: named(entry.get('plugins'), (plugin, name) => ({
      name,
      version: plugin.get(...PLUGIN_VERSION_KEYS).text(),
    })),
  }));
}

export function readWorkList(field: Field, listed: Listed[]): Work[] {
  return named(field, (entry, name) => {
    entry.warnOfTypos([...ITEMS_KEYS, 'description', 'version']);
    const about = { owner: 'work', ownerName: name, kind: 'item' } as const;
    return {
      name,
      description: entry.get('description').text(),
      version: entry.get('version').text(),
      items: readListed(entry.get(...ITEMS_KEYS), about, listed),
      contributions: [],
    };
  });
}

function named<T>(field: Field, read: (entry: Field, name: string) => T): T[] {
  return field.list().flatMap((entry) => {
    // Skip an entry with only empty fields, as in the format's own example outline.
    if (entry.shape === 'map' && entry.entries().every(({ shape }) => shape === 'empty')) return [];
    const name = entry.required('name');
    return name === undefined ? [] : [read(entry, name)];
  });
}
