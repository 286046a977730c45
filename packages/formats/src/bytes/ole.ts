// The libraries for OLE compound files hold the whole file in memory, and a scene may have gigabytes.
import { type Bytes, readExactly, startsWith } from './bytes';
import { damaged, pastLimit, wrongFormat } from './flaw';

const OLE_MAGIC = '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1';
const END_OF_CHAIN = 0xfffffffe;
const MAX_SECTOR = 0xfffffffa;
const TABLES_IN_HEAD = 109;
const ENTRY_BYTES = 128;
const MINI_BYTES = 64;
const MAX_STREAM_BYTES = 2 ** 23;

const wrong = () => damaged('its table of sectors is damaged');

/** The first of the named streams that the file has, with its name. `what` names the format in an error. */
export function streamIn(bytes: Bytes, names: readonly string[], what: string) {
  if (!startsWith(bytes, OLE_MAGIC)) throw wrongFormat(what);
  const head = Buffer.from(readExactly(bytes, 0, 512));
  const sectorBytes = 2 ** head.readUInt16LE(30);
  if (sectorBytes !== 512 && sectorBytes !== 4096) throw wrong();
  const perSector = sectorBytes / 4;
  const at = (sector: number, offset: number, length: number) =>
    readExactly(bytes, (sector + 1) * sectorBytes + offset, length);
  const numberAt = (sector: number, index: number) => at(sector, 4 * index, 4).readUInt32LE();

  /** The head lists the first sectors of the allocation table, and a chain of sectors lists the rest. */
  const lists = [head.readUInt32LE(68)];
  const tableSector = (index: number) => {
    if (index < TABLES_IN_HEAD) return head.readUInt32LE(76 + 4 * index);
    const list = Math.floor((index - TABLES_IN_HEAD) / (perSector - 1));
    while (lists.length <= list) lists.push(numberAt(lists.at(-1) as number, perSector - 1));
    return numberAt(lists[list] as number, (index - TABLES_IN_HEAD) % (perSector - 1));
  };
  const next = (sector: number) => {
    if (sector > MAX_SECTOR) throw wrong();
    // The sector itself must be there, which also bounds the search for its table.
    at(sector, 0, 1);
    return numberAt(tableSector(Math.floor(sector / perSector)), sector % perSector);
  };
  const joinedFrom = (first: number) =>
    Buffer.concat(
      chainFrom(first, next, sectorBytes).map((sector) => Buffer.from(at(sector, 0, sectorBytes))),
    );

  const directory = joinedFrom(head.readUInt32LE(48));
  const entries = new Map<string, Buffer>();
  for (let start = 0; start < directory.length; start += ENTRY_BYTES) {
    const entry = directory.subarray(start, start + ENTRY_BYTES);
    const isUsed = entry.readUInt8(66) !== 0;
    if (isUsed) entries.set(entry.toString('utf16le', 0, 64).replace(/\0.*/s, ''), entry);
  }
  const name = names.find((each) => entries.has(each));
  const entry = entries.get(name ?? '');
  if (name === undefined || !entry) return undefined;

  const first = entry.readUInt32LE(116);
  const length = entry.readUInt32LE(120);
  const data =
    length === 0 ? Buffer.alloc(0) : length < head.readUInt32LE(56) ? small() : joinedFrom(first);
  if (data.length < length) throw wrong();
  return { name, data: data.subarray(0, length) };

  /** Small streams share the root's stream, with an allocation table of their own. */
  function small(): Buffer {
    const table = joinedFrom(head.readUInt32LE(60));
    const all = joinedFrom(directory.readUInt32LE(116));
    return Buffer.concat(
      chainFrom(first, (each) => table.readUInt32LE(4 * each), MINI_BYTES).map((each) =>
        all.subarray(each * MINI_BYTES, (each + 1) * MINI_BYTES),
      ),
    );
  }
}

function chainFrom(first: number, next: (sector: number) => number, sectorBytes: number): number[] {
  const chain = new Set<number>();
  for (let sector = first; sector !== END_OF_CHAIN; sector = next(sector)) {
    if (chain.has(sector)) throw wrong();
    if (chain.add(sector).size * sectorBytes > MAX_STREAM_BYTES)
      throw pastLimit('its list of files has over 8 MiB', 'Split the scene.');
  }
  return [...chain];
}
