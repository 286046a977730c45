// What Blender writes when it renders the animation of a file's open scene.
import type { Bytes } from '../../bytes/bytes';
import {
  type Rendering,
  type RenderOutput,
  slashed,
  type StoredLink,
  type Timing,
} from '../../format/format';
import { type BlendFile, type HeldDatablock, heldDatablocksIn, openBlend } from './held';
import { link } from './link';
import { MULTILAYER_EXR } from './paths';
import type { StructRecord } from './record';
import { MUTED_NODE, rangeOf } from './sequences';
import { SCENE_HAS_VIEWS } from './strips';

const STRUCTS = [
  ...['bNodeTree', 'bNode', 'bNodeSocket'],
  ...['NodeImageMultiFile', 'NodeImageMultiFileSocket'],
];
const SCENE_MODE = { addsExtension: 1 << 4, composites: 1 << 6 };
const FFMPEG = [24, 31, 32, 33];
const AVI = [15, 16];

/** By `imtype`. Blender adds the first, unless the name ends in another of them. */
const PICTURES: Record<number, string> = {
  ...{ 0: 'tga', 1: 'rgb', 4: 'jpg jpeg', 7: 'rgb', 14: 'tga', 17: 'png', 20: 'bmp', 21: 'hdr' },
  ...{ 22: 'tif tiff', 23: 'exr', 26: 'cin', 27: 'dpx', 28: 'exr', 35: 'webp' },
};
/** By FFmpeg's `type`. */
const MOVIES: Record<number, string> = {
  ...{ 0: 'mpg mpeg', 1: 'dvd vob mpg mpeg', 2: 'mp4 mpg mpeg', 3: 'avi', 4: 'mov', 5: 'dv' },
  ...{ 6: 'avi', 7: 'avi', 8: 'flv', 9: 'mkv', 10: 'ogv ogg', 12: 'webm', 13: 'mp4' },
};
const ANY_PICTURE = new RegExp(
  `\\.(${Object.values(PICTURES).join(' ').replaceAll(' ', '|')})$`,
  'i',
);
/** A token, which stands for any text. */
const ANY = '{any}';

function openSceneIn(blend: BlendFile, structs: readonly string[]) {
  const datablocks = new Map<bigint, HeldDatablock>();
  let open = 0n;
  for (const each of heldDatablocksIn(blend, structs)) {
    if (each.code === 'GLOB') open = each.root?.address('curscene') ?? 0n;
    else if (/^(SC|NT|ID)$/.test(each.code)) datablocks.set(each.address, each);
  }
  const datablock =
    datablocks.get(open) ?? [...datablocks.values()].find(({ code }) => code === 'SC');
  return { datablocks, datablock, scene: datablock?.code === 'SC' ? datablock.root : undefined };
}

export function timingOf(bytes: Bytes): Timing {
  const { scene } = openSceneIn(openBlend(bytes), []);
  if (!scene) return {};
  const { first, last } = rangeOf(scene);
  return { first, last, rate: scene.number('r.frs_sec') / (scene.float('r.frs_sec_base') || 1) };
}

export function renderingOf(bytes: Bytes): Rendering {
  const blend = openBlend(bytes);
  const { datablocks, datablock, scene } = openSceneIn(blend, STRUCTS);
  if (!datablock || !scene) return { outputs: [] };

  const type = scene.number('r.im_format.imtype');
  const isMovie = FFMPEG.includes(type) || AVI.includes(type);
  const movie = AVI.includes(type) ? 'avi' : MOVIES[scene.number('r.ffcodecdata.type')];
  const extensions = (isMovie ? movie : PICTURES[type])?.split(' ');
  const [folder, name] = split(scene.text('r.pic'));
  const file = (isMovie ? movieName : frameName)(name, extensions, scene);
  return {
    frames: rangeOf(scene),
    name: datablock.name.slice(2),
    isMovie,
    hasViews: hasMode(scene, SCENE_HAS_VIEWS),
    hasTemplates: blend.header.version >= 405,
    extension: extensions?.[0],
    outputs: [
      { folder: folderLink(folder), name, files: [file] },
      ...outputNodesOf(scene, datablocks).map((node) => outputOf(node, scene)),
    ],
  };
}

