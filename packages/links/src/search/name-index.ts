import { childPath, fold, groupBy, segmentsOf } from '@omoospace/core/base';
import { groupSequences } from '@omoospace/core/names';

/** Where a name stops being literal: `####`, `%04d`, `$F4`, `<UDIM>`, `[1-9]`, `{view}`, `1-9#`, `_MAPID_` and the like. */
const VARIABLE = /[\d,-]*[#@]|[*%$<[{`\ufffd]|_mapid_/;
/** Fusion and others name a sequence by any number of its form. */
const LAST_NUMBER = /\d+\.[a-z][\w.]*$/;

interface Member {
  path: string;
  /** Folded, from its own name up to that of the omoospace's folder. */
  names: string[];
}

/** The paths that end in the same few names. */
export class Tail {
  private longer?: Map<string, Tail>;

  constructor(
    readonly members: Member[],
    /** How many names they share. */
    readonly depth: number,
  ) {}

  /** Those whose next folder up has this name. */
  under(name: string): Tail | undefined {
    this.longer ??= new Map(
      [...groupBy(this.members, ({ names }) => names[this.depth] ?? '')].map(([each, members]) => [
        each,
        new Tail(members, this.depth + 1),
      ]),
    );
    return name ? this.longer.get(name) : undefined;
  }

  /** Those to which these names lead from a folder, after so many steps up. `folder` is its folded names. */
  from(folder: readonly string[], climbs: number): string[] {
    if (climbs > folder.length) return [];
    const tail = folder
      .slice(0, folder.length - climbs)
      .reduceRight<Tail | undefined>((last, name) => last?.under(name), this);
    // One more name is the omoospace's own.
    return (
      tail?.members.flatMap(({ names, path }) => (names.length === tail.depth + 1 ? path : [])) ??
      []
    );
  }
}

/** The files or the folders of an omoospace, found from the end of a path as some text writes it. */
export class NameIndex {
  /** Those of the names, each without its dot. */
  readonly endings = new Set<string>();
  private readonly byName = new Map<string, Tail>();
  /** Each single file and each sequence's first frame, under its ending and its first two characters. */
  private readonly alike = new Map<string, { member: Member; prefix?: string }[]>();
  private readonly byPattern = new Map<string, Tail | undefined>();

  constructor(private readonly rootName: string) {}

  add(folder: string, names: readonly string[]): void {
    const above = segmentsOf(fold(childPath(this.rootName, folder))).reverse();
    const memberOf = (name: string) => ({
      path: childPath(folder, name),
      names: [fold(name), ...above],
    });
    for (const name of names) {
      const key = fold(name);
      if (!this.byName.has(key)) this.byName.set(key, new Tail([], 1));
      this.byName.get(key)?.members.push(memberOf(name));
      if (key.includes('.')) this.endings.add(endingOf(key));
    }
    const put = (name: string, prefix?: string) => {
      const key = `${endingOf(fold(name))}/${fold(prefix ?? name).slice(0, 2)}`;
      if (!this.alike.has(key)) this.alike.set(key, []);
      this.alike.get(key)?.push({ member: memberOf(name), prefix: prefix && fold(prefix) });
    };
    const { sequences, singles } = groupSequences(names);
    for (const { prefix, files } of sequences) put(files[0] ?? '', prefix);
    for (const name of singles) put(name);
  }

  /** `name` is folded. */
  named(name: string): Tail | undefined {
    return this.byName.get(name);
  }

  /** What a name with a variable in it may stand for: all that starts and ends as it does. */
  like(name: string): Tail | undefined {
    const variable = VARIABLE.exec(name);
    const cut = (variable ?? LAST_NUMBER.exec(name))?.index;
    if (cut === undefined) return undefined;
    const start = name.slice(0, cut);
    const ending = endingOf(name);
    const key = `${variable ? '' : '#'}${ending}/${start}`;
    if (!this.byPattern.has(key)) {
      const members = (this.alike.get(`${ending}/${start.slice(0, 2)}`) ?? [])
        .filter(({ member, prefix }) =>
          variable ? member.names[0]?.startsWith(start) : prefix === start,
        )
        .map(({ member }) => member);
      this.byPattern.set(key, members.length > 0 ? new Tail(members, 1) : undefined);
    }
    return this.byPattern.get(key);
  }
}

const endingOf = (name: string) => name.slice(name.lastIndexOf('.') + 1);
