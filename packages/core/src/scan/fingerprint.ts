import { createHash } from 'node:crypto';
import { limit } from '../base/limits';
import { VERSION } from '../base/version';
import type { SavedFile } from '../profile/saved-file';
import { foldersIn } from './folder';
import { type Survey } from './survey';

/** The cache key of `check`. It holds no time, size or absolute path, so clones share it. `plugins` stands for their rules. */
export function fingerprintOf({ config, settings, facts }: Survey, plugins: string): string {
  const hash = createHash('sha256');
  const addFile = (file: SavedFile) => {
    const content = 'bytes' in file ? file.bytes.toString('latin1') : [file.failure];
    // Git on Windows checks the same text out with other line ends, which no finding depends on.
    const isText = typeof content === 'string' && !content.includes('\0');
    hash.update(JSON.stringify([file.path, isText ? content.replaceAll('\r\n', '\n') : content]));
  };

  // Whatever is added to the facts later falls into `rest`, and is covered.
  const { top, subspaceFiles, manifests, baselineFile, ...rest } = facts;
  hash.update(JSON.stringify([VERSION, plugins, limit('nesting').value, config.places, rest]));
  for (const file of [config.saved, ...settings.files, ...subspaceFiles, ...manifests])
    addFile(file);
  if (baselineFile) addFile(baselineFile);
  for (const folder of foldersIn(top)) {
    const { path, state, failure, frames, brokenLinks, units } = folder;
    const files = frames ? [frames.firstFile, '', String(frames.length)] : folder.files;
    // No name holds a slash or a NUL, so no two trees give the same text.
    hash.update(
      `${path}\0${state}${failure ?? ''}\0${files.join('/')}\0${brokenLinks.join('/')}\0`,
    );
    if (units) hash.update(JSON.stringify(files.map((name) => units.get(name))));
  }
  return hash.digest('hex');
}
