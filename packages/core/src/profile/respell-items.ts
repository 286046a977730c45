import { replaceTexts } from './edit';
import { Field } from './field';
import { ITEMS_KEYS, LEAN_KEYS } from './keys';
import type { YamlFile } from './yaml-file';

/** The profile's bytes with each `itmes` spelt `items`. Undefined if it has none to mend. */
export function respellItems(file: YamlFile): Buffer | undefined {
  const [right, wrong] = ITEMS_KEYS;
  const top = Field.of(file);
  const keys = [top.get(...LEAN_KEYS.works), top.get('packages')]
    .flatMap((owners) => (owners.shape === 'map' ? owners.entries() : owners.list()))
    .filter((owner) => owner.has(wrong) && !owner.has(right))
    .map((owner) => [owner.get(wrong).offset, right] as const);
  return keys.length > 0 ? replaceTexts(file, new Map(keys)) : undefined;
}
