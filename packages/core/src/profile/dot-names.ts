import type { YAMLMap } from 'yaml';
import { yaml } from '../base/libraries';
import { DOT_NAMES } from '../layout/layout';
import { languageOf } from '../names/profile-names';
import { keyIn, nodeFor } from './edit';
import { textsIn } from './entry-edit';
import { LEAN_KEYS } from './keys';

/**
 * The Python library takes the language from the file name. If the name has none, the existing keys
 * decide.
 */
export function isChinese(top: YAMLMap, profileName: string): boolean {
  const language = languageOf(profileName);
  if (language) return language === 'zh';
  return Object.values(LEAN_KEYS).some(([, chinese]) => keyIn(top, [chinese]));
}

/** Adds any missing `DOT_NAMES` patterns to a lean profile's `ignore`. */
export function ignoreDotNames(top: YAMLMap, profileName: string): void {
  const [english, chinese] = LEAN_KEYS.ignore;
  const list = textsIn(top, isChinese(top, profileName) ? [chinese, english] : [english, chinese]);
  const held = list.items.map(String);
  for (const pattern of DOT_NAMES) if (!held.includes(pattern)) list.add(nodeFor(pattern));
}

/** Removes the `DOT_NAMES` patterns, and `ignore` itself if it becomes empty. */
export function unignoreDotNames(top: YAMLMap): void {
  const key = keyIn(top, LEAN_KEYS.ignore);
  const list: unknown = top.get(key);
  if (!yaml().isSeq(list) || list.items.length === 0) return;
  list.items = list.items.filter((item) => !DOT_NAMES.includes(String(item)));
  if (list.items.length === 0) top.delete(key);
}
