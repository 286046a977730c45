import { confinedPath } from '../base/paths';
import type { Field } from './field';
import { ITEMS_KEYS, LEAN_ENTRY_KEYS as KEYS, LEAN_KEYS } from './keys';
import { type Listed, readListed } from './listed';
import type { Creator, Profile, Software, SoftwarePlugin, Work } from './profile';

// Each entry has a long form, a map, and a short form that gives only its main value.

export function readMakers(field: Field): Creator[] {
  return field.entries().map((entry) => {
    if (entry.shape !== 'map') return { name: entry.key, email: entry.text() };
    return {
      name: entry.key,
      email: entry.get(...KEYS.email).text(),
      role: entry.get('role').text(),
      website: entry.get(...KEYS.website).text(),
    };
  });
}

export function readTools(field: Field): Software[] {
  return field.entries().map((entry) => {
    if (entry.shape !== 'map') return { name: entry.key, version: entry.text(), plugins: [] };
    return {
      name: entry.key,
      version: entry.get(...KEYS.version).text(),
      website: entry.get(...KEYS.website).text(),
      plugins: entry
        .get(...KEYS.extensions)
        .texts()
        .map(parsePlugin),
    };
  });
}

/** `Name` or `Name@1.2`. */
export function parsePlugin(text: string): SoftwarePlugin {
  const [, name = text, version] = /^(.+)@([^@/]+)$/.exec(text) ?? [];
  return { name: name.trim(), version: version?.trim() };
}

export function readWorkMap(field: Field, listed: Listed[]): Work[] {
  return field.entries().map((entry) => {
    const name = entry.key;
    const about = { owner: 'work', ownerName: name, kind: 'item' } as const;
    if (entry.shape !== 'map')
      return { name, items: readListed(entry, about, listed), contributions: [] };
    entry.warnOfTypos([...KEYS.contents, ...KEYS.contributions, ...ITEMS_KEYS]);
    return {
      name,
      description: entry.get(...LEAN_KEYS.brief).text(),
      version: entry.get(...KEYS.version).text(),
      items: readListed(entry.get(...KEYS.contents, ...ITEMS_KEYS), about, listed),
      contributions: entry
        .get(...KEYS.contributions)
        .entries()
        .map((role) => ({ role: role.key, creators: role.texts() })),
    };
  });
}

export function readNotes(field: Field): Profile['notes'] {
  if (field.shape !== 'map')
    return field.shape === 'empty' ? [] : [{ name: '', lines: field.texts() }];
  return field.entries().map((entry) => ({ name: entry.key, lines: entry.texts() }));
}

export function readFolder(field: Field): string | undefined {
  const text = field.text();
  const path = text === undefined ? undefined : confinedPath(text);
  if (text !== undefined && path === undefined) {
    field.report(
      `"${field.key}" is ${text}, which is outside the omoospace. Name a folder inside it, which may be a link.`,
    );
  }
  return path;
}
