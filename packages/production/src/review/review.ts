import { basename, extname, join, resolve } from 'node:path';
import { originsIn } from '@omoospace/build';
import {
  ignoringFsErrors,
  isWithin,
  OmoospaceError,
  type ProgressOptions,
  suggestCommand,
} from '@omoospace/core/base';
import {
  assertFinished,
  realDisk,
  unfinishedSince,
  withInterruption,
  writeWhole,
} from '@omoospace/core/disk';
import {
  cutOf,
  type Omoospace,
  readOmoospace,
  requireSubspace,
  type ShotClip,
  shotsIn,
  sortedChildren,
  type Subspace,
} from '@omoospace/core/model';
import { formatRoute, startsWith } from '@omoospace/core/names';
import { describeStale } from '@omoospace/core/queries';
import { foldersIn } from '@omoospace/core/scan';
import { findStale, Graph } from '@omoospace/graph';
import { Ffmpeg, noFfmpeg } from './ffmpeg';
import { fractionOf, mostCommon, probeAll, readSize, usualSizeOf } from './measure';
import { type Media, MediaFinder } from './media';
import { writeMovie } from './movie';
import { timelineOf } from './otio';
import { assertReplaceable, isReview, isTimeline, outputOf } from './output';
import { type Review, resultOf } from './result';
import { type ReviewClip, reviewClipOf } from './timeline';

export interface ReviewRequest extends ProgressOptions {
  /** The default is the whole cut. */
  route?: string;
  /** A file or a folder. The default is `dist/<project>` in the Nx workspace. */
  out?: string;
  /** A track to lay under it. */
  audio?: string;
  /** The default is true. */
  burnIn?: boolean;
  /** `1280x720` */
  size?: string;
  dryRun?: boolean;
  /** The folder that paths start from. */
  cwd: string;
  /** The omoospace's name in Nx, where that is known. */
  project?: string;
}

const DEFAULT_RATE = 24;

/** Makes one movie, or a timeline, of the newest render or video of each shot. */
export async function review(folder: string, request: ReviewRequest): Promise<Review> {
  const omoospace = await readOmoospace(folder);
  const { config, model } = omoospace;
  const { root } = config;
  assertFinished(unfinishedSince(root, config.change));
  assertAllRead(omoospace);
  const top = request.route ? requireSubspace(model, request.route) : model.tree;
  const asked = outputOf(root, request, formatRoute(top.route));
  const givenSize = request.size === undefined ? undefined : readSize(request.size);
  const audio = audioOf(request, asked);
  assertReplaceable(asked);
  const cut = clipsIn(omoospace, top);
  const shots = new Set(cut.flatMap(({ subspace }) => subspace ?? []));
  const finder = new MediaFinder(
    omoospace,
    shots,
    (path) => ignoringFsErrors(() => isReview(join(root, path))) === true,
  );
  const media = new Map([...shots].map((shot) => [shot, finder.newestOf(shot)]));
  const found = [...media.values()].flatMap((each) => each ?? []);

  return withInterruption(async ({ signal }) => {
    const ffmpeg = Ffmpeg.find(signal);
    const [probed, stale] = await Promise.all([
      ffmpeg && probeAll(ffmpeg, root, found, finder),
      staleAmong(omoospace, found, finder),
    ]);
    const rates = [...shots].flatMap(({ profile }) => profile?.rate ?? []);
    const ofVideos = found.flatMap((each) =>
      each.sequence ? [] : (probed?.get(each)?.rate ?? []),
    );
    const [frames, seconds] = fractionOf(mostCommon(rates) ?? mostCommon(ofVideos) ?? DEFAULT_RATE);
    const rate = frames / seconds;
    const framesInVideo = (video: Media) => {
      const known = probed?.get(video);
      return probed && !known ? 0 : known?.seconds && Math.round(known.seconds * rate);
    };
    const isFilled = (path: string) =>
      (finder.statsOf(path)?.size ?? 0) > 0 && !/[\r\n]/.test(path);
    const clips = cut.map((clip): ReviewClip => {
      const own = clip.subspace && media.get(clip.subspace);
      return {
        ...reviewClipOf(clip, own, { rate, framesInVideo, isFilled }),
        stale: own && stale.get(own),
      };
    });
    const known = { rate, cut, left: shotsIn(top).filter((shot) => !shots.has(shot)) };
    if (request.dryRun) return resultOf({ ...known, out: asked, clips, isDryRun: true });

    if (!ffmpeg || isTimeline(asked)) {
      const out = `${asked.slice(0, -extname(asked).length)}${isTimeline(asked) ? extname(asked) : '.otio'}`;
      const name = formatRoute(top.route) || (config.profile.name ?? basename(root));
      await writeWhole(out, timelineOf(clips, { name, root, out, rate }), assertReplaceable);
      const result = resultOf({ ...known, out, clips });
      return isTimeline(asked) ? result : { ...result, failure: noFfmpeg().message };
    }
    const { size, pixels } = usualSizeOf(probed?.values() ?? []);
    const made = await writeMovie(ffmpeg, clips, {
      ...{ root, audio, pixels, out: asked, onProgress: request.onProgress },
      look: {
        size: givenSize ?? size,
        rate: `${frames}/${seconds}`,
        burnIn: request.burnIn ?? true,
      },
      statsOf: (path) => finder.statsOf(path),
      assertReplaceable: () => assertReplaceable(asked),
    });
    return resultOf({ ...known, ...made, out: asked });
  });
}

