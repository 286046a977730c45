import { flag, type PlacedLink, type StoredLink } from '../../format/format';
import { cache, link, type Links } from './link';
import type { StructRecord } from './record';

const STRIP_TYPE = { image: 0, movie: 3, sound: 4 };
const STRIP_HAS_VIEWS = 1 << 29;
export const SCENE_HAS_VIEWS = 1 << 21;
const VIEW_IS_OFF = 1;

export function ofStrip(sequence: StructRecord): Links {
  const type = sequence.number('type');
  const [strip] = sequence.follow('strip');
  if (!strip || !Object.values(STRIP_TYPE).includes(type)) return [];
  const elements = strip.follow('stripdata').slice(0, type === STRIP_TYPE.image ? undefined : 1);
  // Blender plays the sound datablock's path, so the strip's path is a copy.
  const more: Partial<StoredLink> = { isCopy: flag(type === STRIP_TYPE.sound) };
  if (elements.length > 1) more.shape = 'member';
  const folder = strip.field('dir');
  const suffixes = viewSuffixesOf(sequence);
  const [proxy] = strip.follow('proxy');
  const [hasOwnFile, hasOwnFolder] = [2, 4].map((bit) => (proxy?.number('storage') ?? 0) & bit);
  return [
    ...elements.flatMap((element) =>
      withViews(link(element.field('name'), more, folder), suffixes),
    ),
    hasOwnFile
      ? link(proxy?.field('file'), { isOptional: true }, proxy?.field('dir'))
      : !!hasOwnFolder && cache(proxy?.field('dir'), false),
  ];
}

/** Empty unless the strip has a file for each of its scene's views. */
function viewSuffixesOf(sequence: StructRecord): string[] {
  const hasFiles =
    sequence.number('flag') & STRIP_HAS_VIEWS && sequence.number('views_format') === 0;
  const [scene] = hasFiles ? sequence.lookup.named('Scene') : [];
  if (!scene || !(scene.number('r.scemode') & SCENE_HAS_VIEWS)) return [];
  const isStereo = scene.number('r.views_format') === 0;
  return scene
    .list('r.views')
    .filter((view) => !(view.number('viewflag') & VIEW_IS_OFF))
    .filter((view) => !isStereo || /^(left|right)$/.test(view.field('name')?.value ?? ''))
    .flatMap((view) => view.field('suffix')?.value || []);
}

/** A strip stores one view's file, and Blender finds the others by their suffixes. */
function withViews(stored: PlacedLink | undefined, suffixes: readonly string[]): Links {
  const stemOf = (path: string) => path.replace(/\.\w+$/, '');
  const own = stored && suffixes.find((suffix) => stemOf(stored.path).endsWith(suffix));
  if (!stored || !own) return [stored];
  const swapped = (path: string, from: string, to: string) => {
    const stem = stemOf(path);
    return stem.endsWith(from) ? stem.slice(0, -from.length) + to + path.slice(stem.length) : path;
  };
  return suffixes.map((suffix) => ({
    ...stored,
    raw: swapped(stored.raw, own, suffix),
    path: swapped(stored.path, own, suffix),
    rewrite: (next: string) => stored.rewrite?.(swapped(next, suffix, own)) ?? [],
  }));
}
