import type { Bytes } from '../bytes/bytes';
import type { Span } from '../bytes/edit';
import { cutOff, wrongFormat } from '../bytes/flaw';
import { decode, editOf, type Text } from '../syntax/encodings';
import { type Scanner, scanText, type Stored } from '../syntax/scanner';
import {
  bareOf,
  between,
  flag,
  type Format,
  type OnLink,
  isAbsolute,
  linkAt,
  slashed,
  type StoredLink,
} from '../format/format';
import { framesFrom, type Numbers } from '../format/numbers';
import { HASHES, PRINTF, TILES } from '../format/tokens';
import { mayBePath } from '../format/guess';

const WHAT = 'Nuke script';

/** The two usual ways to say "the script's folder". */
const SCRIPT_FOLDER =
  /^\[(python \{?nuke\.script_directory\(\)\}?|file dirname \[(value|knob) root\.name\])\]/;
/** A range of frames may follow a name. */
const RANGE = / (?<=\.\w+ )(-?\d+)-(-?\d+)$/;
const READERS =
  /^(Read|DeepRead|ReadGeo|AudioRead|Precomp|LiveGroup|OCIOFileTransform|Vectorfield|ParticleCache|GeoImport|GeoReference)\d*$/;
const FILE_KNOBS = ['file', 'proxy', 'vfield_file', 'file_path'];
const FRAME_KNOBS = ['first', 'last', 'frame', 'frame_mode', 'on_error'];
const TIMING_KNOBS = ['first_frame', 'last_frame', 'fps'];
const SETTINGS = [
  ...['disable', 'read_from_file', 'project_directory', 'OCIO_config'],
  ...FRAME_KNOBS,
  ...TIMING_KNOBS,
];
/** Such as `modelFile`. It is not known whether the node needs that file. */
const OTHER_FILE_KNOB = /[a-z]File$|_file$/;
const OCIO_KNOB = 'customOCIOConfigPath';
const MAX_KNOBS = 10_000;

/** A word of Tcl. Its span holds its quotes or braces. */
interface Word extends Span {
  stored: Stored;
  isBraced?: boolean;
  isQuoted?: boolean;
  /** Set for the value of a file knob that a user has added. */
  isUsersFile?: boolean;
}

export const nuke: Format = {
  name: 'nk',
  extensions: ['nk'],
  tokens: [
    [/\[file rootname \[file tail \[(?:value|knob) root\.name\]\]\]/, 'scene-name'],
    [/\[getenv (\w+)\]/, 'variable'],
    [/\$(?:::)?env\((\w+)\)/, 'variable'],
    [/\[.*\]|\$[\w{:].*/, 'expression'],
    [/%[Vv]/, 'text'],
    ...TILES,
    ...HASHES,
    ...PRINTF,
  ],
  rendering(bytes) {
    const { first, last } = timingOf(bytes);
    return { frames: framesFrom(first, last)?.runs[0] };
  },
  timing: timingOf,
  read(bytes, found) {
    const scanner = scanText(bytes, WHAT);
    let project = undefined as string | undefined;
    const types = new Set<string>();
    let type = '';
    while (scanner.find(/(?=[^ \t\r\n])/g)) {
      if (scanner.take(/#/y)) scanner.restOfLine();
      else if (/^[A-Za-z][\w.]*$/.test(type) && !NO_NODES.test(type) && scanner.take(/\{/y)) {
        const knobs = readKnobs(scanner);
        if (type === 'Root') project = readProject(knobs.get('project_directory'), found);
        report(type, knobs, project, found);
        types.add(type);
        type = '';
      } else type = readWord(scanner).stored.text;
    }
    if (types.size === 0) throw wrongFormat(WHAT);
    // A script knows a gizmo only as a type of node.
    for (const name of types)
      found(linkAt({ value: `${name}.gizmo` }, { isGuess: true, search: 'plug-ins' }));
  },
};

function timingOf(bytes: Bytes) {
  const scanner = scanText(bytes, WHAT);
  const root = scanner.find(/^[ \t]*Root[ \t]*\{/gm) && readKnobs(scanner);
  // Nuke leaves out a knob that has its default.
  const [first, last, rate] = TIMING_KNOBS.map((name) => valueOf(root?.get(name)));
  return { first: Number(first || 1), last: Number(last || 100), rate: Number(rate || 24) };
}

const NO_NODES = /^(define_window_layout_xml|add_layer)$/;

function readKnobs(scanner: Scanner): Map<string, Word> {
  const knobs = new Map<string, Word>();
  const usersFiles = new Set<string | undefined>();
  for (;;) {
    let [name, value] = readPlainKnob(scanner) ?? [];
    if (name === undefined || !value) {
      if (!scanner.find(/(?=[^ \t\r\n])/g)) throw cutOff();
      if (scanner.take(/\}/y)) return knobs;
      name = readWord(scanner).stored.text;
      if (!scanner.take(/[ \t]+(?=[^ \t\r\n}])/y)) continue;
      value = readWord(scanner);
    }
    if (name === 'addUserKnob') usersFiles.add(/^2 (\w+)/.exec(value.stored.text)?.[1]);
    else if (
      knobs.size < MAX_KNOBS &&
      (SETTINGS.includes(name) || /[./\\[]/.test(value.stored.text))
    )
      knobs.set(name, usersFiles.has(name) ? { ...value, isUsersFile: true } : value);
  }
}

/** A name and a short value with no brace or escape, as nearly all knobs are. */
const PLAIN_KNOB =
  /[ \t\r\n]{0,99}(\w{1,99})[ \t]{1,99}(?:"([^"\\]{0,999})"|([^ \t\r\n"{}\\]{1,999})(?=[ \t\r\n]))/y;

