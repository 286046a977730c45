import { cached } from '@omoospace/core/base';
import { pastLimit } from '../../bytes/flaw';
import { nameIn, type OnLink, type PlacedLink } from '../../format/format';
import { mayBePath } from '../../format/guess';
import { type BlockCursor, codeOf, type Header } from './blocks';
import { datablockNameOf } from './datablocks';
import type { Dna, Struct } from './dna';
import { blockFieldOf, type Field } from './field';
import { RAW, structOf } from './held';
import { link, pathsInScript } from './link';
import { isSequence, LINKS_OF, PATH_POINTERS } from './paths';
import { type BlockLookup, splitRecords, StructRecord } from './record';

const MAX_HELD_BYTES = 2 ** 25;
const MAX_PATH_BYTES = 4096;
/** Scripts and trees of nodes, in both byte orders. */
const WITH_LOOSE_TEXT = ['TX\0\0', '\0\0TX', 'NT\0\0', '\0\0NT'].map(codeOf);
const STRING_PROPERTY = 0;
const ARCHIVE_LIBRARY = 1;

/** Takes a non-DATA block and the DATA blocks after it, and then reports their links. Addresses are unique only within a datablock. */
export class DatablockReader implements BlockLookup {
  /** The sequence links of all datablocks so far. Their frames are read in a second pass. */
  readonly sequences: { link: PlacedLink; address: bigint }[] = [];
  private address = 0n;
  private all: StructRecord[] = [];
  /** What the scene links from the library that is being read. Unset if it links nothing. */
  private linked?: string[];
  /** A string property, whose text is the next block. */
  private property?: StructRecord;
  private readonly byAddress = new Map<bigint, StructRecord[]>();
  private readonly byStruct = new Map<string, StructRecord[]>();
  private readonly paths = new Map<bigint, Field | undefined>();
  /** The folder of each library whose data is packed into the scene, by the library's address. */
  private readonly archives = new Map<bigint, PlacedLink>();
  private heldBytes = 0;
  /** Set for a datablock with text that no struct before it points to. */
  private hasLooseText = false;

  constructor(
    private readonly dna: Dna,
    private readonly header: Header,
    private readonly found: OnLink,
  ) {}

  get awaitsPath(): boolean {
    return this.paths.size > 0 || this.property !== undefined || this.hasLooseText;
  }

  records(address: bigint): readonly StructRecord[] {
    return this.byAddress.get(address) ?? [];
  }

  field(address: bigint): Field | undefined {
    return this.paths.get(address);
  }

  named(struct: string): readonly StructRecord[] {
    return cached(this.byStruct, struct, () =>
      this.all.filter((each) => each.struct.name === struct),
    );
  }

  hold(block: BlockCursor): void {
    const struct = structOf(block, this.dna);
    if (struct.name === 'IDProperty') return this.holdIfString(block, struct);
    if (struct.name === 'Brush' && this.hasNoIcon(block, struct)) return;
    const { start, length, count, address } = block;
    this.spend(length + 256 * count);
    const records = splitRecords(this.dna, struct, { data: block.data(), start, count }, this);
    if (this.all.length === 0) this.address = address;
    if (address) this.byAddress.set(address, records);
    const pointer = PATH_POINTERS[struct.name];
    for (const record of records) {
      this.all.push(record);
      const to = pointer && record.address(pointer);
      if (to && !this.paths.has(to)) this.paths.set(to, undefined);
    }
  }

  open(block: BlockCursor): void {
    this.close();
    this.hasLooseText = WITH_LOOSE_TEXT.includes(block.code);
  }

  holdPlaceholder(block: BlockCursor): void {
    this.spend(256);
    (this.linked ??= []).push(datablockNameOf(block, this.dna));
  }

  /** A path's own block comes after the struct that points to it, but for a String node's before 5.0. */
  holdIfPath(block: BlockCursor): void {
    const { property } = this;
    const { address, start, length } = block;
    this.property = undefined;
    const isOfProperty = property?.address('data.pointer') === address;
    const isAwaited = isOfProperty || this.paths.has(address);
    if (!(isAwaited || (this.hasLooseText && block.struct === RAW)) || length > MAX_PATH_BYTES)
      return;
    const field = blockFieldOf(block.data(), start, this.header);
    if (!isAwaited && this.all[0]?.struct.name === 'Text')
      return pathsInScript(field.value).forEach((each) => each && this.found(each));
    if (!isAwaited && !mayBePath(field.value)) return;
    if (isOfProperty && !mayBePath(field.value) && property.field('name')?.value !== 'filepath')
      return;
    this.spend(length + 512);
    this.paths.set(address, field);
    if (isOfProperty) this.all.push(property);
  }

  close(): void {
    const [first] = this.all;
    if (first?.struct.name === 'Library') this.reportLibrary(first);
    else if (first) this.reportRecords(first.address('id.lib'));
    this.all = [];
    this.heldBytes = 0;
    this.linked = undefined;
    this.property = undefined;
    if (!first && this.paths.size === 0) return;
    this.byAddress.clear();
    this.byStruct.clear();
    this.paths.clear();
  }

  /** Until 4.3 each scene has about 70 brushes, and few have a path. */
  private hasNoIcon(block: BlockCursor, { members }: Struct): boolean {
    const icon = this.header.version < 403 ? members.get('icon_filepath') : undefined;
    return icon !== undefined && block.peek(icon.offset) === 0;
  }

  /** A rig has many thousands of properties, and few are strings. */
  private holdIfString(block: BlockCursor, struct: Struct): void {
    const { start, length } = block;
    const type = block.peek(struct.members.get('type')?.offset ?? 0) ?? STRING_PROPERTY;
    if (type !== STRING_PROPERTY || length !== struct.size) return;
    const record = new StructRecord(this.dna, struct, block.data(), start, this);
    if (record.number('type') === STRING_PROPERTY) this.property = record;
  }

  private spend(bytes: number): void {
    if ((this.heldBytes += bytes) > MAX_HELD_BYTES)
      throw pastLimit('one of its datablocks has over 32 MiB of paths', 'Split the scene.');
  }

  /** Since 5.0 linked data can be packed into the scene, which then needs nothing of its library. */
  private reportLibrary(library: StructRecord): void {
    const file = link(library.field('name'));
    if (file && library.number('flag') & ARCHIVE_LIBRARY)
      this.archives.set(this.address, folderOf(file));
    if (this.header.version >= 500 && !this.linked) return;
    const parts = [...new Set(this.linked)].filter(Boolean).sort();
    for (const each of LINKS_OF['Library']?.(library) ?? [])
      if (each) this.found(each.isCopy || parts.length === 0 ? each : { ...each, parts });
  }

  /** The paths of packed data start from its `library`, and not from the scene. */
  private reportRecords(library: bigint): void {
    const base = this.archives.get(library);
    if (library && !base) return;
    for (const record of this.all)
      for (const own of LINKS_OF[record.struct.name]?.(record) ?? []) {
        if (!own) continue;
        if (base) this.found(base);
        const link = base && !own.bases ? { ...own, bases: [base.path] } : own;
        if (isSequence(record)) this.sequences.push({ link, address: this.address });
        else this.found(link);
      }
  }
}

function folderOf({ raw, path, rewrite }: PlacedLink): PlacedLink {
  const name = nameIn(path);
  return {
    ...{ raw, role: 'input', path: path.slice(0, -name.length) || '.' },
    ...{ shape: 'folder', isCopy: true, isBase: true },
    rewrite: (folder) => rewrite?.(`${folder}/${name}`) ?? [],
  };
}
