import { bytesIn } from '../src/bytes/bytes';
import { contentOf, withParsedLinks } from '../src/scene/content';
import { kindOf } from '../src/scene/kinds';

export * from './binaries';
export * from './blend';
export * from './containers';
export * from './scenes';

/** Without the copies of links, which are never listed, and the strings that only look like paths. */
export async function readingOf(extension, content) {
  const bytes = bytesIn(Buffer.from(content));
  const reading = withParsedLinks(await contentOf(bytes, kindOf(`A.${extension}`)));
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
