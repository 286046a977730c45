import { childPath, fold } from '../base/paths';
import type { Layout } from './layout';

export interface MainFolder {
  /** Where it is, or where it should be if it is missing. */
  path: string;
  /** The spellings that the layout accepts, the best first. */
  spellings: readonly string[];
  required: boolean;
}

/** Where an omoospace keeps each kind of thing. */
export interface Places {
  /** Empty if the root itself holds the sources. */
  sources: string;
  contents: string;
  /** Holds imported packages, a folder each. */
  imports: string;
  references: string;
  staged: string;
  mainFolders: MainFolder[];
}

/**
 * A main folder that is spelt in another case is still used, as Windows and macOS would use it.
 * Its contents get checked, and `main-dirs` reports the spelling.
 */
export function locatePlaces(
  layout: Layout,
  profile: { contentsDir?: string; subspacesDir?: string },
  rootFolders: string[],
): Places {
  const mainFolders: MainFolder[] = [];
  const find = (spellings: string[]) =>
    spellings.find((spelling) => rootFolders.includes(spelling)) ??
    rootFolders.find((name) => fold(name) === fold(spellings[0] ?? ''));
  const place = (required: boolean, ...spellings: [string, ...string[]]) => {
    const path = find(spellings) ?? spellings[0];
    mainFolders.push({ path, spellings, required });
    return path;
  };

  if (layout.name === 'classic') {
    return {
      sources: place(true, 'SourceFiles'),
      contents: place(true, 'Contents'),
      imports: place(true, 'ExternalData'),
      references: place(false, 'References'),
      staged: place(false, 'StagedData'),
      mainFolders,
    };
  }

  const { contentsDir, subspacesDir } = profile;
  const contents = contentsDir ? place(true, contentsDir) : place(true, 'Contents', 'contents');
  let sources = '';
  if (subspacesDir) sources = place(true, subspacesDir);
  else if (subspacesDir === undefined && find(['Subspaces'])) {
    sources = place(false, 'Subspaces', 'subspaces');
  }
  return {
    sources,
    contents,
    imports: childPath(contents, 'Packages'),
    references: find(['References']) ?? 'References',
    staged: find(['StagedData']) ?? 'StagedData',
    mainFolders,
  };
}
