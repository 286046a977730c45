// Picks the render or video that stands for each shot.
import { type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { cached, groupBy, ignoringFsErrors, parentPath, segmentsOf } from '@omoospace/core/base';
import {
  type Content,
  deepestOn,
  type Entry,
  type Omoospace,
  pathsOf,
  routedContents,
  type Subspace,
} from '@omoospace/core/model';
import {
  compareVersions,
  formatOf,
  formatRoute,
  isUdimSet,
  readVersionMark,
  RENDER_FOLDER,
  type Route,
  type Sequence,
  TEXTURE_FOLDER,
  VIDEO_FORMATS,
  wordsOf,
} from '@omoospace/core/names';

export interface Media {
  entry: Entry;
  route: Route;
  /** Unset for a video. */
  sequence?: Sequence;
  /** Unset for what lies among the sources. */
  content?: Content;
  /** `v003`, or empty. */
  version: string;
  order: number[];
}

const PICTURES = /^(png|jpe?g|exr|dpx|tiff?|tga|bmp|webp|hdr|sgi|jp2)$/;
/** A camera's raw video needs its maker's own library. */
const RAW_VIDEOS = /^(r3d|braw)$/;
const PASS =
  /^(crypto\w*|normals?|vectors?|position|depth|z|uv|mist|ao|diff(use)?(col|dir|ind)?|spec(ular)?|gloss\w*|emi(t|ssion)|shadows?|mattes?|masks?|albedo|id|aovs?)$/i;
const PLATE = /^(plates?|footages?|scans?|refs?|references?|(story)?boards?)$/i;

export class MediaFinder {
  private readonly byShot: Map<Subspace | undefined, Media[]>;
  private readonly stats = new Map<string, Stats | false>();

  /** `isLeftOut` tells the movies that a review wrote. */
  constructor(
    private readonly omoospace: Omoospace,
    shots: ReadonlySet<Subspace>,
    private readonly isLeftOut: (path: string) => boolean,
  ) {
    const { model } = omoospace;
    const contents = new Map(model.contents.map((each) => [each.entry, each]));
    const all = [
      ...routedContents(model).map(({ entry, route, content }) =>
        mediaOf(entry, route, contents.get(content)),
      ),
      ...model.sources.map(({ entry, route }) => mediaOf(entry, route)),
    ].flatMap((media) => media ?? []);
    this.byShot = groupBy(all, ({ route }) => {
      let subspace: Subspace | undefined = deepestOn(model.tree, route);
      while (subspace && !shots.has(subspace)) subspace = subspace.parent;
      return subspace;
    });
  }

  /** Of one route the highest version counts, and of several routes the one that was written last. */
  newestOf(shot: Subspace): Media | undefined {
    const usable = (this.byShot.get(shot) ?? []).filter(
      ({ entry, sequence }) => sequence ?? !this.isLeftOut(entry.path),
    );
    const ranked = groupBy(usable, (media) => rankOf(media, shot));
    const best = ranked.get(Math.min(...ranked.keys())) ?? [];
    const lines = groupBy(best, ({ route, version }) => `${formatRoute(route)} ${version !== ''}`);
    const newest = [...lines.values()].flatMap((line) => {
      const { order } = line.reduce((a, b) => (compareVersions(b.order, a.order) > 0 ? b : a));
      return line.filter((each) => compareVersions(each.order, order) === 0);
    });
    return newest.length < 2
      ? newest[0]
      : newest.reduce((a, b) => (this.timeOf(b) > this.timeOf(a) ? b : a));
  }

  /** `path` is from the root. */
  statsOf(path: string): Stats | undefined {
    return (
      cached(
        this.stats,
        path,
        () => ignoringFsErrors(() => statSync(join(this.omoospace.config.root, path))) ?? false,
      ) || undefined
    );
  }

  private timeOf({ entry }: Media): number {
    return pathsOf(entry).reduce(
      (last, path) => Math.max(last, this.statsOf(path)?.mtimeMs ?? 0),
      0,
    );
  }
}

function mediaOf(entry: Entry, route: Route, content?: Content): Media | undefined {
  if (entry.kind === 'folder' || entry.role !== 'work') return undefined;
  const format = formatOf(entry.extension);
  const folder = parentPath(entry.path);
  const sequence = PICTURES.test(format) ? (entry.sequence ?? oneFrameOf(entry)) : undefined;
  const isVideo = VIDEO_FORMATS.has(format) && !RAW_VIDEOS.test(format) && !entry.sequence;
  if (!isVideo && (!sequence || isUdimSet(sequence, folder))) return undefined;
  if (segmentsOf(folder).some((name) => TEXTURE_FOLDER.test(name))) return undefined;
  const marks = segmentsOf(entry.path)
    .map(readVersionMark)
    .filter(({ lead }) => lead);
  const mark = marks.at(-1);
  return {
    entry,
    route,
    sequence,
    content,
    version: mark ? `v${mark.digits}` : '',
    order: mark?.order ?? [],
  };
}

/** A render that has only its first frame so far. */
function oneFrameOf({ name }: Entry): Sequence | undefined {
  const [, prefix, digits, extension = ''] = /^(|.*[._])(\d{4,})(\.\w+)$/.exec(name) ?? [];
  return prefix === undefined
    ? undefined
    : { prefix, suffix: '', extension, files: [name], numbers: [Number(digits)] };
}

/** The finished picture comes first. A plate or a single pass is shown only where there is nothing else. */
function rankOf({ entry, route, sequence, content }: Media, shot: Subspace): number {
  const words = route.slice(shot.route.length).flatMap((part) => [part, ...wordsOf(part)]);
  const folders = segmentsOf(parentPath(entry.path));
  if ([...words, sequence?.suffix.slice(1) ?? ''].some((word) => PASS.test(word))) return 3;
  if ([...words, ...folders].some((word) => PLATE.test(word))) return 2;
  const isRender = folders.some((name) => RENDER_FOLDER.test(name));
  return isRender || (content && !sequence) ? 0 : 1;
}
