import { OmoospaceError } from '../base/error';
import { confinedPath } from '../base/paths';
import { keyIn, nodeFor } from '../profile/edit';
import { isSameName, removeAt, setFields, textsIn } from '../profile/entry-edit';
import { ITEMS_KEYS, LEAN_ENTRY_KEYS as KEYS, LEAN_KEYS } from '../profile/keys';
import type { OmoospaceConfig } from '../scan/config';
import { readItems } from './items';
import type { Plan } from './plan';
import { type EntryRequest, planEntry, requireNamed } from './profile-entry';

export interface WorkRequest extends EntryRequest {
  /** Files, folders or globs in the contents folder, to add to the work's items. */
  items?: readonly string[];
  removeItems?: readonly string[];
  version?: string;
  description?: string;
}

export function planWork(config: OmoospaceConfig, request: WorkRequest): Plan {
  const { works, packages } = config.profile;
  const { contents } = config.places;
  const user = packages.find((each) => each.works.some((work) => isSameName(work, request.name)));
  if (request.remove && user) {
    throw new OmoospaceError(
      'invalid-option',
      `The package ${user.name} holds the work ${request.name}.`,
      'Take it out of that package first.',
    );
  }
  // The profile may spell an item in another way: `Models\Heart/`.
  const plain = (item: string) => confinedPath(item, contents)?.normalize() ?? item;

  const section = {
    noun: 'work',
    classicKey: 'works',
    leanKey: LEAN_KEYS.works,
    shortKey: KEYS.contents,
    existing: works,
  };
  return planEntry(config, section, request, (entry, { isLean, key }) => {
    setFields(entry, [
      [isLean ? key(LEAN_KEYS.brief) : ['description'], request.description],
      [key(KEYS.version), request.version],
    ]);
    const added = readItems(config, request.items ?? [], contents);
    // The Python library 0.1 throws on a work with no list.
    const lacksList = !isLean && keyIn(entry, ITEMS_KEYS) === undefined;
    if (added.length === 0 && !request.removeItems?.length && !lacksList) return;

    const list = textsIn(entry, isLean ? key([...KEYS.contents, ...ITEMS_KEYS]) : ITEMS_KEYS);
    const indexOf = (path?: string) => list.items.findIndex((item) => plain(String(item)) === path);
    for (const typed of request.removeItems ?? []) {
      const index = Math.max(indexOf(plain(typed)), indexOf(confinedPath(typed)?.normalize()));
      const held = list.items.map((item) => ({ name: String(item) }));
      removeAt(
        list,
        index >= 0
          ? index
          : held.indexOf(requireNamed(held, typed, `The work ${request.name} has no item`)),
        typed,
      );
    }
    const held = new Set(list.items.map((item) => plain(String(item))));
    for (const item of added) if (!held.has(plain(item))) list.add(nodeFor(item));
  });
}
