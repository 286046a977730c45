import { limit } from '@omoospace/core/base';
import { formatOf, IMAGE_FORMATS } from '@omoospace/core/names';
import { cutOff, otherFormat } from '../../bytes/flaw';
import {
  bareOf,
  flag,
  type Format,
  isAbsolute,
  linkAt,
  type PlacedLink,
  slashed,
  type StoredLink,
  styledLike,
} from '../../format/format';
import { mayBePath } from '../../format/guess';
import { framesFrom } from '../../format/numbers';
import { TILES, VARIABLES } from '../../format/tokens';
import type { Text } from '../../syntax/encodings';
import { scanText } from '../../syntax/scanner';
import { type Table, walkTables } from './tables';

/** A path map, such as `Comp:` for the composition's folder. A drive has only one letter. */
const PATH_MAP = /^(\w{2,}:)[/\\]?/;
const MAX_MAPS_IN_A_ROW = 8;

interface Entry {
  text: Text;
  table: Table;
  about: Partial<StoredLink>;
}

const isIn = (table: Table | undefined, test: (table: Table) => boolean): boolean =>
  table !== undefined && (test(table) || isIn(table.parent, test));

export const fusion: Format = {
  name: 'comp',
  extensions: ['comp'],
  tokens: [...TILES, [/\$\((\w+)\)/, 'variable'], ...VARIABLES],
  rendering(bytes) {
    const range = /\bRenderRange\s*=\s*\{\s*(-?[\d.]+)\s*,\s*(-?[\d.]+)/g;
    const [, first, last] = scanText(bytes, 'Fusion composition').find(range) ?? [];
    return { frames: framesFrom(Number(first), Number(last))?.runs[0] };
  },
  read(bytes, found) {
    const scanner = scanText(bytes, 'Fusion composition');
    if (!scanner.take(/(?=[ \t\r\n]*(Composition[ \t\r\n]*)?\{)/y)) {
      // Compute shaders have the same extension.
      const isCut = 'Composition '.startsWith(bytes.read(0, 12).toString('latin1'));
      throw isCut ? cutOff() : otherFormat();
    }
    // The composition's own path maps come last, among its preferences.
    const entries: Entry[] = [];
    const maps = new Map<string, string>();
    const lenient = new Set<Table | undefined>();
    const most = limit('sceneLinks').value;
    walkTables(scanner, {
      string(text, key, table) {
        if (table.key === 'Map' && table.parent?.key === 'Paths')
          maps.set(key.toLowerCase(), text.value);
        const about = text.value && entries.length <= most && roleOf(text.value, key, table);
        if (about) entries.push({ text, table, about });
      },
      close({ key, values, parent }) {
        if (key === 'MissingFrames' && values.get('Value') !== '0') lenient.add(parent?.parent);
      },
    });
    for (const { text, table, about } of entries)
      found(
        linkOf(
          text,
          maps,
          table.type === 'Clip' ? { ...about, ...ofClip(text, table, about, lenient) } : about,
        ),
      );
  },
};

function roleOf(value: string, key: string, table: Table): Partial<StoredLink> | undefined {
  if (isIn(table, (each) => each.key === 'Prefs')) return undefined;
  if (table.key === 'OutputClips') return { role: 'output', shape: shapeOf(value) };
  if (key === 'Filename' && isIn(table, ({ type }) => type === 'Saver'))
    return { role: 'output', shape: shapeOf(value) };
  if (key === 'Filename' && table.parent?.key === 'Clips') return {};
  if (key === 'AudioFilename' || (key === 'Value' && /^(LUT|Import)File$/.test(table.key)))
    return { isOptional: true };
  if (table.key === 'OCIOConfig' && key === 'Value') return {};
  return mayBePath(value, key === 'Value' ? table.key : key) ? { isGuess: true } : undefined;
}

/** A still's name may stand for a sequence. */
function shapeOf(path: string): StoredLink['shape'] {
  const [, ending = ''] = /\d(\.\w+)$/.exec(path) ?? [];
  return IMAGE_FORMATS.has(formatOf(ending)) ? 'numbered' : undefined;
}

/** A Loader's clip is a sequence unless it starts at -1. `lenient` has the Loaders that do without a missing frame. */
function ofClip(
  { value }: Text,
  clip: Table,
  { role, isGuess }: Partial<StoredLink>,
  lenient: Set<Table | undefined>,
): Partial<StoredLink> {
  const loader = clip.parent?.parent;
  if (role === 'output' || isGuess) return {};
  const numberAt = (key: string) => Number(clip.values.get(key));
  const start = numberAt('StartFrame');
  const shape = start === -1 ? undefined : shapeOf(value);
  const isWhole = shape && !lenient.has(loader);
  return {
    shape,
    numbers: isWhole
      ? framesFrom(start + numberAt('TrimIn'), start + numberAt('TrimOut'))
      : undefined,
    isOptional: flag(loader?.values.get('PassThrough') === 'true'),
  };
}

function linkOf(
  text: Text,
  maps: ReadonlyMap<string, string>,
  about: Partial<StoredLink>,
): PlacedLink {
  const expanded = (path: string, left = MAX_MAPS_IN_A_ROW): string => {
    const [start = '', name = ''] = PATH_MAP.exec(path) ?? [];
    const folder = /^comp:$/i.test(name) ? '.' : maps.get(name.toLowerCase());
    if (!folder || left === 0) return slashed(path);
    return expanded(`${folder.replace(/[/\\]$/, '')}/${path.slice(start.length)}`, left - 1);
  };
  const path = expanded(text.value);
  const [start = ''] = PATH_MAP.exec(text.value) ?? [];
  // It is not known where Fusion starts a plain relative path.
  const isPlain = !start && !isAbsolute(path);
  const spell = (next: string) => {
    const old = text.value.slice(start.length);
    const own = start && bareOf(expanded(start));
    if (own && own !== '.' && bareOf(next).startsWith(`${own}/`))
      return start + styledLike(old, bareOf(next).slice(own.length + 1));
    if (isAbsolute(next) || /^(\$|\w+:)/.test(next) || isPlain) return styledLike(old, next);
    return own === '.'
      ? start + styledLike(start + old, next)
      : styledLike(old, `Comp:/${bareOf(next)}`);
  };
  return linkAt(text, { path, mayBeElsewhere: flag(isPlain), ...about }, spell);
}
