import type { Bytes } from '../../bytes/bytes';
import type { Timing } from '../../format/format';
import { Scanner } from '../../syntax/scanner';

const RATES: Record<string, number> = {
  game: 15,
  film: 24,
  pal: 25,
  ntsc: 30,
  show: 48,
  palf: 50,
  ntscf: 60,
};
/** A text scene sets its unit with a command, and a binary one has a chunk for it. */
const UNIT =
  /(?:^currentUnit .*-t(?:ime)? "?|TUNI[^]{4,12}?)(game|film|palf?|ntscf?|show|[\d.]+(?=fps|df))/m;

/** Both kinds of scene keep their range in a script, which runs when they are opened. */
export function timingOf(bytes: Bytes): Timing {
  const [, unit = ''] = UNIT.exec(bytes.read(0, 2 ** 16).toString('latin1')) ?? [];
  const [, first, last] =
    new Scanner(bytes).find(/playbackOptions -min (-?[\d.]+) -max (-?[\d.]+)/g) ?? [];
  return { first: Number(first), last: Number(last), rate: RATES[unit] ?? Number(unit) };
}
