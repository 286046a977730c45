// How a .blend spells a path.
import {
  bareOf,
  flag,
  isAbsolute,
  joinedText,
  linkAt,
  type PlacedLink,
  slashed,
  type StoredLink,
  styledLike,
} from '../../format/format';
import { mayBePath } from '../../format/guess';
import type { Text } from '../../syntax/encodings';
import type { Field } from './field';

export type Links = (PlacedLink | undefined | false)[];

/** The scene's folder. Since 5.0 an output may name it by a template. */
const SCENE_FOLDER = /^(\/\/|\{blend_dir(_lib)?\}([/\\]|$))/;

/** A strip and an output node keep the `folder` of their files apart from the names. */
export function link(
  name: Text | undefined,
  more: Partial<StoredLink> = {},
  folder?: Field,
): PlacedLink | undefined {
  if (!name?.value) return undefined;
  const text = folder ? joinedText(folder, name) : name;
  const raw = text.value;
  const start = SCENE_FOLDER.exec(raw)?.[0] ?? '';
  const old = raw.slice(start.length);
  const path = (start && './') + slashed(old);
  // Blender starts any other relative path from the working directory.
  const isUnanchored = !start && !isAbsolute(path);
  const startsElsewhere = flag(isUnanchored && more.role !== 'output' && !more.isGuess);
  const spell = (next: string) => {
    const bare = bareOf(next);
    // A share starts with backslashes, since `//` is taken.
    const own = bare.startsWith('//') ? bare.replaceAll('/', '\\') : styledLike(old, bare);
    const isPlain = isAbsolute(bare) || (isUnanchored && !startsElsewhere);
    const anchor = start.replace(/\}$/, '}/') || '//';
    return isPlain ? own : anchor + own.replace(/^\.([/\\]|$)/, '');
  };
  return linkAt(
    text,
    { path, ...(startsElsewhere && { startsElsewhere, bases: [] }), ...more },
    spell,
  );
}

export const guess = (field: Text | undefined, key?: string) =>
  field !== undefined && mayBePath(field.value, key) && link(field, { isGuess: true });

/** The quoted paths in a line of a script. A name without a folder is more often a datablock's. */
export function pathsInScript(line: string): Links {
  return [...line.matchAll(/(["'])([^"']*)\1/g)].map(
    ([, , value = '']) => /[/\\]/.test(value) && guess({ value }),
  );
}

/** The folder of a cache that is not baked is only where a bake would go. */
export const cache = (field: Field | undefined, isBaked: unknown) =>
  link(field, { shape: 'folder', isOptional: flag(!isBaked) });

/** `/tmp/` is where Blender renders until someone chooses a place. */
export function output(name: Field | undefined, more: Partial<StoredLink> = {}, folder?: Field) {
  const { value = '' } = folder ?? name ?? {};
  const isOptional = flag(/^(\/tmp|[a-z]:\\tmp)([/\\]|$)/i.test(value));
  return (
    name?.value !== '//' &&
    link(name, { role: 'output', shape: 'prefix', isOptional, ...more }, folder)
  );
}
