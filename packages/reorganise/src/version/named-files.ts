// Files that a program finds by the scene's name, and that a copy with another name would miss.
import { join, posix } from 'node:path';
import {
  cached,
  childPath,
  isWithin,
  OmoospaceError,
  parentPath,
  segmentsOf,
} from '@omoospace/core/base';
import { namesIn, tryList } from '@omoospace/core/disk';
import { everyEntry, type Model, type Omoospace } from '@omoospace/core/model';
import { folderOfScene, isOutside, isRead, kindOf } from '@omoospace/formats';
import {
  CachingResolver,
  isNamedAfterScene,
  ProjectFolder,
  readScene,
  type ResolvedLink,
} from '@omoospace/graph';
import { Draft, type Relocation } from '@omoospace/journal';
import { companionMoves, type WithCompanions } from '../plan/companion-moves';

export interface NamedFiles {
  copies: Relocation[];
  /** Paths that are named after the scene but cannot be copied. */
  missed: string[];
}

const stemOf = (path: string) => posix.parse(path).name;

export type Reading = Awaited<ReturnType<typeof readScene>>;

/** Undefined for a format whose links we cannot read. */
export async function readingOf(root: string, scene: string): Promise<Reading | undefined> {
  const reading = isRead(kindOf(scene)) ? await readScene(join(root, scene)) : undefined;
  if (reading?.flaw?.kind !== 'placeholder') return reading;
  throw new OmoospaceError(
    'unreadable',
    `${scene} is a Git LFS pointer, and not the scene itself.`,
    'Run "git lfs pull" first.',
  );
}

/** An update asks about many scenes of one omoospace. */
const shared = new WeakMap<Model, { withCompanions: WithCompanions; resolver: CachingResolver }>();

/** Returns a function from the copy's name to the files that must be copied too. */
export function namedFilesOf(
  { config, model }: Omoospace,
  scene: string,
  reading: Reading | undefined,
): (name: string) => NamedFiles {
  const { disk, root } = config;
  const { withCompanions, resolver } = cached(shared, model, () => ({
    withCompanions: companionMoves(new Draft(disk, root), everyEntry(model)),
    resolver: new CachingResolver(new ProjectFolder(disk, root, config)),
  }));
  const inputs = (reading?.links ?? []).filter(({ role, isCopy }) => role === 'input' && !isCopy);
  const linksFrom = (path: string) => resolver.resolveAll(inputs, path, reading?.format ?? '');
  const folder = parentPath(scene);
  const old = stemOf(scene);

  /** Houdini's File Cache stores only its folder, and by default names its files `$HIPNAME.$OS`. */
  const cachesIn = (from: string, to: string, stem: string, isOurs = false): Relocation[] => {
    const listing = tryList(disk, join(root, from));
    return (listing ? namesIn(listing) : []).flatMap((name) => {
      const isNamed = name.startsWith(`${old}.`);
      const own = isNamed ? stem + name.slice(old.length) : name;
      const copy = { from: childPath(from, name), to: childPath(to, own) };
      if (!listing?.folders.includes(name)) return isOurs ? copy : [];
      return isNamed || isOurs ? cachesIn(copy.from, copy.to, stem, true) : [];
    });
  };

  return (name) => {
    const stem = stemOf(name);
    const copies = new Map<string, string>();
    const missed: string[] = [];
    const add = (each: readonly Relocation[]) =>
      each.forEach(({ from, to }) => copies.set(from, to));
    for (const move of withCompanions([{ from: scene, name }]))
      copies.set(move.from, childPath(parentPath(move.from), move.name));
    const baked = folderOfScene(scene);
    if (baked !== undefined && disk.follow(join(root, baked)))
      copies.set(baked, folderOfScene(childPath(folder, name)) ?? baked);

    const later = reading ? linksFrom(childPath(folder, name)) : [];
    for (const [index, link] of (reading ? linksFrom(scene) : []).entries()) {
      const [first] = link.files;
      const isNamed = isNamedAfterScene(link.stored);
      if (isNamed && (first !== undefined || link.target === undefined)) {
        const renamed = renamedFiles(link, later[index], old, stem);
        if (renamed) add(renamed);
        else missed.push(link.raw);
      } else if (
        reading?.format === 'hip' &&
        link.stored.shape === 'folder' &&
        first !== undefined
      ) {
        const caches = cachesIn(first, first, stem);
        if (!isOutside(first)) add(caches);
        else if (caches.length > 0) missed.push(`${first}/${old}.*`);
      }
    }
    copies.delete(scene);
    const folders = [...copies.keys()].filter((path) => disk.follow(join(root, path)) === 'folder');
    const isCarried = (path: string) =>
      folders.some((each) => each !== path && isWithin(path, each));
    return {
      copies: [...copies].flatMap(([from, to]) =>
        from === to || isCarried(from) ? [] : { from, to },
      ),
      missed,
    };
  };
}

/** Where a link's files must be for the copy. Undefined if that is unknown or outside the omoospace. */
function renamedFiles(
  link: ResolvedLink,
  later: ResolvedLink | undefined,
  old: string,
  stem: string,
) {
  if (link.target === undefined || later?.target === undefined || isOutside(later.target))
    return undefined;
  const before = segmentsOf(link.target);
  const after = segmentsOf(later.target);
  // A parent folder may have the scene's name by coincidence, and is not renamed.
  const renamed = (path: string) =>
    segmentsOf(path)
      .map((name, place) => (before[place] === after[place] ? name : name.split(old).join(stem)))
      .join('/');
  if (renamed(link.target) !== later.target) return undefined;
  return link.files.map((from) => ({ from, to: renamed(from) }));
}
