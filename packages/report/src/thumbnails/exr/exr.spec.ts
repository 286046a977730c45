import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { bytesIn } from '@omoospace/formats';
import { blender, describeWith } from '@omoospace/formats/testing/blender';
import { colourAt, decodeAt, decoded, exrOf, ints, worstError } from '../../../testing/images';
import { readExr } from './exr';

const srgb = (value) =>
  255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
const rgb = (layer, [red, green, blue]) => ({
  [`${layer}R`]: () => red,
  [`${layer}G`]: () => green,
  [`${layer}B`]: () => blue,
});
const data = [0, 0, 9, 6];
const RED = [1, 0, 0];
const BLUE = [0, 0, 1];
const firstColour = (...parts) => colourAt(readExr(bytesIn(exrOf(...parts))), 0, 0);

it('turns linear light into sRGB, and clips what is out of range', () => {
  expect(firstColour({ data, channels: rgb('', [0.18, 50, NaN]) })).toEqual([118, 255, 0]);
});

it.each([
  ['lines', undefined],
  ['tiles', [4, 3]],
])('places the data window in the frame, from %s', (_, tile) => {
  const channels = { R: (x) => (x + 3) / 20, G: (_, y) => y / 20, B: () => 1 };
  const image = readExr(bytesIn(exrOf({ channels, tile, data: [-3, 2, 7, 12], display: data })));
  const expected = (x, y) => (x > 7 || y < 2 ? [0, 0, 0] : [(x + 3) / 20, y / 20, 1].map(srgb));
  expect([image.width, image.height]).toEqual([10, 7]);
  expect(worstError(image, expected)).toBeLessThan(1);
});

it.each([
  ['the plain channels', [{ ...rgb('Albedo.', BLUE), ...rgb('', RED) }]],
  ['the combined pass', [{ ...rgb('View.AO.', BLUE), ...rgb('View.Combined.', RED) }]],
  ['the composite', [{ ...rgb('A.Combined.', BLUE), ...rgb('Composite.Combined.', RED) }]],
  ['any colour before data', [{ ...rgb('Crypto00.', BLUE), ...rgb('Diffuse.', RED), Z: () => 1 }]],
  ['the beauty part', [rgb('', BLUE), rgb('', RED)]],
])('shows %s', (_, parts) => {
  const names = ['albedo', 'beauty'];
  const all = parts.map((channels, at) => ({
    channels,
    data,
    name: names[at],
    tile: at ? [4, 4] : undefined,
  }));
  expect(firstColour(...all)).toEqual([255, 0, 0]);
});

it('shows one channel as grey', () => {
  expect(firstColour({ data, channels: { A: () => 1, Y: () => 0.18 } })).toEqual([118, 118, 118]);
});

it('gives a placeholder for a deep, a huge and an unfinished frame', async () => {
  const part = { data, channels: rgb('', RED) };
  const huge = exrOf(part);
  ints(0, 0, 99_999, 99_999).copy(huge, huge.indexOf('dataWindow') + 19);
  expect(await decoded('A.exr', exrOf({ ...part, type: 'deepscanline' }))).toBe('unsupported');
  expect(await decoded('A.exr', huge)).toBe('too-large');
  expect(await decoded('A.exr', exrOf(part).subarray(0, -1))).toBe('damaged');
});

