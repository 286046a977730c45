import { fileEntries, holdsWork } from '../../model/entries';
import { folderAt } from '../../scan/folder';
import { at, named, renameTo, type Rule } from '../rule';

export const externalRootFile: Rule = {
  id: 'external-root-file',
  severity: 'error',
  description: 'A file lies directly in ExternalData.',
  layout: 'classic',
  *check({ top, layout, places: { imports } }) {
    const folder = folderAt(top, imports);
    for (const entry of folder ? fileEntries(folder, layout) : []) {
      if (!holdsWork(entry) && entry.role !== 'profile') continue;
      const home = entry.stem.replace(/[. ]+$/, '');
      yield {
        ...at(entry),
        message: `${named(entry)} lies directly in ${imports}. Move it into a folder that says where it came from.`,
        ...(home && home !== entry.name && { fix: renameTo(entry, `${home}/${entry.name}`) }),
      };
    }
  },
};
