import { Field } from './field';
import { LEAN_KEYS } from './keys';
import type { ShotFacts, SubspaceProfile } from './profile';
import type { SavedFile } from './saved-file';
import { type Problem, YamlFile } from './yaml-file';

// A fast path: a production has thousands of markers, nearly all as generated, and a YAML parser is
// far slower.
const WORDS = String.raw`(?!(?:null|Null|NULL)\b)(\w(?:[\w .,'()-]*[\w.)])?)`;
const PLAIN_MARKER = new RegExp(
  String.raw`^(?:name: ${WORDS}\r?\n)?(?:description: ${WORDS}\r?\n)?(?:frames: (\d+)\r?\n)?(?:first: (\d+)\r?\n)?(?:last: (\d+)\r?\n)?(?:rate: ([\d.]+)\r?\n)?(?:status: ${WORDS}\r?\n)?$`,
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
      profile: { path, name: plain[1], description: plain[2], ...shotFactsOf(plain.slice(3)) },
      problems: [],
    };
  const file = new YamlFile(saved);
  const top = Field.of(file);
  const name = top.get('name').text();
  const description = top.get('description', ...LEAN_KEYS.brief).text();
  // A studio may use these keys in its own way, so another shape is not an error.
  const facts = ['frames', 'first', 'last', 'rate', 'status'].map((key) =>
    top.get(key).shape === 'text' ? top.get(key).text() : undefined,
  );
  return {
    profile: { path, name, description, ...shotFactsOf(facts), ...pinsIn(top.get('pins')) },
    problems: file.problems,
  };
}

function shotFactsOf(texts: readonly (string | undefined)[]): ShotFacts {
  const [frames = '', first = '', last = '', rate = '', status] = texts;
  return {
    ...(/^0*[1-9]\d*$/.test(frames) && { frames: Number(frames) }),
    ...(/^-?\d+$/.test(first) && { first: Number(first) }),
    ...(/^-?\d+$/.test(last) && { last: Number(last) }),
    ...(Number(rate) > 0 && { rate: Number(rate) }),
    ...(status && { status }),
  };
}

/** A pin that cannot be read is a problem, or `update` would pass over it. */
function pinsIn(field: Field): Pick<SubspaceProfile, 'pins'> {
  const pins = field.entries().flatMap((pin): [string, string][] => {
    const version = pin.text() ?? '';
    if (/^v?\d+(\.\d+)*$/i.test(version)) return [[pin.key, version]];
    pin.report(`The pin "${pin.key}" has no version. Write it as "${pin.key}: v001".`);
    return [];
  });
  return pins.length > 0 ? { pins: Object.fromEntries(pins) } : {};
}
