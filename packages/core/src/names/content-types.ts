import { pluralize } from '../base/libraries';
import { fold } from '../base/paths';

const SHORT_VIDEO = ['Audios', 'Dynamics', 'Images', 'Materials', 'Models', 'Renders', 'Videos'];
const FILM_ONLY = [
  'Fonts',
  'HDAs',
  'Models/Characters',
  'Models/Nature',
  'Models/Props',
  'Presets',
  'Scenes',
  'ScientificData',
  'Scripts',
  'Settings',
  'Shaders',
];

/** The format's two lists of content types. */
export const CONTENT_TYPE_PRESETS = {
  'short-video': SHORT_VIDEO,
  film: [...SHORT_VIDEO, ...FILM_ONLY].sort(),
};

const COMMON =
  `Animations Caches Comps Documents Exports HDRIs LUTs Packages Photos Plates Playblasts
  Previews Rigs Sounds Storyboards Subtitles Textures Thumbnails`.split(/\s+/);

/** Each well-known type under its singular and its plural, since `hda` should give `HDAs`. */
const KNOWN = new Map(
  [...CONTENT_TYPE_PRESETS.film.map((path) => path.replace(/.*\//, '')), ...COMMON].flatMap(
    (type): [string, string][] => [
      [fold(type), type],
      [fold(type).replace(/s$/, ''), type],
    ],
  ),
);

const UNCOUNTABLE =
  /^(art|artwork|data|dialogue|foley|foliage|footage|furniture|[sv]?fx|geo|geometry|media|misc|mocap|music|nature|ui|usd|vegetation|\w{3,}ing)$/i;
const LAST_WORD = /([A-Z]?[a-z]+|[A-Z]+s?)$/;
const PLURAL_ACRONYM = /^[A-Z]{2,}s$/;

export function isKnownType(name: string): boolean {
  return KNOWN.has(fold(name));
}

/** `Model` gives `Models`. A plural, a mass noun and a name in another script stay as they are. */
export function pluralType(name: string): string {
  const known = KNOWN.get(fold(name));
  if (known) return known;
  if (/[^ -~]/.test(name)) return name;
  return name.replace(LAST_WORD, (word) => {
    if (UNCOUNTABLE.test(word) || PLURAL_ACRONYM.test(word) || word.length < 2) return word;
    if (word === word.toUpperCase()) return word.endsWith('S') ? word : `${word}s`;
    return KNOWN.get(fold(word)) ?? pluralize().plural(word);
  });
}

/** Types with the same key are duplicates: `Image`, `images` and `Images`. */
export function typeKey(name: string): string {
  const bare = fold(name).replace(/^\d+-|[\s_-]/g, '');
  const known = KNOWN.get(bare);
  return known
    ? fold(known)
    : fold(KNOWN.get(pluralize().singular(bare)) ?? pluralize().singular(bare));
}
