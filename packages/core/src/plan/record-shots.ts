import type { Model } from '../model/model';
import { MARKER_NAME } from '../names/profile-names';
import { formatRoute } from '../names/route';
import { editYaml, setValue, writeYaml } from '../profile/edit';
import { LEAN_KEYS } from '../profile/keys';
import type { ShotFacts } from '../profile/profile';
import { readSubspaceProfile } from '../profile/read-subspace';
import type { SavedFile } from '../profile/saved-file';
import { YamlFile } from '../profile/yaml-file';
import { create, type Plan } from './plan';
import type { ShotNode } from './shot-tree';
import { placeFor } from './subspace';
import { profilesByRoute } from './subspace-profile';

const KEYS = ['description', 'frames', 'first', 'last', 'rate', 'status'] as const;

/** A profile's bytes with these facts set, and everything else unchanged. */
export function withFacts(saved: SavedFile, facts: ShotFacts): Buffer {
  return editYaml(new YamlFile(saved), (top) => {
    for (const key of KEYS)
      setValue(top, key === 'description' ? [key, ...LEAN_KEYS.brief] : [key], facts[key]);
  });
}

/** Plans the folder and marker of each node, and records its facts in its profile. */
export function recordShots(
  model: Model,
  places: readonly ShotNode[],
  factsOf: (place: ShotNode) => ShotFacts | undefined,
): Pick<Plan, 'actions' | 'notes'> {
  const { actions, notes }: Pick<Plan, 'actions' | 'notes'> = { actions: [], notes: [] };
  const profiles = profilesByRoute(model);
  const files = new Map(model.subspaceFiles.map((saved) => [saved.path, saved]));
  for (const place of places) {
    const { route, folder, change, title } = place;
    const written = formatRoute(route);
    const facts = factsOf(place) ?? {};
    const marker = `${folder}/${MARKER_NAME}`;
    const saved = profiles.get(written) ?? (change && files.get(marker));
    const text = writeYaml({
      name: title,
      ...Object.fromEntries(KEYS.map((key) => [key, facts[key]])),
    });
    if (change === 'made') actions.push({ kind: 'make-folder', path: folder ?? '' });
    if (change === 'marked')
      notes.push(`MARK ${folder}, so what it holds now has the route ${written}.`);

    if (saved) {
      // The marker stays empty, or it would hide the existing profile.
      if (change && !files.has(marker)) actions.push(create(marker, ''));
      const old = readSubspaceProfile(saved).profile;
      const changed = KEYS.filter((key) => facts[key] !== undefined && facts[key] !== old[key]);
      if (changed.length === 0) continue;
      const news = Object.fromEntries(changed.map((key) => [key, facts[key]]));
      actions.push({ kind: 'update', path: saved.path, bytes: withFacts(saved, news) });
      const told = changed.map(
        (key) => `${key} ${JSON.stringify(old[key]) ?? 'none'} -> ${JSON.stringify(facts[key])}`,
      );
      notes.push(`CHANGE ${written}: ${told.join(', ')}`);
    } else if (change || KEYS.some((key) => facts[key] !== undefined)) {
      // A shot that is kept as files has its profile beside them.
      const beside = placeFor(model, model.tree, route);
      const path = [beside.folder, `${beside.name}.${MARKER_NAME}`].filter(Boolean).join('/');
      actions.push(create(folder === undefined ? path : marker, text));
    }
  }
  return { actions, notes };
}
