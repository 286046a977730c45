// Joins the segments of a cut. Each is kept under a key of all that it shows, so only what changed is encoded again.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import {
  cannot,
  groupBy,
  ignoringFsErrors,
  OmoospaceError,
  type ProgressOptions,
  tallyFor,
  VERSION,
} from '@omoospace/core/base';
import {
  abandonedIn,
  CACHE_FOLDER,
  discard,
  makeCacheFolder,
  makeFolders,
  renamePatiently,
  stampText,
  temporaryBeside,
} from '@omoospace/core/disk';
import { captionsOf } from './burn-in';
import { Encoder, ENCODING, type Look } from './encoder';
import { type Ffmpeg, listInput, listOf, soundInput } from './ffmpeg';
import type { ReviewClip } from './timeline';

/** In the movie's comment. */
export const MOVIE_MARK = 'Made by omoospace review';
const KEPT_DAYS = 14;

export interface MovieRequest extends ProgressOptions {
  root: string;
  /** Absolute. */
  out: string;
  audio?: string;
  look: Look;
  /** The size of a usual frame as it is read. */
  pixels: number;
  /** Of a file from the root, as the clips were made. */
  statsOf: (path: string) => fs.Stats | undefined;
  assertReplaceable: () => void;
}

/** Returns the clips as they are shown, and those that were encoded. */
export async function writeMovie(
  ffmpeg: Ffmpeg,
  clips: readonly ReviewClip[],
  request: MovieRequest,
) {
  const { root, look, pixels, statsOf } = request;
  const cache = cacheOf(root);
  const folder = cache
    ? temporaryBeside(join(cache, 'run'))
    : fs.mkdtempSync(join(tmpdir(), 'omoospace-'));
  try {
    makeFolders(folder);
    const all = clips.flatMap((clip) => (clip.gap > 0 ? [blackOf(clip.gap), clip] : clip));
    const stampsOf = ({ files }: ReviewClip, read = statsOf) =>
      [...new Set(files)]
        .map((file) => [file && read(file)].map((stats) => (stats ? stampText(stats) : '')).join())
        .join();
    const { id } = ffmpeg;
    const keys = new Map(
      all.map((clip) => {
        const shown = [
          VERSION,
          id,
          ENCODING,
          look.size,
          look.rate,
          clip.files,
          clip.skipped,
          stampsOf(clip),
          clip.shot && captionsOf(clip, look.burnIn),
        ];
        return [clip, hash('sha256', JSON.stringify(shown)).slice(0, 32)];
      }),
    );
    const segments = new Map<string | undefined, string>();
    const shownAs = new Map<string | undefined, ReviewClip['files']>();
    const fresh = [...groupBy(all, (clip) => keys.get(clip))].flatMap(([key, [clip]]) => {
      const path = join(cache ?? folder, `${key}.mp4`);
      const now = new Date();
      if (!ignoringFsErrors(() => fs.statSync(path).size)) return clip ?? [];
      ignoringFsErrors(() => fs.utimesSync(path, now, now));
      segments.set(key, path);
      return [];
    });

    const bytesOf = ({ files }: ReviewClip) =>
      [...new Set(files)].reduce((sum, file) => sum + (file ? (statsOf(file)?.size ?? 0) : 0), 0);
    const tally = tallyFor(
      'Encoding',
      fresh.map((clip) => ({ size: bytesOf(clip) })),
      request,
    );
    await new Encoder(ffmpeg, look, { root, folder, pixels }, (asked, path, clip) => {
      const key = keys.get(asked);
      const now = (file: string) => ignoringFsErrors(() => fs.statSync(join(root, file)));
      // A frame that was being written, or could not be read, may be whole the next time.
      const isLasting =
        cache &&
        asked.files.every((file, at) => file === clip.files[at]) &&
        stampsOf(asked, now) === stampsOf(asked);
      const kept = isLasting ? join(cache, `${key}.mp4`) : path;
      if (isLasting) renamePatiently(path, kept);
      segments.set(key, kept);
      shownAs.set(key, clip.files);
      tally(bytesOf(asked));
    }).encode(fresh);

    await joinSegments(
      ffmpeg,
      all.map((clip) => [segments.get(keys.get(clip)) ?? '', clip.files.length]),
      folder,
      request,
    );
    return {
      clips: clips.map((clip) => ({ ...clip, files: shownAs.get(keys.get(clip)) ?? clip.files })),
      encoded: new Set(clips.flatMap((clip, at) => (shownAs.has(keys.get(clip)) ? at : []))),
    };
  } catch (error) {
    throw cannot('write', request.out, error, 'Mend that, then try again.');
  } finally {
    discard(folder);
    if (cache) prune(cache);
  }
}

const blackOf = (frames: number): ReviewClip => ({
  shot: '',
  gap: 0,
  first: 0,
  files: Array.from({ length: frames }),
  skipped: 0,
});

/** Undefined for someone who may only read the omoospace. */
function cacheOf(root: string): string | undefined {
  const folder = join(root, CACHE_FOLDER, 'review');
  return ignoringFsErrors(() => {
    makeCacheFolder(root);
    makeFolders(folder);
    fs.accessSync(folder, fs.constants.W_OK);
    return folder;
  });
}

function prune(cache: string): void {
  const oldest = Date.now() - KEPT_DAYS * 86_400_000;
  ignoringFsErrors(() => {
    for (const { path } of abandonedIn(cache)) discard(path);
    for (const path of fs.readdirSync(cache).map((name) => join(cache, name)))
      if (path.endsWith('.mp4') && fs.statSync(path).mtimeMs < oldest) discard(path);
  });
}

async function joinSegments(
  ffmpeg: Ffmpeg,
  segments: readonly [path: string, frames: number][],
  folder: string,
  request: MovieRequest,
) {
  const { out, audio, look } = request;
  const [frames = 1, per = 1] = look.rate.split('/').map(Number);
  const timed = segments.map(([path, length]) => [path, (length * per) / frames] as const);
  const list = join(folder, 'segments.txt');
  fs.writeFileSync(list, listOf(timed));
  const seconds = timed.reduce((sum, [, each]) => sum + each, 0).toFixed(6);
  const sound = audio
    ? ['-map', '1:a:0', '-af', `apad=whole_dur=${seconds},atrim=end=${seconds}`, '-c:a', 'aac']
    : [];
  fs.mkdirSync(dirname(out), { recursive: true });
  const temporary = temporaryBeside(out);
  try {
    const failure = await ffmpeg.attempt(
      [
        ...listInput(list, '-auto_convert', '0'),
        ...(audio ? soundInput(audio) : []),
        ...[
          '-map',
          '0:v',
          '-c:v',
          'copy',
          ...sound,
          '-map_metadata',
          '-1',
          '-metadata',
          `comment=${MOVIE_MARK}`,
        ],
        ...['-f', extname(out).toLowerCase() === '.mov' ? 'mov' : 'mp4', `file:${temporary}`],
      ],
      folder,
    );
    if (failure !== undefined)
      throw new OmoospaceError(
        'unwritable',
        `ffmpeg cannot write ${out}: ${failure}.`,
        audio ? `Look whether ${audio} has sound.` : 'Mend that, then try again.',
      );
    request.assertReplaceable();
    renamePatiently(temporary, out);
  } finally {
    discard(temporary);
  }
}
