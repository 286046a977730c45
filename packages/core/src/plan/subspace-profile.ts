import { OmoospaceError } from '../base/error';
import type { Model } from '../model/model';
import { subspaceAt } from '../model/subspaces';
import { formatRoute } from '../names/route';
import { assertSound, editYaml } from '../profile/edit';
import { setFields } from '../profile/entry-edit';
import { LEAN_KEYS } from '../profile/keys';
import { readSubspaceProfile } from '../profile/read-subspace';
import type { SavedFile } from '../profile/saved-file';
import { YamlFile } from '../profile/yaml-file';
import type { Action } from './plan';

/** The profile of each route: the one in effect, or else an orphan whose subspace has no file or folder. */
export function profilesByRoute({ sources, subspaceFiles, tree }: Model): Map<string, SavedFile> {
  const files = new Map(subspaceFiles.map((saved) => [saved.path, saved]));
  const profiles = new Map<string, SavedFile>();
  for (const { entry, route } of sources) {
    const saved =
      files.has(entry.path) && files.get(subspaceAt(tree, route)?.profile?.path ?? entry.path);
    if (saved) profiles.set(formatRoute(route), saved);
  }
  return profiles;
}

export function updateProfile(
  saved: SavedFile,
  route: string,
  { title, description }: { title?: string; description?: string },
): Action & { kind: 'update' } {
  if (title === undefined && description === undefined) {
    throw new OmoospaceError(
      'exists',
      `The subspace ${route} already has the profile ${saved.path}.`,
      'Pass --title or --description to change it.',
    );
  }
  assertSound(readSubspaceProfile(saved).problems);
  const bytes = editYaml(new YamlFile(saved), (top) =>
    setFields(top, [
      [['name'], title],
      [['description', ...LEAN_KEYS.brief], description],
    ]),
  );
  return { kind: 'update', path: saved.path, bytes };
}
