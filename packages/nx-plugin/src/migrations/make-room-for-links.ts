// The names are hard-coded, since this migration must not change when later releases rename things.
import { logger, readNxJson, type Tree, updateNxJson } from '@nx/devkit';

const USUAL_NAME = 'links';
const FREE_NAME = 'omoospace-links';
const EXECUTOR = 'omoospace:links';

type TargetNames = Record<string, string | undefined>;

/** 0.2.0 infers a `links` target, which may clash with the settings that `init` of 0.1.0 wrote. */
export default function makeRoomForLinks(tree: Tree): void {
  const nxJson = readNxJson(tree) ?? {};
  const before = JSON.stringify(nxJson);
  for (const entry of nxJson.plugins ?? []) {
    if ((typeof entry === 'string' ? entry : entry.plugin) !== 'omoospace') continue;
    const options = ((typeof entry === 'object' && entry.options) || {}) as TargetNames;
    // If two targets had the same name, one would silently vanish.
    if (!options['linksTargetName'] && Object.values(options).includes(USUAL_NAME)) {
      options['linksTargetName'] = FREE_NAME;
      logger.info(`Another target is called ${USUAL_NAME}, so the new one is ${FREE_NAME}.`);
    }
    // Nx prefers defaults that are keyed by executor, so an empty entry keeps the others off.
    const { targetDefaults } = nxJson;
    if (targetDefaults?.[options['linksTargetName'] ?? USUAL_NAME]) targetDefaults[EXECUTOR] ??= {};
  }
  // Writing would reformat the file, also where nothing has changed.
  if (JSON.stringify(nxJson) !== before) updateNxJson(tree, nxJson);
}
