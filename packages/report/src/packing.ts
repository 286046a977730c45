// The tree's compact form in the HTML file. With named keys, 100,000 files would take twice the space and time.
import type { Item, ReportData, ReportSubspace } from './data/data';

const KINDS = ['file', 'phantom', 'directory', 'root'] as const;

type ItemExtras = Pick<Item, 'frames' | 'mark' | 'stale' | 'broken' | 'built' | 'picture'> & {
  within?: PackedItem[];
};
type PackedItem = [
  folder: number,
  name: string,
  bytes: number,
  minutes: number | null,
  extras?: ItemExtras,
];

type SubspaceExtras = Pick<
  ReportSubspace,
  'void' | 'title' | 'description' | 'status' | 'folders' | 'errors' | 'warnings'
> &
  Partial<Pick<ReportSubspace, 'bytes'>>;
/** An empty list is stored as 0, which needs no allocation when parsed. */
type List<T> = T[] | 0;
type PackedSubspace = [
  name: string,
  kind: number,
  children: List<PackedSubspace>,
  sources: List<PackedItem>,
  contents: List<PackedItem>,
  extras?: SubspaceExtras,
];

export interface PackedReport extends Omit<ReportData, 'tree'> {
  /** Each ends in a slash, unless it is the omoospace itself. */
  folders: string[];
  tree: PackedSubspace;
}

const NONE: never[] = [];
const listOf = <T>(items: T[]): List<T> => (items.length > 0 ? items : 0);
const sizeOf = (items: readonly Item[]) => items.reduce((sum, { bytes }) => sum + bytes, 0);
const isSet = (extras: object) => Object.values(extras).some((value) => value !== undefined);

/** Rounds times to minutes and sizes to four digits, which is all that the page shows. */
export function pack(data: ReportData): PackedReport {
  const folders = new Map<string, number>();
  const packItem = ({ path, bytes, modified, within, ...rest }: Item): PackedItem => {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const index = folders.get(folder) ?? folders.size;
    folders.set(folder, index);
    const minutes = modified === undefined ? null : Math.floor(modified / 60);
    const packed: PackedItem = [
      index,
      path.slice(folder.length),
      Number(bytes.toPrecision(4)),
      minutes,
    ];
    const extras = { ...rest, within: within?.map(packItem) };
    if (isSet(extras)) packed[4] = extras;
    return packed;
  };
  const packSubspace = ({
    name,
    kind,
    children,
    sources,
    contents,
    bytes,
    ...rest
  }: ReportSubspace): PackedSubspace => {
    const packed: PackedSubspace = [
      name,
      KINDS.indexOf(kind),
      listOf(children.map(packSubspace)),
      listOf(sources.map(packItem)),
      listOf(contents.map(packItem)),
    ];
    const isImplied = bytes[0] === sizeOf(sources) && bytes[1] === sizeOf(contents);
    const extras = isImplied ? rest : { ...rest, bytes };
    if (isSet(extras)) packed[5] = extras;
    return packed;
  };
  return { ...data, tree: packSubspace(data.tree), folders: [...folders.keys()] };
}

export function unpack({ folders, tree, ...rest }: PackedReport): ReportData {
  const item = (packed: PackedItem): Item => ({
    path: (folders[packed[0]] ?? '') + packed[1],
    bytes: packed[2],
    modified: packed[3] === null ? undefined : packed[3] * 60,
    frames: packed[4]?.frames,
    mark: packed[4]?.mark,
    stale: packed[4]?.stale,
    broken: packed[4]?.broken,
    built: packed[4]?.built,
    picture: packed[4]?.picture,
    within: packed[4]?.within?.map(item),
  });
  const subspace = (packed: PackedSubspace): ReportSubspace => {
    const sources = packed[3] ? packed[3].map(item) : NONE;
    const contents = packed[4] ? packed[4].map(item) : NONE;
    const extras = packed[5];
    return {
      name: packed[0],
      kind: KINDS[packed[1]] ?? 'file',
      children: packed[2] ? packed[2].map(subspace) : NONE,
      sources,
      contents,
      bytes: extras?.bytes ?? [sizeOf(sources), sizeOf(contents)],
      void: extras?.void,
      title: extras?.title,
      description: extras?.description,
      status: extras?.status,
      folders: extras?.folders,
      errors: extras?.errors,
      warnings: extras?.warnings,
    };
  };
  return { ...rest, tree: subspace(tree) };
}
