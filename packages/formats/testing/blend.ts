// Writes small .blend files in each layout. The tests with real Blender keep it honest.
import { gzipSync } from 'node:zlib';

const STRUCTS = {
  Link: ['void *next', 'void *prev'],
  ListBase: ['void *first', 'void *last'],
  ID: ['void *lib', 'char name[66]', 'short flag'],
  Image: [
    'ID id',
    'char name[1024]',
    'short source',
    'short type',
    'void *packedfile',
    'ListBase views',
    'ListBase packedfiles',
  ],
  ImageView: ['void *next', 'char filepath[1024]'],
  Library: ['ID id', 'char name[1024]', 'char filepath[1024]', 'void *packedfile', 'int flag'],
  bSound: ['ID id', 'char name[1024]', 'void *packedfile'],
  Text: ['ID id', 'char *name'],
  RenderData: ['int cfra', 'char pic[1024]'],
  Scene: ['ID id', 'RenderData r'],
  Sequence: ['void *strip', 'int type'],
  Strip: ['void *stripdata', 'char dir[768]'],
  StripElem: ['char name[256]', 'int width'],
  NodesModifierData: ['char *simulation_bake_directory'],
  Mesh: ['ID id'],
  Collection: ['ID id'],
  CollectionExport: ['void *export_properties'],
  IDPropertyData: ['void *pointer'],
  IDProperty: ['short type', 'char name[64]', 'IDPropertyData data', 'int len', 'int totallen'],
  NodeImageMultiFile: ['char base_path[1024]', 'char *file_name'],
};
const BASIC = { char: 1, short: 2, int: 4, void: 0 };

export const LAYOUTS = {
  '2.7x on 32 bits, big-endian': { head: 'BLENDER_V279', pointer: 4, isLittle: false },
  '3.x': { head: 'BLENDER-v304', pointer: 8, isLittle: true },
  '5.x': { head: 'BLENDER17-01v0502', pointer: 8, isLittle: true },
};

/**
 * A block is `[code, struct, values, address]`. `values` is an object by member, a list of those,
 * or bytes where there is no struct.
 */
export function blendOf(blocks, { head, pointer, isLittle } = LAYOUTS['3.x']) {
  const number = (value, size) => {
    const bytes = Buffer.alloc(size);
    bytes.writeUIntLE(value, 0, Math.min(size, 6));
    return isLittle ? bytes : bytes.reverse();
  };
  const membersOf = (struct) =>
    STRUCTS[struct].map((text) => {
      const [, type, star, name, length = 1] = /^(\w+) (\*?)(\w+)(?:\[(\d+)\])?/.exec(text);
      return { type, name, isPointer: !!star, size: (star ? pointer : sizeOf(type)) * length };
    });
  const sizeOf = (type) => BASIC[type] ?? membersOf(type).reduce((sum, { size }) => sum + size, 0);
  const record = (struct, values = {}) =>
    Buffer.concat(
      membersOf(struct).map(({ type, name, isPointer, size }) => {
        if (!isPointer && STRUCTS[type]) return record(type, values[name]);
        if (isPointer || type !== 'char') return number(values[name] ?? 0, size);
        return Buffer.concat([Buffer.from(values[name] ?? '')], size);
      }),
    );
  const block = (code, data, struct = 0, count = 1, address = 0) => {
    const mark = isLittle ? code.padEnd(4, '\0') : code.padStart(4, '\0');
    const numbers =
      head.length > 12
        ? [number(struct, 4), number(address, 8), number(data.length, 8), number(count, 8)]
        : [number(data.length, 4), number(address, pointer), number(struct, 4), number(count, 4)];
    return Buffer.concat([Buffer.from(mark), ...numbers, data]);
  };

  const aligned = (bytes) => Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  const texts = (mark, all) =>
    aligned(
      Buffer.concat([Buffer.from(mark), number(all.length, 4), Buffer.from(`${all.join('\0')}\0`)]),
    );
  const shorts = (all) => Buffer.concat(all.map((each) => number(each, 2)));
  const structs = Object.keys(STRUCTS);
  const types = Object.keys({ ...BASIC, ...STRUCTS });
  const names = [
    ...new Set(Object.values(STRUCTS).flatMap((all) => all.map((text) => text.split(' ')[1]))),
  ];
  const described = structs.flatMap((struct) => [
    types.indexOf(struct),
    STRUCTS[struct].length,
    ...STRUCTS[struct].flatMap((text) => [
      types.indexOf(text.split(' ')[0]),
      names.indexOf(text.split(' ')[1]),
    ]),
  ]);
  const dna = Buffer.concat([
    Buffer.from('SDNA'),
    texts('NAME', names),
    texts('TYPE', types),
    aligned(Buffer.concat([Buffer.from('TLEN'), shorts(types.map(sizeOf))])),
    Buffer.from('STRC'),
    number(structs.length, 4),
    shorts(described),
  ]);
  return Buffer.concat([
    Buffer.from(head),
    ...blocks.map(([code, struct, values, address]) => {
      if (!struct) return block(code, aligned(Buffer.from(values)), 0, 1, address);
      const all = [values].flat().map((each) => record(struct, each));
      return block(code, Buffer.concat(all), structs.indexOf(struct), all.length, address);
    }),
    block('DNA1', dna),
    block('ENDB', Buffer.alloc(0)),
  ]);
}

