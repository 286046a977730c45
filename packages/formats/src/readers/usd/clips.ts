import { framesFrom, type Numbers } from '../../format/numbers';

export const TEMPLATE = 'templateAssetPath';
/** The numbers beside a template, in the dictionary of its set of clips. */
export const TEMPLATE_TIMES = ['templateStartTime', 'templateEndTime', 'templateStride'];

/** The clips that a template stands for. Undefined where another layer gives some of its times. */
export function clipsOf(template: string, times: ReadonlyMap<string, number>): Numbers | undefined {
  const [start = NaN, end = NaN, stride = NaN] = TEMPLATE_TIMES.map((key) => times.get(key));
  if (/#\.#[^/]*$/.test(template)) return framesFrom(start, end, stride);
  // Without a place for it in the name, a time's fraction is cut off.
  if (stride > 1 && !Number.isInteger(stride)) return undefined;
  const last = start + Math.floor((end - start) / stride) * stride;
  return framesFrom(Math.trunc(start), Math.trunc(last), Math.max(stride, 1));
}
