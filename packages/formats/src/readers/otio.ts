import type { Edit } from '../bytes/edit';
import type { Text } from '../syntax/encodings';
import { fileLikeTextsIn, type JsonObject, textOrEmptyAt, textAt, walkJson } from '../syntax/json';
import { scanText } from '../syntax/scanner';
import { pathsOfUrl, urlLike } from '../syntax/urls';
import { flag, type Format, linkAt, type PlacedLink } from '../format/format';
import { framesFrom, type Numbers } from '../format/numbers';
import { HASHES, PRINTF, RANGES, VARIABLES } from '../format/tokens';
import { guess } from '../format/guess';

const WHAT = 'OTIO timeline';

export const otio: Format = {
  name: 'otio',
  extensions: ['otio'],
  holdsControls: true,
  tokens: [...HASHES, ...PRINTF, ...RANGES, ...VARIABLES],
  read(bytes, found) {
    // A reference's duration closes before the reference does.
    let seconds = NaN;
    // A clip may keep other media beside the one that plays, and says which that is only later.
    const media = new Map<string, PlacedLink>();
    let clipDepth = 0;
    walkJson(scanText(bytes, WHAT), WHAT, (object) => {
      const { keys } = object;
      if (
        keys.at(-1) === 'duration' &&
        keys.at(-2) === 'available_range' &&
        !keys.includes('metadata')
      )
        seconds = numberAt(object, 'value') / numberAt(object, 'rate');
      const file = textAt(object, 'target_url');
      const folder = textOrEmptyAt(object, 'target_url_base');
      const url = file ?? folder;
      const isMetadata = keys.includes('metadata');
      for (const [key, text] of fileLikeTextsIn(object))
        if (isMetadata || !/^(target_url|name_(pre|suf)fix)/.test(key)) guess(found, text, key);
      if (isMetadata) return;
      if (media.size > 0 && keys.length === clipDepth) {
        const active = textAt(object, 'active_media_reference_key')?.value ?? 'DEFAULT_MEDIA';
        for (const [key, link] of media) found({ ...link, isOptional: flag(key !== active) });
        media.clear();
      }
      const numbers = folder && !file ? framesOf(object, seconds) : undefined;
      if (/Reference\./.test(object.members.get('OTIO_SCHEMA')?.text ?? '') || url) seconds = NaN;
      if (!url) return;
      const part = (key: string) => textAt(object, key)?.value ?? '';
      const frame = '#'.repeat(
        Math.min(Math.max(parseInt(part('frame_zero_padding')) || 1, 1), 16),
      );
      const name = file ? '' : part('name_prefix') + frame + part('name_suffix');
      if (!url.value && name === frame) return;
      const [path = '', ...others] = pathsOfUrl(url.value).map((each) =>
        name && each ? each.replace(/\/?$/, () => `/${name}`) : each || name,
      );
      const about = { path, others, numbers, search: 'above' } as const;
      const link = linkAt(url, { ...about, raw: url.value || name }, (next) =>
        urlLike(url.value, path, next, false),
      );
      if (!file) link.rewrite = (next) => rewriteSequence(object, url, frame, next);
      if (keys.at(-2) !== 'media_references') return found(link);
      clipDepth = keys.length - 2;
      media.set(keys.at(-1) ?? '', link);
    });
  },
};

const numberAt = ({ members }: JsonObject, key: string) => Number(members.get(key)?.text);

function framesOf(sequence: JsonObject, seconds: number): Numbers | undefined {
  if (/^(hold|black)$/.test(textAt(sequence, 'missing_frame_policy')?.value ?? ''))
    return undefined;
  const first = numberAt(sequence, 'start_frame');
  const step = numberAt(sequence, 'frame_step') || 1;
  // The rates may be such as 24000/1001, so a whole number can come out just short.
  const images = Math.floor((seconds * numberAt(sequence, 'rate')) / step + 1e-6);
  return framesFrom(first, first + (images - 1) * step, step);
}

function rewriteSequence(object: JsonObject, folder: Text, frame: string, path: string): Edit[] {
  const cut = path.lastIndexOf('/');
  const [prefix, suffix] = path.slice(cut + 1).split(frame);
  const old = folder.value.replace(/[/\\]$/, '');
  const base =
    cut < 0 && !old
      ? ''
      : urlLike(old, pathsOfUrl(old)[0], cut < 0 ? '.' : path.slice(0, cut), false);
  const values = {
    target_url_base: base + folder.value.slice(old.length),
    name_prefix: prefix,
    name_suffix: suffix,
  };
  // A missing member is skipped. Reading the scene back shows whether that mattered.
  return Object.entries(values).flatMap(
    ([key, value = '']) => textOrEmptyAt(object, key)?.write?.(value) ?? [],
  );
}
