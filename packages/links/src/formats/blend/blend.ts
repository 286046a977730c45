import { damaged, pastLimit } from '../../bytes/flaw';
import type { Format, OnLink, PlacedLink } from '../../format/format';
import { HASHES, TILES } from '../../format/tokens';
import { BlockCursor, DATA, dnaBytesOf, type Header, isPlaceholder, readHeader } from './blocks';
import { type Dna, dnaOf } from './dna';
import { blockFieldOf, type Field } from './field';
import { isSequence, LINKS_OF, PATH_POINTERS, POINTED_TO } from './paths';
import { type BlockLookup, StructRecord } from './record';
import { framesPlayed } from './sequences';

const WANTED = [...Object.keys(LINKS_OF), ...POINTED_TO];
const MAX_HELD_BYTES = 2 ** 25;
const MAX_PATH_BYTES = 4096;

export const blend: Format = {
  name: 'blend',
  extensions: ['blend'],
  mayBeCompressed: true,
  // The folder of baked simulations.
  folderPrefix: 'blendcache_',
  holdsControls: true,
  tokens: TILES,
  outputTokens: [...HASHES, [/\{blend_name\}/, 'scene-name'], [/\{[^{}]*\}/, 'expression']],
  read(bytes, found) {
    const header = readHeader(bytes);
    const dna = dnaOf(dnaBytesOf(bytes, header), header);
    const wanted = wantedIn(dna);
    const datablock = new Datablock(dna, header, found);
    const block = new BlockCursor(bytes, header);
    while (datablock.awaitsPath ? block.next() : block.nextOf(wanted)) {
      if (block.code !== DATA && isPlaceholder(block)) datablock.hasPlaceholders = true;
      else {
        if (block.code !== DATA) datablock.close();
        if (wanted[block.struct] === 1) datablock.hold(block);
        else datablock.holdIfPath(block);
      }
    }
    datablock.close();
    if (datablock.sequences.length === 0) return;
    const played = framesPlayed(bytes, header, dna);
    for (const { link, address } of datablock.sequences)
      found({ ...link, numbers: played.get(address) });
  },
};

const wantedByDna = new WeakMap<Dna, Uint8Array>();

/** A 1 for each struct that holds links, or that such a struct points to. */
function wantedIn(dna: Dna): Uint8Array {
  let wanted = wantedByDna.get(dna);
  if (!wanted) {
    const numbers = WANTED.flatMap((name) => dna.numberOf(name) ?? []);
    wantedByDna.set(dna, (wanted = new Uint8Array(Math.max(0, ...numbers) + 1)));
    for (const number of numbers) wanted[number] = 1;
  }
  return wanted;
}

/** A non-DATA block and the DATA blocks after it. Addresses are unique only within a datablock. */
class Datablock implements BlockLookup {
  hasPlaceholders = false;
  /** The sequence links of all datablocks so far. Their frames are read in a second pass. */
  readonly sequences: { link: PlacedLink; address: bigint }[] = [];
  private address = 0n;
  private all: StructRecord[] = [];
  private readonly byAddress = new Map<bigint, StructRecord[]>();
  private readonly paths = new Map<bigint, Field | undefined>();
  private heldBytes = 0;

  constructor(
    private readonly dna: Dna,
    private readonly header: Header,
    private readonly found: OnLink,
  ) {}

  get awaitsPath(): boolean {
    return this.paths.size > 0;
  }

  records(address: bigint): readonly StructRecord[] {
    return this.byAddress.get(address) ?? [];
  }

  field(address: bigint): Field | undefined {
    return this.paths.get(address);
  }

  hold(block: BlockCursor): void {
    const { struct: number, start, length, count, address } = block;
    const struct = this.dna.struct(number);
    if (!struct || count < 0 || count * struct.size > length)
      throw damaged(`its blocks are damaged at byte ${start}`);
    if ((this.heldBytes += length + 256 * count) > MAX_HELD_BYTES)
      throw pastLimit('one of its datablocks has over 32 MiB of paths', 'Split the scene.');
    const data = block.data();
    const records = Array.from({ length: count }, (_, index) => {
      const at = index * struct.size;
      return new StructRecord(
        this.dna,
        struct,
        data.subarray(at, at + struct.size),
        start + at,
        this,
      );
    });
    if (this.all.length === 0) this.address = address;
    if (address) this.byAddress.set(address, records);
    const pointer = PATH_POINTERS[struct.name];
    for (const record of records) {
      this.all.push(record);
      if (pointer && record.address(pointer)) this.paths.set(record.address(pointer), undefined);
    }
  }

  /** A path's own block comes after the struct that points to it. */
  holdIfPath(block: BlockCursor): void {
    if (!this.awaitsPath || !this.paths.has(block.address) || block.length > MAX_PATH_BYTES) return;
    this.paths.set(block.address, blockFieldOf(block.data(), block.start, this.header));
  }

  close(): void {
    const first = this.all[0];
    if (!first) return void (this.hasPlaceholders = false);
    // Since 5.0 linked data can be packed into the scene, which then needs nothing of its library.
    const isUnused =
      first.struct.name === 'Library' && this.header.version >= 500 && !this.hasPlaceholders;
    // The paths of such data start from the library, and not from the scene.
    const isPacked = first.struct.name !== 'Library' && first.address('id.lib');
    if (!isUnused && !isPacked)
      for (const record of this.all)
        for (const link of LINKS_OF[record.struct.name]?.(record) ?? [])
          if (link && isSequence(record)) this.sequences.push({ link, address: this.address });
          else if (link) this.found(link);
    [this.all, this.heldBytes, this.hasPlaceholders] = [[], 0, false];
    this.byAddress.clear();
    this.paths.clear();
  }
}
