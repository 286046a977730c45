// A companion is a file that programs find by another file's name, so the two must stay together.
import { readFileName, splitExtension } from './file-name';
import * as formats from './formats';
import { leftover } from './leftovers';
import { isMarkerName } from './profile-names';

/** Maps each companion's name to the name of the file that it belongs to. */
export type Owners = ReadonlyMap<string, string>;

const NONE: Owners = new Map();

export const PROXY_FOLDER = /^prox(y|ies)$/i;

/** Cameras that add to the stem: Sony's `C0001M01.XML`, and GoPro's `GL010001.LRV` for `GX010001.MP4`. */
const CAMERA_STEMS: [RegExp, string][] = [
  [/M\d\d\.XML$/i, ''],
  [/^GL(\d{6})\.LRV$/i, 'GX$1'],
  [/^GL(\d{6})\.LRV$/i, 'GH$1'],
];

/** Maya finds the frames of a cache by the name of its description: `clothFrame1.mcx` by `cloth.xml`. */
const CACHE_FRAME = /(Frame-?\d+(Tick\d+)?)?\.mcx?$/;

/** If several files share a stem, the owner is the one whose format comes first here. */
const OWNER_RANKS = [
  formats.GEOMETRY_FORMATS,
  formats.VIDEO_FORMATS,
  formats.CAMERA_STILL_FORMATS,
  formats.SCENE_FORMATS,
  formats.DUAL_FORMATS,
];

const formatIn = (name: string) => formats.formatOf(splitExtension(name)[1]);

function rankOf(name: string): number {
  const format = formatIn(name);
  const rank = OWNER_RANKS.findIndex((each) => each.has(format));
  return rank >= 0 ? rank : OWNER_RANKS.length + Number(!formats.isOwnFormat(format));
}

function byStem(files: readonly string[]): Map<string, string> {
  const owners = new Map<string, string>();
  for (const name of files) {
    const [stem, extension] = splitExtension(name);
    const other = owners.get(stem);
    if (!extension || leftover.sidecars.test(name)) continue;
    if (other === undefined || rankOf(name) < rankOf(other)) owners.set(stem, name);
  }
  return owners;
}

/** The prefixes of a name that end before a separator, longest first. */
function prefixesOf(name: string, separators: RegExp): string[] {
  return [...name.matchAll(separators)].map(({ index }) => name.slice(0, index)).reverse();
}

/** The files of a folder that might be companions. A cheap filter, since most folders have none. */
function candidatesAmong(files: readonly string[]): string[] {
  let ending = '/';
  let isOwn = false;
  return files.filter((name) => {
    if (!name.endsWith(ending)) {
      ending = name.includes('.') ? name.slice(name.lastIndexOf('.')) : '/';
      isOwn = formats.isOwnFormat(formats.formatOf(ending));
    }
    if (ending === '.mcx' || ending === '.mc') return true;
    if (isOwn && name.indexOf('.') === name.length - ending.length) return false;
    if (isOwn ? !/\.[a-z]\w*[._ -]/i.test(name) : isMarkerName(name)) return false;
    return ['work', 'sidecar', 'stray'].includes(readFileName(name).role);
  });
}

export function companionsAmong(files: readonly string[]): Owners {
  const candidates = candidatesAmong(files);
  if (candidates.length === 0) return NONE;
  const names = new Set(files);
  const stems = byStem(files);

  const ownerOf = (name: string) => {
    // A name that adds a frame number belongs to a sequence, and is not a companion.
    const addsFrame = (start: string) => /[._ -]\d+\./.test(name.slice(start.length));
    const whole = prefixesOf(name, /[._ -]/g).find(
      (start) => names.has(start) && splitExtension(start)[1] !== '' && !addsFrame(start),
    );
    const description = name.replace(CACHE_FRAME, '.xml');
    if (description !== name && names.has(description)) return description;
    if (name.endsWith('.xml') && ['.mcx', '.mc'].some((end) => names.has(name.slice(0, -4) + end)))
      return undefined;
    if (whole !== undefined || formats.isOwnFormat(formatIn(name))) return whole;
    return prefixesOf(name, /\.|__/g)
      .filter((start) => !addsFrame(start))
      .concat(CAMERA_STEMS.map(([mark, stem]) => name.replace(mark, stem)))
      .map((start) => stems.get(start))
      .find(
        (owner) => owner && (leftover.sidecars.test(name) || formats.isOwnFormat(formatIn(owner))),
      );
  };
  const isCopy = (name: string) => readFileName(name).role === 'stray';
  const owners = new Map<string, string>();
  for (const name of candidates) {
    const owner = ownerOf(name);
    if (owner !== undefined && (!isCopy(name) || isCopy(owner))) owners.set(name, owner);
  }
  return owners;
}

/** Matches the files of a `Proxy` folder to the originals beside that folder. */
export function proxiesAmong(files: readonly string[], originals: readonly string[]): Owners {
  const stems = byStem(originals.filter((name) => formats.isOwnFormat(formatIn(name))));
  const owners = new Map<string, string>();
  for (const name of files) {
    const [stem] = splitExtension(name);
    const owner = stems.get(stem) ?? stems.get(stem.replace(/[._ -]proxy$/i, ''));
    if (owner !== undefined) owners.set(name, owner);
  }
  return owners;
}

/** A companion's new name after its owner is renamed. */
export function nameFollowing(name: string, owner: string, renamed: string): string {
  // The model file refers to these by name, so they keep theirs.
  if (formats.MODEL_PART_FORMATS.has(formatIn(name))) return name;
  if (name.startsWith(owner)) return renamed + name.slice(owner.length);
  const [stem] = splitExtension(owner);
  const [now] = splitExtension(renamed);
  return name.startsWith(stem) ? now + name.slice(stem.length) : name;
}
