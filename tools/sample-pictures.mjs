// Pictures for the sample film, drawn here so that the repository holds no media.
import { PNG } from 'pngjs';

/** Cells adrift in a fluid, as linear RGB by pixel. Each seed gives another view. */
function cells(seed, width, height, isDepth) {
  let state = seed * 7919 + 17;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const fluids = [
    [0.16, 0.006, 0.012],
    [0.01, 0.05, 0.12],
    [0.2, 0.05, 0.01],
    [0.06, 0.01, 0.11],
  ];
  const fluid = fluids[(seed + (seed >> 2)) % fluids.length];
  const all = Array.from({ length: 9 + (seed % 5) * 5 }, (_, index) => ({
    x: random() * width,
    y: random() * height,
    radius: height * (0.04 + random() ** 3 * 0.1 + index * 0.006),
  })).reverse();
  return (x, y) => {
    const cell = all.find((each) => (x - each.x) ** 2 + (y - each.y) ** 2 < each.radius ** 2);
    if (isDepth) return new Array(3).fill(cell ? ((3 * cell.radius) / height) ** 2 : 0);
    if (!cell) return fluid.map((value) => value * (1.6 - (1.3 * y) / height));
    const across = (x - cell.x) / cell.radius;
    const down = (y - cell.y) / cell.radius;
    const facing = Math.sqrt(1 - across ** 2 - down ** 2);
    const lit = Math.max(0, 0.7 * facing - 0.45 * across - 0.55 * down);
    const rim = (1 - facing) ** 3;
    return [0.62, 0.025, 0.03].map(
      (red, at) => red * (0.06 + lit ** 2) + 0.5 * lit ** 40 + 3 * rim * fluid[at],
    );
  };
}

const ints = (...values) => Buffer.from(Int32Array.from(values).buffer);

function rgba(width, height, colourAt) {
  const data = Buffer.alloc(width * height * 4, 255);
  for (let at = 0; at < width * height; at++)
    data.set(
      colourAt(at % width, Math.floor(at / width)).map(
        (value) => 255 * Math.min(value, 1) ** 0.4545,
      ),
      at * 4,
    );
  return data;
}

/** Of floats, with no compression. */
function exr(width, height, colourAt) {
  const attribute = (name, type, value) =>
    Buffer.concat([Buffer.from(`${name}\0${type}\0`), ints(value.length), value]);
  const channels = [...'BGR'].flatMap((name) => [Buffer.from(`${name}\0`), ints(2, 0, 1, 1)]);
  const head = Buffer.concat([
    ints(20000630, 2),
    attribute('channels', 'chlist', Buffer.concat([...channels, Buffer.of(0)])),
    attribute('compression', 'compression', Buffer.of(0)),
    ...['dataWindow', 'displayWindow'].map((name) =>
      attribute(name, 'box2i', ints(0, 0, width - 1, height - 1)),
    ),
    Buffer.of(0),
  ]);
  const lines = Array.from({ length: height }, (_, y) => {
    const line = new Float32Array(3 * width);
    for (let x = 0; x < width; x++)
      colourAt(x, y).forEach((value, at) => (line[(2 - at) * width + x] = value));
    return Buffer.concat([ints(y, line.byteLength), Buffer.from(line.buffer)]);
  });
  const offsets = lines.map(({ length }, y) => ints(head.length + 8 * height + y * length, 0));
  return Buffer.concat([head, ...offsets, ...lines]);
}

/** As much of a scene as its preview needs. */
function blend(seed) {
  const colourAt = cells(seed, 128, 128);
  const preview = Buffer.concat([ints(128, 128), rgba(128, 128, (x, y) => colourAt(x, 127 - y))]);
  const head = (code, length) => Buffer.concat([Buffer.from(code), ints(length, 0, 0, 0, 1)]);
  return Buffer.concat([
    Buffer.from('BLENDER-v304'),
    head('TEST', preview.length),
    preview,
    head('ENDB', 0),
  ]);
}

const WRITERS = {
  blend,
  exr: (seed, path) => exr(256, 144, cells(seed, 256, 144, path.includes('Depth'))),
  png: (seed) =>
    PNG.sync.write({ width: 144, height: 144, data: rgba(144, 144, cells(seed, 144, 144)) }),
};

/** The bytes that a file of the sample film starts with, where it is a picture. */
export function pictureFor(path, seed) {
  return WRITERS[path.split('.').at(-1)]?.(seed, path);
}
