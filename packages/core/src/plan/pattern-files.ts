import { join } from 'node:path';
import { OmoospaceError } from '../base/error';
import { childPath } from '../base/paths';
import type { Disk } from '../disk/disk';
import type { Places } from '../layout/places';
import { MEDIA_BUNDLE_FORMATS, MEDIA_FORMATS } from '../names/formats';
import { AUTOSAVE_GIT_PATTERNS } from '../names/leftovers';
import { tryReadFile } from '../profile/saved-file';
import { type Action, create } from './plan';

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
  // Cameras write `.MOV`, and git on Linux is case-sensitive. `git lfs untrack` knows only the plain form.
  const anyCase = (format: string) =>
    format.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  const patterns = [
    ...[...MEDIA_FORMATS].sort().flatMap((format) => [`*.${format}`, `*.${anyCase(format)}`]),
    // Clips are numbered or in capitals, unlike `vite.config.mts` and `go.mod`.
    ...['*.MTS', `*[0-9].${anyCase('mts')}`, 'MOV*.MOD'],
    // A pattern that matches a folder does not apply to its files.
    ...[...MEDIA_BUNDLE_FORMATS].sort().map((format) => `**/*.${anyCase(format)}/**`),
  ];
  const lines = patterns.map((pattern) => `${pattern} filter=lfs diff=lfs merge=lfs -text`);
  return { path: '.gitattributes', lines: ['# Media goes to Git LFS', ...lines] };
}

/** Creates the file in `folder`, or appends the missing lines without changing the existing bytes. */
export function planPatterns(
  disk: Disk,
  root: string,
  folder: string,
  file: PatternFile,
): Action[] {
  const path = childPath(folder, file.path);
  if (!disk.follow(join(root, path))) return [create(path, `${file.lines.join('\n')}\n`)];
  const saved = tryReadFile(disk, root, path);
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
