import { closeSync, fstatSync, type Stats } from 'node:fs';
import { systemCode } from '@omoospace/core/base';
import {
  isSameStamp,
  openPatiently,
  type Stamp,
  stampOf,
  WITHOUT_WAITING,
} from '@omoospace/core/disk';
import {
  bytesIn,
  contentOf,
  type Detail,
  flawedContent,
  flawOf,
  formatsOf,
  isDiskError,
  kindOf,
  openScene,
  type OpenScene,
  type RawContent,
  type Rendering,
  type SceneContent,
  withParsedLinks,
} from '@omoospace/formats';
import { bytesOfFile, withScratchBuffer } from './file-bytes';
import { loadSmallFile } from './small-file';

/** It is plain data, so that threads can pass it and the index can store it. */
export interface Reading extends SceneContent {
  /** Of the file that was read. Unset if it changed meanwhile, or could not be opened. */
  stamp?: Stamp;
}

const TRIES = 3;

export type RawReading = RawContent & Pick<Reading, 'stamp'>;

/** A bad file gives a flaw, and no error. */
export async function readScene(
  scene: string | SceneFile,
  details: readonly Detail[] = [],
): Promise<Reading> {
  const raw = await readSettled(typeof scene === 'string' ? { path: scene } : scene, details);
  return withParsedLinks(raw);
}

/** Reads once more if someone saves into the file meanwhile. */
async function readSettled(scene: SceneFile, details: readonly Detail[] = []): Promise<RawReading> {
  for (let tries = 1; ; tries++) {
    const reading = await withScratchBuffer((scratch) => readOnce(scene, scratch, details));
    if (reading.stamp || isDiskError(reading.flaw?.kind) || tries === TRIES) return reading;
  }
}

/** With `overlaps`, waits for all the small files at once, which pays only on a slow disk. */
export async function readScenes(
  paths: readonly string[],
  overlaps = false,
  details: readonly Detail[] = [],
): Promise<RawReading[]> {
  if (overlaps)
    return Promise.all(
      paths.map(async (path) => (await readSmall(path, details)) ?? readSettled({ path }, details)),
    );
  const readings: RawReading[] = [];
  for (const path of paths) readings.push(await readSettled({ path }, details));
  return readings;
}

function readSmall(path: string, details: readonly Detail[]): Promise<RawReading | undefined> {
  return withScratchBuffer(async (scratch) => {
    const loaded = await loadSmallFile(path, (size) =>
      size <= scratch.length ? scratch.subarray(0, size) : undefined,
    );
    if (!loaded) return undefined;
    return {
      ...(await contentOf(bytesIn(loaded.bytes), kindOf(path), details)),
      stamp: stampOf(loaded.stats),
    };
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
    const reading: RawReading = await contentOf(
      bytesOfFile(file, stamp.size, scratch),
      kindOf(name),
      details,
    );
    if (isSameStamp(stamp, fstatSync(file))) reading.stamp = stamp;
    return reading;
  } catch (error) {
    return flawedContent(kindOf(name), error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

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
