import { readOmoospace, subspacesIn } from '../src/model';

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
