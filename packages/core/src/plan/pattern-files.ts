import { join } from 'node:path';
import { OmoospaceError } from '../base/error';
import { childPath } from '../base/paths';
import { type Disk, realDisk, remembering } from '../disk/disk';
import { stillHolding, writeWhole } from '../disk/write-whole';
import type { Places } from '../layout/places';
import { MEDIA_FORMATS } from '../names/formats';
import { AUTOSAVE_GIT_PATTERNS } from '../names/leftovers';
import { readSavedFile } from '../profile/saved-file';
import { type Action, create, filesOf } from './plan';

/** Lines for a .gitignore, a .nxignore or a .gitattributes. */
export interface PatternFile {
  path: string;
  lines: string[];
}

/** A path as a pattern that matches only itself, in git's files and in Nx's. */
export function escapedPattern(path: string): string {
  return path.replace(/[\\*?[\]{},]/g, '\\$&');
}

export function gitIgnoreFile({ staged }: Places): PatternFile {
  const lines = ['# What the sources can rebuild', `/${staged}/*`, `!/${staged}/.gitkeep`];
  return { path: '.gitignore', lines: [...lines, '# Autosaves', ...AUTOSAVE_GIT_PATTERNS] };
}

export function lfsAttributesFile(): PatternFile {
  // Cameras write `.MOV`, and git on Linux minds the case.
  const patterns = [...MEDIA_FORMATS].sort().flatMap((format) => [format, format.toUpperCase()]);
  const lines = patterns.map((format) => `*.${format} filter=lfs diff=lfs merge=lfs -text`);
  return { path: '.gitattributes', lines: ['# Media goes to Git LFS', ...lines] };
}

/** Creates the file in `folder`, or adds the lines that it lacks and leaves its own bytes alone. */
export function planPatterns(
  disk: Disk,
  root: string,
  folder: string,
  file: PatternFile,
): Action[] {
  const path = childPath(folder, file.path);
  if (!disk.follow(join(root, path))) return [create(path, `${file.lines.join('\n')}\n`)];
  const saved = readSavedFile(disk, root, path);
  if ('failure' in saved)
    throw new OmoospaceError('unreadable', `Cannot add to ${path}.`, saved.failure);

  const text = saved.bytes.toString();
  const present = new Set(text.split('\n').map((line) => line.trim()));
  const missing = file.lines.filter((line) => !present.has(line));
  if (missing.every((line) => line.startsWith('#'))) return [];
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const gap = text === '' ? [] : text.endsWith('\n') ? [''] : ['', ''];
  const bytes = Buffer.concat([saved.bytes, Buffer.from([...gap, ...missing, ''].join(lineEnd))]);
  return [{ kind: 'update', path, bytes }];
}

/** For lines that must wait for a step that may fail. False if the file had them all. */
export async function addPatterns(root: string, file: PatternFile): Promise<boolean> {
  const disk = remembering(realDisk);
  const actions = planPatterns(disk, root, '', file);
  for (const { path, bytes } of filesOf({ actions })) {
    const absolute = join(root, path);
    const before = actions[0]?.kind === 'update' ? disk.read(absolute, Infinity) : undefined;
    await writeWhole(absolute, bytes, stillHolding(before));
  }
  return actions.length > 0;
}
