import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first of these programs that is on PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) =>
      folders.flatMap((folder) => [name, `${name}.exe`].map((file) => join(folder, file))),
    )
    .find(existsSync);
}

/** What some tests use as a judge or run in, and skip without. */
export const JUDGES = ['blender', 'assimp', 'melt', 'ffmpeg', 'usdcat', 'wine', 'slurmctld'];