const split = (path: string): [folder: string, name: string] => {
  const cut = slashed(path).lastIndexOf('/') + 1;
  return [path.slice(0, cut), path.slice(cut)];
};

const folderLink = (value: string): StoredLink =>
  link({ value: value || '.' }, { role: 'output', shape: 'folder' }) as StoredLink;

const hasMode = (scene: StructRecord, mode: number) => (scene.number('r.scemode') & mode) !== 0;

function withExtension(name: string, extensions: string[] | undefined, scene: StructRecord) {
  const view = hasMode(scene, SCENE_HAS_VIEWS) ? ANY : '';
  const own = extensions?.find((each) => name.toLowerCase().endsWith(`.${each}`));
  if (own || !hasMode(scene, SCENE_MODE.addsExtension))
    return name.replace(/(\.[a-z]\w*)?$/i, `${view}$1`);
  return `${name.replace(ANY_PICTURE, '')}${view}.${extensions?.[0] ?? ANY}`;
}

const frameName = (name: string, extensions: string[] | undefined, scene: StructRecord) =>
  withExtension(/#[^/\\]*$/.test(name) ? name : `${name}####`, extensions, scene);

/** A movie has its range in place of a frame, unless its name is complete. */
function movieName(name: string, extensions: string[] | undefined, scene: StructRecord): string {
  const { first, last } = rangeOf(scene);
  const isComplete =
    !hasMode(scene, SCENE_MODE.addsExtension) ||
    extensions?.some((each) => name.toLowerCase().endsWith(`.${each}`));
  const ranged = (name.includes('#') || isComplete ? name : `${name}####`).replace(
    /#+(?=[^#]*$)/,
    ({ length }) => [first, last].map((frame) => String(frame).padStart(length, '0')).join('-'),
  );
  return withExtension(ranged, extensions, scene);
}

/** The File Output nodes that run, also those in groups. */
function outputNodesOf(scene: StructRecord, datablocks: ReadonlyMap<bigint, HeldDatablock>) {
  const groupAt = (address: bigint) => datablocks.get(address)?.root ?? [];
  const own = scene.number('use_nodes') ? scene.follow('nodetree') : [];
  const top = scene.has('compositing_node_group')
    ? groupAt(scene.address('compositing_node_group'))
    : own;
  const trees = new Set(hasMode(scene, SCENE_MODE.composites) ? [top].flat() : []);
  const found: StructRecord[] = [];
  for (const tree of trees)
    for (const node of tree.list('nodes')) {
      if (node.number('flag') & MUTED_NODE) continue;
      if (node.text('idname') === 'CompositorNodeOutputFile') found.push(node);
      for (const group of [groupAt(node.address('id'))].flat())
        if (group.struct.name === 'bNodeTree') trees.add(group);
    }
  return found.filter((node) => node.list('inputs').some((socket) => socket.address('link')));
}

function outputOf(node: StructRecord, scene: StructRecord): RenderOutput {
  const [storage = node] = node.follow('storage');
  const base = storage.text('base_path');
  const extensionsOf = (owner: StructRecord) => PICTURES[owner.number('format.imtype')]?.split(' ');
  const isMultilayer = storage.number('format.imtype') === MULTILAYER_EXR;
  const linked = node.list('inputs').filter((socket) => socket.address('link'));
  // Since 5.0 the node has a name for its files, which each input's name completes.
  if (storage.has('file_name')) {
    const name = storage.text('file_name');
    const files = isMultilayer
      ? [frameName(name, ['exr'], scene)]
      : linked.map((socket) => frameName(name + socket.text('name'), undefined, scene));
    return { folder: folderLink(base), name, files };
  }
  const [folder, name] = isMultilayer ? split(base) : [base, ''];
  const files = isMultilayer
    ? [frameName(name, ['exr'], scene)]
    : linked
        .flatMap((socket) => socket.follow('storage'))
        .map((input) =>
          frameName(
            slashed(input.text('path')),
            extensionsOf(input.number('use_node_format') ? storage : input),
            scene,
          ),
        );
  return { folder: folderLink(folder), name, files };
}
