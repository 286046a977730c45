import { DOS_STAMP } from '../zip/zip-records';
import { openZip } from '../zip/zip-source';
import { ZipWriter } from '../zip/zip-writer';
import { compareNames } from './compare';
import { readPackage } from './open-package';
import type { Container } from './writer';

export const zipContainer: Container = {
  extension: '.zip',
  create: (path) => new ZipWriter(path),

  // An archiver that adds or replaces a file gives it a real date, and one that removes a file
  // leaves it in the checksums. So the ZIP's directory is enough, and no media need be read.
  async isUntouchedExport(path) {
    const source = await openZip(path);
    try {
      if (source.stamps.some((stamp) => stamp !== DOS_STAMP)) return false;
      const { entries, checksums } = await readPackage(path, source);
      return checksums !== undefined && compareNames(entries, checksums).length === 0;
    } finally {
      source.close();
    }
  },
};
