import { join } from 'node:path';
import { childPath } from '@omoospace/core/base/paths';
import { tryList } from '@omoospace/core/disk/disk';
import type { Omoospace } from '@omoospace/core/model/omoospace';
import { foldersIn } from '@omoospace/core/scan/folder';
import { areaOf } from '@omoospace/core/scan/survey';

/** Where tools keep history or state. A scene in there is no one's work. */
const KEPT_BY_TOOL =
  /^\.(git|svn|hg|plastic|nx|omoospace|zfs|snapshots?|st(versions|folder)|sync|dropbox|tmp|trash|recycle|backup|autosave|cache|mayaSwatches|venv|idea|vscode|yarn|Spotlight|fseventsd|Temporary|AppleD)/i;

/** No check looks into a folder whose name starts with a dot, but someone may have put a scene there. */
export function hiddenAmongSources({ ground, model }: Omoospace): string[] {
  return foldersIn(model.top)
    .filter(({ path, state }) => state === 'listed' && areaOf(path, ground) === 'sources')
    .flatMap(({ path }) =>
      (tryList(ground.disk, join(ground.root, path))?.folders ?? [])
        .filter((name) => name.startsWith('.') && !KEPT_BY_TOOL.test(name))
        .map((name) => childPath(path, name)),
    );
}
