import { join } from 'node:path';
import { readOmoospace, subspacesIn } from '@omoospace/core/model';
import { classic, folderWith } from '@omoospace/core/testing';
import { writeXlsx } from 'hucre';
import { run } from '.';
import { planShots } from '../src/shots/plan-shots';

export const saved = (name, bytes) => join(folderWith({ [name]: bytes }), name);
export const workbook = async (...sheets) =>
  Buffer.from(await writeXlsx({ sheets: sheets.map((sheet) => ({ name: 'Sheet1', ...sheet })) }));

/** Each described subspace as `route frames@rate description`. */
export async function shotsIn(root) {
  const { tree } = (await readOmoospace(root)).model;
  return subspacesIn(tree)
    .filter(
      ({ children, profile, parent }) => parent && (children.size === 0 || profile?.description),
    )
    .map(({ route, profile: { frames, rate, description } = {} }) =>
      [route.join('_'), frames && [frames, rate ?? []].flat().join('@'), description]
        .filter(Boolean)
        .join(' '),
    )
    .sort();
}

export async function imported(name, bytes, { root = classic(), ...request } = {}) {
  const said = await run(
    planShots(await readOmoospace(root), { file: saved(name, bytes), ...request }),
  );
  return { root, said, shots: await shotsIn(root) };
}
