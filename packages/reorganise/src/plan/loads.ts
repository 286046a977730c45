import { childPath, groupBy, isWithin, parentPath, pathWithin } from '@omoospace/core/base';
import { type Entry, flatten } from '@omoospace/core/model';
import { MODEL_PART_FORMATS, TEXTURE_FOLDER } from '@omoospace/core/names';
import { formatNamed, isOutside } from '@omoospace/formats';
import { Impact } from '../impact/impact';
import { formatOfEntry, isScene, isSource, destinationOfAll } from './kinds';

/** A scene, a model or a material loads a file. */
export interface Load {
  by: Entry;
  /** The innermost folder that holds both. */
  folder: string;
  /** The children of `folder` that are, or contain, the loading file and the loaded file. */
  from: string;
  to: string;
  /** Whether the path is relative and cannot be rewritten, so that the two can only move together. */
  isFixed: boolean;
}

/** What the files of a folder load, keyed by the innermost folder that holds both ends. */
export async function readLoads(
  impact: Impact,
  top: readonly Entry[],
): Promise<ReadonlyMap<string, Load[]>> {
  const { own, mentions } = await impact.graph();
  const mentionsBy = groupBy(
    mentions.filter(({ isFolder }) => !isFolder),
    ({ by }) => by,
  );
  const entries = flatten(top);
  const textures = groupBy(
    entries.filter(({ kind, name }) => kind === 'folder' && TEXTURE_FOLDER.test(name)),
    ({ path }) => parentPath(path),
  );
  const loads = entries
    .filter((entry) => entry.role !== 'autosave' && mayLoad(entry))
    .flatMap((by) => {
      const scene = own.scenes.get(by.path);
      const linked = (scene?.links ?? [])
        .filter(({ role }) => role === 'input')
        .flatMap(({ files, stored, place }) =>
          files
            .filter((file) => !isOutside(file))
            .map((file) =>
              loadOf(by, file, stored.isReadOnly === true && place?.lead === undefined),
            ),
        );
      // A bare name may match a file of any asset, so it counts only within the mentioning file's folder.
      const named = (mentionsBy.get(by.path) ?? [])
        .filter(
          ({ target, climbs }) => climbs !== undefined || isWithin(target, parentPath(by.path)),
        )
        .map(({ target, climbs }) => loadOf(by, target, climbs !== undefined));
      // Cinema 4D looks in the `tex` folder beside a scene, and we may not see all that it uses.
      const isRead = scene && !scene.flaw && !formatNamed(scene.format)?.isPartlyRead;
      const beside = isScene(by) && !isRead ? textures.get(parentPath(by.path)) : undefined;
      const likely = (beside ?? []).map(({ path }) => loadOf(by, path, true));
      return [...linked, ...named, ...likely].filter(({ from, to }) => from !== to);
    });
  return groupBy(loads, ({ folder }) => folder);
}

const mayLoad = (entry: Entry) =>
  isSource(entry) ||
  destinationOfAll([entry]) !== undefined ||
  MODEL_PART_FORMATS.has(formatOfEntry(entry));

function loadOf(by: Entry, target: string, isFixed: boolean): Load {
  let folder = parentPath(by.path);
  while (!isWithin(parentPath(target), folder)) folder = parentPath(folder);
  const childFor = (path: string) =>
    childPath(folder, pathWithin(path, folder).split('/')[0] ?? '');
  return { by, folder, from: childFor(by.path), to: childFor(target), isFixed };
}
