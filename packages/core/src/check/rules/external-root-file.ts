import { readFileName } from '../../names/file-name';
import { groupSequences, sequencePattern, sequenceStem } from '../../names/sequences';
import { childPath } from '../../paths';
import { folderAt } from '../../scan/folder';
import type { Fault, Rule } from '../rule';

export const externalRootFile: Rule = {
  id: 'external-root-file',
  severity: 'error',
  description: 'A file lies directly in ExternalData.',
  layout: 'classic',
  *check({ top, places: { imports } }) {
    const loose = (name: string, shown: string, stem: string): Fault => {
      const home = stem.replace(/[. ]+$/, '');
      const message = `"${shown}" lies directly in ${imports}. Move it into a folder that says where it came from.`;
      const path = childPath(imports, name);
      return home && home !== name
        ? { path, message, fix: { action: 'rename', to: `${imports}/${home}/${name}` } }
        : { path, message };
    };

    const { sequences, singles } = groupSequences(folderAt(top, imports)?.files ?? []);
    for (const name of singles) {
      const { role, stem } = readFileName(name);
      if (role !== 'fixed' && role !== 'sidecar' && role !== 'autosave')
        yield loose(name, name, stem);
    }
    for (const sequence of sequences) {
      const pattern = sequencePattern(sequence);
      yield {
        ...loose(sequence.files[0] ?? '', pattern, sequenceStem(sequence)),
        sequence: childPath(imports, pattern),
      };
    }
  },
};
