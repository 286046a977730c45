import { type Bytes, readExactly } from '@omoospace/formats';
import { assertAtMost, assertSound } from '../frame/no-picture';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Channel {
  name: string;
  type: 'uint' | 'half' | 'float';
  isLinear: boolean;
  xSampling: number;
  ySampling: number;
}

/** One image of a file, which has several only if it is multi-part. */
export interface Part {
  name: string;
  channels: Channel[];
  compression: number;
  /** The data window holds the stored pixels, and the display window is the visible frame. */
  data: Box;
  display: Box;
  pixelAspect: number;
  tile?: { width: number; height: number };
  isDeep: boolean;
  /** The part's number, which starts each chunk of a multi-part file. */
  number?: number;
  /** The file position of its table of chunk offsets. */
  table: number;
}

export const TYPES = ['uint', 'half', 'float'] as const;
const TILED = 0x200;
const DEEP = 0x800;
const MULTI_PART = 0x1000;
const MAX_NAME_BYTES = 256;
/** Only a Cryptomatte manifest is larger, and that is skipped. */
const MAX_VALUE_BYTES = 2 ** 18;
const MAX_ATTRIBUTES = 2 ** 16;
const NEEDED =
  /^(name|type|channels|compression|(data|display)Window|pixelAspectRatio|tiles|chunkCount)$/;

type Attributes = Map<string, Buffer>;

export function readParts(bytes: Bytes): Part[] {
  const flags = readExactly(bytes, 4, 4).readUInt32LE();
  let at = 8;
  let seen = 0;
  const word = () => {
    const text = wordAt(bytes.read(at, MAX_NAME_BYTES), 0);
    at += text.length + 1;
    return text;
  };
  const headers: Attributes[] = [];
  do {
    const attributes: Attributes = new Map();
    for (let name = word(); name; name = word()) {
      word();
      const size = readExactly(bytes, at, 4).readUInt32LE();
      assertAtMost(++seen, MAX_ATTRIBUTES);
      if (NEEDED.test(name)) {
        assertAtMost(size, MAX_VALUE_BYTES);
        attributes.set(name, Buffer.from(readExactly(bytes, at + 4, size)));
      }
      at += 4 + size;
    }
    headers.push(attributes);
  } while (flags & MULTI_PART && readExactly(bytes, at, 1)[0] !== 0);

  let table = flags & MULTI_PART ? at + 1 : at;
  return headers.map((attributes, number) => {
    const part = { ...partOf(attributes, flags), table, ...(flags & MULTI_PART && { number }) };
    table += 8 * (attributes.get('chunkCount')?.readUInt32LE() ?? 0);
    return part;
  });
}

/** Reads Latin-1, so that the string's length equals its length in bytes. */
export function wordAt(data: Buffer, start: number): string {
  const end = data.indexOf(0, start);
  assertSound(end >= 0);
  return data.toString('latin1', start, end);
}

function partOf(attributes: Attributes, flags: number): Omit<Part, 'table'> {
  const required = (name: string) => {
    const value = attributes.get(name);
    assertSound(value);
    return value;
  };
  const type = attributes.get('type')?.toString() ?? '';
  const tiles = flags & TILED || type === 'tiledimage' ? required('tiles') : undefined;
  const aspect = attributes.get('pixelAspectRatio')?.readFloatLE() ?? 1;
  return {
    name: attributes.get('name')?.toString() ?? '',
    channels: channelsIn(required('channels')),
    compression: required('compression').readUInt8(),
    data: boxIn(required('dataWindow')),
    display: boxIn(required('displayWindow')),
    pixelAspect: aspect > 0.1 && aspect < 10 ? aspect : 1,
    tile: tiles && { width: tiles.readUInt32LE(), height: tiles.readUInt32LE(4) },
    isDeep: type ? type.startsWith('deep') : !!(flags & DEEP),
  };
}

function boxIn(value: Buffer): Box {
  const x = value.readInt32LE();
  const y = value.readInt32LE(4);
  const width = value.readInt32LE(8) - x + 1;
  const height = value.readInt32LE(12) - y + 1;
  assertSound(width > 0 && height > 0);
  return { x, y, width, height };
}

function channelsIn(value: Buffer): Channel[] {
  const channels: Channel[] = [];
  for (let at = 0; value.readUInt8(at) !== 0; at += 16) {
    const name = wordAt(value, at);
    at += name.length + 1;
    const type = TYPES[value.readUInt32LE(at)];
    const xSampling = value.readInt32LE(at + 8);
    const ySampling = value.readInt32LE(at + 12);
    assertSound(type && xSampling > 0 && ySampling > 0);
    channels.push({ name, type, isLinear: value[at + 4] !== 0, xSampling, ySampling });
  }
  return channels;
}

/** `ViewLayer.Combined.R` is the `R` of the layer `ViewLayer.Combined`. */
export function splitChannel({ name }: Channel): { layer: string; suffix: string } {
  const dot = name.lastIndexOf('.');
  return { layer: name.slice(0, Math.max(dot, 0)), suffix: name.slice(dot + 1) };
}
