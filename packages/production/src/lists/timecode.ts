const TIMECODE = /^(\d{1,2})[:;.,](\d\d)[:;.,](\d\d)([:;.,])(\d{2,3})$/;
const RATES_OF_NTSC = [23.976, 29.97, 47.952, 59.94, 119.88];

export interface Timecode {
  minutes: number;
  seconds: number;
  frames: number;
  /** True for drop-frame timecode, which has a semicolon or a comma before the frames. */
  isDropFrame: boolean;
}

export function readTimecode(text: string): Timecode | undefined {
  const [, hours, minutes, seconds, mark = '', frames] = TIMECODE.exec(text) ?? [];
  if (hours === undefined || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  return {
    minutes: Number(hours) * 60 + Number(minutes),
    seconds: Number(seconds),
    frames: Number(frames),
    isDropFrame: ';,'.includes(mark),
  };
}

/** Frames since midnight. Drop-frame timecode skips 2 numbers per 30 fps each minute, except every tenth minute. */
export function frameAt({ minutes, seconds, frames, isDropFrame }: Timecode, rate: number): number {
  const whole = Math.round(rate);
  const skipped =
    isDropFrame && whole % 30 === 0 ? (whole / 15) * (minutes - Math.floor(minutes / 10)) : 0;
  return (minutes * 60 + seconds) * whole + frames - skipped;
}

/** An out point is the first frame that is not shown. It may lie past midnight. */
export function framesBetween(start: Timecode, end: Timecode, rate: number): number {
  const isNextDay = start.minutes - end.minutes > 12 * 60;
  const later = isNextDay ? { ...end, minutes: end.minutes + 24 * 60 } : end;
  return frameAt(later, rate) - frameAt(start, rate);
}

/** 23.98 and 24000/1001 are both 23.976. */
export function usualRate(rate: number): number {
  return RATES_OF_NTSC.find((each) => Math.abs(each - rate) < 0.011) ?? Number(rate.toFixed(3));
}

/** `24`, `23,976`, `25 fps` or `24000/1001`. */
export function readRate(text: string): number | undefined {
  const [, top = '', bottom = '1'] =
    /^(\d+(?:[.,]\d+)?)(?:\/(\d+))?\s*(fps|p|n?df)?$/i.exec(text) ?? [];
  const rate = Number(top.replace(',', '.')) / Number(bottom);
  return rate >= 1 && rate <= 1000 ? usualRate(rate) : undefined;
}
