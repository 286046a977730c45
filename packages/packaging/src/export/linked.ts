import { OmoospaceError } from '@omoospace/core/base/error';
import { parentPath } from '@omoospace/core/base/paths';
import { count } from '@omoospace/core/base/text';
import type { Ground } from '@omoospace/core/scan/ground';
import {
  type Change,
  examineGraph,
  type Graph,
  Home,
  isNotRead,
  isOutside,
  isRead,
  kindOf,
  loadedBy,
  readGraph,
  relinkingsIn,
  type Resolved,
  type Scene,
  setOf,
  unreadIn,
} from '@omoospace/links';
import { collect, movingInto, portable } from './collected';

/** A link of a packed scene that will not hold once the package is unpacked. */
export interface LooseLink {
  scene: string;
  /** Absent where none of the scene's links could be read. */
  target?: string;
  why: 'not-packed' | 'missing' | 'unsettled' | 'not-rewritten' | 'not-read';
}

/** What the scenes of a package add to it. */
export interface Linked {
  /** Within the omoospace, and from outside it with the path that each gets in the package. */
  inputs: string[];
  collected: Map<string, string>;
  /** Under each scene's path in the package. */
  changes: Map<string, Change[]>;
  loose: LooseLink[];
}

const inputsOf = ({ links }: Scene) => links.filter(({ role }) => role === 'input');

/** Reads the scenes among a package's files. With `takes`, all that they load comes along. */
export async function linkedTo(
  ground: Ground,
  packed: readonly string[],
  takes: boolean,
): Promise<Linked> {
  const files = packed.filter((path) => isRead(kindOf(path)) || isNotRead(kindOf(path)));
  const home = new Home(ground.disk, ground.root, ground);
  const graph = await readGraph(
    home,
    { folders: [], files, hasVersions: true },
    { isReadOnly: true },
  );
  await examineGraph(graph);
  const own = new Set(packed);
  const scenes = graph.scenes
    .all()
    .filter(({ path, isCurrent }) => isCurrent && (takes || own.has(path)));
  const unread = unreadIn(graph).filter(
    (path) => (takes || own.has(path)) && graph.scenes.get(path)?.isCurrent !== false,
  );
  if (takes) assertComplete(scenes);

  const folders = new Set(packed.map(parentPath));
  const isPacked = (path: string) => takes || own.has(path) || (folders.has(path) && path !== '');
  // Such a link is mostly left over, and taking its folder could send a whole disk away.
  const isAround = ({ path }: Scene, file: string) =>
    [home.fullOf(path), `${home.top}/`].some((each) => each.startsWith(`${home.fullOf(file)}/`));
  const loose = [
    ...scenes.flatMap((scene) =>
      inputsOf(scene).flatMap((link): LooseLink | [] => {
        const { raw, target = raw, files: found, stored } = link;
        if (found.some((file) => isAround(scene, file)))
          return { scene: scene.path, target, why: 'unsettled' };
        const why =
          link.target === undefined ? 'unsettled' : isLost(link, scene) ? 'missing' : 'not-packed';
        const holds =
          found.length > 0
            ? found.every(isPacked)
            : stored.isOptional || (why === 'not-packed' && link.state !== 'unknown');
        return holds
          ? []
          : { scene: scene.path, target, why: link.state === 'unknown' ? 'unsettled' : why };
      }),
    ),
    ...scenes.flatMap((scene) =>
      bakesOf(home, scene)
        .filter((target) => !isPacked(target))
        .map((target): LooseLink => ({ scene: scene.path, target, why: 'not-packed' })),
    ),
    ...unread.map((scene): LooseLink => ({ scene, why: 'not-read' })),
  ];
  if (!takes) return { inputs: [], collected: new Map(), changes: new Map(), loose };

  const loaded = new Set(
    graph.scenes
      .all()
      .flatMap((scene) => [
        ...loadedBy(scene.links).filter((file) => !isAround(scene, file)),
        ...bakesOf(home, scene),
      ]),
  );
  const collected = collect(graph, [...loaded].filter(isOutside));
  const moved = movingInto(collected);
  const relinkings = relinkingsIn(graph, home, moved, portable(home, moved));
  for (const { scene, strays } of relinkings.filter((each) => each.scene.isCurrent))
    for (const { link } of strays.filter(({ path }) => path === undefined))
      loose.push({ scene: scene.path, target: link.raw, why: 'not-rewritten' });
  return {
    inputs: [
      ...[...loaded].filter((path) => path !== '' && !isOutside(path)),
      ...projectsOf(graph),
    ],
    collected,
    changes: new Map(
      relinkings.flatMap(({ path, changes }) => (changes.length > 0 ? [[path, changes]] : [])),
    ),
    loose,
  };
}

/** Blender finds a scene's baked simulations by its name, with no link. */
function bakesOf(home: Home, { path, format }: Scene): string[] {
  const folder = path.replace(/([^/]*)\.blend$/i, 'blendcache_$1');
  return format === 'blend' && home.disk.follow(home.fullOf(folder)) === 'folder' ? [folder] : [];
}

/** One frame of a strip may lack, as one of a sequence may. */
function isLost(link: Resolved, { links }: Scene): boolean {
  const isAbsent =
    link.files.length === 0 && !link.stored.isOptional && /^(missing|outside)$/.test(link.state);
  return (
    isAbsent &&
    !/^https?:/i.test(link.raw) &&
    !(
      link.stored.shape === 'member' &&
      links.some((other) => other.files[0] && setOf(other) === setOf(link))
    )
  );
}

/** A package that promises scenes which open must not only look whole. */
function assertComplete(scenes: readonly Scene[]): void {
  const flawed = scenes.find(({ flaw }) => flaw);
  if (flawed)
    throw new OmoospaceError(
      'unreadable',
      `What ${flawed.path} loads cannot be packed:`,
      flawed.flaw?.message ?? '',
    );
  const [first, ...more] = scenes.flatMap((scene) =>
    inputsOf(scene).flatMap((link) =>
      isLost(link, scene) ? `${scene.path} loads ${link.target}, which is not there` : [],
    ),
  );
  if (first)
    throw new OmoospaceError(
      'not-found',
      `${first}${more.length > 0 ? `, and ${count(more.length, 'more link')} ${more.length > 1 ? 'lead' : 'leads'} nowhere` : ''}.`,
      'Restore it, or run "nx g omoospace:relink". "omoospace links" lists them all.',
    );
}

/** Maya finds a scene's files through the project that this file marks. */
function projectsOf({ scenes, home, resolver }: Graph): string[] {
  return scenes.all().flatMap(({ path, format }) => {
    const project =
      format === 'ma'
        ? resolver.resolver.places.projectOf(parentPath(home.fullOf(path)))
        : undefined;
    const marker = project === undefined ? '..' : home.pathOf(`${project}/workspace.mel`);
    return isOutside(marker) ? [] : marker;
  });
}
