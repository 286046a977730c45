import { Field } from './field';
import { LEAN_KEYS } from './keys';
import type { SubspaceProfile } from './profile';
import type { SavedFile } from './saved-file';
import { type Problem, YamlFile } from './yaml-file';

export function readSubspaceProfile(saved: SavedFile): {
  profile: SubspaceProfile;
  problems: Problem[];
} {
  const { path } = saved;
  if ('bytes' in saved && saved.bytes.length === 0) return { profile: { path }, problems: [] };
  const file = new YamlFile(saved);
  const top = Field.of(file);
  const name = top.get('name').text();
  const description = top.get('description', ...LEAN_KEYS.brief).text();
  return { profile: { path, name, description }, problems: file.problems };
}
