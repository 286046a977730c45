// What a .blend holds that can change a render, read through the file's own description of its structs.
import { createHash } from 'node:crypto';
import type { Bytes } from '../../../bytes/bytes';
import { type HeldDatablock, heldDatablocksIn, openBlend } from '../held';
import { LINKS_OF, POINTED_TO } from '../paths';
import { ANIMATABLE } from './animatable';
import { ANIMATION_STRUCTS } from './animation';
import { type DatablockDigest, type DatablockName, digestOfDatablock } from './datablock';
import { STRIP_MODIFIERS } from './footage';
import { DatablockHasher } from './hasher';
import { INTERFACE_CODES, legacyTreeOf } from './ignored';
import { type Caveat, TIMING_STRUCTS } from './timing';

export interface BlendDigest {
  /** Of the file's version, its structs and its global settings. */
  hash: string;
  /** By their names. */
  datablocks: Map<string, DatablockDigest>;
  /** Those that it takes from libraries, whether or not its own point to them. */
  linked: DatablockName[];
  caveats: Caveat[];
}

/** The last version whose way of storing animation real Blender has tested. */
const KNOWN_VERSION = 502;
/** Earlier files are converted as they open, by rules that read what is left out here. */
const FIRST_VERSION = 280;

const HELD = [
  ...[...Object.keys(LINKS_OF), ...POINTED_TO, ...Object.keys(ANIMATABLE), ...ANIMATION_STRUCTS],
  ...[...STRIP_MODIFIERS, ...TIMING_STRUCTS],
  ...['IDOverrideLibrary', 'TimeMarker', 'bPose', 'BezTriple', 'bNodeTree', 'bNode', 'bNodeSocket'],
  ...['ImageUser', 'NodeTexImage', 'NodeTexEnvironment', 'CameraBGImage'],
];

const countsNot = ({ code }: HeldDatablock) =>
  INTERFACE_CODES.test(code) || code === 'LI' || code === 'ID';

export function digestOfBlend(bytes: Bytes): BlendDigest {
  const file = openBlend(bytes);
  const { version, isLittle } = file.header;
  const hash = createHash('sha256').update(`${version}`).update(file.dna.bytes);
  const result: BlendDigest = { hash: '', datablocks: new Map(), linked: [], caveats: [] };
  const note = (kind: Caveat['kind'], reason: string) => result.caveats.push({ kind, reason });
  const saver = `Blender ${Math.floor(version / 100)}.${version % 100}`;
  if (version > KNOWN_VERSION) note('state', `it is not known how ${saver} stores animation`);
  if (version < FIRST_VERSION || !isLittle) note('files', `one of its files was saved by ${saver}`);

  const names = new Map<bigint, DatablockName>();
  const read: ReturnType<typeof digestOfDatablock>[] = [];
  let hasher = new DatablockHasher(file);
  let library: string | undefined;
  const datablocks = heldDatablocksIn(
    file,
    HELD,
    (block, owner) => countsNot(owner) || hasher.add(block, legacyTreeOf(owner, version)),
  );
  for (const datablock of datablocks) {
    const { code, root, name, address } = datablock;
    if (code === 'LI') library = root?.text('name');
    if (code === 'LI' && root?.address('packedfile')) note('files', 'a library is packed into it');
    if (code === 'ID') names.set(address, { name, library });
    if (countsNot(datablock)) continue;
    const own = digestOfDatablock(datablock, hasher, version);
    hasher = new DatablockHasher(file);
    if (code === 'GLOB') hash.update(own.digest.hash);
    else {
      if (result.datablocks.has(name))
        note('files', `two of its datablocks are called "${name.slice(2)}"`);
      result.datablocks.set(name, own.digest);
      names.set(address, { name });
      read.push(own);
    }
  }
  for (const { digest, pointers } of read)
    for (const { address, place, role } of pointers) {
      const target = names.get(address);
      if (target) digest.uses.push({ ...target, place, role });
    }
  const linked = [...names.values()].filter((each) => each.library !== undefined);
  return { ...result, linked, hash: hash.digest('hex') };
}
