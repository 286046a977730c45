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
