import { type Bytes, cString, readExactly } from '../../bytes/bytes';
import type { Span } from '../../bytes/edit';
import { cutOff, damaged, wrongFormat } from '../../bytes/flaw';
import type { Format, OnLink } from '../../format/format';
import { decode } from '../../syntax/encodings';
import { Scanner } from '../../syntax/scanner';
import { linkOf, MAYA_PATHS, MayaNode } from './nodes';
import { timingOf } from './timing';

/** The span is a chunk's data. That of a group starts after its `type`. */
interface Chunk extends Span {
  tag: string;
  type?: string;
}

/** What a text scene calls the types of node that name files. A plug-in's type is a number. */
const NODE_TYPES: Record<string, string> = {
  ...{ RTFT: 'file', PSDT: 'psdFileTex', RTMV: 'movie', RMTX: 'mentalrayTexture' },
  ...{ DIPL: 'imagePlane', AUDI: 'audio', CCHF: 'cacheFile', REFN: 'reference', SCRP: 'script' },
};
const SWITCH = /^(uvt|ufe|cfe)\0/;
const MAX_TEXT_BYTES = 4096;

export const mayaBinary: Format = {
  name: 'mb',
  extensions: ['mb'],
  isPartlyRead: true,
  ...MAYA_PATHS,
  timing: timingOf,
  read(bytes, found) {
    const [, width] = /^FOR([48])/.exec(bytes.read(0, 4).toString('latin1')) ?? [];
    if (!width) throw wrongFormat('Maya binary scene');
    const chunksIn = (span: Span) => chunksOf(bytes, span, Number(width));
    const [scene] = chunksIn({ start: 0, end: Infinity });
    if (scene?.type !== 'Maya') throw wrongFormat('Maya binary scene');
    for (const group of chunksIn(scene))
      if (group.type && !/^(HEAD|CONS|FRDI)$/.test(group.type))
        readNode(bytes, group.type, chunksIn(group), found);
  },
};

/** `width` is 8 since Maya 2014, and 4 before. It is that of a size, and what data is padded to. */
function* chunksOf(bytes: Bytes, { start, end }: Span, width: number): Generator<Chunk> {
  for (let at = start; at + 2 * width <= end;) {
    const head = readExactly(bytes, at, 2 * width);
    const tag = head.toString('latin1', 0, 4);
    const length = width === 8 ? Number(head.readBigUInt64BE(8)) : head.readUInt32BE(4);
    const from = at + 2 * width;
    if (from + length > end) throw damaged(`it is damaged at byte ${at}`);
    if (from + length > (bytes.size ?? 0)) throw cutOff();
    const isGroup = /^(FOR|LIS|CAT|PRO)[48]$/.test(tag) && length >= 4;
    const type = isGroup ? bytes.read(from, 4).toString('latin1') : undefined;
    yield { tag, type, start: isGroup ? from + 4 : from, end: from + length };
    at = from + (isGroup ? Math.ceil(length / 4) * 4 : Math.ceil(length / width) * width);
  }
}

function readNode(bytes: Bytes, type: string, chunks: Iterable<Chunk>, found: OnLink): void {
  let node = new MayaNode(NODE_TYPES[type] ?? '');
  for (const { tag, start, end } of chunks) {
    if (tag === 'REFE') readEdits(new Scanner(bytes, start, end), node);
    if (!/^(STR |DBLE|FREF|SLCT)$/.test(tag) || (end - start > MAX_TEXT_BYTES && tag !== 'FREF'))
      continue;
    const data = bytes.read(start, Math.min(end - start, MAX_TEXT_BYTES));
    const first = cString(data);
    // An attribute's name is followed by a byte of flags, and then by its value.
    const value = data.subarray(first.length + 2);
    if (tag === 'FREF' && first.length > 0) found(linkOf({ value: decode(first) }, 'scenes', {}));
    else if (tag === 'SLCT') node = new MayaNode(decode(first).replace(/^:/, ''));
    else if (tag === 'STR ') node.add(decode(first), { value: decode(cString(value)) });
    else if (SWITCH.test(data.toString('latin1', 0, 4))) node.isOn ||= value.some(Boolean);
  }
  node.report(found);
}

/** The edits of a reference are commands, of which some give a node another file. */
function readEdits(scanner: Scanner, node: MayaNode): void {
  for (let match; (match = scanner.find(/-type "string" "([^"\0]{1,1024})"/g));)
    node.add('edit', { value: decode(match[1] ?? '').replaceAll('\\\\', '\\') });
}
