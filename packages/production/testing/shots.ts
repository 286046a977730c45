import { readOmoospace } from '@omoospace/core/model';
import { classic, run, saved } from '@omoospace/core/testing';
import { shotsIn } from '@omoospace/core/testing/shots';
import { planShots } from '../src/lists/plan-shots';

export async function imported(name, bytes, { root = classic(), ...request } = {}) {
  const said = await run(
    planShots(await readOmoospace(root), { file: saved(name, bytes), ...request }),
  );
  return { root, said, shots: await shotsIn(root) };
}

const timecodeOf = (frame) =>
  [frame / 86400, (frame / 1440) % 60, (frame / 24) % 60, frame % 24]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');

/** `eventLine('001 AX V C', 0, 48, 0)` is 48 frames from the source's start, at the cut's start. */
export const eventLine = (head, source, length, record) =>
  `${head} ${[source, source + length, 86400 + record, 86400 + record + length].map(timecodeOf).join(' ')}`;

/** Reads an EDL of these clips, each with its name, its first frame and its length. */
export async function withCut(root, clips) {
  let end = 0;
  const lines = clips.map(([name, source, length], at) =>
    eventLine(`00${at} ${name} V C`, source, length, (end += length) - length),
  );
  await imported('cut.edl', lines.join('\n'), { root, rate: '24' });
  return root;
}
