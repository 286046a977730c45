import type { Bytes } from '../../bytes/bytes';
import { RelinkError } from '../../bytes/edit';
import {
  bareOf,
  type Format,
  isAbsolute,
  linkAt,
  type OnLink,
  type PlacedLink,
  slashed,
  type StoredLink,
  styledLike,
} from '../../format/format';
import { framesFrom } from '../../format/numbers';
import { TILES, VARIABLES } from '../../format/tokens';
import { decode, editOf, plainText, type Text } from '../../syntax/encodings';
import type { Scanner, Stored } from '../../syntax/scanner';
import { isWritable, walkArchive, withSizes } from './archive';
import { isFile, linkIn, type Node } from './parameters';

const PARAMETER = /^(\w+)[ \t]+\[[^\]\n]*\][ \t]+\([ \t]+/gm;
const MAX_PARAMETERS = 20_000;
const SCENE_FOLDER = /^(\$HIP\b|\$\{HIP\})/;
const NODE_NAME = /\$OS\b|\$\{OS\}/g;

type Value = Stored & { isQuoted: boolean };

export const houdini: Format = {
  name: 'hip',
  extensions: ['hip', 'hiplc', 'hipnc'],
  tokens: [
    [/`.*`/, 'expression'],
    [/\$HIPNAME\b|\$\{HIPNAME\}/, 'scene-name'],
    [/\$(?:S?F\d?|FF)(?![A-Za-z])|\$\{(?:S?F\d?|FF)\}/, 'frame'],
    ...TILES,
    ...VARIABLES,
    [/\$\(\w+\)|\*/, 'expression'],
  ],
  rendering(bytes) {
    const { first, last } = timingOf(bytes);
    return { frames: framesFrom(first, last)?.runs[0] };
  },
  timing: timingOf,
  read(bytes, onLink) {
    const found: OnLink = isWritable(bytes)
      ? onLink
      : (link) => onLink({ ...link, rewrite: undefined });
    // A node's entries follow each other.
    let node = '';
    let type = '';
    let isBypassed = false;
    walkArchive(bytes, (entry, open) => {
      if (entry === '.OPlibraries') readLibraries(open(), found);
      const [, path = '', part] = /^(.*)\.(init|def|parm)$/s.exec(entry) ?? [];
      if (!part) return;
      if (path !== node) [node, type, isBypassed] = [path, '', false];
      if (part === 'init') type = plainType(open().find(/^type = ([^\r\n]+)/gm)?.[1] ?? '');
      else if (part === 'def') isBypassed = open().find(/^flags = .*\bbypass on/gm) !== undefined;
      else report(readParameters(open()), { type, isBypassed }, path, found);
    });
  },
  finish: withSizes,
};

function timingOf(bytes: Bytes) {
  const head = bytes.read(0, 4096).toString('latin1');
  const [, first, last] = /^frange (\S+) (\S+)/m.exec(head) ?? [];
  const [, rate] = /(?:^|\0)fps (\S+)/m.exec(head) ?? [];
  return { first: Number(first), last: Number(last), rate: Number(rate) };
}

const plainType = (type: string) => type.replace(/::[\d.]+$/, '').replace(/^.*::/, '');

/** Houdini also searches its own folders for a digital asset, and lists those that no node uses any more. */
function readLibraries(scanner: Scanner, found: OnLink): void {
  for (let match; (match = scanner.find(/^[^\r\n]{1,4096}$/gm));) {
    const text = plainText({ text: match[0], start: scanner.start, end: scanner.offset });
    if (/[/\\]/.test(text.value) && isFile(text.value))
      found(linkOf(text, '', { isOptional: true }));
  }
}

function readParameters(scanner: Scanner): Map<string, Value> {
  const parameters = new Map<string, Value>();
  for (let match = scanner.find(PARAMETER); match; match = scanner.find(PARAMETER)) {
    const isQuoted = scanner.take(/"/y) !== undefined;
    const value = isQuoted ? scanner.quoted() : scanner.upTo(/[\t\r\n]| \)|$/g);
    if (value.text.length <= 4096 && parameters.size < MAX_PARAMETERS)
      parameters.set(match[1] ?? '', { ...value, isQuoted });
  }
  return parameters;
}

function report(
  parameters: ReadonlyMap<string, Value>,
  about: Omit<Node, 'setting'>,
  nodePath: string,
  found: OnLink,
): void {
  const node: Node = { ...about, setting: (name) => valueOf(parameters.get(name)) };
  for (const [name, stored] of parameters) {
    if (!/[./\\$]/.test(stored.text)) continue;
    const text = textOf(stored);
    const link = linkIn(node, name, text.value);
    if (link) found(linkOf(link.raw ? startOf(link.raw, text) : text, nodePath, link));
  }
}

const valueOf = (stored?: Stored) => stored && decode(stored.text).replace(/\\(["\\])/g, '$1');

const NEEDS_QUOTES = /[\s"'()[\]#;]/;

/** A value keeps its quotes unless it had them only for a space or the like. */
function textOf(stored: Value): Text {
  const value = valueOf(stored) ?? '';
  const quotes = Number(stored.isQuoted);
  const span = { start: stored.start - quotes, end: stored.end + quotes };
  const write = (next: string) => {
    const escaped = next.replace(/["\\]/g, '\\$&');
    const isQuoted = NEEDS_QUOTES.test(next) || (stored.isQuoted && !NEEDS_QUOTES.test(value));
    return editOf(span, isQuoted ? `"${escaped}"` : escaped);
  };
  return { value, write };
}

/** A File Cache builds its `path` from several parameters, and only its folder can be given another value. */
function startOf(path: string, folder: Text): Text {
  const rest = path.slice(folder.value.length);
  const write = (next: string) => {
    if (next.endsWith(rest) && folder.write) return folder.write(next.slice(0, -rest.length));
    throw new RelinkError('its File Cache node names its files itself');
  };
  return { value: path, write };
}

function linkOf(text: Text, nodePath: string, more: Partial<StoredLink>): PlacedLink {
  const raw = text.value;
  const filled = (name: string) =>
    name.replace(NODE_NAME, () => decode(nodePath.slice(nodePath.lastIndexOf('/') + 1)));
  const path = filled(slashed(raw).replace(SCENE_FOLDER, '.'));
  // Houdini starts a plain relative path from wherever it was started.
  const search = /^[$`]/.test(raw) ? undefined : 'anywhere';
  const spell = (next: string) => {
    const written = new Map(
      slashed(raw)
        .split('/')
        .map((name) => [filled(name), name]),
    );
    const own = bareOf(next)
      .split('/')
      .map((name) => written.get(name) ?? name)
      .join('/');
    const start =
      SCENE_FOLDER.exec(raw)?.[0] ?? (isAbsolute(path) || /^\$/.test(raw) ? '$HIP' : '');
    const hasStart =
      isAbsolute(own) || (!next.startsWith('.') && /^\$(?!\{?(HIPNAME|OS|S?F\d?)\b)/.test(own));
    if (!start || hasStart) return styledLike(raw, own);
    return styledLike(raw, own === '.' ? start : `${start}/${own}`);
  };
  return linkAt(text, { path, search, ...more }, spell);
}
