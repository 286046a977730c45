import { execFile } from 'node:child_process';
import { limit } from '@omoospace/core/base';
import { findProgram } from '@omoospace/core/disk';
import { OTHER_VIDEO_FORMATS, VIDEO_FORMATS } from '@omoospace/core/names';
import { bytesIn } from '@omoospace/formats';
import { maxPixels, NoPicture } from './frame/no-picture';
import { type Pixels, SIDE } from './frame/pixels';
import { readPng } from './png';

/** ffmpeg may open a file only as one of these, so a misnamed playlist cannot load other files. */
const CONTAINERS = 'mov,matroska,avi,mxf,mpeg,mpegts,mpegvideo,mjpeg,dv,asf,flv,ogg,gif';
const STILLS = /^(png|jpe?g|dpx|tiff?|tga|bmp|webp|hdr|sgi|jp2|dds)$/;
const CODECS: Partial<Record<string, string>> = {
  png: 'png',
  jpg: 'mjpeg',
  webp: 'webp',
  tif: 'tiff',
  bmp: 'bmp',
  dpx: 'dpx',
};
/** A camera's raw video needs its maker's own library. */
const RAW_VIDEOS = /^(r3d|braw|crm|nev|cine|mlv)$/;
const FIT = `scale=w='max(1,min(${SIDE},${SIDE}*dar))':h='max(1,min(${SIDE},${SIDE}/dar))':flags=area`;
/** After this many timeouts in a row, ffmpeg or the disk is the problem, not a file. */
const MAX_STALLS = 2;

export const isVideo = (format: string) =>
  format === 'gif' ||
  ((VIDEO_FORMATS.has(format) || OTHER_VIDEO_FORMATS.has(format)) && !RAW_VIDEOS.test(format));
export const isForFfmpeg = (format: string) => isVideo(format) || STILLS.test(format);

/** The user's ffmpeg, for one report. */
export class Ffmpeg {
  private readonly program = findProgram('ffmpeg');
  private readonly timeout = Math.ceil(1000 * limit('frameSeconds').value);
  private asked?: Promise<string | undefined>;
  private stalls = 0;

  /** Undefined if ffmpeg is missing or does not run. */
  version(): Promise<string | undefined> {
    return (this.asked ??= this.run(['-version']).then(
      ({ output }) => /^ffmpeg version .*/.exec(output.toString())?.[0],
      () => undefined,
    ));
  }

  /** Takes a video's middle frame, since many start with a slate or with black. `path` is absolute. */
  async frameOf(path: string, format: string): Promise<Pixels> {
    if (!(await this.version())) throw new NoPicture(this.stalls ? 'timed-out' : 'no-ffmpeg');
    // Without a codec, ffmpeg goes by the extension.
    const codec = CODECS[format];
    const input = [
      ...['-nostdin', '-hide_banner', '-protocol_whitelist', 'file'],
      ...['-max_pixels', String(Math.min(maxPixels(false), 2 ** 31 - 1))],
      ...(isVideo(format)
        ? ['-format_whitelist', CONTAINERS]
        : ['-f', 'image2', '-pattern_type', 'none', ...(codec ? ['-c:v', codec] : [])]),
      ...['-i', `file:${path}`],
    ];
    const half = isVideo(format) ? secondsIn((await this.run(input)).log) / 2 : 0;
    // Falls back to the start, since a one-frame video has no frame after its midpoint.
    for (const start of new Set([half, 0])) {
      const { output, log } = await this.run([
        ...['-v', 'error', ...(start ? ['-ss', start.toFixed(3)] : []), ...input],
        ...['-frames:v', '1', '-vf', FIT, '-pix_fmt', 'rgba'],
        ...['-c:v', 'png', '-f', 'image2pipe', 'pipe:1'],
      ]);
      if (output.length > 0) return readPng(bytesIn(output));
      if (/exceeds specified max pixel count/.test(log)) throw new NoPicture('too-large');
    }
    throw new NoPicture('refused');
  }

  private run(args: string[]): Promise<{ output: Buffer; log: string }> {
    const { program, timeout } = this;
    return new Promise((resolve, reject) => {
      if (!program) return reject(new NoPicture('no-ffmpeg'));
      if (this.stalls >= MAX_STALLS) return reject(new NoPicture('timed-out'));
      execFile(
        program,
        args,
        {
          encoding: 'buffer',
          timeout,
          killSignal: 'SIGKILL',
          maxBuffer: 2 ** 24,
          windowsHide: true,
        },
        (error, output, log) => {
          if (error?.killed) this.stalls++;
          else if (output.length > 0) this.stalls = 0;
          if (error?.killed) reject(new NoPicture('timed-out'));
          // ffmpeg did not start or was killed by something else. Neither is the file's fault.
          else if (error && typeof error.code !== 'number') reject(new NoPicture('unreadable'));
          else resolve({ output, log: log.toString() });
        },
      );
    });
  }
}

function secondsIn(log: string): number {
  const [, ...parts] = /^ {2}Duration: (\d+):(\d+):([\d.]+)/m.exec(log) ?? [];
  return parts.reduce((seconds, part) => seconds * 60 + Number(part), 0);
}
