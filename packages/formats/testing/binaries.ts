// Writers of the binary formats other than Blender's.
const u32 = (...values) => Buffer.from(new Uint32Array(values).buffer);
const u64 = (...values) => Buffer.from(new BigUint64Array(values.map(BigInt)).buffer);
const joined = (...parts) => Buffer.concat(parts.flat(Infinity).map((part) => Buffer.from(part)));

export function glbOf(json, binary = 'mesh') {
  const text = Buffer.from(json + ' '.repeat(-Buffer.byteLength(json) & 3));
  return joined(
    'glTF',
    u32(2, 28 + text.length + binary.length, text.length),
    'JSON',
    text,
    u32(binary.length),
    'BIN\0',
    binary,
  );
}

/** A node is `[name, texts or bytes or nothing, ...children]`. */
export function fbxOf(nodes, version = 7400) {
  const wide = version >= 7500 ? u64 : u32;
  const end = joined(wide(0, 0, 0), '\0');
  const write = (list, start) =>
    list.reduce((done, [name, value, ...children]) => {
      const values = [value ?? []].flat();
      const held = joined(
        values.map((each) => [
          Buffer.isBuffer(each) ? 'R' : 'S',
          u32(Buffer.byteLength(each)),
          each,
        ]),
      );
      const from = start + done.length + end.length + name.length + held.length;
      const inner = children.length > 0 ? joined(write(children, from), end) : joined();
      return joined(
        done,
        wide(from + inner.length, values.length, held.length),
        Buffer.from([name.length]),
        name,
        held,
        inner,
      );
    }, joined());
  return joined('Kaydara FBX Binary  \0\x1a\0', u32(version), write(nodes, 27), end);
}

/** Each node is `[path, type, parameters, flags]`. */
export function hipOf(nodes, { isIndie = false, libraries = [] } = {}) {
  const entries = nodes.flatMap(([path, type, parameters, flags = 'bypass off']) => [
    [`${path}.init`, `type = ${type}\nmatchesdef = 0\n`],
    [`${path}.def`, `flags =  lock off ${flags} display off\n`],
    [
      `${path}.parm`,
      `{\nversion 0.8\n${Object.entries(parameters)
        .map(
          ([name, value]) =>
            `${name}\t[ 0\tlocks=0 ]\t(\t${/[ "]/.test(value) ? JSON.stringify(value) : value}\t)\n`,
        )
        .join('')}}\n`,
    ],
  ]);
  const octal = (number, width) => number.toString(8).padStart(width, '0');
  const head = (name, text) =>
    isIndie
      ? `HouLC\x1a${'1'.repeat(28)}`
      : `070707${'0'.repeat(53)}${octal(name.length + 1, 6)}${octal(Buffer.byteLength(text), 11)}`;
  const last = [isIndie ? 'LIMITED_COMMERCIAL_FILE!!!' : 'TRAILER!!!', ''];
  const entry = ([name, text]) => `${head(name, text)}${name}\0${text}`;
  // Each definition of an asset is an archive of its own.
  const first = [
    ['.OPlibraries', libraries.map((path) => `${path}\n`).join('')],
    ['.OPdummydefs', `INDX${entry(last)}# Dialog script for bend\n`],
  ];
  return joined([...first, ...entries, last].map(entry));
}

function chunk(tag, ...parts) {
  const data = joined(parts);
  return joined(tag, u32(data.length).reverse(), data, Buffer.alloc(data.length % 2));
}

/** Each of `footage` and `outputs` is `[alias, ...texts]`. An alias in bytes is one of CS6. */
export function aepOf(footage, outputs = []) {
  const item = ([alias, ...texts]) =>
    chunk(
      'LIST',
      'Pin ',
      Buffer.isBuffer(alias)
        ? chunk('LIST', 'Alas', chunk('alas', alias))
        : chunk('LIST', 'Als2', chunk('alas', JSON.stringify(alias))),
      texts.map((text) => chunk('Utf8', text)),
    );
  const opaque = chunk('LIST', 'btdk', 'not chunks at all');
  return chunk(
    'RIFX',
    'Egg!',
    chunk('LIST', 'Fold', opaque, footage.map(item)),
    chunk('LIST', 'LRdr', outputs.map(item)),
  );
}

/** One run of literals is a valid LZ4 block. */
function lz4(bytes) {
  const rest = bytes.length - 15;
  const lengths =
    rest < 0 ? [bytes.length << 4] : [0xf0, ...Array(Math.floor(rest / 255)).fill(255), rest % 255];
  const packed = joined(Buffer.from([0, ...lengths]), bytes);
  return joined(u64(packed.length), packed);
}

/** A crate with sublayers, references, asset values, their samples and edits, and plain text that only looks like a path. */
export function crateOf(
  { sublayers = [], references = [], assets = [], texts = [], samples = [], appended = [] },
  minor = 8,
) {
  const tokens = [
    'subLayers',
    'references',
    'default',
    ...sublayers,
    ...references,
    ...assets,
    ...texts,
    ...samples.filter(Boolean),
    ...appended,
  ];
  const at = (text) => tokens.indexOf(text);
  const rep = (type, payload, flags = 0) =>
    joined(u64(payload).subarray(0, 6), Buffer.from([type, flags]));
  const layers = joined(u64(sublayers.length), u32(...sublayers.map(at)));
  const list = joined(
    Buffer.from([32]),
    u64(references.length),
    references.map((path) => joined(u32(at(path), 0), u64(0, 0, 0))),
  );
  const timed = joined(
    u64(8, 0, 8, samples.length),
    samples.map((path) => (path ? rep(12, at(path), 0x40) : rep(51, 0, 0x40))),
  );
  const samplesAt = 88 + layers.length + list.length;
  const editAt = samplesAt + timed.length;
  const edit = joined(rep(12, editAt + 8, 0x80), u64(appended.length), u32(...appended.map(at)));
  const fields = [
    [0, rep(50, 88)],
    [1, rep(35, 88 + layers.length)],
    ...assets.map((path) => [2, rep(12, at(path), 0x40)]),
    [2, rep(46, samplesAt)],
    [2, rep(12, editAt, 0x10)],
    ...texts.map((text) => [2, rep(10, at(text), 0x40)]),
  ];
  const differences = fields.map(([name], index) => name - (fields[index - 1]?.[0] ?? 0));
  const numbers = joined(
    u32(0),
    Buffer.alloc(Math.ceil(fields.length / 4), 0x55),
    Buffer.from(differences),
  );
  const names = joined(tokens.map((token) => `${token}\0`));
  const sections = Object.entries({
    TOKENS: joined(u64(tokens.length, names.length), lz4(names)),
    STRINGS: joined(u64(tokens.length), u32(...tokens.keys())),
    FIELDS: joined(u64(fields.length), lz4(numbers), lz4(joined(fields.map(([, value]) => value)))),
  });
  let start = editAt + edit.length;
  const table = sections.map(([name, data]) =>
    joined(name.padEnd(16, '\0'), u64((start += data.length) - data.length, data.length)),
  );
  const head = Buffer.concat(
    [joined('PXR-USDC', Buffer.from([0, minor, 0, 0, 0, 0, 0, 0]), u64(start))],
    88,
  );
  return joined(
    head,
    layers,
    list,
    timed,
    edit,
    sections.map(([, data]) => data),
    u64(sections.length),
    table,
  );
}
