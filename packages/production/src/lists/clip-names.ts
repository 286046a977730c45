import { levelOf, shotPartsOf, type Step, stepsOf } from '@omoospace/core/names';

/** Parts of a file name that follow the shot's name: a version, a take, a layer, a size. */
const AFTER_NAME =
  /^(v|ver|version|t|tk|take|bg|fg|mg|pl|plate|l|layer|lay|comp|anim|rev|r|h|rec|prores)\d+$|^([1-8]|1[026])k$|^(360|480|540|576|720|1080|1440|2160|4320)p$|^\d+(fps|x\d+)$|^\d{6,}$/i;
/** Parts of a file name that precede the shot's name: a date, or the kind of file. */
const BEFORE_NAME =
  /^((\d{6}|\d{8}|\d{4}-\d\d-\d\d|playblast|preview|previz|proxy|render|temp|wip|final)[_ -])+(?=.*\d)/i;
const FROM_CAMERA =
  /^([A-Z]_?\d{3,4}_?[CLR]\d{3}|[A-Z]\d{3}_\d{8}_C|(IMG|MVI|DSC[FN]?|DJI|GOPR|G[HX]|PXL|VID)_?\d{4}|[CP]\d{4,}$)/;

export interface Naming {
  steps: Step[];
  /** 3 if the name says that it is a shot, 2 if it has a number, and 1 for any other name. */
  certainty: number;
  /** The steps if the next part of the name is the shot after all, as `4K` may be in `Z677_4K`. */
  longer?: Step[];
}

/** The shot that a clip's name stands for: SQ010_SH0010 for `SQ010_SH0010_comp_v003.mov`. */
export function shotNamedBy(clip: string): Naming | undefined {
  const file = clip.replace(/^.*[/\\](?=[^/\\]*\.\w{2,4}$)/, '');
  const name = shotPartsOf(file.replace(BEFORE_NAME, ''))
    .join('_')
    .replace(/\s*[([].*|\..*/s, '');
  if (!name || FROM_CAMERA.test(name) || /^(take|tk|v)[ _]?\d+$/i.test(name)) return undefined;
  // `SH0010 comp` and `SH0010-v2` end at their number, as `SH0010_comp` does.
  const all = name
    .replace(/(?<=\d[a-z]?)(\s+|-(?=\D))/gi, '_')
    .split('_')
    .filter(Boolean);
  const end = all.findIndex((part, index) => index > 0 && AFTER_NAME.test(part));
  const parts = end < 0 ? all : all.slice(0, end);
  const upTo = (last: number) =>
    stepsOf(all.slice(0, last + 1).join('_'), 'shot').map((step) => ({
      ...step,
      isGuessed: true,
    }));

  const stated = parts.findLastIndex((part) => levelOf(part) === 'shot');
  if (stated >= 0) return { steps: upTo(stated), certainty: 3 };
  const first = parts.findIndex((part) => /\d/.test(part));
  if (first < 0) return { steps: [{ text: parts.join(' '), level: 'shot' }], certainty: 1 };
  let last = first;
  while (/\d/.test(parts[last + 1] ?? '')) last++;
  const longer = last + 1 === end && !/^v/i.test(all[end] ?? '') ? upTo(end) : undefined;
  if (levelOf(parts[last] ?? '')) return { steps: upTo(last), certainty: 1, longer };
  return { steps: upTo(last), certainty: levelOf(parts[last - 1] ?? '') ? 3 : 2, longer };
}
