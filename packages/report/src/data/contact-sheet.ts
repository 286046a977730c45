import type { ProgressOptions } from '@omoospace/core/base';
import { makeThumbnails, type Thumbnails } from '../thumbnails/thumbnails';
import type { Item, ReportSubspace, Tile } from './data';
import { bestFirst, type Frame } from './frames';

/** Shots and their pipeline steps can be recognised only by these naming conventions. */
const SHOT = /^(sh|shot|cut|c|镜头)-?\d+[a-z]?$/i;
const STEP =
  /^(previs|previz|layout|blocking|anim|animation|c?fx|vfx|sim|simulation|cloth|hair|groom|light|lighting|render|rendering|comp|compositing|roto|paint|track|matchmove|model|modell?ing|sculpt|retopo|uv|texture|texturing|shading|surfacing|lookdev|rig|rigging|布局|动画|特效|灯光|渲染|合成|建模|材质|绑定)$/i;
/** A library of a thousand textures would take minutes to decode, and nobody would look at them here. */
const MAX_PER_SUBJECT = 24;

/** A shot or an asset, with the steps below it. */
interface Subject {
  route: string;
  group: string;
  isShot: boolean;
  shown: { item: Item; frame: Frame }[];
}

/** Gives the items their pictures, and each shot and asset a tile. */
export async function drawContactSheet(
  root: string,
  tree: ReportSubspace,
  frames: ReadonlyMap<Item, Frame>,
  options: ProgressOptions,
): Promise<Thumbnails & { tiles: Tile[] }> {
  const subjects = subjectsIn(tree, frames);
  for (const { shown } of subjects) shown.sort((a, b) => bestFirst(a.frame, b.frame));
  // Every subject gets its first picture before any gets a second.
  const wanted = Array.from({ length: MAX_PER_SUBJECT }, (_, place) =>
    subjects.flatMap(({ shown }) => shown[place] ?? []),
  ).flat();
  const thumbnails = await makeThumbnails(
    root,
    wanted.map(({ frame }) => frame),
    options,
  );
  for (const { item, frame } of wanted) item.picture = thumbnails.pictures.get(frame.path);

  const tiles = subjects.map(({ route, shown }): Tile => {
    const items = shown.map(({ item }) => item).filter(({ picture }) => picture !== undefined);
    const cover = items.find(({ picture }) => typeof picture === 'number') ?? items[0];
    return { route, path: cover?.path, picture: cover?.picture };
  });
  // A shot with no picture still gets a tile if a sibling has one, since that gap matters.
  const begun = new Set(subjects.filter((_, at) => tiles[at]?.path).map(({ group }) => group));
  const isGap = (subject?: Subject) => subject?.isShot && begun.has(subject.group);
  return { ...thumbnails, tiles: tiles.filter(({ path }, at) => path ?? isGap(subjects[at])) };
}

function subjectsIn(tree: ReportSubspace, frames: ReadonlyMap<Item, Frame>): Subject[] {
  const subjects: Subject[] = [];
  const visit = (subspace: ReportSubspace, route: string, above?: Subject) => {
    const isPart = above?.route && (above.isShot || STEP.test(subspace.name));
    const subject = isPart
      ? above
      : {
          route,
          group: above?.route ?? '',
          isShot: !!route && SHOT.test(subspace.name),
          shown: [],
        };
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
  // Files that are in no subspace come last.
  return kept.sort((a, b) => Number(!a.route) - Number(!b.route));
}
