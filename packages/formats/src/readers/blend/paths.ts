// Which structs of a .blend hold links. The names are those on the disk, which never change.
import { flag, type PlacedLink, type StoredLink } from '../../format/format';
import { type Numbers, runsOf } from '../../format/numbers';
import { bytesOfText } from '../../syntax/code-pages';
import type { Field } from './field';
import { cache, guess, link, type Links, output } from './link';
import type { StructRecord } from './record';
import { ofStrip } from './strips';

const IMAGE_SOURCE = { file: 1, sequence: 2, movie: 3, tiled: 6 };
/** A library's absolute path, as each version names it. Blender recomputes it, but it shows where the file was. */
const LIBRARY_COPIES = ['filepath', 'filepath_abs', 'runtime.filepath_abs'];
const POINT_CACHE = { baked: 1, onDisk: 64, external: 512 };
export const MULTILAYER_EXR = 28;
const EXTERNAL_MODE = 1;
const GENERATED_TILE = 2;

/** The folder of baked simulations is this and the scene's name. */
export const CACHE_PREFIX = 'blendcache_';
const BAKED: PlacedLink = {
  raw: `//${CACHE_PREFIX}{blend_name}`,
  role: 'input',
  path: `./${CACHE_PREFIX}{blend_name}`,
  shape: 'folder',
};

const unlessPacked = (record: StructRecord, name: string, more?: Partial<StoredLink>) =>
  !record.address('packedfile') && link(record.field(name), more);

const numberedIf = (isSeries: unknown): Partial<StoredLink> =>
  isSeries ? { shape: 'numbered' } : {};

function ofImage(image: StructRecord): Links {
  const source = image.number('source');
  if (!Object.values(IMAGE_SOURCE).includes(source) || image.address('packedfiles.first'))
    return [];
  const name = image.field('name')?.value ?? '';
  // Before 3.1 the first tile stood for them all.
  const more = numberedIf(
    source === IMAGE_SOURCE.sequence || (source === IMAGE_SOURCE.tiled && !name.includes('<')),
  );
  if (source === IMAGE_SOURCE.tiled) more.numbers = tilesOf(image);
  const own = unlessPacked(image, 'name', more);
  const views = image.list('views');
  const isCopy = flag(views.length < 2);
  return own
    ? [own, ...views.map((view) => link(view.field('filepath'), { ...more, isCopy }))]
    : [];
}

/** A tile that was filled in Blender and never saved has no file. */
function tilesOf(image: StructRecord): Numbers | undefined {
  const saved = image.list('tiles').filter((tile) => !(tile.number('gen_flag') & GENERATED_TILE));
  const runs = runsOf(saved.map((tile) => tile.number('tile_number')));
  return runs.length > 0 ? { of: 'tile', runs } : undefined;
}

/** Whether a datablock's links are a sequence. The frames that are played are stored elsewhere in the file. */
export const isSequence = (record: StructRecord) =>
  record.struct.name === 'Image'
    ? record.number('source') === IMAGE_SOURCE.sequence
    : record.struct.name === 'Volume' && record.number('is_sequence') !== 0;

function ofPointCache(points: StructRecord): Links {
  const has = (bit: number) => (points.number('flag') & bit) !== 0;
  if (has(POINT_CACHE.external)) return [cache(points.field('path'), true)];
  // The path of any other cache is left over.
  return [has(POINT_CACHE.baked) && has(POINT_CACHE.onDisk) && BAKED];
}

/** Since 5.0 the node has one name for its files. Before, each input had its own, but in a multilayer EXR. */
function ofFileOutput(node: StructRecord): Links {
  const folder = node.field('base_path');
  const next = node.lookup.named('NodeImageMultiFile').find(({ start }) => start > node.start);
  const inputs = node.lookup
    .named('NodeImageMultiFileSocket')
    .filter(({ start }) => start > node.start && start < (next?.start ?? Infinity));
  const names = node.has('file_name')
    ? [node.field('file_name')]
    : node.number('format.imtype') === MULTILAYER_EXR
      ? []
      : inputs.map((input) => input.field('path'));
  const named = names.filter((name) => name?.value);
  return named.length > 0 ? named.map((name) => output(name, {}, folder)) : [output(folder)];
}

