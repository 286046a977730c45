// Which attributes of Maya's nodes name files, in either form of scene.
import { formatNumber } from '@omoospace/core/base';
import { pastLimit } from '../../bytes/flaw';
import {
  between,
  flag,
  type Format,
  isAbsolute,
  joinedText,
  linkAt,
  nameIn,
  type OnLink,
  slashed,
  type StoredLink,
} from '../../format/format';
import { mayBePath } from '../../format/guess';
import { HASHES, PLACEHOLDERS, PRINTF, TILES, VARIABLES } from '../../format/tokens';
import type { Text } from '../../syntax/encodings';

export const MAYA_PATHS: Pick<Format, 'projectMarker' | 'tokens'> = {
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
};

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

const OCIO_CONFIG = /^defaultColorMgtGlobals\.(cfp|configFilePath)$/;
const CACHE_FOLDER = ['cp', 'cachePath'];
const CACHE_NAME = ['cn', 'cacheName'];
const MAX_TEXTS = 100_000;

/** Collects a node's strings, since what one means may depend on a later attribute. */
export class MayaNode {
  /** Whether the node's frames, tiles or colour management are turned on. */
  isOn = false;
  private readonly texts: [attribute: string, text: Text][] = [];

  /** `type` is the node's name for one that every scene has. */
  constructor(readonly type: string) {}

  add(attribute: string, text: Text | undefined): void {
    const matters =
      text && (/[./\\]/.test(text.value) || (this.type === 'cacheFile' && text.value));
    if (!matters) return;
    if (this.texts.length >= MAX_TEXTS)
      throw pastLimit(
        `one of its nodes has over ${formatNumber(MAX_TEXTS)} strings that may be paths`,
        'Split that node.',
      );
    this.texts.push([attribute, text]);
  }

  report(found: OnLink): void {
    const { type, texts, isOn } = this;
    const textOf = (names: string[]) => texts.find(([name]) => names.includes(name))?.[1];
    const folder = type === 'cacheFile' ? textOf(CACHE_FOLDER) : undefined;
    if (folder) return found(cacheOf(folder, textOf(CACHE_NAME)));
    for (const [attribute, text] of texts)
      reportAttribute(`${type}.${attribute}`, text, isOn, found);
  }
}

/** Maya loads `<folder>/<name>.xml`, and the data that is named after it. */
function cacheOf(folder: Text, name: Text | undefined) {
  if (!name) return linkOf(folder, undefined, { shape: 'folder', isOptional: true });
  const { value, write } = joinedText(folder, name);
  const description: Text = {
    value: `${value}.xml`,
    write: write && ((next) => write(next.replace(/\.xml$/, ''))),
  };
  return linkOf(description, undefined, { shape: 'cache' });
}

export function reportAttribute(attribute: string, text: Text, isOn: boolean, found: OnLink): void {
  const { value } = text;
  const shape = isOn && !/[<#]/.test(value) ? 'numbered' : undefined;
  if (FILE_ATTRIBUTES.test(attribute)) found(linkOf(text, 'sourceimages', { shape }));
  else if (COPIES.test(attribute)) found(linkOf(text, 'scenes', { isCopy: true }));
  else if (OCIO_CONFIG.test(attribute) && !/<MAYA_RESOURCES>|Autodesk/i.test(value))
    found(linkOf(text, undefined, { isOptional: flag(!isOn) }));
  else if (attribute === 'defaultRenderGlobals.ifp' && isAbsolute(slashed(value)))
    found(linkOf(text, undefined, { role: 'output', shape: 'prefix' }));
  else if (LOOKS_LIKE_FILE.test(value) && !/^(script|mayaUsdLayerManager)\./.test(attribute))
    found(linkOf(text, undefined, { isOptional: true }));
  else if (mayBePath(value, attribute)) found(linkOf(text, undefined, { isGuess: true }));
}

/** What follows `//` starts from the project, wherever that is now. */
const PROJECT_THEN = /^.+[^:/]\/\/(?=.)|^\/(?=(scenes|sourceimages)\/)/;
const COPY_NUMBER = /\{\d+\}$/;

/** Maya looks for a lost file in its project's usual folder for such files. */
export function linkOf(text: Text, usualFolder: string | undefined, more: Partial<StoredLink>) {
  const written = slashed(text.value).replace(COPY_NUMBER, '');
  const path = written.replace(PROJECT_THEN, '');
  const usual = usualFolder && `${usualFolder}/${nameIn(path)}`;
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
