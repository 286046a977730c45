import { join } from 'node:path';
import { baseName, childPath, groupBy, parentPath, pathWithin } from '@omoospace/core/base';
import { namesIn, tryList } from '@omoospace/core/disk';
import { Entry, type Omoospace, pathsOf, type Source } from '@omoospace/core/model';
import { extendRoute, leftover, partsOf, readFileName, withStem } from '@omoospace/core/names';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { sceneOfFolder } from '@omoospace/formats';
import type { Draft, Move } from '@omoospace/journal';
import { companionMoves, type WithCompanions } from './companion-moves';
import { movesOf } from './entry-moves';

/** The autosaves and caches that tools keep in subfolders of `folder`, which the scan skips. */
export function toolFilesIn(config: OmoospaceConfig, folder: string): Entry[] {
  const list = (path: string) => tryList(config.disk, join(config.root, path));
  const entryAt = (path: string, named = baseName(path)): Entry => {
    const { stem, extension } = readFileName(named);
    const parts = partsOf(stem, config.layout.style);
    // Maya keeps the increments of `A.mb` in a folder of that name.
    const children = named !== baseName(path) ? [] : entriesIn(path, extension !== '');
    const name = baseName(path);
    const read = { stem, extension, role: 'autosave' } as const;
    return Object.assign(new Entry('file', path.slice(0, -name.length), name, read, parts), {
      children,
    });
  };
  const entriesIn = (path: string, isWanted = true): Entry[] => {
    const listing =
      isWanted && /(incrementalsave\/|^)[^/]+$/i.test(pathWithin(path, folder)) && list(path);
    return (listing ? namesIn(listing) : [])
      .filter((name) => !leftover.litter.test(name))
      .map((name) => entryAt(`${path}/${name}`));
  };
  return (list(folder)?.folders ?? []).flatMap((name) => {
    const scene = sceneOfFolder(name);
    if (scene) return entryAt(childPath(folder, name), scene);
    return leftover.autosaveFolders.test(name) ? entriesIn(childPath(folder, name)) : [];
  });
}

/** The sources, parents first, followed by the files that tools keep for them. */
export function sourcesWithAutosaves({ config, model }: Omoospace): Source[] {
  const folders = [
    { path: model.places.sources, route: [] },
    ...model.sources.flatMap(({ entry, route }) =>
      entry.folder?.state === 'listed' ? { path: entry.path, route } : [],
    ),
  ];
  const kept = folders.flatMap(({ path, route: within }) =>
    toolFilesIn(config, path)
      .flatMap((entry) => [entry, ...entry.children])
      .map((entry) => {
        const route = extendRoute(within, entry.parts, model.layout);
        return { entry, route, within, marked: false, isSubspace: false };
      }),
  );
  return model.sources.concat(kept);
}

/** Finds the autosaves, copies and companions that go wherever a file goes. */
export class Followers {
  private readonly byFolder: Map<string, Entry[]>;
  private readonly withCompanions: WithCompanions;
  private readonly byStem = new Map<string, Map<string, Entry[]>>();

  constructor(
    private readonly config: OmoospaceConfig,
    draft: Draft,
    entries: readonly Entry[],
  ) {
    this.withCompanions = companionMoves(draft, entries);
    const followers = entries.filter(
      ({ role, owner, unit }) => !owner && !unit && !['work', 'fixed', 'profile'].includes(role),
    );
    this.byFolder = groupBy(followers, ({ path }) => parentPath(path));
  }

  /** The moves of an entry and of its followers. */
  movesWith(entry: Entry, name: string, folder?: string): Move[] {
    return this.withCompanions(this.movesByStem(entry, name, folder));
  }

  private movesByStem(entry: Entry, name: string, folder?: string): Move[] {
    const own = movesOf(entry, name, folder);
    const parent = parentPath(entry.path);
    const stem = name.slice(0, name.length - (entry.name.length - entry.stem.length));
    if (entry.role !== 'work' || withStem(entry, stem) !== name) return own;

    const follow = (follower: Entry, to: string | undefined): Move[] => [
      ...movesOf(follower, withStem(follower, stem + follower.stem.slice(entry.stem.length)), to),
      ...follower.children.flatMap((child) => follow(child, undefined)),
    ];
    const taken = new Set(pathsOf(entry));
    const moves = (this.stemsIn(parent).get(entry.stem) ?? [])
      .filter(({ extension }) => extension === entry.extension || extension === '')
      .filter(({ path, kind }) => !taken.has(path) && kind !== 'folder')
      .flatMap((follower) =>
        follow(
          follower,
          folder === undefined
            ? undefined
            : childPath(folder, pathWithin(parentPath(follower.path), parent)),
        ),
      );
    return own.concat(moves);
  }

  private stemsIn(folder: string): Map<string, Entry[]> {
    let stems = this.byStem.get(folder);
    if (!stems) {
      const all = [...(this.byFolder.get(folder) ?? []), ...toolFilesIn(this.config, folder)];
      stems = groupBy(all, ({ stem }) => stem);
      // A tool may add a number, as in `A.0001.mb`. But `Shot_0010.blend1` belongs to `Shot_0010.blend`.
      for (const entry of all) {
        const stem = entry.stem.replace(/[._]\d{4,}$/, '');
        const original = entry.stem + entry.extension;
        if (stem === entry.stem || entry.role === 'sidecar') continue;
        if (
          original !== entry.name &&
          this.config.disk.follow(join(this.config.root, folder, original))
        )
          continue;
        stems.set(stem, [...(stems.get(stem) ?? []), entry]);
      }
      this.byStem.set(folder, stems);
    }
    return stems;
  }
}
