import { Field } from './field';
import type { SavedFile } from './saved-file';
import { type Problem, YamlFile } from './yaml-file';

/** What a Package.yml says. */
export interface Manifest {
  name?: string;
  version?: string;
  /** Absent in the packages of other tools. */
  formatVersion?: string;
  problems: Problem[];
}

export function readManifest(saved: SavedFile): Manifest {
  const file = new YamlFile(saved);
  const top = Field.of(file);
  if (file.document && top.shape === 'empty')
    top.report('The file is empty. Give the package\'s "name:" and "version:" in it.');
  return {
    name: top.required('name'),
    version: top.required('version'),
    formatVersion: top.get('formatVersion').text(),
    problems: file.problems,
  };
}
