// A review as an OpenTimelineIO timeline.
import { hash } from 'node:crypto';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPath } from '@omoospace/core/base';
import { firstDigits } from '@omoospace/core/names';
import { runsOf } from '@omoospace/formats';
import { missingIn, type ReviewClip } from './timeline';

const NO_CHECKSUM = '0'.repeat(16);
const CHECKSUM = /(?<="omoospace_review": ")[\da-f]{16}/;

const checksumOf = (text: string) =>
  hash('sha256', text.replace(CHECKSUM, NO_CHECKSUM).replaceAll('\r', '')).slice(0, 16);

/** An editor may have worked on the timeline, and saved it with our mark still in it. */
export const isUntouchedTimeline = (text: string) => CHECKSUM.exec(text)?.[0] === checksumOf(text);

export interface TimelineRequest {
  name: string;
  root: string;
  /** Absolute. */
  out: string;
  rate: number;
}

export function timelineOf(
  clips: readonly ReviewClip[],
  { name, root, out, rate }: TimelineRequest,
): string {
  const time = (value: number, step = 1) => ({
    OTIO_SCHEMA: 'RationalTime.1',
    rate: rate * step,
    value,
  });
  const range = (start: number, length: number, step = 1) => ({
    OTIO_SCHEMA: 'TimeRange.1',
    start_time: time(start, step),
    duration: time(length, step),
  });
  const item = (schema: string, more: object) => ({
    OTIO_SCHEMA: schema,
    name: '',
    metadata: {},
    effects: [],
    markers: [],
    source_range: null,
    ...more,
  });
  // A path from the timeline's folder holds on every machine that has the workspace.
  const urlOf = (path: string) => {
    const way = relative(dirname(out), join(root, path));
    return isAbsolute(way) ? pathToFileURL(way).href : way.replaceAll(sep, '/') || '.';
  };
  const referenceOf = ({ media, step = 1 }: ReviewClip) => {
    const common = { name: '', metadata: {}, available_range: null };
    if (!media) return { OTIO_SCHEMA: 'MissingReference.1', ...common };
    if (!media.sequence)
      return { OTIO_SCHEMA: 'ExternalReference.1', ...common, target_url: urlOf(media.entry.path) };
    const { prefix, suffix, extension, numbers } = media.sequence;
    const [first = 0] = numbers;
    return {
      OTIO_SCHEMA: 'ImageSequenceReference.1',
      ...common,
      available_range: range(first, (numbers.at(-1) ?? 0) - first + 1, step),
      target_url_base: `${urlOf(parentPath(media.entry.path))}/`,
      name_prefix: prefix,
      name_suffix: suffix + extension,
      start_frame: first,
      frame_step: 1,
      rate: rate * step,
      frame_zero_padding: firstDigits(media.sequence).length,
      missing_frame_policy: 'hold',
    };
  };
  const children = clips.flatMap((clip) => {
    const { shot, description, media, gap, first, skipped, files, stale, step = 1 } = clip;
    const start = media?.sequence ? first : skipped * step;
    const marker = (text: string, at: number, length: number) => ({
      ...{ OTIO_SCHEMA: 'Marker.2', name: text, metadata: {}, color: 'RED' },
      marked_range: range(start + at, length, step),
    });
    const markers = [
      ...(stale ? [marker(`Out of date: ${stale}`, 0, 0)] : []),
      ...runsOf(missingIn(clip)).map((run) =>
        marker('Missing frames', run.first - first, run.last - run.first + 1),
      ),
    ];
    return [
      ...(gap > 0 ? [item('Gap.1', { source_range: range(0, gap) })] : []),
      item('Clip.1', {
        name: shot,
        metadata: { omoospace: { version: media?.version || undefined, description } },
        source_range: range(start, files.length * step, step),
        markers,
        media_reference: referenceOf(clip),
      }),
    ];
  });
  const tracks = item('Stack.1', {
    name: 'tracks',
    children: [item('Track.1', { name: 'Video', kind: 'Video', children })],
  });
  const timeline = {
    OTIO_SCHEMA: 'Timeline.1',
    name,
    metadata: { omoospace_review: NO_CHECKSUM },
    global_start_time: time(0),
    tracks,
  };
  const text = `${JSON.stringify(timeline, undefined, 2)}\n`;
  return text.replace(CHECKSUM, checksumOf(text));
}