/** Gives what two calls of `readWord` would, with one match in place of eight. */
function readPlainKnob(scanner: Scanner): [string, Word] | undefined {
  const match = scanner.take(PLAIN_KNOB);
  if (!match) return undefined;
  const { 1: name = '', 2: quoted, 3: text = quoted ?? '' } = match;
  const end = scanner.offset;
  const quote = quoted === undefined ? 0 : 1;
  const stored = { text, start: end - quote - text.length, end: end - quote };
  return [name, { stored, start: stored.start - quote, end, isQuoted: quote > 0 }];
}

function readWord(scanner: Scanner): Word {
  const start = scanner.offset;
  if (scanner.take(/"/y))
    return { stored: scanner.quoted(), start, end: scanner.offset, isQuoted: true };
  if (scanner.take(/\{/y)) {
    let depth = 1;
    const isClosed = (mark: string) => (depth += Number(mark === '{') - Number(mark === '}')) === 0;
    const stored = scanner.upTo(/\\[^]|[{}]/g, isClosed);
    return { stored, start, end: scanner.offset, isBraced: true };
  }
  const stored = scanner.upTo(/\\[^]|(?=[ \t\r\n])|$/g, (mark) => mark === '');
  return { stored, start, end: stored.end };
}

function valueOf(word: Word | undefined): string {
  if (!word) return '';
  const text = decode(word.stored.text);
  return word.isBraced ? text : text.replace(/\\([[\]{}"\\$; ])/g, '$1');
}

function report(
  type: string,
  knobs: Map<string, Word>,
  project: string | undefined,
  found: OnLink,
) {
  const isOn = (name: string) => /^(true|1)$/.test(valueOf(knobs.get(name)));
  const role = /Write|^Generate|^GeoExport/i.test(type) ? 'output' : 'input';
  const isNeeded = role === 'output' || READERS.test(type) || isOn('read_from_file');
  for (const [name, word] of knobs) {
    // The root's name is where the script was last saved.
    if (SETTINGS.includes(name) || name === 'name') continue;
    const raw = valueOf(word);
    if (!FILE_KNOBS.includes(name) || type === 'Root') {
      const about = otherKnobOf(name, word, raw, knobs);
      if (about)
        found(
          linkAt(
            textOf(word, raw),
            { ...about, ...pathAndBasesOf(raw, project) },
            spellingOf(raw, project),
          ),
        );
      continue;
    }
    const isOptional = flag(!isNeeded || isOn('disable') || name === 'proxy');
    const numbers = isOptional || !/^(Deep)?Read$/.test(type) ? undefined : framesOf(raw, knobs);
    found(
      linkAt(
        textOf(word, raw),
        { role, isOptional, numbers, ...pathAndBasesOf(raw, project) },
        spellingOf(raw, project),
      ),
    );
  }
}

function otherKnobOf(
  name: string,
  word: Word,
  raw: string,
  knobs: Map<string, Word>,
): Partial<StoredLink> | undefined {
  if (name === OCIO_KNOB && valueOf(knobs.get('OCIO_config')) === 'custom') return {};
  if (word.isUsersFile) return { isOptional: true };
  if (!mayBePath(raw.replace(RANGE, ''), name)) return undefined;
  return OTHER_FILE_KNOB.test(name) ? { isOptional: true } : { isGuess: true };
}

/** `first` and `last` are the files' own numbers, wherever an offset puts them in time. */
function framesOf(raw: string, knobs: Map<string, Word>): Numbers | undefined {
  const [first, last, frame, mode, onError] = FRAME_KNOBS.map((name) => valueOf(knobs.get(name)));
  // Any other choice shows black or the nearest frame, as for a render on twos.
  if (!/^(error|0|)$/.test(onError ?? '')) return undefined;
  const [, namedFirst, namedLast] = RANGE.exec(raw) ?? [];
  if (!first && !last && !namedFirst) return undefined;
  // Nuke leaves out a knob that is 1.
  const from = Number(first || (namedFirst ?? 1));
  const to = Number(last || (namedLast ?? 1));
  if (!frame || !/^(expression|0|)$/.test(mode ?? '') || /^frame( *[+-] *\d+)?$/.test(frame))
    return framesFrom(from, to);
  // A number freezes one frame. Any other expression may pick any frame.
  const held = Math.min(Math.max(Number(frame), from), to);
  return from <= to ? framesFrom(held, held) : undefined;
}

function pathAndBasesOf(raw: string, project: string | undefined): Partial<StoredLink> {
  const path = slashed(raw).replace(RANGE, '');
  if (SCRIPT_FOLDER.test(path)) return { path: path.replace(SCRIPT_FOLDER, '.') };
  // Without a project directory, Nuke starts from wherever it was started.
  if (project === undefined) return { path, search: 'anywhere' };
  return { path, bases: [slashed(project).replace(SCRIPT_FOLDER, '.')] };
}

function textOf(word: Word, value: string): Text {
  const write = (next: string) => {
    const escaped = next.replace(/[[{}"\\$]/g, '\\$&');
    const isBare = !word.isQuoted && !word.isBraced && !/[\s;[{}"\\$]/.test(next);
    const text = isBare ? next : word.isBraced && !/[{}]/.test(next) ? `{${next}}` : `"${escaped}"`;
    return editOf(word, text);
  };
  return { value, write };
}

/** A path that becomes relative in a script with no project directory must say where it starts. */
function spellingOf(raw: string, project: string | undefined) {
  return (path: string) => {
    const own = SCRIPT_FOLDER.exec(raw)?.[0];
    const text = between(own ? raw.slice(own.length + 1) : raw, undefined, RANGE)(path);
    const isFromScript =
      !isAbsolute(path) && (own ?? (project === undefined && isAbsolute(slashed(raw))));
    if (!isFromScript) return text;
    return (own ?? '[file dirname [value root.name]]') + (bareOf(path) === '.' ? '' : `/${text}`);
  };
}

function readProject(word: Word | undefined, found: OnLink): string | undefined {
  const project = valueOf(word);
  if (word && (isAbsolute(slashed(project)) || SCRIPT_FOLDER.test(project))) {
    const about = {
      ...pathAndBasesOf(project, undefined),
      shape: 'folder',
      isCopy: true,
      isBase: true,
    } as const;
    found(linkAt(textOf(word, project), about, spellingOf(project, undefined)));
  }
  return project || undefined;
}
