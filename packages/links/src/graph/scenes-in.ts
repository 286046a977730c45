import { baseName, childPath, parentPath } from '@omoospace/core/base/paths';
import { endingsAmong } from '@omoospace/core/names/endings';
import { leftover, nameInCloud, withoutLitter } from '@omoospace/core/names/leftovers';
import { extensionOf, isNotRead, isRead, kindOf } from '../scene/kinds';
import type { Reach, Walk } from './walk';

/** The scenes among some files, sorted. */
export function scenesIn({ folders }: Walk, named: readonly string[], { isWide }: Reach) {
  const [paths, notRead, inCloud] = [[] as string[], new Set<string>(), new Set<string>()];
  const add = (folder: string, name: string, isNamed = false) => {
    const extension = isWide || isNamed ? kindOf(name) : extensionOf(name);
    if (isRead(extension)) return void paths.push(childPath(folder, name));
    if (isNotRead(extension)) return void notRead.add(childPath(folder, name));
    const own = nameInCloud(name);
    if (own === undefined) return;
    inCloud.add(childPath(folder, own));
    add(folder, own);
  };
  for (const [folder, names] of folders) {
    // A folder of versions is settled by its endings.
    if (endingsAmong(names).every((ending) => isRead(ending.slice(1)))) {
      const start = folder && `${folder}/`;
      withoutLitter(names).forEach((name) => paths.push(start + name));
    } else
      for (const name of names)
        if (name.endsWith('.icloud') || !leftover.litter.test(name)) add(folder, name);
  }
  for (const path of named) add(parentPath(path), baseName(path), true);
  // The default order is that of `compareText`.
  const sorted = (named.length + inCloud.size > 0 ? [...new Set(paths)] : paths).sort();
  return { paths: sorted, notRead, inCloud };
}