export const image = (name, more) => ['IM', 'Image', { name, source: 1, ...more }];
export const library = (name, linked = { name: '' }) => [
  ['LI', 'Library', { name }],
  ['ID', 'ID', linked],
];
export const property = (name, value, pointer = 88) => [
  [
    'DATA',
    'IDProperty',
    {
      name,
      data: { pointer },
      len: Buffer.byteLength(value) + 1,
      totallen: Buffer.byteLength(value) + 1,
    },
  ],
  ['DATA', undefined, `${value}\0`, pointer],
];
export const renders = (pic) => ['SC', 'Scene', { r: { pic } }];
export const text = (path) => [
  ['TX', 'Text', { name: 77 }],
  ['DATA', undefined, `${path}\0`, 77],
];
export const strip = (dir, names, type = 0, address = 10) => [
  ['DATA', 'Sequence', { strip: address, type }],
  ['DATA', 'Strip', { dir, stripdata: address + 1 }, address],
  ['DATA', 'StripElem', names.map((name) => ({ name })), address + 1],
];

/** A scene that loads these paths: as a library, as a text or as an image, by their endings. */
export const blendWith = (...paths) =>
  blendOf(
    paths.flatMap((path) =>
      /\.blend$/.test(path) ? library(path) : /\.py$/.test(path) ? text(path) : [image(path)],
    ),
  );

const u32 = (...values) => Buffer.from(new Uint32Array(values).buffer);

/** A frame of stored blocks, in which a run of one byte is packed. It needs no encoder. */
function frameOf(bytes) {
  const blocks = [];
  for (let at = 0; at < bytes.length; at += 2 ** 17) {
    const part = bytes.subarray(at, at + 2 ** 17);
    const isRun = part.equals(Buffer.alloc(part.length, part[0]));
    const head = (part.length << 3) | (isRun ? 2 : 0) | Number(at + part.length === bytes.length);
    blocks.push(u32(head).subarray(0, 3), isRun ? part.subarray(0, 1) : part);
  }
  return Buffer.concat([u32(0xfd2fb528), Buffer.from([0x80, 0x38]), u32(bytes.length), ...blocks]);
}

/** With the table of frames that Blender writes. */
export function seekable(bytes, frameBytes = 1500) {
  const parts = Array.from({ length: Math.ceil(bytes.length / frameBytes) }, (_, index) =>
    bytes.subarray(index * frameBytes, (index + 1) * frameBytes),
  );
  const frames = parts.map(frameOf);
  const sizes = frames.flatMap((frame, index) => [frame.length, parts[index].length]);
  const table = [
    u32(0x184d2a5e, 4 * sizes.length + 9, ...sizes, frames.length),
    Buffer.alloc(1),
    u32(0x8f92eab1),
  ];
  return Buffer.concat([...frames, ...table]);
}

export const PACKINGS = {
  plain: (bytes) => bytes,
  gzip: gzipSync,
  zstd: seekable,
  'zstd in one frame': frameOf,
};
