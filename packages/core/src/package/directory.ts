import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { lstat, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { systemCode } from '../error';
import { pathFrom } from '../paths';
import { CHECKSUMS_NAME, readChecksums } from './checksums';
import type { Container } from './writer';

// What a file manager drops into any folder that it shows.
const VIEW_SETTINGS = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

export const directoryContainer: Container = {
  extension: '',

  async create(root) {
    await mkdir(root);
    const addFolder = async (path: string) =>
      void (await mkdir(join(root, path), { recursive: true }));
    return {
      async addFile(path, chunks) {
        await addFolder(dirname(path));
        await writeFile(join(root, path), chunks, { flag: 'wx' });
      },
      addFolder,
      finish: () => Promise.resolve(),
      abandon: () => Promise.resolve(),
    };
  },

  async isUntouchedExport(root) {
    try {
      if (!(await lstat(root)).isDirectory()) return false;
      const listed = readChecksums(await readFile(join(root, CHECKSUMS_NAME), 'utf8'));
      for (const entry of await readdir(root, { recursive: true, withFileTypes: true })) {
        const absolute = join(entry.parentPath, entry.name);
        const path = pathFrom(root, absolute)?.normalize() ?? '';
        if (entry.isDirectory() || path === CHECKSUMS_NAME || VIEW_SETTINGS.test(entry.name))
          continue;
        if (!entry.isFile() || !listed.has(path) || listed.get(path) !== (await digestOf(absolute)))
          return false;
      }
      return listed.size > 0;
    } catch (error) {
      if (systemCode(error)) return false;
      throw error;
    }
  },
};

async function digestOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}
