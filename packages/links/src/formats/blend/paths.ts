// Which structs of a .blend hold links. The names are those on the disk, which never change.
import {
  bareOf,
  flag,
  isAbsolute,
  type PlacedLink,
  slashed,
  type StoredLink,
  styledLike,
} from '../../format/format';
import { type Numbers, runsOf } from '../../format/numbers';
import type { Field } from './field';
import type { StructRecord } from './record';

type Links = (PlacedLink | undefined | false)[];

const IMAGE_SOURCE = { file: 1, sequence: 2, movie: 3, tiled: 6 };
const STRIP_TYPE = { image: 0, movie: 3, sound: 4 };
/** A library's absolute path, as each version names it. Blender recomputes it, but it shows where the file was. */
const LIBRARY_COPIES = ['filepath', 'filepath_abs', 'runtime.filepath_abs'];
const EXTERNAL_CACHE = 512;
const EXTERNAL_MODE = 1;
const GENERATED_TILE = 2;

/** A strip keeps the `folder` of its files apart from their names. */
function link(
  field: Field | undefined,
  more: Partial<StoredLink> = {},
  folder?: Field,
): PlacedLink | undefined {
  if (!field?.text) return undefined;
  const separator = folder?.text && !/[/\\]$/.test(folder.text) ? '/' : '';
  const raw = (folder?.text ?? '') + separator + field.text;
  // `//` is the scene's folder. Without it a relative path starts from the working directory.
  const path = raw.startsWith('//') ? `./${slashed(raw.slice(2))}` : slashed(raw);
  const rewrite = (next: string) => {
    const old = raw.replace(/^\/\//, '');
    const bare = bareOf(next);
    const isFromScene = !isAbsolute(bare) && (raw.startsWith('//') || isAbsolute(path));
    // A share starts with backslashes, since `//` is taken.
    const own = bare.startsWith('//') ? bare.replaceAll('/', '\\') : styledLike(old, bare);
    const text = isFromScene ? `//${own.replace(/^\.([/\\]|$)/, '')}` : own;
    if (!folder) return field.write(text);
    const cut = text.search(/[^/\\]*$/);
    return [...folder.write(text.slice(0, cut)), ...field.write(text.slice(cut))];
  };
  return { raw, role: 'input', path, ...more, rewrite };
}

const unlessPacked = (record: StructRecord, name: string, more?: Partial<StoredLink>) =>
  !record.address('packedfile') && link(record.field(name), more);

const numberedIf = (isSeries: unknown): Partial<StoredLink> =>
  isSeries ? { shape: 'numbered' } : {};

/** The folder of a cache that is not baked is only where a bake would go. */
const cache = (field: Field | undefined, isBaked: unknown) =>
  link(field, { shape: 'folder', isOptional: flag(!isBaked) });

/** `/tmp/` is where Blender renders until someone chooses a place. */
function output(field: Field | undefined, shape: StoredLink['shape'] = 'prefix') {
  const isOptional = flag(/^(\/tmp|[a-z]:\\tmp)([/\\]|$)/i.test(field?.text ?? ''));
  return field?.text !== '//' && link(field, { role: 'output', shape, isOptional });
}

function ofImage(image: StructRecord): Links {
  const source = image.number('source');
  if (!Object.values(IMAGE_SOURCE).includes(source) || image.address('packedfiles.first'))
    return [];
  const name = image.field('name')?.text ?? '';
  // Before 3.1 the first tile stood for them all.
  const more = numberedIf(
    source === IMAGE_SOURCE.sequence || (source === IMAGE_SOURCE.tiled && !name.includes('<')),
  );
  if (source === IMAGE_SOURCE.tiled) more.numbers = tilesOf(image);
  const own = unlessPacked(image, 'name', more);
  const [left] = image.follow('views.first');
  const [right] = left?.follow('next') ?? [];
  const isCopy = flag(!right);
  return own
    ? [own, ...[left, right].map((view) => link(view?.field('filepath'), { ...more, isCopy }))]
    : [];
}

/** A tile that was filled in Blender and never saved has no file. */
function tilesOf(image: StructRecord): Numbers | undefined {
  const tiles = new Set<StructRecord>();
  for (
    let [tile] = image.follow('tiles.first');
    tile && !tiles.has(tile);
    [tile] = tile.follow('next')
  )
    tiles.add(tile);
  const saved = [...tiles].filter((tile) => !(tile.number('gen_flag') & GENERATED_TILE));
  const runs = runsOf(saved.map((tile) => tile.number('tile_number')));
  return runs.length > 0 ? { of: 'tile', runs } : undefined;
}

/** Whether a datablock's links are a sequence. The frames that are played are stored elsewhere in the file. */
export const isSequence = (record: StructRecord) =>
  record.struct.name === 'Image'
    ? record.number('source') === IMAGE_SOURCE.sequence
    : record.struct.name === 'Volume' && record.number('is_sequence') !== 0;

function ofStrip(sequence: StructRecord): Links {
  const type = sequence.number('type');
  const [strip] = sequence.follow('strip');
  if (!strip || !Object.values(STRIP_TYPE).includes(type)) return [];
  const elements = strip.follow('stripdata').slice(0, type === STRIP_TYPE.image ? undefined : 1);
  // Blender plays the sound datablock's path, so the strip's path is a copy.
  const more: Partial<StoredLink> = { isCopy: flag(type === STRIP_TYPE.sound) };
  if (elements.length > 1) more.shape = 'member';
  const folder = strip.field('dir');
  const [proxy] = strip.follow('proxy');
  const [hasOwnFile, hasOwnFolder] = [2, 4].map((bit) => (proxy?.number('storage') ?? 0) & bit);
  return [
    ...elements.map((element) => link(element.field('name'), more, folder)),
    hasOwnFile
      ? link(proxy?.field('file'), { isOptional: true }, proxy?.field('dir'))
      : !!hasOwnFolder && cache(proxy?.field('dir'), false),
  ];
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
  VFont: (font) => [font.field('name')?.text !== '<builtin>' && unlessPacked(font, 'name')],
  MovieClip: (clip) => [link(clip.field('name'), numberedIf(clip.number('source') === 1))],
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
    socket.number('subtype') === 1 && link(socket.field('value'), { isOptional: true }),
  ],
  // Any other cache lies in `blendcache_<scene>`, and its path is left over.
  PointCache: (points) => [
    !!(points.number('flag') & EXTERNAL_CACHE) && cache(points.field('path'), true),
  ],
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
  NodeImageMultiFile: (node) => [output(node.field('base_path'))],
  DynamicPaintSurface: (surface) => [
    surface.number('format') === 2 && output(surface.field('image_output_path'), 'folder'),
  ],
};

/** The structs that those above point to. */
export const POINTED_TO = ['ImageTile', 'ImageView', 'Strip', 'StripElem', 'StripProxy'];

/** The members that point to a path in a block of its own. */
export const PATH_POINTERS: { readonly [struct: string]: string } = {
  Text: 'name',
  NodesModifierData: 'simulation_bake_directory',
  NodesModifierBake: 'directory',
};
