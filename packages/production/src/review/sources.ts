// How ffmpeg gets the frames of one clip.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { baseName, parentPath } from '@omoospace/core/base';
import { firstDigits, formatOf } from '@omoospace/core/names';
import type { ShownLayer } from '@omoospace/report';
import type { Size } from './burn-in';
import { listInput, listOf, pictureInput, videoInput } from './ffmpeg';
import type { ReviewClip } from './timeline';

export interface Source {
  /** The arguments that open it. */
  input: string[];
  /** The filters that come before all others. */
  filters: string[];
  /** Set if we decode the frames, and ffmpeg reads them from its standard input. */
  frames?: () => AsyncIterable<Uint8Array>;
}

export interface SourceContext {
  root: string;
  size: Size;
  /** As a fraction, such as `24000/1001`. */
  rate: string;
  /** A new path for a list of files. */
  newList(): string;
}

/** Any rate will do for pictures, since each is one frame. */
const PICTURE_RATE = 25;

export const isExr = ({ media }: ReviewClip) =>
  formatOf(media?.sequence?.extension ?? '') === 'exr';

export const exr = () => import('@omoospace/report');

/** The report's look: the finished layer, clipped, in sRGB. */
const exrOptions = (layer?: ShownLayer) =>
  layer
    ? [
        '-apply_trc',
        'iec61966_2_1',
        '-part',
        String(layer.part),
        ...(layer.layer ? ['-layer', layer.layer] : []),
      ]
    : [];

/**
 * `isCareful` gives ffmpeg only the very files that are shown, and no EXR. Undefined if the clip has no
 * frame to show.
 */
export async function sourceOf(
  clip: ReviewClip,
  context: SourceContext,
  isCareful = false,
): Promise<Source | undefined> {
  const { media, files, skipped } = clip;
  const start = files.findIndex(Boolean);
  if (!media || start < 0) return undefined;
  const firstFile = join(context.root, files[start] ?? '');
  const { sequence } = media;
  if (!sequence)
    return {
      input: videoInput(firstFile),
      filters: ['setpts=PTS-STARTPTS', `fps=${context.rate}`, `trim=start_frame=${skipped}`],
    };

  const layer = isExr(clip) ? await (await exr()).shownLayerOf(firstFile) : undefined;
  if (isExr(clip) && (isCareful || !layer?.isPlain)) return decodedSource(clip, context);
  const shown = files.slice(start, files.findLastIndex(Boolean) + 1);
  const number = clip.first + start;
  const { prefix, suffix, extension } = sequence;
  const { length: width } = firstDigits(sequence);
  const nameAt = (at: number) =>
    prefix + String(number + at).padStart(width, '0') + suffix + extension;
  if (isCareful || number < 0 || shown.some((file, at) => baseName(file ?? '') !== nameAt(at)))
    return listSource(withHolds(files), context, layer);
  const [before, after] = [
    join(context.root, parentPath(media.entry.path), 'x').slice(0, -1) + prefix,
    suffix + extension,
  ].map((text) => text.replaceAll('%', '%%'));
  return {
    input: pictureInput(
      `${before}%0${width}d${after}`,
      ...exrOptions(layer),
      '-framerate',
      String(PICTURE_RATE),
      '-start_number',
      String(number),
    ),
    filters: [
      `trim=end_frame=${shown.length}`,
      ...(start > 0 ? [`tpad=start=${start}:start_mode=clone`] : []),
    ],
  };
}

/** A missing frame gets covered, so any picture may stand in for it. */
function withHolds(files: ReviewClip['files']): string[] {
  let last = files.find(Boolean) ?? '';
  return files.map((file) => (last = file ?? last));
}

export function listSource(
  files: readonly string[],
  context: SourceContext,
  layer?: ShownLayer,
): Source {
  const list = context.newList();
  writeFileSync(list, listOf(files.map((file) => [join(context.root, file), 1 / PICTURE_RATE])));
  return { input: listInput(list, ...exrOptions(layer)), filters: [] };
}

/** For the EXR that ffmpeg reads wrongly or not at all, such as DWA. */
async function decodedSource(
  { files }: ReviewClip,
  { root, size }: SourceContext,
): Promise<Source> {
  const { exrFrameOf } = await exr();
  const side = Math.max(size.width, size.height);
  const first = await exrFrameOf(join(root, files.find(Boolean) ?? ''), side);
  const { width = 2, height = 2 } = first ?? {};
  async function* frames() {
    for (const file of withHolds(files)) {
      const pixels = await exrFrameOf(join(root, file), side);
      // Half a frame makes ffmpeg fail, so that the clip is looked into.
      yield pixels?.width === width && pixels.height === height ? pixels.data : new Uint8Array(1);
      if (pixels?.width !== width || pixels.height !== height) return;
    }
  }
  const format = [
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgba',
    '-video_size',
    `${width}x${height}`,
    '-framerate',
    String(PICTURE_RATE),
  ];
  return { input: [...format, '-i', 'pipe:0'], filters: [], frames };
}
