import { crc32 } from 'node:zlib';
import { VERSION } from '@omoospace/core/base';
import type { Stamp } from '@omoospace/core/disk';
import type { SceneContent, StoredLink } from '@omoospace/formats';
import { ROW } from './index-row';
import { numbering } from './numbering';
import { SceneList } from './scene-list';

/** An index from another release is rebuilt, since the readers may have changed. */
const HEAD = `omoospace links, formatVersion 6, of release ${VERSION}, CRC-32 `;

/** A folder's `start`, the names of its scenes with slashes between them, and their number. */
export type SavedFolder = [start: string, names: string, count: number];

/** Versions of a scene have the same links, so each list is stored once and known by its number. */
interface Saved {
  links: StoredLink[];
  contents: [
    format: string,
    links: number[],
    flaw?: SceneContent['flaw'],
    parts?: SceneContent['parts'],
    timing?: SceneContent['timing'],
  ][];
  folders: SavedFolder[];
}

export interface IndexFile {
  contents: SceneContent[];
  /** Sorted, which is the order of the rows. */
  folders: SavedFolder[];
  numbers: Float64Array;
}

/** Undefined for one that is damaged, or of another version. */
export function parseIndex(bytes: Buffer): IndexFile | undefined {
  const start = bytes.indexOf('\n') + 1;
  if (start === 0 || bytes.toString('latin1', 0, start - 1) !== HEAD + crc32(bytes.subarray(start)))
    return undefined;
  const end = bytes.indexOf('\n', start);
  const saved = JSON.parse(bytes.toString('utf8', start, end)) as Saved;
  return {
    contents: saved.contents.map(([format, links, flaw, parts, timing]) => ({
      format,
      links: links.map((number) => saved.links[number] as StoredLink),
      flaw: flaw ?? undefined,
      parts: parts ?? undefined,
      timing: timing ?? undefined,
    })),
    folders: saved.folders,
    // A copy, since floats must start at a multiple of eight.
    numbers: new Float64Array(new Uint8Array(bytes.subarray(end + 1)).buffer),
  };
}

export interface Row {
  content: SceneContent;
  stamp: Stamp;
}

export function packIndex(rows: ReadonlyMap<string, Row>): Buffer {
  const links = numbering<StoredLink>();
  const contents = numbering<Saved['contents'][number]>();
  const known = new Map<SceneContent, number>();
  const numberOf = ({ format, links: own, flaw, parts, timing }: SceneContent) =>
    contents.numberOf([
      format,
      own.map((link) => links.numberOf(link, format)),
      flaw,
      parts,
      timing,
    ]);
  const list = SceneList.of(rows.keys());
  const numbers = new Float64Array(list.size * ROW);
  list.paths().forEach((path, position) => {
    const { content, stamp } = rows.get(path) as Row;
    if (!known.has(content)) known.set(content, numberOf(content));
    numbers.set([stamp.size, stamp.mtimeMs, stamp.ctimeMs, stamp.ino], position * ROW);
    numbers[position * ROW + ROW - 1] = known.get(content) as number;
  });
  const saved: Saved = {
    links: links.all,
    contents: contents.all,
    folders: list.folders.map(({ start, names }) => [start, names.join('/'), names.length]),
  };
  const body = Buffer.concat([
    Buffer.from(`${JSON.stringify(saved)}\n`),
    Buffer.from(numbers.buffer),
  ]);
  return Buffer.concat([Buffer.from(`${HEAD}${crc32(body)}\n`), body]);
}
