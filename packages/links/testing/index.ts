import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { checkLinks } from '../src/run/run-links';
import { readScene } from '../src/scene/read-scene';

export * from './binaries';
export * from './blend';
export * from './containers';
export * from './scenes';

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

/** Without the copies of links, which are never listed, and the strings that only look like paths. */
export async function readingOf(extension, content) {
  const reading = await readScene(
    join(folderWith({ [`A.${extension}`]: content }), `A.${extension}`),
  );
  return { ...reading, links: reading.links.filter(({ isCopy, isGuess }) => !isCopy && !isGuess) };
}

/** A scene's links in short: `>` marks an output, `?` an optional one, and ` = ` what it means where that differs. */
export async function storedIn(extension, content) {
  const { links, flaw } = await readingOf(extension, content);
  if (flaw) throw new Error(flaw.message);
  return links.map(
    ({ raw, path, role, isOptional }) =>
      `${role === 'output' ? '>' : ''}${isOptional ? '?' : ''}${raw}${path === raw ? '' : ` = ${path}`}`,
  );
}
