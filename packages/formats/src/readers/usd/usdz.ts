import { posix } from 'node:path';
import { type Bytes, startsWith } from '../../bytes/bytes';
import { damaged, notRead, wrongFormat } from '../../bytes/flaw';
import { membersIn } from '../../bytes/zip';
import { type Format, isAbsolute, type OnLink, type PlacedLink } from '../../format/format';
import { USD_TOKENS } from './asset-path';
import { CRATE_MAGIC } from './crate';
import { usda } from './usda';
import { usdc } from './usdc';

const WHAT = 'USDZ package';
const MAX_LEVELS = 8;
const LAYER = /\.usd[ac]?$/i;

const formatOf = (layer: Bytes) => (startsWith(layer, CRATE_MAGIC) ? usdc : usda);

export const usdz: Format = {
  name: 'usdz',
  extensions: ['usdz'],
  tokens: USD_TOKENS,
  read: (bytes, found) => readPackage(bytes, found, 0),
  async parts(bytes) {
    const members = await membersIn(bytes, WHAT);
    const [open] = members.values();
    const layer = open?.();
    const parts = layer && (await formatOf(layer).parts?.(layer));
    if (!parts || parts.includes?.length) return undefined;
    return { ...parts, names: [...parts.names, ...[...members.keys()].map((name) => `[${name}]`)] };
  },
};

/** Goes from the first layer to those that it loads. Only a path that leads to no member is a link. */
async function readPackage(bytes: Bytes, found: OnLink, level: number): Promise<void> {
  if (level > MAX_LEVELS) throw damaged('its packages are nested without end');
  const members = await membersIn(bytes, WHAT);
  const [root] = members.keys();
  if (root === undefined) throw wrongFormat(WHAT);
  // A plug-in may read the first file, such as one for Alembic.
  if (!LAYER.test(root) && level === 0) throw notRead('it does not start with a USD layer');
  if (!LAYER.test(root)) return;
  const series = new Map([...members.keys()].map((name) => [withoutNumbers(name), name]));
  const reached = new Set([root]);
  for (const name of reached) {
    const member = (members.get(name) as () => Bytes)();
    const onLink = (link: PlacedLink) => {
      const { path, search, isGuess, isOptional } = link;
      if (isGuess || (isOptional && !search)) return;
      const places = (search ? [name, root] : [name]).map((from) => posix.join(from, '..', path));
      const inside = isAbsolute(path)
        ? undefined
        : places
            .map((place) => (/[<#]/.test(place) ? series.get(withoutNumbers(place)) : place))
            .find((place) => members.has(place ?? ''));
      if (inside === undefined) {
        // A path that starts with a dot never leads out of its package.
        const confined = !search && { path: places[0], bases: [], startsElsewhere: true as const };
        found({ ...link, ...confined, rewrite: undefined });
      } else if (LAYER.test(inside) || /\.usdz$/i.test(inside)) reached.add(inside);
    };
    if (/\.usdz$/i.test(name)) await readPackage(member, found, level + 1);
    else await formatOf(member).read(member, onLink);
  }
}

/** `Skin.1001.png` and `Skin.<UDIM>.png` have the same form. */
const withoutNumbers = (path: string) => path.replace(/(<UDIM>|<UVTILE>|u\d+_v\d+|[\d#])+/gi, '#');