describeWith('blender')('as Blender writes it', () => {
  const CODECS = ['NONE', 'RLE', 'ZIPS', 'ZIP', 'PIZ', 'PXR24', 'B44', 'B44A', 'DWAA', 'DWAB'];
  const WIDTH = 203;
  const HEIGHT = 45;
  /** Flat on the left, so that runs and flat blocks occur. `y` counts from the top. */
  const light = (x, y) =>
    x < 24
      ? [0.25, 0.25, 0.25]
      : [0.1 + x / 300, 0.1 + y / 60, 0.4 + 0.2 * Math.sin(x / 3 + y / 5)];
  const pixels = Array.from({ length: WIDTH * HEIGHT }, (_, at) => [
    ...light(at % WIDTH, HEIGHT - 1 - Math.floor(at / WIDTH)),
    1,
  ]);
  let root;
  // B44 is for halves alone.
  const cases = CODECS.flatMap((codec) =>
    (codec.startsWith('B44') ? ['16'] : ['16', '32']).flatMap((depth) => [
      `Plain_${codec}_${depth}`,
      `Layers_${codec}_${depth}`,
    ]),
  );

  beforeAll(() => {
    root = folderWith({ 'light.json': JSON.stringify(pixels.flat()) });
    blender(
      `
scene = bpy.context.scene
scene.render.resolution_x, scene.render.resolution_y, scene.render.resolution_percentage = *args['size'], 100
scene.use_nodes = True
nodes, links = scene.node_tree.nodes, scene.node_tree.links
nodes.clear()
def source(pixels):
    node = nodes.new('CompositorNodeImage')
    node.image = bpy.data.images.new('light', *args['size'], float_buffer=True)
    node.image.pixels = pixels
    return node.outputs[0]
pixels = json.load(open(os.path.join(args['root'], 'light.json')))
light, other = source(pixels), source(pixels[::-1])
links.new(light, nodes.new('CompositorNodeComposite').inputs[0])
for name in args['cases']:
    kind, codec, depth = name.split('_')
    node = nodes.new('CompositorNodeOutputFile')
    node.format.file_format = 'OPEN_EXR' if kind == 'Plain' else 'OPEN_EXR_MULTILAYER'
    node.format.color_depth = depth
    node.format.exr_codec = codec
    if kind == 'Plain':
        node.base_path, node.file_slots[0].path = args['root'], name + '.'
        links.new(light, node.inputs[0])
    else:
        node.base_path = os.path.join(args['root'], name + '.')
        node.layer_slots.clear()
        depth = nodes.new('CompositorNodeRGBToBW')
        links.new(other, depth.inputs[0])
        for layer, socket in [('Albedo', other), ('Aside', depth.outputs[0]), ('Beauty', light), ('Glow', other)]:
            links.new(socket, node.layer_slots.new(layer))
bpy.ops.render.render()
wide = bpy.data.images.new('wide', 2048, 24, float_buffer=True)
wide.pixels = [value for y in range(24) for x in range(2048) for value in (0.1 + x / 4096, 0.5, 0.2, 1)]
settings = scene.render.image_settings
settings.file_format, settings.exr_codec = 'OPEN_EXR', 'DWAA'
wide.save_render(os.path.join(args['root'], 'Wide.exr'))
`,
      {
        root,
        cases,
        size: [WIDTH, HEIGHT],
      },
    );
  });

  it.each(cases)('reads %s', async (name) => {
    const image = await decodeAt(join(root, `${name}.0001.exr`));
    expect(worstError(image, (x, y) => light(x, y).map(srgb))).toBeLessThan(
      /B44|DWA/.test(name) ? 6 : 1,
    );
  });

  it('reads a large DWA frame from the means of its blocks', async () => {
    const image = await decodeAt(join(root, 'Wide.exr'));
    expect(worstError(image, (x) => [0.1 + (x + 0.5) / 512, 0.5, 0.2].map(srgb))).toBeLessThan(3);
  });

  it.each(CODECS)('gives a picture or a placeholder for %s with a wrong byte', async (codec) => {
    const whole = readFileSync(join(root, `Plain_${codec}_16.0001.exr`));
    for (let at = 9; at < whole.length; at = Math.ceil(at * 1.5)) {
      const result = await decoded('A.exr', Buffer.from(whole).fill(0xf7, at, at + 2));
      expect(result.data ? 'picture' : result).toMatch(/^(picture|damaged|too-large|unsupported)$/);
    }
    expect(await decoded('A.exr', whole.subarray(0, -9))).toBe('damaged');
  });
});
