import { childPath, fold, groupBy, segmentsOf } from '@omoospace/core/base';
import { groupSequences } from '@omoospace/core/names';

/** Where a name stops being literal: `####`, `%04d`, `$F4`, `<UDIM>`, `[1-9]`, `{view}`, `1-9#`, `_MAPID_` and the like. */
const VARIABLE = /[\d,-]*[#@]|[*%$<[{`\ufffd]|_mapid_/;
/** Fusion and others name a sequence by any number of its form. */
const LAST_NUMBER = /\d+\.[a-z][\w.]*$/;

interface IndexedPath {
  path: string;
  /** Folded, from its own name up to that of the omoospace's folder. */
  names: string[];
}

/** The paths that end in the same few names. */
export class PathSuffix {
  private longer?: Map<string, PathSuffix>;

  constructor(
    readonly members: IndexedPath[],
    /** How many names they share. */
    readonly depth: number,
  ) {}

  /** The paths whose next folder up has this name. */
  under(name: string): PathSuffix | undefined {
    this.longer ??= new Map(
      [...groupBy(this.members, ({ names }) => names[this.depth] ?? '')].map(([each, members]) => [
        each,
        new PathSuffix(members, this.depth + 1),
      ]),
    );
    return name ? this.longer.get(name) : undefined;
  }

  /** The paths that these names reach from a folder after `climbs` times `..`. `folder` is its folded names. */
  from(folder: readonly string[], climbs: number): string[] {
    if (climbs > folder.length) return [];
    const suffix = folder
      .slice(0, folder.length - climbs)
      .reduceRight<PathSuffix | undefined>((last, name) => last?.under(name), this);
    // The one extra name is the omoospace's folder.
    return (
      suffix?.members.flatMap(({ names, path }) =>
        names.length === suffix.depth + 1 ? path : [],
      ) ?? []
    );
  }
}

/** The files or the folders of an omoospace, found from the end of a path as some text writes it. */
export class NameIndex {
  /** The extensions of the names, without the dot. */
  readonly endings = new Set<string>();
  private readonly byName = new Map<string, PathSuffix>();
  /** Each single file and each sequence's first frame, under its ending and its first two characters. */
  private alike?: Map<string, { member: IndexedPath; prefix?: string }[]>;
  private readonly folders: { names: readonly string[]; members: IndexedPath[] }[] = [];
  private readonly byPattern = new Map<string, PathSuffix | undefined>();

  constructor(private readonly rootName: string) {}

  add(folder: string, names: readonly string[]): void {
    const above = segmentsOf(fold(childPath(this.rootName, folder))).reverse();
    const members = names.map((name) => {
      const key = fold(name);
      const member = { path: childPath(folder, name), names: [key].concat(above) };
      const known = this.byName.get(key);
      if (known) known.members.push(member);
      else this.byName.set(key, new PathSuffix([member], 1));
      if (key.includes('.')) this.endings.add(endingOf(key));
      return member;
    });
    this.folders.push({ names, members });
    this.alike = undefined;
  }

  /** `name` is folded. */
  named(name: string): PathSuffix | undefined {
    return this.byName.get(name);
  }

  /** What a name with a variable in it may stand for: all that starts and ends as it does. */
  like(name: string): PathSuffix | undefined {
    const variable = VARIABLE.exec(name);
    const cut = (variable ?? LAST_NUMBER.exec(name))?.index;
    if (cut === undefined) return undefined;
    const start = name.slice(0, cut);
    const ending = endingOf(name);
    const key = `${variable ? '' : '#'}${ending}/${start}`;
    if (!this.byPattern.has(key)) {
      const members = ((this.alike ??= this.byEnds()).get(`${ending}/${start.slice(0, 2)}`) ?? [])
        .filter(({ member, prefix }) =>
          variable ? member.names[0]?.startsWith(start) : prefix === start,
        )
        .map(({ member }) => member);
      this.byPattern.set(key, members.length > 0 ? new PathSuffix(members, 1) : undefined);
    }
    return this.byPattern.get(key);
  }

  /** Built only when a text has a name that is not known. */
  private byEnds() {
    const all = this.folders.flatMap(({ names, members }) => {
      const byName = new Map(names.map((name, at) => [name, members[at] as IndexedPath]));
      const { sequences, singles } = groupSequences(names);
      const entry = (name = '', prefix?: string) => ({
        key: `${endingOf(fold(name))}/${fold(prefix ?? name).slice(0, 2)}`,
        member: byName.get(name) as IndexedPath,
        prefix: prefix && fold(prefix),
      });
      return [
        ...sequences.map(({ prefix, files }) => entry(files[0], prefix)),
        ...singles.map((name) => entry(name)),
      ];
    });
    return groupBy(all, ({ key }) => key);
  }
}

const endingOf = (name: string) => name.slice(name.lastIndexOf('.') + 1);
