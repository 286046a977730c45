import { baseName } from '@omoospace/core/base';
import { endingsAmong, leftover, nameInCloud, withoutLitter } from '@omoospace/core/names';
import { extensionOf, isNotRead, isRead, kindOf, mayBeRead } from '@omoospace/formats';
import { SceneList, startOf } from '../scene/scene-list';
import type { Walk } from './walk';

const isReadEnding = (ending: string) => isRead(ending.slice(1));

/** The scenes among the files of a walk, and among some that are named. */
export function scenesIn({ folders, reach }: Walk, named: readonly string[] = []) {
  const notRead = new Set<string>();
  const inCloud = new Set<string>();
  const read = new Map<string, string[]>();
  const picked = new Map<string, Set<string>>();
  const add = (start: string, name: string, isNamed = false) => {
    const extension = reach === 'all' || isNamed ? kindOf(name) : extensionOf(name);
    if (mayBeRead(extension))
      return void picked.set(start, (picked.get(start) ?? new Set(read.get(start))).add(name));
    // What a program keeps in its own folder is searched, and is not counted as a scene.
    const isWork =
      isNamed || /^(work|autosaves)$/.test(folders.get(start.slice(0, -1))?.zone ?? '');
    if (isNotRead(extension)) return void (isWork && notRead.add(start + name));
    const own = nameInCloud(name);
    if (own === undefined) return;
    inCloud.add(start + own);
    add(start, own);
  };
  folders.forEach(({ files: names, zone }, folder) => {
    if (zone === 'output') return;
    const start = folder && `${folder}/`;
    // Fast path for a folder of versions: its extensions show that all the files are scenes.
    if (names.length > 0 && endingsAmong(names).every(isReadEnding))
      read.set(start, withoutLitter(names));
    else
      for (const name of names)
        if (name.endsWith('.icloud') || !leftover.litter.test(name)) add(start, name);
  });
  for (const path of named) add(startOf(path), baseName(path), true);
  for (const [start, names] of picked) read.set(start, [...names].sort());
  return { list: new SceneList(read), notRead, inCloud };
}
