import { checkLinks } from '../src/run/run-links';

export const linksIn = (path, options) => checkLinks([path].flat(), { cwd: '/', ...options });

/** Each finding as `rule path`. */
export const foundIn = async (path, options) =>
  (await linksIn(path, options)).findings.map(({ rule, path: at }) => `${rule} ${at}`);

/** The state and the target of each link, then each finding's rule. */
export async function told(root) {
  const { scenes, findings } = await linksIn(root);
  const links = scenes.flatMap((scene) => scene.links);
  return [
    ...links.map(({ state, target }) => [state, target ?? []].flat().join(' ')),
    ...findings.map(({ rule }) => rule),
  ];
}
