import { type Bytes, readExactly } from '../bytes/bytes';
import { cutOff, damaged, notRead, wrongFormat } from '../bytes/flaw';
import { type Format, linkAt, nameIn, type OnLink, slashed } from '../format/format';
import { mayBePath } from '../format/guess';
import { TILES } from '../format/tokens';

const FIRST_VALUE = 13;
const KIND = { open: 1, close: 2, integer: 15, sized: 128, string: 130, file: 131 };
/** The bytes that follow each kind of value that has no length of its own. */
const SIZES = new Map([
  ...([
    [KIND.open, 8],
    [KIND.close, 0],
    [22, 16],
    [27, 12],
    [28, 48],
  ] as [number, number][]),
  ...sized(1, 11, 12, 21),
  ...sized(2, 13, 14),
  ...sized(4, 15, 16, 29),
  ...sized(8, 17, 18, 19, 20),
  ...sized(24, 23, 24),
  ...sized(96, 25, 26),
]);
const CHUNK = { shader: 5707, renderSettings: 110304, paintSettings: 110066 };
const BITMAP_FILE = 1000;
const MAX_LEVELS = 10_000;
const MAX_TEXT_BYTES = 8192;
/** An item of the asset browser, or a file that comes with the program. */
const NO_FILE = /^[a-z]\w+:\/\/|^\.[/\\]resource[/\\]/i;

function sized(size: number, ...kinds: number[]): [number, number][] {
  return kinds.map((kind) => [kind, size]);
}

export const cinema4d: Format = {
  name: 'c4d',
  extensions: ['c4d'],
  isPartlyRead: true,
  tokens: TILES,
  outputTokens: [
    [/\$prj\b/, 'scene-name'],
    [/\$[a-z]+/i, 'text'],
  ],
  read(bytes, found) {
    if (!/^.C4DC4D6/s.test(bytes.read(0, 8).toString('latin1')))
      throw wrongFormat('Cinema 4D scene');
    const size = bytes.size ?? 0;
    const chunks: number[] = [];
    // A parameter's value follows two integers: its id and its kind.
    let parameter = 0;
    let last = 0;
    let held: Buffer = Buffer.alloc(0);
    let heldAt = 0;
    let at = FIRST_VALUE;
    while (at < size) {
      if (at + 9 > heldAt + held.length) held = bytes.readFrom((heldAt = at), 9);
      const kind = held[at - heldAt] as number;
      const fixed = kind >= KIND.sized ? 4 : SIZES.get(kind);
      if (fixed === undefined) throw unknownKind(bytes, kind, at);
      if (at + 1 + fixed > size) throw cutOff();
      const number = fixed >= 4 ? held.readUInt32BE(at - heldAt + 1) : 0;
      at += 1 + fixed;
      if (kind === KIND.open && chunks.push(number) > MAX_LEVELS)
        throw damaged('its chunks are nested without end');
      if (kind === KIND.close) chunks.pop();
      if (kind === KIND.integer) {
        parameter = last;
        last = number;
      }
      if (kind < KIND.sized) continue;
      if ((kind === KIND.file || kind === KIND.string) && number > 0 && number <= MAX_TEXT_BYTES) {
        const text = Buffer.from(readExactly(bytes, at, number & ~1))
          .swap16()
          .toString('utf16le');
        report(text, kind === KIND.file, chunks, parameter, found);
        held = Buffer.alloc(0);
      }
      at += number;
    }
    if (at > size || chunks.length > 0 || size <= FIRST_VALUE) throw cutOff();
  },
};

/** Zeros are what an unfinished copy leaves. Anything else may be from a version that we have not seen. */
function unknownKind(bytes: Bytes, kind: number, at: number) {
  if (bytes.read(at, 16).every((byte) => byte === 0)) return cutOff();
  return notRead(`it has a value of the kind ${kind}, which is not known`);
}

function report(
  value: string,
  isFile: boolean,
  chunks: number[],
  parameter: number,
  found: OnLink,
) {
  if (NO_FILE.test(value)) return;
  const name = nameIn(value);
  // Cinema 4D looks for a file beside the scene, in `tex`, and then in folders that each user sets.
  const others = [name, `tex/${name}`].filter((other) => other !== slashed(value));
  if (isFile && chunks.at(-3) === CHUNK.shader && parameter === BITMAP_FILE)
    found(linkAt({ value }, { others, mayBeElsewhere: true }));
  else if (isFile && chunks.includes(CHUNK.renderSettings) && !chunks.includes(CHUNK.paintSettings))
    found(linkAt({ value }, { role: 'output', shape: 'prefix' }));
  // An object or a material is often called by its file's name.
  else if (mayBePath(value, isFile ? '' : 'name'))
    found(linkAt({ value }, { others, isGuess: true }));
}
