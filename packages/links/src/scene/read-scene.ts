import { closeSync, fstatSync, type Stats } from 'node:fs';
import { causeOf, formatNumber, isInUse, limit, remedyFor, systemCode } from '@omoospace/core/base';
import {
  isLfsPointer,
  isSameStamp,
  MAX_POINTER_BYTES,
  openPatiently,
  type Stamp,
  stampOf,
} from '@omoospace/core/disk';
import { type Bytes, bytesIn, bytesOfFile, withScratchBuffer } from '../bytes/bytes';
import {
  damaged,
  SceneReadError,
  type FlawKind,
  isDiskError,
  otherFormat,
  pastLimit,
} from '../bytes/flaw';
import { type Packing, packingOf, unpack } from '../bytes/unpack';
import {
  bareOf,
  flag,
  type Format,
  type OnLink,
  type Parts,
  type PlacedLink,
  type Rendering,
  type StoredLink,
  type Timing,
} from '../format/format';
import { formatsOf, isGeneric, kindOf } from './kinds';
import { loadSmallFile, WITHOUT_WAITING } from './small-file';

/** The result of reading a scene. It is plain data, so that threads can pass it and the index can store it. */
export interface Reading {
  format: string;
  /** Without duplicates, in the scene's order. */
  links: StoredLink[];
  /** Set only where they were asked for. It has no `list` if the format cannot tell. */
  parts?: { list?: Parts };
  /** Set only where it was asked for. */
  timing?: Timing;
  flaw?: { kind: FlawKind; message: string };
  /** Of the file that was read. Unset if it changed meanwhile, or could not be opened. */
  stamp?: Stamp;
}

/** What is read of a scene only on request, since few scenes need it. */
export type Detail = 'parts' | 'timing';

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

/** A reading with each link as JSON, which is quick to compare and to pass between threads. */
export type RawReading = Omit<Reading, 'links'> & { links: string[] };

/** A bad file gives a flaw, and no error. */
export async function readScene(
  scene: string | SceneFile,
  details: readonly Detail[] = [],
): Promise<Reading> {
  const raw = await readSettled(typeof scene === 'string' ? { path: scene } : scene, details);
  return { ...raw, links: raw.links.map((link) => JSON.parse(link) as StoredLink) };
}

/** Reads once more if someone saves into the file meanwhile. */
async function readSettled(scene: SceneFile, details: readonly Detail[] = []): Promise<RawReading> {
  for (let tries = 1; ; tries++) {
    const reading = await withScratchBuffer((scratch) => readOnce(scene, scratch, details));
    if (reading.stamp || isDiskError(reading.flaw?.kind) || tries === TRIES) return reading;
  }
}

const EMPTY = damaged('it is empty');

const usualFormatOf = (extension: string) => formatsOf(extension).at(-1)?.name ?? extension;

/** A file of no bytes need not be opened. */
export function emptyReading(path: string): Reading {
  const { kind, message } = isGeneric(kindOf(path)) ? otherFormat() : EMPTY;
  return { format: usualFormatOf(kindOf(path)), links: NO_LINKS, flaw: { kind, message } };
}

/** With `overlaps`, waits for all the small files at once, which pays only on a slow disk. */
export async function readScenes(
  paths: readonly string[],
  overlaps = false,
): Promise<RawReading[]> {
  if (overlaps)
    return Promise.all(paths.map(async (path) => (await readSmall(path)) ?? readSettled({ path })));
  const readings: RawReading[] = [];
  for (const path of paths) readings.push(await readSettled({ path }));
  return readings;
}

function readSmall(path: string): Promise<RawReading | undefined> {
  return withScratchBuffer(async (scratch) => {
    const loaded = await loadSmallFile(path, scratch);
    if (!loaded) return undefined;
    return { ...(await parse(bytesIn(loaded.bytes), kindOf(path), [])), stamp: loaded.stamp };
  });
}

