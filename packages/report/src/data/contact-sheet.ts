import { ignoringUserErrors, type ProgressOptions } from '@omoospace/core/base';
import { type Omoospace, shotsIn, shotsOf } from '@omoospace/core/model';
import { formatRoute } from '@omoospace/core/names';
import { makeThumbnails, type Thumbnails } from '../thumbnails/thumbnails';
import type { Item, ReportSubspace, Tile } from './data';
import { bestFirst, type Frame, isRender } from './frames';

/** More names of shots than `shotsOf` takes without a length, and those of pipeline steps. */
const SHOT = /^(c|镜头)-?\d+[a-z]?$/i;
const STEP =
  /^(previs|previz|layout|blocking|anim|animation|c?fx|vfx|sim|simulation|cloth|hair|groom|light|lighting|render|rendering|comp|compositing|roto|paint|track|matchmove|model|modell?ing|sculpt|retopo|uv|texture|texturing|shading|surfacing|lookdev|rig|rigging|布局|动画|特效|灯光|渲染|合成|建模|材质|绑定)$/i;
/** A library of a thousand textures would take minutes to decode, and nobody would look at them here. */
const MAX_PER_SUBJECT = 24;

/** A shot or an asset, with the steps below it. */
interface Subject {
  route: string;
  isShot: boolean;
  shown: { item: Item; frame: Frame }[];
}

/** Gives the items their pictures, and each shot and asset a tile. */
export async function drawContactSheet(
  omoospace: Omoospace,
  tree: ReportSubspace,
  frames: ReadonlyMap<Item, Frame>,
  options: ProgressOptions,
): Promise<Thumbnails & { tiles: Tile[] }> {
  // A damaged cut must not keep the report from being written.
  const shots = ignoringUserErrors(() => shotsOf(omoospace)) ?? shotsIn(omoospace.model.tree);
  const subjects = subjectsIn(
    tree,
    frames,
    new Map(shots.map(({ route }, place) => [formatRoute(route), place])),
  );
  for (const { shown } of subjects) shown.sort((a, b) => bestFirst(a.frame, b.frame));
  // Every subject gets its first picture before any gets a second.
  const wanted = Array.from({ length: MAX_PER_SUBJECT }, (_, place) =>
    subjects.flatMap(({ shown }) => shown[place] ?? []),
  ).flat();
  const thumbnails = await makeThumbnails(
    omoospace.config.root,
    wanted.map(({ frame }) => frame),
    options,
  );
  for (const { item, frame } of wanted) item.picture = thumbnails.pictures.get(frame.path);

  const tiles = subjects.map(({ route, isShot, shown }): Tile => {
    const items = shown.map(({ item }) => item).filter(({ picture }) => picture !== undefined);
    const cover = items.find(({ picture }) => typeof picture === 'number') ?? items[0];
    const state = shown.some(({ frame }) => isRender(frame)) ? 'rendered' : 'unrendered';
    return { route, shot: isShot ? state : undefined, path: cover?.path, picture: cover?.picture };
  });
  return { ...thumbnails, tiles: tiles.filter(({ path, shot }) => path ?? shot) };
}

/** `shots` has the place of each shot in the cut, by its route. */
function subjectsIn(
  tree: ReportSubspace,
  frames: ReadonlyMap<Item, Frame>,
  shots: ReadonlyMap<string, number>,
): Subject[] {
  const subjects: Subject[] = [];
  const visit = (subspace: ReportSubspace, route: string, above?: Subject) => {
    const isShot = shots.has(route) || (!!route && !subspace.void && SHOT.test(subspace.name));
    const isPart = !shots.has(route) && above?.route && (above.isShot || STEP.test(subspace.name));
    const subject = isPart ? above : { route, isShot, shown: [] };
    if (subject !== above) subjects.push(subject);
    for (const item of [...subspace.contents, ...subspace.sources]) {
      const frame = frames.get(item);
      if (frame) subject.shown.push({ item, frame });
    }
    for (const child of subspace.children)
      visit(child, route ? `${route}_${child.name}` : child.name, subject);
  };
  visit(tree, '');
  const kept = subjects.filter(({ shown, isShot }) => isShot || shown.length > 0);
  // The cut comes first, and the files that are in no subspace last.
  const placeOf = ({ route }: Subject) => shots.get(route) ?? shots.size + Number(!route);
  return kept.sort((a, b) => placeOf(a) - placeOf(b));
}
