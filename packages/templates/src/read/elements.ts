import { suggestChoice } from '@omoospace/core/base';
import { type Dialect, faultAt, type FolderNode, type Node, type Text } from '../model/model';
import { assertTransforms } from '../model/transforms';
import { type Element, unescaped, type XmlFile } from './xml';

export function isTrue(element: Element, attribute: string): boolean {
  return /^(true|yes|y|t|1)$/i.test(element.attributes.get(attribute)?.trim() ?? '');
}

export function attributeOf(
  { attributes, at }: Element,
  name: string,
  dialect: Dialect,
): Text | undefined {
  const text = attributes.get(name);
  return text === undefined ? undefined : assertTransforms({ text, at, dialect });
}

export function requiredOf(element: Element, name: string, dialect: Dialect): Text {
  const text = attributeOf(element, name, dialect);
  if (text?.text.trim()) return text;
  throw faultAt(element.at, `<${element.name}> has no ${name}.`, `Add ${name}="…" to it.`);
}

/** A folder is the same in both dialects, except for which children it allows. */
export function readFolder(element: Element, dialect: Dialect, children: Node[]): FolderNode {
  const id = element.attributes.get('id')?.trim() || undefined;
  return { kind: 'folder', name: requiredOf(element, 'name', dialect), id, children };
}

/** The children of an element, each of which must be one of `known`. */
export function childrenAmong(
  parent: Element,
  known: readonly string[],
  children = parent.children,
): Element[] {
  const stray = children.find(({ name }) => !known.includes(name));
  if (stray)
    throw faultAt(
      stray.at,
      `<${stray.name}> has no meaning in <${parent.name}>.`,
      suggestChoice(stray.name, known),
    );
  const text = parent.text.trim();
  if (text)
    throw faultAt(
      parent.at,
      `<${parent.name}> holds the text "${text.slice(0, 30)}".`,
      'Put it in a <file> or a comment.',
    );
  return children;
}

const SECTION = /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->/g;

/** The text that an element holds. CDATA is exact, and markup is taken as written. */
export function bodyOf(file: XmlFile, { raw }: Element, dialect: Dialect, trims = true): Text {
  const { text: all = '', offset = 0 } = raw ?? {};
  const outside = all.replace(SECTION, '');
  const sections = [...all.matchAll(SECTION)].filter(([, cdata]) => cdata !== undefined);
  const [first] = sections;
  if (first && outside.trim() === '') {
    const text = sections.map(([, cdata]) => cdata).join('');
    return { text, at: file.locate(offset + first.index + '<![CDATA['.length), dialect };
  }

  const written = trims ? all.trim() : all;
  const at = file.locate(offset + all.indexOf(written));
  if (outside.includes('<')) return { text: written, at, dialect };
  const pieces = written
    .split(SECTION)
    .map((piece = '', index) => (index % 2 === 0 ? unescaped(piece) : piece));
  const text = pieces.join('');
  // Trims again, since a comment at either end may have hidden whitespace.
  return { text: trims && written.includes('<!--') ? text.trim() : text, at, dialect };
}
