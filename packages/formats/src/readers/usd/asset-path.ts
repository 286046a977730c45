import type { Text } from '../../syntax/encodings';
import {
  between,
  flag,
  isAbsolute,
  linkAt,
  type PlacedLink,
  slashed,
  type Tokens,
} from '../../format/format';
import type { Numbers } from '../../format/numbers';
import { PLACEHOLDERS, TILES, VARIABLES } from '../../format/tokens';

export const USD_TOKENS: Tokens = [
  [/`.*`/, 'expression'],
  ...TILES,
  // Only a file's own name is a template for clips, and only with a dot on each side of the frame.
  [/(?<=^|[./])#+(?=\.)(?![^]*\/)/, 'frame'],
  ...VARIABLES,
  ...PLACEHOLDERS,
];

/** What follows the file's own path: the path within a package, or a format's arguments. */
const AFTER_FILE = /(?<=\.(?:usdz|zip))\[.*\](?::SDF_FORMAT_ARGS:.*)?$|:SDF_FORMAT_ARGS:.*$/i;

/** A member by its plain name, with no token and no dots to resolve. */
const MEMBER = /(?<=\.usdz)\[(?!\.)(?:(?!\/\.)[^[\]<#\\])+[[\]]/i;

export interface AssetUse {
  numbers?: Numbers;
  /** For a reference or a payload, the prim that it loads. '' is the layer's default one. */
  prim?: string;
}

/** `isLoaded` is false for a path that the layer only notes, or takes out of a list. */
export function assetLink(
  stored: Text,
  isLoaded: boolean,
  { numbers, prim }: AssetUse = {},
): PlacedLink {
  const raw = stored.value;
  // An expression that is one string only fills variables in.
  const text = /^`(["'])([^"'`]*)\1`$/.exec(raw)?.[2] ?? raw;
  const path = slashed(text).replace(AFTER_FILE, '');
  const isAnchored = /^\.\.?\//.test(path);
  // A renderer brings its own MDL modules.
  const isOptional = flag(!isLoaded || (!isAnchored && path.endsWith('.mdl')));
  const hasBackslash = flag(text.includes('\\') && !isAbsolute(path));
  const spell = (next: string) => {
    const own = between(slashed(text), undefined, AFTER_FILE)(next);
    // Without `./` it would become a search path.
    const isBare =
      (isAnchored || isAbsolute(path)) && !isAbsolute(next) && !/^(\.\.?[/\\]|\$)/.test(own);
    return raw.replace(text, () => (isBare ? `./${own}` : own));
  };
  // A path into a package needs that member. Its prim is in a layer whose prims we do not list.
  const part = path === slashed(text) ? prim : MEMBER.exec(text)?.[0].replace(/\[$/, ']');
  const parts = part !== undefined && isLoaded ? [part] : undefined;
  return linkAt(
    stored,
    { path, numbers, parts, isOptional, hasBackslash, search: isAnchored ? undefined : 'anywhere' },
    spell,
  );
}