/** A string of a user or an add-on. Since 4.2 a collection's exporter keeps its file in one. */
function ofProperty(property: StructRecord): Links {
  const stored = property.field('data.pointer');
  if (!stored) return [];
  const name = property.field('name')?.value;
  const write = (text: string) => [
    ...[stored.write(text)].flat(),
    ...['len', 'totallen'].map((each) => property.withNumber(each, bytesOfText(text).length + 1)),
  ];
  const field: Field = { value: stored.value, write };
  const isExport = name === 'filepath' && property.lookup.named('CollectionExport').length > 0;
  return [isExport ? output(field, { shape: undefined }) : guess(field, name)];
}

const ifExternal = (record: StructRecord): Links => [
  record.number('mode') === EXTERNAL_MODE && link(record.field('filepath')),
];
const always =
  (name: string) =>
  (record: StructRecord): Links => [link(record.field(name))];

export const LINKS_OF: { readonly [struct: string]: (record: StructRecord) => Links } = {
  Image: ofImage,
  Sequence: ofStrip,
  Library: (library) =>
    library.number('flag') & 1
      ? []
      : [
          unlessPacked(library, 'name'),
          ...LIBRARY_COPIES.map((name) => unlessPacked(library, name, { isCopy: true })),
        ],
  bSound: (sound) => [unlessPacked(sound, 'name')],
  VFont: (font) => [font.field('name')?.value !== '<builtin>' && unlessPacked(font, 'name')],
  MovieClip: (clip) => [
    link(clip.field('name'), numberedIf(clip.number('source') === 1)),
    cache(clip.field('proxy.dir'), false),
  ],
  Volume: (volume) => [unlessPacked(volume, 'filepath', numberedIf(volume.number('is_sequence')))],
  CacheFile: (file) => [link(file.field('filepath'), numberedIf(file.number('is_sequence')))],
  CacheFileLayer: always('filepath'),
  MeshCacheModifierData: always('filepath'),
  CustomDataExternal: always('filename'),
  Text: always('name'),
  NodeShaderScript: ifExternal,
  NodeShaderTexIES: ifExternal,
  Camera: (camera) => [
    camera.number('custom_mode') === EXTERNAL_MODE && link(camera.field('custom_filepath')),
  ],
  // The later formats take their voxels from the scene itself.
  VoxelData: (voxels) => [voxels.number('file_format') < 3 && link(voxels.field('source_path'))],
  // The path of an Import node, which a connection may replace.
  bNodeSocketValueString: (socket) => [
    socket.number('subtype') === 1
      ? link(socket.field('value'), { isOptional: true })
      : guess(socket.field('value')),
  ],
  NodeInputString: (node) => [guess(node.field('string'))],
  IDProperty: ofProperty,
  Brush: (brush) => [link(brush.field('icon_filepath'), { isOptional: true })],
  Editing: (editing) => [
    !!editing.number('proxy_storage') && cache(editing.field('proxy_dir'), false),
  ],
  PointCache: ofPointCache,
  OceanModifierData: (ocean) => [cache(ocean.field('cachepath'), ocean.number('cached'))],
  FluidDomainSettings: (fluid) => [
    cache(
      fluid.field('cache_directory'),
      fluid.number('cache_type') && fluid.number('cache_flag') & 2,
    ),
  ],
  FluidsimSettings: (fluid) => [
    fluid.number('type') === 2 &&
      cache(fluid.field('surfdataPath'), fluid.number('lastgoodframe') > 0),
  ],
  NodesModifierData: (nodes) => [cache(nodes.field('simulation_bake_directory'), false)],
  NodesModifierBake: (bake) => [!bake.address('packed') && cache(bake.field('directory'), false)],
  Scene: (scene) => [
    output(scene.field('r.pic')),
    scene.number('r.bake.save_mode') === EXTERNAL_MODE && output(scene.field('r.bake.filepath')),
  ],
  NodeImageMultiFile: ofFileOutput,
  DynamicPaintSurface: (surface) => [
    surface.number('format') === 2 &&
      output(surface.field('image_output_path'), { shape: 'folder' }),
  ],
};

/** The structs that those above point to, or look for beside them. */
export const POINTED_TO = [
  ...['ImageTile', 'ImageView', 'Strip', 'StripElem', 'StripProxy', 'SceneRenderView'],
  ...['NodeImageMultiFileSocket', 'CollectionExport'],
];

/** The members that point to a path in a block of its own. */
export const PATH_POINTERS: { readonly [struct: string]: string } = {
  Text: 'name',
  NodesModifierData: 'simulation_bake_directory',
  NodesModifierBake: 'directory',
  NodeImageMultiFile: 'file_name',
  NodeInputString: 'string',
};
