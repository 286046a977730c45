import type { Bytes } from '../../bytes/bytes';
import { cutOff, wrongFormat } from '../../bytes/flaw';
import type { Text } from '../../syntax/encodings';
import { type Scanner, scanText } from '../../syntax/scanner';
import { flag, type Format, type OnLink } from '../../format/format';
import { linkOf, MAYA_PATHS, MayaNode, reportAttribute } from './nodes';
import { ReferenceEdits } from './reference-edits';
import { STATEMENT, Statements } from './statements';
import { readString } from './strings';
import { timingOf } from './timing';

const WHAT = 'Maya ASCII scene';

/** Also matches a reference edit that sets a string, or turns frames or tiles on. */
const IN_REFERENCE = new RegExp(
  `${STATEMENT.source}|${/^[ \t]*2 "([^"\r\n]*)"[ \t\r\n]+"(\w+)"[ \t\r\n]+(?=\(?" -type \\"string|(?<="(?:useFrameExtension|uvTilingMode)"[ \t\r\n]+)" [1-9])/.source}`,
  'gm',
);

export const maya: Format = {
  name: 'ma',
  extensions: ['ma'],
  ...MAYA_PATHS,
  timing: timingOf,
  read(bytes, found) {
    const scanner = scanText(bytes, WHAT);
    const codeset = readHead(bytes);
    let node = new MayaNode('');
    const edits = new ReferenceEdits();
    const closeNode = () => {
      for (const edit of edits.drain()) reportAttribute(...edit, found);
      node.report(found);
    };
    const statements = new Statements(bytes, scanner);
    const next = () => (node.type === 'reference' ? scanner.find(IN_REFERENCE) : statements.next());
    for (let match; (match = next());) {
      const [, created, selected, file, attribute, setting, editedNode = '', edited] = match;
      if (file) readReference(scanner, codeset, found);
      else if (edited) edits.add(editedNode, edited, readString(scanner, codeset));
      else if (setting) node.isOn ||= !/^(0|no|off|false)$/.test(setting);
      else if (attribute) readStrings(scanner, codeset, (text) => node.add(attribute, text));
      else {
        closeNode();
        node = new MayaNode(created ?? selected ?? '');
      }
    }
    closeNode();
  },
};

/** One string, or those of an array. */
function readStrings(scanner: Scanner, codeset: string | undefined, add: (text?: Text) => void) {
  do add(readString(scanner, codeset));
  while (scanner.take(/[ \t\r\n]+(?=["(])/y));
}

/** Checks that the file is a complete scene, and returns its encoding. */
function readHead(bytes: Bytes): string | undefined {
  const head = bytes.read(0, 2 ** 14).toString('latin1');
  if (!/\/\/Maya ASCII|^[ \t]*(requires|createNode|file) /m.test(head)) throw wrongFormat(WHAT);
  const tail = bytes.read(Math.max(0, (bytes.size ?? 0) - 4096), 4096).toString('latin1');
  const isFromMaya = /^fileInfo "cutIdentifier"/m.test(head) && /^\/\/Last modified/m.test(head);
  const code = tail.replace(/^[ \t]*\/\/.*/gm, '').trimEnd();
  if (!/^\/\/ End of /m.test(tail) && (isFromMaya || !/(^|[;}])$/.test(code))) throw cutOff();
  return /^\/\/Codeset: ([\w-]+)/m.exec(head)?.[1];
}

/** The path is the statement's last string. `-rdi` only repeats what `-r` or a nested scene says. */
function readReference(scanner: Scanner, codeset: string | undefined, found: OnLink): void {
  let last = undefined as Text | undefined;
  let kind = '';
  for (;;) {
    const match = scanner.find(/;|(?=(?:\([ \t\r\n]*)?")|-(r|reference|rdi)(?=[ \t\r\n])/g);
    if (!match) throw cutOff();
    if (match[0] === ';') break;
    if (match[1]) kind = match[1];
    else last = readString(scanner, codeset);
  }
  if (last?.value && kind) found(linkOf(last, 'scenes', { isCopy: flag(kind === 'rdi') }));
}
