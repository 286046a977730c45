import { formatNumber, isLfsPointer, limit, MAX_POINTER_BYTES } from '@omoospace/core/base';
import type { Bytes } from '../bytes/bytes';
import type { OnPiece } from '../bytes/excerpt';
import { damaged, otherFormat, pastLimit, SceneReadError } from '../bytes/flaw';
import { type Packing, packingOf, unpack } from '../bytes/unpack';
import {
  bareOf,
  type Format,
  type OnLink,
  type PlacedLink,
  type StoredLink,
} from '../format/format';
import { formatsOf, isGeneric } from './kinds';

export interface OpenScene {
  format: Format;
  packing: Packing;
  /** As the file has them. */
  stored: Bytes;
  /** Unpacked. */
  bytes: Bytes;
}

export const EMPTY = damaged('it is empty');

export async function openScene(stored: Bytes, extension: string): Promise<OpenScene> {
  const formats = formatsOf(extension);
  if (isGeneric(extension) && !formats.some((each) => each.recognises?.(stored)))
    throw otherFormat();
  if (stored.size === 0) throw EMPTY;
  if (isLfsPointer(stored.read(0, MAX_POINTER_BYTES), stored.size))
    throw new SceneReadError(
      'placeholder',
      'it is a Git LFS pointer',
      'Run "git lfs pull" to check its links.',
    );
  const format = (formats.find((each) => each.recognises?.(stored) ?? true) ??
    formats[0]) as Format;
  const found = packingOf(stored);
  const packing = format.mayBeCompressed || found.startsWith('utf') ? found : 'none';
  return { format, packing, stored, bytes: await unpack(stored, packing) };
}

/** Calls `found` for each occurrence of a link, up to the limit. The guesses come last. */
export async function eachLinkOf(
  { format, bytes }: Pick<OpenScene, 'format' | 'bytes'>,
  found: OnLink,
  keep?: OnPiece,
): Promise<void> {
  const { value, variable } = limit('sceneLinks');
  const known = new Map<string, Pick<StoredLink, 'role' | 'bases' | 'shape'>>();
  const guesses: PlacedLink[] = [];
  let count = 0;
  let characters = 0;
  const take: OnLink = (link) => {
    if (++count > value)
      throw pastLimit(`it has over ${formatNumber(value)} links`, `Raise ${variable}.`);
    if ((characters += link.raw.length) > 200 * value)
      throw pastLimit(
        `its paths have over ${formatNumber(200 * value)} characters`,
        `Raise ${variable}.`,
      );
    if (link.isGuess) return void guesses.push(link);
    const { role, bases, shape } = link;
    if (!link.isBase) known.set(bareOf(link.path), { role, bases, shape });
    found(link);
  };
  await format.read(bytes, take, keep);
  for (const link of guesses) {
    const original = known.get(bareOf(link.path));
    found({ ...link, isOptional: true, ...(original && { ...original, isCopy: true }) });
  }
}