/** A folder that cannot be listed may hold a newer render, or the only one. */
function assertAllRead({ model }: Omoospace): void {
  const { sources, contents } = model.places;
  const folder = foldersIn(model.top).find(
    ({ path, failure }) => failure && (isWithin(path, sources) || isWithin(path, contents)),
  );
  if (folder)
    throw new OmoospaceError('unreadable', `Cannot read ${folder.path}:`, `${folder.failure}.`);
}

function audioOf({ audio, cwd }: ReviewRequest, out: string): string | undefined {
  if (audio === undefined) return undefined;
  const path = resolve(cwd, audio);
  if (realDisk.follow(path) !== 'file')
    throw new OmoospaceError(
      'not-found',
      `--audio is "${audio}", which is no file.`,
      'Give a sound, or a video that has one.',
    );
  if (isTimeline(out))
    throw new OmoospaceError(
      'invalid-option',
      '--audio is for a movie.',
      'Leave it out, or end --out in .mp4.',
    );
  return path;
}

/** The black before a clip counts only where the clip before it is shown too. */
function clipsIn(omoospace: Omoospace, top: Subspace): ShotClip[] {
  const all = cutOf(omoospace);
  const isAsked = (clip?: ShotClip) =>
    clip !== undefined && startsWith(clip.subspace?.route ?? clip.shot.split('_'), top.route);
  const isWhole = top.route.length === 0;
  const clips = all.flatMap((clip, at) =>
    isAsked(clip) ? { ...clip, gap: isWhole || isAsked(all[at - 1]) ? clip.gap : 0 } : [],
  );
  // Subspaces that are in no cut, and are not named as shots, can still be looked at.
  const others = [shotsIn(top), sortedChildren(top), isWhole ? [] : [top]].find(
    ({ length }) => length > 0,
  );
  if (clips.length > 0) return clips;
  if (others) return others.map((subspace) => ({ shot: formatRoute(subspace.route), subspace }));
  throw new OmoospaceError(
    'not-found',
    'The omoospace has no shot.',
    `Make some with "${suggestCommand('shots')}" or "${suggestCommand('subspace')}".`,
  );
}

async function staleAmong(
  omoospace: Omoospace,
  media: readonly Media[],
  finder: MediaFinder,
): Promise<Map<Media, string>> {
  const contents = [...new Set(media.flatMap(({ content }) => content ?? []))];
  if (contents.length === 0) return new Map();
  const { causes } = await findStale(
    contents,
    omoospace.model,
    await Graph.read(omoospace, { isQuick: true }),
    {
      originsOf: (paths) => originsIn(omoospace.config, paths),
      modifiedAt: (path) => finder.statsOf(path)?.mtimeMs,
    },
  );
  return new Map(
    media.flatMap((each) =>
      [causes.get(each.entry) ?? []].flat().map((cause) => [each, describeStale(cause)]),
    ),
  );
}
