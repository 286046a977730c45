import { printable, toJson } from '../base/text';
import { assertSound, writeYaml } from '../profile/edit';
import { tryReadFile } from '../profile/saved-file';
import { readSettings } from '../profile/settings';
import type { OmoospaceConfig } from '../scan/config';

/** The profile in one shape, whatever its layout, spelling and encoding. One with an error is refused. */
export function formatProfile(config: OmoospaceConfig, { json = false } = {}): string {
  const { disk, root, layout, places, file } = config;
  const settings = readSettings(config.settings, (path) => tryReadFile(disk, root, path));
  assertSound([...file.problems, ...settings.problems]);

  const { name, description, creators, softwares, works, packages, notes, ignore } = config.profile;
  const { sources, contents, imports } = places;
  const rules = Object.fromEntries([...settings.rules].map(([id, { level }]) => [id, level]));
  const profile = {
    layout: layout.name,
    ...{ name, description, creators, softwares, works, packages, notes, ignore },
    folders: { sources, contents, imports },
    check: { ignore: settings.ignore, rules, baseline: settings.baseline },
  };
  return json ? toJson(profile) : writeYaml(profile).split('\n').map(printable).join('\n');
}
