import type { Bytes } from '../../bytes/bytes';
import { cutOff, wrongFormat } from '../../bytes/flaw';
import type { Text } from '../../syntax/encodings';
import { type Scanner, scanText } from '../../syntax/scanner';
import {
  between,
  flag,
  type Format,
  type OnLink,
  isAbsolute,
  linkAt,
  type StoredLink,
  slashed,
} from '../../format/format';
import { HASHES, PLACEHOLDERS, PRINTF, TILES, VARIABLES } from '../../format/tokens';
import { ReferenceEdits } from './reference-edits';
import { readString } from './strings';

const WHAT = 'Maya ASCII scene';

/** A short name means something else in each type of node: `imn` of a camera is no file. */
const FILE_ATTRIBUTES = new RegExp(
  `^(${[
    '(file|psdFileTex|movie|mentalrayTexture)\\.(ftn|fileTextureName)',
    'imagePlane\\.(imn|imageName)',
    'audio\\.(f|filename)',
    'AlembicNode\\.(fn|abc_File)',
    'gpuCache\\.(cfn|cacheFileName)',
    'aiStandIn\\.dso',
    'ai(Image|Volume)\\.filename',
    'aiPhotometricLight\\.(ai_filename|aiFilename)',
    '(mayaUsdProxyShape|pxrUsd\\w+)\\.(fp|filePath)',
    'Pxr\\w+\\.(filename|lightColorMap|iesProfile)',
    'Redshift\\w+\\.(tex0|fn|fileName|profile)',
  ].join('|')})$`,
);
/** The names that a reference has had, and what Maya makes of a texture's name. */
const COPIES = /^(reference\.fn\[\d+\]|file\.(cfnp|computedFileTextureNamePattern))$/;
/** Any plug-in may have attributes that name files, so other nodes' attributes are judged by their values. */
const LOOKS_LIKE_FILE =
  /^[^\n;]*[/\\][^\n;]*\.(abc|ass|vdb|rs|vrmesh|usd[acz]?|mtlx|xgen|ies|exr|hdr|tx|tex|tiff?|png|jpe?g|tga|wav|mov)$/i;

