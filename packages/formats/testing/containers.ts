// Writers of the binary formats that we only read.
import CFB from 'cfb';
import { zipSync } from 'fflate';
import { PACKINGS } from './blend';

const joined = (...parts) => Buffer.concat(parts.flat(Infinity).map((part) => Buffer.from(part)));
const big = (value, width = 4) => {
  const bytes = Buffer.alloc(width);
  bytes.writeUIntBE(value, Math.max(width - 6, 0), Math.min(width, 6));
  return bytes;
};
const padded = (bytes, width) => Buffer.concat([bytes], Math.ceil(bytes.length / width) * width);
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

/** A file name as a parameter, within these chunks. */
export const c4dFile = (chunks, parameter, path) =>
  chunks.reduceRight(
    (inner, id) => joined([Buffer.of(1)], big(id), big(0), inner, Buffer.of(2)),
    joined(
      Buffer.of(15),
      big(parameter),
      Buffer.of(15),
      big(131),
      Buffer.of(131),
      big(2 * path.length),
      utf16be(path),
    ),
  );
export const c4dTexture = (path) => c4dFile([110059, 5707, 110050, 132], 1000, path);
export const c4dOf = (...values) =>
  joined('QC4DC4D6', big(20059), Buffer.of(0, 1), big(110059), big(0), values, Buffer.of(2));

/** Each asset is `[type, path, where it was last found]`. Without any list, the file is an old one. */
export function maxOf(assets, sceneBytes = 100) {
  const file = CFB.utils.cfb_new();
  const text = (value) => joined(big(value.length).reverse(), Buffer.from(`${value}\0`, 'utf16le'));
  CFB.utils.cfb_add(file, 'Scene', Buffer.alloc(sceneBytes, 'mesh'));
  if (assets) {
    const records = assets.map(([type, path, found = '']) => [
      Buffer.alloc(16, 7),
      [type, path, found].map(text),
    ]);
    CFB.utils.cfb_add(file, 'FileAssetMetaData3', joined(records));
  }
  return Buffer.from(CFB.write(file, { type: 'buffer' }));
}

/** A node is `[type, ...chunks]`, and a chunk `[tag, data]`. */
export function mbOf(nodes, width = 8) {
  const head = (tag, length) => joined(tag, Buffer.alloc(width - 4), big(length, width));
  const group = (type, parts) => joined(head(`FOR${width}`, 4 + joined(parts).length), type, parts);
  const leaf = ([tag, data]) =>
    joined(head(tag, Buffer.byteLength(data)), padded(Buffer.from(data), width));
  return group(
    'Maya',
    nodes.map(([type, ...chunks]) => group(type, chunks.map(leaf))),
  );
}
export const mbString = (name, value) => ['STR ', `${name}\0 ${value}\0`];

/** Each linked file is an object of texts, such as `relPath`. One more file is embedded. */
export function psdOf(files, isLarge = false) {
  const wide = isLarge ? 8 : 4;
  const sized = (bytes, width) => joined(big(bytes.length, width), bytes);
  const text = ([key, value]) =>
    joined(big(key.length), key, 'TEXT', big(value.length + 1), utf16be(`${value}\0`));
  const record = (kind, texts) =>
    padded(sized(joined(kind, Object.entries(texts).map(text)), 8), 4);
  const block = (key, records) =>
    joined(isLarge ? '8B64' : '8BIM', key, sized(joined(records), wide));
  const section = joined(
    sized(Buffer.alloc(10), wide),
    big(0),
    block('lnk2', record('liFD', { relPath: 'Embedded.png' })),
    block(
      'lnkE',
      files.map((texts) => record('liFE', texts)),
    ),
  );
  return joined(
    '8BPS',
    big(isLarge ? 2 : 1, 2),
    Buffer.alloc(20),
    big(0),
    sized(Buffer.alloc(6), 4),
    sized(section, wide),
  );
}

export const zipOf = (members, level = 6) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(members).map(([name, data]) => [name, new Uint8Array(Buffer.from(data))]),
      ),
      {
        level,
        mtime: '2020-01-01',
      },
    ),
  );

export function drpOf(inPool, onTimeline = []) {
  const field = (number, text) => {
    const length = Buffer.byteLength(text);
    return joined(
      Buffer.from([number * 8 + 2, ...(length > 127 ? [length | 128, length >> 7] : [length])]),
      text,
    );
  };
  const clip = (path) => {
    const [, folder = '.', name] = /^(?:(.*)[/\\])?(.*)$/.exec(path);
    const packed = PACKINGS['zstd in one frame'](joined(field(1, folder), field(2, name)));
    const blob = joined(big(2), big(packed.length + 1), Buffer.of(0x81), packed);
    return `<ListMgt::Item><BtVideoInfo><Clip>${blob.toString('hex')}</Clip></BtVideoInfo></ListMgt::Item>`;
  };
  return zipOf({
    'project.xml': '<SM_Project/>',
    'MediaPool/Master/MpFolder.xml': `<Sm2MpFolder>${inPool.map(clip).join('')}</Sm2MpFolder>`,
    'SeqContainer/a.xml': `<Sm2SequenceContainer>${onTimeline.map((path) => `<MediaFilePath>${path}</MediaFilePath>`).join('')}</Sm2SequenceContainer>`,
  });
}