async function readOnce(
  { path, name = path }: SceneFile,
  scratch: Buffer,
  details: readonly Detail[],
): Promise<RawReading> {
  let file: number | undefined;
  try {
    file = openPatiently(path, WITHOUT_WAITING);
    const stamp = stampOf(fstatSync(file));
    const reading = await parse(bytesOfFile(file, stamp.size, scratch), kindOf(name), details);
    if (isSameStamp(stamp, fstatSync(file))) reading.stamp = stamp;
    return reading;
  } catch (error) {
    const { kind, message } = flawOf(error);
    return { format: usualFormatOf(kindOf(name)), links: [], flaw: { kind, message } };
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

async function parse(
  stored: Bytes,
  extension: string,
  details: readonly Detail[],
): Promise<RawReading> {
  const reading: RawReading = { format: usualFormatOf(extension), links: [] };
  try {
    const scene = await openScene(stored, extension);
    reading.format = scene.format.name;
    reading.links = await distinctLinksOf(scene);
    if (details.includes('parts'))
      reading.parts = { list: await scene.format.parts?.(scene.bytes) };
    if (details.includes('timing')) reading.timing = timingOf(scene);
  } catch (error) {
    const { kind, message } = flawOf(error);
    reading.flaw = { kind, message };
  }
  return reading;
}

/** Leaves out what the scene does not state. */
function timingOf({ format, bytes }: OpenScene): Timing {
  const { first, last, rate }: Timing =
    format.timing?.(bytes) ?? format.rendering?.(bytes).frames ?? {};
  return { ...(Number(first) <= Number(last) && { first, last }), ...(rate && { rate }) };
}

export const hasTiming = (path: string) =>
  formatsOf(kindOf(path)).some((format) => 'timing' in format || 'rendering' in format);

/** A scene's file. `name` gives the format while the file has a temporary name. */
export interface SceneFile {
  path: string;
  name?: string;
}

/** File system errors are rethrown. A scene that cannot be parsed throws `SceneReadError`. */
export function withOpenScene<T>(
  { path, name = path }: SceneFile,
  use: (scene: OpenScene, stats: Stats) => Promise<T> | T,
): Promise<T> {
  return withScratchBuffer(async (scratch) => {
    const file = openPatiently(path);
    try {
      const stats = fstatSync(file);
      const scene = await openScene(bytesOfFile(file, stats.size, scratch), kindOf(name));
      return await use(scene, stats);
    } catch (error) {
      throw systemCode(error) ? error : flawOf(error);
    } finally {
      closeSync(file);
    }
  });
}

/** Empty for a format that does not say what it renders. */
export async function readRendering(path: string): Promise<Rendering> {
  if (!formatsOf(kindOf(path)).some((format) => 'rendering' in format)) return {};
  return withOpenScene({ path }, ({ format, bytes }) => format.rendering?.(bytes) ?? {});
}

export async function openScene(stored: Bytes, extension: string): Promise<OpenScene> {
  const formats = formatsOf(extension);
  if (isGeneric(extension) && !formats.some((each) => each.recognises?.(stored)))
    throw otherFormat();
  if (stored.size === 0) throw EMPTY;
  if (isLfsPointer(stored.read(0, MAX_POINTER_BYTES), stored.size))
    throw new SceneReadError(
      'placeholder',
      'it is a Git LFS pointer',
      'Run "git lfs pull" to check its links.',
    );
  const format = (formats.find((each) => each.recognises?.(stored) ?? true) ??
    formats[0]) as Format;
  const found = packingOf(stored);
  const packing = format.mayBeCompressed || found.startsWith('utf') ? found : 'none';
  return { format, packing, stored, bytes: await unpack(stored, packing) };
}

/** Calls `found` for each occurrence of a link, up to the limit. The guesses come last. */
export async function eachLinkOf(
  { format, bytes }: Pick<OpenScene, 'format' | 'bytes'>,
  found: OnLink,
): Promise<void> {
  const { value, variable } = limit('sceneLinks');
  const known = new Map<string, Pick<StoredLink, 'role' | 'bases' | 'shape'>>();
  const guesses: PlacedLink[] = [];
  let count = 0;
  let characters = 0;
  await format.read(bytes, (link) => {
    if (++count > value)
      throw pastLimit(`it has over ${formatNumber(value)} links`, `Raise ${variable}.`);
    if ((characters += link.raw.length) > 200 * value)
      throw pastLimit(
        `its paths have over ${formatNumber(200 * value)} characters`,
        `Raise ${variable}.`,
      );
    if (link.isGuess) return void guesses.push(link);
    const { role, bases, shape } = link;
    if (!link.isBase) known.set(bareOf(link.path), { role, bases, shape });
    found(link);
  });
  for (const link of guesses) {
    const original = known.get(bareOf(link.path));
    found({ ...link, isOptional: true, ...(original && { ...original, isCopy: true }) });
  }
}

/** As JSON, so that no link keeps the scene's whole text in memory. */
async function distinctLinksOf(scene: OpenScene): Promise<string[]> {
  const links = new Set<string>();
  await eachLinkOf(scene, (link) => {
    const { rewrite, others } = link;
    const isPlain = rewrite && !others && !('isReadOnly' in link);
    // JSON leaves out `rewrite`, as it does any function.
    links.add(
      JSON.stringify(
        isPlain
          ? link
          : { ...link, others: others?.length ? others : undefined, isReadOnly: flag(!rewrite) },
      ),
    );
  });
  return [...links];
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
