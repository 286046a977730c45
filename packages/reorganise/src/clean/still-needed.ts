// A scene may have begun to load a file since it went to the trash: it was open then, or came with a pull.
import { join } from 'node:path';
import { baseName, childPath, isWithin, parentPath } from '@omoospace/core/base/paths';
import { TRASH } from '@omoospace/core/disk/change-state';
import { type Omoospace, readOmoospace } from '@omoospace/core/model/omoospace';
import { splitExtension } from '@omoospace/core/names/file-name';
import { assertSound } from '@omoospace/core/profile/edit';
import { Home, RememberingResolver, type Resolved, standingFor } from '@omoospace/links';
import { findMentions } from '../mentions/find-mentions';
import { mayMention } from '../mentions/mentioners';
import { mentionsIn, readAsIfAt } from '../mentions/scene-mentions';
import type { Mention } from '../mentions/search';
import { symbolicLinksIn } from '../mentions/symbolic-links';
import { listedIn } from './listed';
import type { Lot } from './lot';
import { LotIndex } from './lot-index';
import { type Stamped, trashedIn } from './trashed';
import { useByName } from './uses';

/** Some of the trash that a purge must leave. */
export interface Needed {
  /** Each lies in the trash, and may be a folder. */
  paths: string[];
  reason: string;
  /** Set where `force` overrules it. */
  isGuess: boolean;
}

export async function stillNeeded(
  omoospace: Omoospace,
  bins: readonly Stamped[],
  force: boolean,
): Promise<Needed[]> {
  if (bins.length === 0) return [];
  const { ground, model } = omoospace;
  const { root } = ground;
  // What a broken profile lists is unknown.
  assertSound([...ground.file.problems, ...model.settings.problems]);
  const { binsOf, restored, listings, lots } = trashedIn(ground, bins);
  const filesAt = (path: string): string[] => {
    const { files = [], folders = [] } = listings.get(path) ?? {};
    const below = [...files, ...folders].map((name) => childPath(path, name));
    return binsOf.has(path) ? [path] : below.flatMap(filesAt);
  };
  const index = new LotIndex(lots, filesAt);
  const found = await findMentions(omoospace, listings);
  const resolver = new RememberingResolver(new Home(restored, root, ground));

  const held = new Map<Lot, Omit<Needed, 'paths'>>();
  const direct = new Map<string, Needed>();
  const hold = (some: readonly Lot[], reason: string, isGuess: boolean) => {
    for (const lot of force && isGuess ? [] : some)
      if (!held.has(lot) || (held.get(lot)?.isGuess && !isGuess))
        held.set(lot, { reason, isGuess });
  };
  const holdPath = (path: string, reason: string) => {
    if (isWithin(path, TRASH)) direct.set(path, { paths: [path], reason, isGuess: false });
    hold(index.taking(path), reason, false);
    // Whoever uses a folder that is still there may not miss what has left it.
    hold(index.touching(path), reason, true);
  };
  const done = new Set<Resolved>();
  const holdLoaded = (by: string, format: string, links: readonly Resolved[]) => {
    for (const link of links) {
      if (link.role !== 'input' || done.has(link)) continue;
      done.add(link);
      for (const file of link.files) holdPath(file, `${by} loads it`);
      if (link.files.length > 0) continue;
      const { lots: named, how } = useByName(link, format, index);
      hold(named, `${by} ${how}`, true);
    }
  };
  const holdNamed = (mentions: readonly Mention[]) => {
    for (const { by, as, target } of mentions)
      if (as !== 'list') hold(index.taking(target), `${by} names it`, as !== 'scene');
  };

  for (const scene of found.links.graph.scenes.all()) {
    const { path, stored, format } = scene;
    holdLoaded(path, format, resolver.resolveAll(stored, standingFor(scene), format));
  }
  holdNamed(found.mentions);
  for (const { path, target } of symbolicLinksIn(found))
    holdPath(found.links.realPathOf(target), `${path} is a link to it`);
  for (const { path, by } of listedIn(omoospace)) holdPath(path, `${by} lists it`);
  for (const { path, by } of listedIn(await readOmoospace(root, restored)))
    hold(index.touching(path), `${by} lists it`, true);
  const unasked = found.unasked.find(({ isSearched }) => !isSearched);
  const works = lots.filter(({ kind }) => kind !== 'autosaves');
  if (unasked) hold(works, `${unasked.path} cannot be read, and may load it`, true);

  // A map's loop also takes what is added during it, and so all that a kept scene loads.
  for (const { paths } of held.keys())
    for (const path of paths.flatMap(filesAt).filter((each) => mayMention(baseName(each)))) {
      const baked = childPath(parentPath(path), `blendcache_${splitExtension(baseName(path))[0]}`);
      hold(index.taking(baked), `${path} loads it`, false);
      for (const bin of binsOf.get(path) ?? []) {
        const absolute = join(root, bin, path);
        const scene = await readAsIfAt(path, absolute, resolver);
        if (scene) holdLoaded(path, scene.format, scene.links);
        holdNamed((await mentionsIn(found.search, path, absolute, { scene })).mentions);
      }
    }

  const stampsIn = new Map(bins.map(({ path, stamps }) => [path, stamps]));
  const inBins = [...held].flatMap(([{ paths }, why]) =>
    [...new Set(paths.flatMap(filesAt).flatMap((file) => binsOf.get(file) ?? []))].map((bin) => ({
      paths: paths.filter((path) => stampsIn.get(bin)?.has(path)).map((path) => `${bin}/${path}`),
      ...why,
    })),
  );
  return [...inBins, ...direct.values()];
}
