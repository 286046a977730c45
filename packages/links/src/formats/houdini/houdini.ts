import { decode } from '../../syntax/encodings';
import type { Scanner, Stored } from '../../syntax/scanner';
import {
  type Format,
  type OnLink,
  linkAt,
  type PlacedLink,
  slashed,
  type StoredLink,
} from '../../format/format';
import { TILES, VARIABLES } from '../../format/tokens';
import { walkArchive } from './archive';
import { isFile, linkIn, type Node } from './parameters';

const PARAMETER = /^(\w+)[ \t]+\[[^\]\n]*\][ \t]+\([ \t]+/gm;
const MAX_PARAMETERS = 20_000;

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
  read(bytes, found) {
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
};

const plainType = (type: string) => type.replace(/::[\d.]+$/, '').replace(/^.*::/, '');

/** Houdini also searches its own folders for a digital asset, and lists those that no node uses any more. */
function readLibraries(scanner: Scanner, found: OnLink): void {
  for (let match; (match = scanner.find(/^[^\r\n]{1,4096}$/gm));) {
    const raw = decode(match[0]);
    if (/[/\\]/.test(raw) && isFile(raw)) found(linkOf(raw, '', { isOptional: true }));
  }
}

function readParameters(scanner: Scanner): Map<string, Stored> {
  const parameters = new Map<string, Stored>();
  for (let match = scanner.find(PARAMETER); match; match = scanner.find(PARAMETER)) {
    const value = scanner.take(/"/y) ? scanner.quoted() : scanner.upTo(/[\t\r\n]| \)|$/g);
    if (value.text.length <= 4096 && parameters.size < MAX_PARAMETERS)
      parameters.set(match[1] ?? '', value);
  }
  return parameters;
}

function report(
  parameters: ReadonlyMap<string, Stored>,
  about: Omit<Node, 'setting'>,
  nodePath: string,
  found: OnLink,
): void {
  const node: Node = { ...about, setting: (name) => valueOf(parameters.get(name)) };
  for (const [name, stored] of parameters) {
    if (!/[./\\$]/.test(stored.text)) continue;
    const value = valueOf(stored) ?? '';
    const link = linkIn(node, name, value);
    if (link) found(linkOf(link.raw ?? value, nodePath, link));
  }
}

const valueOf = (stored?: Stored) => stored && decode(stored.text).replace(/\\(["\\])/g, '$1');

function linkOf(raw: string, nodePath: string, more: Partial<StoredLink>): PlacedLink {
  const path = slashed(raw)
    .replace(/^(\$HIP\b|\$\{HIP\})/, '.')
    .replace(/\$OS\b|\$\{OS\}/g, () => decode(nodePath.slice(nodePath.lastIndexOf('/') + 1)));
  // Houdini starts a plain relative path from wherever it was started.
  const search = /^[$`]/.test(raw) ? undefined : 'anywhere';
  return linkAt({ value: raw }, { path, search, ...more });
}
