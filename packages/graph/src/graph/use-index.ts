import { baseName, fold, parentPath, segmentsOf } from '@omoospace/core/base';
import { isOutside } from '@omoospace/formats';
import { startingWith } from '../resolve/finder';
import type { NamePattern } from '../resolve/patterns';
import type { ResolvedLink } from '../resolve/resolved';
import { isAutosave } from '../resolve/autosaves';
import type { Certainty, Use } from '../resolve/use';

/** A use that many files may share, as the versions of a scene share a link. */
export interface SharedUse {
  use: Use;
  /** Lists of the files that have it. */
  users: (readonly string[])[];
  /** For a link with tokens, the pattern of its file name. */
  pattern: () => NamePattern | undefined;
}

function add<T>(map: Map<string, T[]>, key: string, value: T): void {
  const known = map.get(key);
  if (known) known.push(value);
  else map.set(key, [value]);
}

/** Finds uses by their targets, in any letter case and Unicode form. */
export class UseIndex {
  private readonly byTarget = new Map<string, [target: string, shared: SharedUse][]>();
  private targets?: string[];
  /** Links that lead to no file, by their file name or by its prefix. */
  private readonly byName = new Map<string, SharedUse[]>();
  private readonly byStart = new Map<string, SharedUse[]>();
  /** Links with files, under the folder of their target. */
  private readonly byFolder = new Map<string, SharedUse[]>();

  /** With `isByName`, a link that leads to no file may mean any file of its name. */
  add(shared: SharedUse, isByName = false): void {
    const { use } = shared;
    const files = use.kind === 'link' ? use.files : [];
    const isSettled = use.kind !== 'link' || use.link.target !== undefined;
    for (const target of files.length > 0 || !isSettled ? files : [use.target])
      add(this.byTarget, fold(target), [target, shared]);
    if (use.kind !== 'link') return;
    if (isSettled && files[0] !== use.target)
      add(this.byFolder, fold(parentPath(use.target)), shared);
    if (files.length > 0 || !isByName) return;
    const pattern = shared.pattern();
    if (pattern) add(this.byStart, fold(pattern.start), shared);
    else add(this.byName, fold(lastNameOf(use.link)), shared);
  }

  /** The uses of a path, of what lies in it, and of a folder above it. Each comes with that target. */
  *at(path: string, checked: Set<string>): Generator<[string, SharedUse]> {
    const key = fold(path);
    yield* this.byTarget.get(key) ?? [];
    this.targets ??= [...this.byTarget.keys()].sort();
    for (const each of startingWith(this.targets, key && `${key}/`))
      if (key || !isOutside(each)) yield* this.byTarget.get(each) ?? [];
    for (
      let folder = parentPath(key);
      folder && !checked.has(folder);
      folder = parentPath(folder)
    ) {
      checked.add(folder);
      // A script that names a folder seldom needs all that is in it.
      yield* (this.byTarget.get(folder) ?? []).filter(([, { use }]) => use.kind !== 'mention');
    }
  }

  /** The links whose tokens would stand for a file that is not there. */
  missing(path: string): SharedUse[] {
    const all = this.byFolder.get(fold(parentPath(path))) ?? [];
    return all.filter(({ pattern }) => pattern()?.loose.test(fold(baseName(path))));
  }

  get hasLinksByName(): boolean {
    return this.byName.size + this.byStart.size > 0;
  }

  /** A link that leads nowhere here, or through a variable, may well mean the file of that name. */
  *linksByName(path: string): Generator<[Certainty, SharedUse]> {
    const names = segmentsOf(fold(path));
    const name = names.pop() ?? '';
    for (const shared of this.byName.get(name) ?? []) yield ['likely', shared];
    for (const folder of names)
      for (const shared of this.byName.get(folder) ?? [])
        if (shared.use.kind === 'link' && shared.use.link.stored.shape === 'folder')
          yield ['possible', shared];
    if (this.byStart.size === 0 || isAutosave(path)) return;
    for (let length = 0; length <= name.length; length++)
      for (const shared of this.byStart.get(name.slice(0, length)) ?? [])
        if (shared.pattern()?.loose.test(name)) yield [length > 0 ? 'likely' : 'possible', shared];
  }
}

export const lastNameOf = ({ stored }: ResolvedLink) =>
  segmentsOf(stored.path).findLast(Boolean) ?? '';
