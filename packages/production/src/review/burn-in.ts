// The texts on a review's frames, as ASS subtitles. No user's text is part of a filter.
import { frameAt, type ReviewClip } from './timeline';

export interface Size {
  width: number;
  height: number;
}

/** ASS counts hundredths of a second, so the frames pass it at this rate. */
export const TEXT_RATE = 10;
/** Blue, green and red. */
const MISSING_COLOUR = '500050';
const WARNING_COLOUR = '00C0FF';
const MAX_CHARACTERS = 300;
const HEIGHT = 720;

/** From one frame of a clip up to another. */
export type Caption = [from: number, to: number, style: 'Corner' | 'Card', text: string];

/** Braces would start a command, and a backslash before some letters would break the line. */
const asText = (text: string) =>
  [...text]
    .slice(0, MAX_CHARACTERS)
    .join('')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replaceAll('\\', '\\\u2060')
    .replace(/[{}]/g, '\\$&');

/** A slate and a missing frame say so even without burn-ins. */
export function captionsOf(
  { shot, description, media, first, step, files, stale }: ReviewClip,
  burnIn: boolean,
): Caption[] {
  const all = files.length;
  const name = asText(shot);
  const captions: Caption[] = [];
  if (!media)
    captions.push([
      0,
      all,
      'Card',
      `{\\fs72}${name}{\\r}\\N${description ? `${asText(description)}\\N` : ''}No render yet`,
    ]);
  for (const [at, file] of media ? files.entries() : [])
    if (!file)
      captions.push(
        [
          at,
          at + 1,
          'Card',
          `{\\an7\\pos(0,0)\\c&H${MISSING_COLOUR}&\\p1}m 0 0 l 9000 0 9000 ${HEIGHT} 0 ${HEIGHT}`,
        ],
        [at, at + 1, 'Card', `${name}\\NFrame ${frameAt({ first, step }, at)} is missing`],
      );
  if (!burnIn) return captions;
  captions.push([0, all, 'Corner', `{\\an1}${name} ${media?.version ?? ''}`]);
  if (stale) captions.push([0, all, 'Corner', `{\\an9\\c&H${WARNING_COLOUR}&}STALE`]);
  for (const at of files.keys())
    captions.push([at, at + 1, 'Corner', `{\\an3}${frameAt({ first, step }, at)}`]);
  return captions;
}

/** Each of `parts` has its captions, and its place among the frames. */
export function subtitlesOf(
  parts: readonly { start: number; captions: readonly Caption[] }[],
  { width, height }: Size,
): string {
  const timeOf = (frame: number) => {
    const seconds = Math.floor(frame / TEXT_RATE);
    const two = (number: number) => String(Math.floor(number) % 60).padStart(2, '0');
    return `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}.${frame % TEXT_RATE}0`;
  };
  const events = parts.flatMap(({ start, captions }) =>
    captions.map(
      ([from, to, style, text]) =>
        `Dialogue: ${Number(style === 'Corner')},${timeOf(start + from)},${timeOf(start + to)},${style},${text}`,
    ),
  );
  return `[Script Info]
ScriptType: v4.00+
PlayResX: ${Math.round((HEIGHT * width) / height)}
PlayResY: ${HEIGHT}
ScaledBorderAndShadow: yes
YCbCr Matrix: None

[V4+ Styles]
Format: Name, Fontname, Fontsize, PrimaryColour, OutlineColour, BorderStyle, Outline, Alignment, MarginL, MarginR, MarginV
Style: Corner,Arial,30,&H00FFFFFF,&H60000000,3,3,1,16,16,14
Style: Card,Arial,40,&H00FFFFFF,&H00000000,1,0,5,60,60,0

[Events]
Format: Layer, Start, End, Style, Text
${events.join('\n')}
`;
}
