// Encodes clips into segments. Starting ffmpeg takes as long as a short shot does, so one run takes many.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import { captionsOf, type Size, subtitlesOf, TEXT_RATE } from './burn-in';
import { type Ffmpeg, MAX_COMMAND } from './ffmpeg';
import { exr, isExr, listSource, type Source, type SourceContext, sourceOf } from './sources';
import type { ReviewClip } from './timeline';

export interface Look {
  size: Size;
  /** As a fraction, such as `24000/1001`. */
  rate: string;
  burnIn: boolean;
}

/** `path` is in the encoder's own folder. `clip` lacks the frames that could not be read. */
export type OnSegment = (asked: ReviewClip, path: string, clip: ReviewClip) => void;

/** Every segment must have the same settings, and no frame that depends on a later one, to be joined as it is. */
export const ENCODING = [
  ...['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '20', '-bf', '0', '-g', '48'],
  ...[
    '-colorspace',
    'bt709',
    '-color_primaries',
    'bt709',
    '-color_trc',
    'bt709',
    '-color_range',
    'tv',
  ],
];
const SLATE_COLOUR = '0x303030';
/** ffmpeg holds a few frames of each input, and libass looks through all texts for each frame. */
const MAX_PIXELS = 50_000_000;
const MAX_FRAMES = 2500;
const RUNS_AT_ONCE = 2;

interface Part {
  asked: ReviewClip;
  clip: ReviewClip;
  source?: Source;
}

export class Encoder {
  private readonly context: SourceContext;
  private lists = 0;

  /** `folder` is an empty one for our own files. `pixels` is the size of a usual frame as it is read. */
  constructor(
    private readonly ffmpeg: Ffmpeg,
    private readonly look: Look,
    private readonly place: { root: string; folder: string; pixels: number },
    private readonly onSegment: OnSegment,
  ) {
    this.context = {
      ...look,
      root: place.root,
      newList: () => join(place.folder, `${this.lists++}.txt`),
    };
  }

  async encode(clips: readonly ReviewClip[]): Promise<void> {
    const parts: Part[] = [];
    for (const clip of clips)
      parts.push({ asked: clip, clip, source: await sourceOf(clip, this.context) });
    const batches = this.batchesOf(parts);
    const work = async () => {
      for (let batch; (batch = batches.shift());) await this.encodeOrSplit(batch);
    };
    // A failure must not leave the other run writing into a folder that is about to go.
    const ends = await Promise.allSettled(
      Array.from({ length: RUNS_AT_ONCE }, () => work().finally(() => batches.splice(0))),
    );
    for (const end of ends) if (end.status === 'rejected') throw end.reason;
  }

  private batchesOf(parts: readonly Part[]): Part[][] {
    const frames = parts.reduce((sum, { clip }) => sum + clip.files.length, 0);
    const most = frames / (RUNS_AT_ONCE * Math.ceil(frames / MAX_FRAMES / RUNS_AT_ONCE));
    const batches: Part[][] = [];
    let loads = [1, 1, 1];
    for (const part of parts) {
      const own = part.source?.frames
        ? [1, 1, 1]
        : [
            part.clip.files.length / most,
            this.place.pixels / MAX_PIXELS,
            this.argumentsOf([part]).join(' ').length / MAX_COMMAND,
          ];
      if (Math.max(...loads) >= 1 || part.source?.frames) {
        batches.push([]);
        loads = [0, 0, 0];
      }
      batches.at(-1)?.push(part);
      loads = loads.map((sum, at) => sum + (own[at] ?? 0));
    }
    return batches;
  }

  /** A frame that cannot be read fails the whole run, so halves are tried until it is found. */
  private async encodeOrSplit(parts: readonly Part[]): Promise<void> {
    const [first, second] = parts;
    if (!first || (await this.attempt(parts)) === undefined) return;
    if (second) {
      await this.encodeOrSplit(parts.slice(0, parts.length >> 1));
      return this.encodeOrSplit(parts.slice(parts.length >> 1));
    }
    const { asked } = first;
    const files = [...new Set(asked.files.flatMap((file) => file ?? []))];
    const unreadable = new Set(
      asked.media?.sequence ? await this.unreadableAmong(files, isExr(asked)) : files,
    );
    const clip = {
      ...asked,
      files: asked.files.map((file) => (file && unreadable.has(file) ? undefined : file)),
    };
    const failure = await this.attempt([
      { asked, clip, source: await sourceOf(clip, this.context, true) },
    ]);
    if (failure !== undefined)
      throw new OmoospaceError(
        'unwritable',
        `ffmpeg cannot encode ${asked.shot}: ${failure}.`,
        'Mend that, then try again.',
      );
  }

  private async unreadableAmong(files: readonly string[], areExr: boolean): Promise<string[]> {
    const { root, folder } = this.place;
    if (areExr) {
      const { exrFrameOf } = await exr();
      const frames = [];
      for (const file of files) if (!(await exrFrameOf(join(root, file), 2))) frames.push(file);
      return frames;
    }
    const isSound =
      (await this.ffmpeg.attempt(
        [...listSource(files, this.context).input, '-f', 'null', '-'],
        folder,
      )) === undefined;
    if (isSound || files.length < 2) return isSound ? [] : [...files];
    const half = files.length >> 1;
    return [
      ...(await this.unreadableAmong(files.slice(0, half), false)),
      ...(await this.unreadableAmong(files.slice(half), false)),
    ];
  }

  private async attempt(parts: readonly Part[]): Promise<string | undefined> {
    const folder = mkdtempSync(join(this.place.folder, 'run-'));
    let end = 0;
    const placed = parts.map(({ clip }) => ({
      start: (end += clip.files.length) - clip.files.length,
      captions: clip.shot ? captionsOf(clip, this.look.burnIn) : [],
    }));
    const hasText = placed.some(({ captions }) => captions.length > 0);
    if (hasText) writeFileSync(join(folder, 'texts.ass'), subtitlesOf(placed, this.look.size));
    const starts = placed.map(({ start }) => start);
    const args = [
      ...this.argumentsOf(parts, hasText),
      ...ENCODING,
      ...[
        '-force_key_frames',
        `expr:${starts.map((start) => `eq(n,${start})`).join('+')}`,
        '-forced-idr',
        '1',
      ],
      ...[
        '-f',
        'segment',
        '-segment_frames',
        [...starts.slice(1), end].join(),
        '-reset_timestamps',
        '1',
        '%d.mp4',
      ],
    ];
    const failure = await this.ffmpeg.attempt(args, folder, parts[0]?.source?.frames?.());
    if (failure === undefined)
      parts.forEach(({ asked, clip }, at) =>
        this.onSegment(asked, join(folder, `${at}.mp4`), clip),
      );
    return failure;
  }

  private argumentsOf(parts: readonly Part[], hasText = false): string[] {
    const { size, rate } = this.look;
    const { width, height } = size;
    const fit = `scale=w='min(${width},2*round(${height}*dar/2))':h='min(${height},2*round(${width}/dar/2))':out_color_matrix=bt709:out_range=tv`;
    let inputs = 0;
    const chains = parts.map(({ clip, source }, at) => {
      const filters = source
        ? [
            `[${inputs++}:v:0]${fit}`,
            'format=yuv420p',
            `pad=${width}:${height}:-1:-1`,
            ...source.filters,
            'tpad=stop=-1:stop_mode=clone',
          ]
        : [`color=c=${clip.shot ? SLATE_COLOUR : 'black'}:s=${width}x${height}`, 'format=yuv420p'];
      return `${filters.join()},trim=end_frame=${clip.files.length},setpts=PTS-STARTPTS,setsar=1[v${at}];`;
    });
    const joined = `${parts.map((_, at) => `[v${at}]`).join('')}concat=n=${parts.length}`;
    const texts = hasText ? `,settb=1/${TEXT_RATE},setpts=N,ass=texts.ass` : '';
    return [
      // A frame of another size must not start the filters anew, which would lose their counts.
      ...parts.flatMap(({ source }) => (source ? ['-reinit_filter', '0', ...source.input] : [])),
      ...[
        '-filter_complex',
        `${chains.join('')}${joined}${texts},settb=1/(${rate}),setpts=N`,
        '-r',
        rate,
      ],
    ];
  }
}
