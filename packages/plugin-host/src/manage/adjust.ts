import { OmoospaceError } from '@omoospace/core/base';
import { PLUGIN_LIST } from '@omoospace/core/check';
import type { Disk } from '@omoospace/core/disk';
import type { Plan } from '@omoospace/core/plan';
import { mapIn, setValue } from '@omoospace/core/profile';
import type { YAMLMap } from 'yaml';
import { readPluginFiles } from '../files/plugin-files';
import { folderOf } from '../installed/discover';
import { type Listing, readPluginList } from '../installed/plugin-list';
import { readManifest } from '../manifest/manifest';
import { settingOf } from '../manifest/settings';
import type { Manifest } from '../manifest/shape';

export interface Adjustments {
  enable?: boolean;
  disable?: boolean;
  order?: number;
  /** Each is `key=value`. */
  set?: readonly string[];
}

/** Only a setting needs the manifest, so a broken plugin can still be disabled. */
export function adjust(
  entry: YAMLMap,
  { enable, disable, order, set = [] }: Adjustments,
  manifestOf: () => Manifest,
): void {
  if (enable && disable)
    throw new OmoospaceError(
      'invalid-option',
      '--enable and --disable contradict each other.',
      'Give one.',
    );
  if (order !== undefined && !Number.isInteger(order))
    throw new OmoospaceError('invalid-option', `--order is ${order}.`, 'Give a whole number.');
  if (enable || disable) setValue(entry, ['enabled'], Boolean(enable));
  setValue(entry, ['loadOrder'], order);
  for (const pair of set) {
    const [, key, text = ''] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!key)
      throw new OmoospaceError(
        'invalid-option',
        `--set "${pair}" sets nothing.`,
        'Write it as --set=key=value.',
      );
    const value = settingOf(manifestOf(), key, text);
    setValue(mapIn(entry, ['settings']), [key], typeof value === 'object' ? text : value);
  }
}

export function planAdjustments(
  disk: Disk,
  root: string,
  listing: Listing,
  adjustments: Adjustments,
): Plan {
  const manifestOf = () => readManifest(readPluginFiles(folderOf(root, listing)), listing.name);
  const bytes = readPluginList(disk, root).edit((top) =>
    adjust(mapIn(mapIn(top, ['plugins']), [listing.name]), adjustments, manifestOf),
  );
  return { root, actions: [{ kind: 'update', path: PLUGIN_LIST, bytes }], notes: [] };
}
