import { Field } from './field';
import { LEAN_KEYS } from './keys';
import type { SubspaceProfile } from './profile';
import type { SavedFile } from './saved-file';
import { type Problem, YamlFile } from './yaml-file';

// A production has thousands of markers, nearly all as the generator wrote them, and a parser takes far longer.
const WORDS = String.raw`(?!(?:null|Null|NULL)\b)(\w(?:[\w .,'()-]*[\w.)])?)`;
const PLAIN_MARKER = new RegExp(
  String.raw`^(?:name: ${WORDS}\r?\n)?(?:description: ${WORDS}\r?\n)?$`,
);

export function readSubspaceProfile(saved: SavedFile): {
  profile: SubspaceProfile;
  problems: Problem[];
} {
  const { path } = saved;
  const plain =
    'bytes' in saved ? PLAIN_MARKER.exec(saved.bytes.toString('latin1', 0, 1000)) : null;
  if (plain && 'bytes' in saved && plain[0].length === saved.bytes.length)
    return { profile: { path, name: plain[1], description: plain[2] }, problems: [] };
  const file = new YamlFile(saved);
  const top = Field.of(file);
  const name = top.get('name').text();
  const description = top.get('description', ...LEAN_KEYS.brief).text();
  return { profile: { path, name, description }, problems: file.problems };
}