// A string within a script has its quotes escaped, and no line of its own.
const STATEMENT =
  /^[ \t]*(?:createNode[ \t]+"?(\w+)|select[ \t]+-ne[ \t]+:?(\w+)|(file)[ \t]+(?=-))|setAttr(?:[ \t]+-\w+(?:[ \t]+\w+)?)*[ \t]+"\.([^"\r\n]+)"[ \t\r\n]+(?:-type[ \t]+"string"[ \t\r\n]+|(?<="\.(?:uvt|uvTilingMode|ufe|useFrameExtension)"[ \t]+)(\w+))/gm;
/**
 * Also matches a reference edit that sets a string, or turns frames or tiles on. Using this on mesh
 * data would take 50% longer.
 */
const IN_REFERENCE = new RegExp(
  `${STATEMENT.source}|${/^[ \t]*2 "([^"\r\n]*)"[ \t\r\n]+"(\w+)"[ \t\r\n]+(?=\(?" -type \\"string|(?<="(?:useFrameExtension|uvTilingMode)"[ \t\r\n]+)" [1-9])/.source}`,
  'gm',
);

export const maya: Format = {
  name: 'ma',
  extensions: ['ma'],
  projectMarker: 'workspace.mel',
  tokens: [
    ...TILES,
    [/<f\d*>|<frame\d*>/i, 'frame'],
    ...HASHES,
    ...VARIABLES,
    [/%([a-z_]\w+)%/i, 'variable'],
    ...PRINTF,
    ...PLACEHOLDERS,
  ],
  read(bytes, found) {
    const scanner = scanText(bytes, WHAT);
    const codeset = readHead(bytes);
    let type = '';
    let isSeries = false;
    let texts = [] as [string, Text][];
    const edits = new ReferenceEdits();
    const closeNode = () => {
      for (const edit of edits.drain()) report(...edit, found);
      for (const [attribute, text] of texts) report(`${type}.${attribute}`, text, isSeries, found);
      [isSeries, texts] = [false, []];
    };
    for (let match; (match = scanner.find(type === 'reference' ? IN_REFERENCE : STATEMENT));) {
      const [, created, selected, file, attribute, setting, editedNode = '', edited] = match;
      if (file) readReference(scanner, codeset, found);
      else if (edited) edits.add(editedNode, edited, readString(scanner, codeset));
      else if (setting) isSeries ||= !/^(0|no|off|false)$/.test(setting);
      else if (attribute) {
        const text = readString(scanner, codeset);
        if (text && /[./\\]/.test(text.value) && texts.length < 1000) texts.push([attribute, text]);
      } else {
        closeNode();
        type = created ?? selected ?? '';
      }
    }
    closeNode();
  },
};

/** Checks that the file is a complete scene, and returns its encoding. */
function readHead(bytes: Bytes): string | undefined {
  const head = bytes.read(0, 2 ** 14).toString('latin1');
  if (!/\/\/Maya ASCII|^[ \t]*(requires|createNode|file) /m.test(head)) throw wrongFormat(WHAT);
  const tail = bytes.read(Math.max(0, (bytes.size ?? 0) - 4096), 4096).toString('latin1');
  const isFromMaya = /^fileInfo "cutIdentifier"/m.test(head) && /^\/\/Last modified/m.test(head);
  const code = tail.replace(/^[ \t]*\/\/.*/gm, '').trimEnd();
  if (!/^\/\/ End of /m.test(tail) && (isFromMaya || !/(^|[;}])$/.test(code))) throw cutOff();
  return /^\/\/Codeset: ([\w-]+)/m.exec(head)?.[1];
}

/** The path is the statement's last string. `-rdi` only repeats what `-r` or a nested scene says. */
function readReference(scanner: Scanner, codeset: string | undefined, found: OnLink): void {
  let last = undefined as Text | undefined;
  let kind = '';
  for (;;) {
    const match = scanner.find(/;|(?=(?:\([ \t\r\n]*)?")|-(r|reference|rdi)(?=[ \t\r\n])/g);
    if (!match) throw cutOff();
    if (match[0] === ';') break;
    if (match[1]) kind = match[1];
    else last = readString(scanner, codeset);
  }
  if (last?.value && kind) found(linkOf(last, 'scenes', { isCopy: flag(kind === 'rdi') }));
}

function report(attribute: string, text: Text, isSeries: boolean, found: OnLink): void {
  const shape = isSeries && !/[<#]/.test(text.value) ? 'numbered' : undefined;
  if (FILE_ATTRIBUTES.test(attribute)) found(linkOf(text, 'sourceimages', { shape }));
  else if (COPIES.test(attribute)) found(linkOf(text, 'scenes', { isCopy: true }));
  else if (attribute === 'cacheFile.cp')
    found(linkOf(text, undefined, { shape: 'folder', isOptional: true }));
  else if (attribute === 'defaultRenderGlobals.ifp' && isAbsolute(slashed(text.value)))
    found(linkOf(text, undefined, { role: 'output', shape: 'prefix' }));
  else if (LOOKS_LIKE_FILE.test(text.value) && !/^(script|mayaUsdLayerManager)\./.test(attribute))
    found(linkOf(text, undefined, { isOptional: true }));
}

/** What follows `//` starts from the project, wherever that is now. */
const PROJECT_THEN = /^.+[^:/]\/\/(?=.)|^\/(?=(scenes|sourceimages)\/)/;
const COPY_NUMBER = /\{\d+\}$/;

/** Maya looks for a lost file in its project's usual folder for such files. */
function linkOf(text: Text, usualFolder: string | undefined, more: Partial<StoredLink>) {
  const written = slashed(text.value).replace(COPY_NUMBER, '');
  const path = written.replace(PROJECT_THEN, '');
  const usual = usualFolder && `${usualFolder}/${path.slice(path.lastIndexOf('/') + 1)}`;
  const others = [written, usual ?? path].filter((other) => other !== path);
  // The project's old place stays before `//` only while the path is within the project.
  const spell = (next: string) => {
    const isKept =
      path !== written &&
      (written.includes('//') ? !/^(\.\.|\/|\w:)/.test(next) : PROJECT_THEN.test(`/${next}`));
    const old = isKept ? text.value : text.value.replace(PROJECT_THEN, '');
    return between(old, PROJECT_THEN, COPY_NUMBER)(next);
  };
  return linkAt(text, { path, others, search: 'project', ...more }, spell);
}
