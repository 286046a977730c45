import { closeSync, constants, fstatSync } from 'node:fs';
import { causeOf, formatNumber, isInUse, limit, remedyFor, systemCode } from '@omoospace/core/base';
import {
  isLfsPointer,
  isSameStamp,
  MAX_POINTER_BYTES,
  openPatiently,
  type Stamp,
  stampOf,
} from '@omoospace/core/disk';
import { type Bytes, bytesOfFile, withScratchBuffer } from '../bytes/bytes';
import { damaged, SceneReadError, type FlawKind, isDiskError, pastLimit } from '../bytes/flaw';
import { type Packing, packingOf, unpack } from '../bytes/unpack';
import { flag, type Format, type OnLink, type PlacedLink, type StoredLink } from '../format/format';
import { formatsOf, kindOf } from './kinds';

/** The result of reading a scene. It is plain data, so that threads can pass it and the index can store it. */
export interface Reading {
  format: string;
  /** Without duplicates, in the scene's order. */
  links: StoredLink[];
  flaw?: { kind: FlawKind; message: string };
  /** Of the file that was read. Unset if it changed meanwhile, or could not be opened. */
  stamp?: Stamp;
}

export interface OpenScene {
  format: Format;
  packing: Packing;
  /** As the file has them. */
  stored: Bytes;
  /** Unpacked. */
  bytes: Bytes;
}

const TRIES = 3;
const NO_LINKS: StoredLink[] = [];

/** Reads once more if someone saves into the file meanwhile. A bad file gives a flaw, and no error. */
export async function readScene(path: string): Promise<Reading> {
  for (let tries = 1; ; tries++) {
    const reading = await withScratchBuffer((scratch) => readOnce(path, scratch));
    if (reading.stamp || isDiskError(reading.flaw?.kind) || tries === TRIES) return reading;
  }
}

const EMPTY = damaged('it is empty');

const usualFormatOf = (extension: string) => formatsOf(extension).at(-1)?.name ?? extension;

/** A file of no bytes need not be opened. */
export function emptyReading(path: string): Reading {
  const flaw = { kind: EMPTY.kind, message: EMPTY.message };
  return { format: usualFormatOf(kindOf(path)), links: NO_LINKS, flaw };
}

export async function readScenes(paths: readonly string[]): Promise<Reading[]> {
  const readings: Reading[] = [];
  for (const path of paths) readings.push(await readScene(path));
  return readings;
}

async function readOnce(path: string, scratch: Buffer): Promise<Reading> {
  const extension = kindOf(path);
  const reading: Reading = { format: usualFormatOf(extension), links: [] };
  let file = undefined as number | undefined;
  let stamp = undefined as Stamp | undefined;
  try {
    // Without O_NONBLOCK a pipe that bears a scene's name would hang the command.
    file = openPatiently(path, constants.O_RDONLY | constants.O_NONBLOCK);
    stamp = stampOf(fstatSync(file));
    const scene = await openScene(bytesOfFile(file, stamp.size, scratch), extension);
    reading.format = scene.format.name;
    reading.links = distinctLinksOf(scene);
  } catch (error) {
    const { kind, message } = flawOf(error);
    reading.flaw = { kind, message };
  } finally {
    if (file !== undefined && stamp && isSameStamp(stamp, stampOf(fstatSync(file))))
      reading.stamp = stamp;
    if (file !== undefined) closeSync(file);
  }
  return reading;
}

export async function openScene(stored: Bytes, extension: string): Promise<OpenScene> {
  if (stored.size === 0) throw EMPTY;
  if (isLfsPointer(stored.read(0, MAX_POINTER_BYTES), stored.size))
    throw new SceneReadError(
      'placeholder',
      'it is a Git LFS pointer',
      'Run "git lfs pull" to check its links.',
    );
  const formats = formatsOf(extension);
  const format = (formats.find((each) => each.recognises?.(stored) ?? true) ??
    formats[0]) as Format;
  const found = packingOf(stored);
  const packing = format.mayBeCompressed || found.startsWith('utf') ? found : 'none';
  return { format, packing, stored, bytes: await unpack(stored, packing) };
}

/** Calls `found` for each occurrence of a link, up to the limit. */
export function eachLinkOf(
  { format, bytes }: Pick<OpenScene, 'format' | 'bytes'>,
  found: OnLink,
): void {
  const { value, variable } = limit('sceneLinks');
  let count = 0;
  let characters = 0;
  format.read(bytes, (link) => {
    if (++count > value || (characters += link.raw.length) > 200 * value)
      throw pastLimit(`it has over ${formatNumber(value)} links`, `Raise ${variable}.`);
    found(link);
  });
}

function distinctLinksOf(scene: OpenScene): StoredLink[] {
  const links = new Set<string>();
  eachLinkOf(scene, (link) => {
    links.add(JSON.stringify(toStoredLink(link)));
  });
  // Parsing makes new strings, so that no link keeps the scene's whole text in memory.
  return [...links].map((link) => JSON.parse(link) as StoredLink);
}

function toStoredLink(link: PlacedLink): StoredLink {
  const { raw, role, path, others, bases, search, shape, isOptional, isCopy, isBase } = link;
  return {
    raw,
    role,
    path,
    others: others?.length ? others : undefined,
    bases,
    search,
    shape,
    numbers: link.numbers,
    isOptional,
    hasBackslash: link.hasBackslash,
    isCopy,
    isBase,
    isReadOnly: flag(!link.rewrite),
  };
}

export function flawOf(error: unknown): SceneReadError {
  if (error instanceof SceneReadError) return error;
  if (systemCode(error))
    return new SceneReadError(
      isInUse(error) ? 'in-use' : 'access',
      causeOf(error),
      remedyFor(error, 'Mend that, then check again.'),
    );
  // A number in the file has led a read past the bytes that it describes.
  if (/^ERR_(OUT_OF_RANGE|BUFFER_OUT_OF_BOUNDS)$/.test(String((error as { code?: string }).code)))
    return damaged('its data is damaged');
  throw error;
}
