import { holdsWork } from '../../model/entries';
import { fileEntries } from '../../model/read-entries';
import { formatOf, GEOMETRY_FORMATS, IMAGE_FORMATS, MODEL_PART_FORMATS } from '../../names/formats';
import { folderAt } from '../../scan/folder';
import { at, named, renameTo, type Rule } from '../finding/rule';

export const externalRootFile: Rule = {
  id: 'external-root-file',
  severity: 'error',
  description: 'A file lies directly in ExternalData.',
  layout: 'classic',
  *check({ top, layout, places: { imports } }) {
    const folder = folderAt(top, imports);
    const entries = folder ? fileEntries(folder, layout) : [];
    const [model, secondModel] = new Set(
      entries.flatMap(({ stem, extension }) =>
        GEOMETRY_FORMATS.has(formatOf(extension)) ? stem : [],
      ),
    );
    for (const entry of entries) {
      if (!holdsWork(entry) && entry.role !== 'profile') continue;
      // A lone model loads the images and the materials beside it.
      const format = formatOf(entry.extension);
      const isPart = !secondModel && (IMAGE_FORMATS.has(format) || MODEL_PART_FORMATS.has(format));
      const destination = ((isPart && model) || entry.stem).replace(/[. ]+$/, '');
      yield {
        ...at(entry),
        message: `${named(entry)} lies directly in ${imports}. Move it into a folder that says where it came from.`,
        ...(destination &&
          destination !== entry.name && { fix: renameTo(entry, `${destination}/${entry.name}`) }),
      };
    }
  },
};
