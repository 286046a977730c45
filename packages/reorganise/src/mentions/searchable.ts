// Which files may name others, and the text in which to look.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { constants, gunzipSync } from 'node:zlib';
import { systemCode } from '@omoospace/core/base/error';
import { iconv } from '@omoospace/core/base/libraries';
import { CHECK_REPORT } from '@omoospace/core/check/report-path';
import { openPatiently } from '@omoospace/core/disk/busy';
import { chunksAt } from '@omoospace/core/disk/bytes';
import { readFileName } from '@omoospace/core/names/file-name';
import * as formats from '@omoospace/core/names/formats';
import { isManifestName, isProfileName } from '@omoospace/core/names/profile-names';
import { decodeText } from '@omoospace/core/profile/encoding';
import { impliedPaths, unescaped } from './spellings';

const GLIMPSE_BYTES = 4096;
const NO_MENTIONER = /^(readme\b|\._|\.ds_store$|\.gitattributes$|\.\w*ignore$|sha256sums$)/i;
/** Scene descriptions for renderers are among the caches, and do name textures. */
const MEDIA = new Set(
  [
    ...formats.IMAGE_FORMATS,
    ...formats.CAMERA_STILL_FORMATS,
    ...formats.VIDEO_FORMATS,
    ...formats.AUDIO_FORMATS,
    ...formats.CACHE_FORMATS,
  ].filter((format) => !/^(ass|ifd|vrscene)$/.test(format)),
);
/** Most of these keep their paths as plain text, though the rest is binary. */
const LINKING = new Set([
  ...formats.SCENE_FORMATS,
  ...['blend', 'hda', 'fbx', 'glb', 'gltf', 'dae', 'usd', 'usda', 'usdc'],
]);

/** The Windows programs among them write their paths in UTF-16. */
const WIDE_PATHS = /^(max|flp|veg|c4d|lxo|zpr|ztl)$/;
const PLAIN_DATA = /^(|bin|db|ini|tex|ptx|icc|lut|pek|cfa|tmp|dll|exe|so|dylib|pyc)$/;

export interface Searchable {
  /** Folded and with `/`, in each way that the bytes may be read. */
  texts: string[];
  isBinary: boolean;
}

/** An autosave names what its original did then, and the original itself. */
export function mayMention(name: string): boolean {
  const { role, extension } = readFileName(name);
  return (
    !MEDIA.has(formats.formatOf(extension)) &&
    !['autosave', 'profile'].includes(role) &&
    !(NO_MENTIONER.test(name) || isProfileName(name) || isManifestName(name))
  );
}

/**
 * `unsearched` is a file that may well name others, and that is too large, packed or unreadable.
 * `unknown` is a binary file of a format that we do not know.
 */
export function readSearchable(
  absolute: string,
  maxBytes: number,
): Searchable | 'unsearched' | 'unknown' | undefined {
  const format = formats.formatOf(/\.[^./\\]*$/.exec(absolute)?.[0] ?? '');
  const isLinking = LINKING.has(format);
  let file: number | undefined;
  try {
    // Without O_NONBLOCK a pipe would hang the command.
    const opened = (file = openPatiently(
      absolute,
      fs.constants.O_RDONLY | fs.constants.O_NONBLOCK,
    ));
    const stats = fs.fstatSync(file);
    if (!stats.isFile() || stats.size === 0) return undefined;
    const read = (size: number) => Buffer.concat([...chunksAt(opened, 0, size)]);
    const start = read(Math.min(stats.size, GLIMPSE_BYTES));
    if (!isLinking && start.includes(0) && !isWide(start))
      return formats.isOwnFormat(format) || PLAIN_DATA.test(format) ? undefined : 'unknown';
    if (stats.size > maxBytes) return isLinking ? 'unsearched' : undefined;
    const bytes = unpacked(start.length === stats.size ? start : read(stats.size), maxBytes);
    return bytes ? searchableOf(bytes, format) : 'unsearched';
  } catch (error) {
    if (!systemCode(error)) throw error;
    return ['ENOENT', 'EISDIR', 'ELOOP'].includes(systemCode(error) ?? '')
      ? undefined
      : 'unsearched';
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}

/** Whether it starts as UTF-16 or UTF-32 does, with or without a mark. */
function isWide(start: Buffer): boolean {
  const text = start.toString('latin1', 0, 16);
  return /^(\xff\xfe|\xfe\xff|\0\0\xfe\xff|([ -~]\0){8}|(\0[ -~]){8})/.test(text);
}

/** Premiere, Live and older Blenders save with gzip. Undefined for Zstandard and ZIP. */
function unpacked(bytes: Buffer, maxOutputLength: number): Buffer | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (!start.startsWith('1f8b')) return /^(28b52ffd|504b0304)/.test(start) ? undefined : bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return undefined;
  }
}

function searchableOf(bytes: Buffer, format: string): Searchable | undefined {
  const isBinary = bytes.includes(0) && !isWide(bytes);
  const readings =
    isBinary || (isUtf8(bytes) && !bytes.includes(0))
      ? [bytes.toString()]
      : isWide(bytes)
        ? [decodeText(bytes)?.text ?? bytes.toString('utf16le')]
        : ['utf-8', 'windows-1252', 'gbk', 'shift_jis'].map((each) => iconv().decode(bytes, each));
  // A report of ours names each file that has a finding.
  const [first = ''] = readings;
  if (CHECK_REPORT.recognises(first.slice(0, 600), first.slice(-600))) return undefined;
  const texts = readings.flatMap((text) =>
    isBinary ? text : [...new Set([text, unescaped(text), impliedPaths(text, format)])],
  );
  if (isBinary && WIDE_PATHS.test(format))
    texts.push(...[0, 1].map((start) => bytes.toString('utf16le', start)));
  return {
    isBinary,
    texts: texts.map((text) =>
      text
        .normalize()
        .toLowerCase()
        .replace(/[\\/]{2,}|\\/g, '/'),
    ),
  };
}
