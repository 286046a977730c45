import { Field } from './field';
import { LEAN_KEYS } from './keys';
import type { SubspaceProfile } from './profile';
import type { SavedFile } from './saved-file';
import { type Problem, YamlFile } from './yaml-file';

// A fast path: a production has thousands of markers, nearly all as generated, and a YAML parser is
// far slower.
const WORDS = String.raw`(?!(?:null|Null|NULL)\b)(\w(?:[\w .,'()-]*[\w.)])?)`;
const PLAIN_MARKER = new RegExp(
  String.raw`^(?:name: ${WORDS}\r?\n)?(?:description: ${WORDS}\r?\n)?(?:frames: (\d+)\r?\n)?(?:rate: ([\d.]+)\r?\n)?$`,
);

export function readSubspaceProfile(saved: SavedFile): {
  profile: SubspaceProfile;
  problems: Problem[];
} {
  const { path } = saved;
  const plain =
    'bytes' in saved ? PLAIN_MARKER.exec(saved.bytes.toString('latin1', 0, 1000)) : null;
  if (plain && 'bytes' in saved && plain[0].length === saved.bytes.length)
    return {
      profile: { path, name: plain[1], description: plain[2], ...timingOf(plain[3], plain[4]) },
      problems: [],
    };
  const file = new YamlFile(saved);
  const top = Field.of(file);
  const name = top.get('name').text();
  const description = top.get('description', ...LEAN_KEYS.brief).text();
  // A studio may use these keys in its own way, so another shape is not an error.
  const [frames, rate] = ['frames', 'rate'].map((key) =>
    top.get(key).shape === 'text' ? top.get(key).text() : undefined,
  );
  return {
    profile: { path, name, description, ...timingOf(frames, rate) },
    problems: file.problems,
  };
}

function timingOf(frames = '', rate = ''): Pick<SubspaceProfile, 'frames' | 'rate'> {
  return {
    ...(/^0*[1-9]\d*$/.test(frames) && { frames: Number(frames) }),
    ...(Number(rate) > 0 && { rate: Number(rate) }),
  };
}
