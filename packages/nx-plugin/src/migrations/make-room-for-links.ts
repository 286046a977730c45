// It spells its names out, since it must do the same after later releases have changed theirs.
import { logger, readNxJson, type Tree, updateNxJson } from '@nx/devkit';

const USUAL_NAME = 'links';
const FREE_NAME = 'omoospace-links';
const EXECUTOR = 'omoospace:links';

type TargetNames = Record<string, string | undefined>;

/** 0.2.0 infers a target for which `init` of 0.1.0 made no room. */
export default function makeRoomForLinks(tree: Tree): void {
  const nxJson = readNxJson(tree) ?? {};
  const before = JSON.stringify(nxJson);
  for (const entry of nxJson.plugins ?? []) {
    if ((typeof entry === 'string' ? entry : entry.plugin) !== 'omoospace') continue;
    const options = ((typeof entry === 'object' && entry.options) || {}) as TargetNames;
    // Of two targets with one name, one would vanish without a word.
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
