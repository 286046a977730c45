import { type Body, faultAt, type FileNode, type Node } from '../model/model';
import { assertTransforms } from '../model/transforms';
import { attributeOf, bodyOf, childrenAmong, isTrue, readFolder, requiredOf } from './elements';
import { type Element, unescaped, type XmlFile } from './xml';

const DIALECT = 'epp';
const OPERATIONS = ['create', 'append', 'prepend'];

export function hasOperations({ raw }: Element): boolean {
  return /^\s*<(create|append|prepend)[\s/>]/i.test(raw?.text.replace(/<!--[^]*?-->/g, '') ?? '');
}

export function readEpp(file: XmlFile): Node[] {
  const read = (element: Element): Node =>
    element.name === 'file'
      ? readFile(file, element)
      : readFolder(element, DIALECT, childrenAmong(element, ['folder', 'file']).map(read));
  if (file.root.name === 'folder')
    return [read({ ...file.root, children: file.root.children.concat(file.beside) })];
  throw faultAt(
    file.root.at,
    `The root of an epp template is <folder>, and this is <${file.root.name}>.`,
    'Leave out --dialect.',
  );
}

function readFile(file: XmlFile, element: Element): FileNode {
  const { text = '', offset = 0 } = element.raw ?? {};
  const src = attributeOf(element, 'src', DIALECT);
  const node: FileNode = {
    kind: 'file',
    name: requiredOf(element, 'name', DIALECT),
    content: src && { kind: 'copy', src },
    additions: [],
    override: isTrue(element, 'override'),
  };
  const operations = text.includes('<') ? file.parse(text, offset) : [];
  const loose = operations.length === 0 ? bodyOf(file, element, DIALECT).text : '';
  if (loose)
    throw faultAt(
      element.at,
      'In epp, the text of a file goes in <create>.',
      'Put <create parse="true"> around it.',
    );

  for (const operation of childrenAmong(element, OPERATIONS, operations)) {
    const body = readBody(file, operation);
    node.override ||= isTrue(operation, 'override');
    if (operation.name !== 'create')
      node.additions.push({ side: operation.name as 'append' | 'prepend', body });
    else if (node.content)
      throw faultAt(
        operation.at,
        'The file already has a src or a <create>.',
        'Use <append> to add to it.',
      );
    else node.content = { kind: 'text', body };
  }
  return node;
}

function readBody(file: XmlFile, operation: Element): Body {
  const parsed = isTrue(operation, 'parse');
  const body = bodyOf(file, operation, DIALECT, parsed);
  let text = isTrue(operation, 'unescape') ? unescaped(body.text) : body.text;
  if (parsed) text = text.trim() && `${text.trim().replace(/^[ \t]+/gm, '')}\n`;
  // Nothing may come before an XML declaration.
  else text = text.replace(/^\s+(?=<\?xml )/, '');
  const written = { ...body, text };
  return { blocks: [{ kind: 'text', text: parsed ? assertTransforms(written) : written }], parsed };
}
