import type { RouteRules } from '../names/route';
import { PLAIN_CHARACTERS, type Style, UPPER_CAMEL_CASE } from '../names/style';

export type LayoutName = 'classic' | 'lean';

/** All that sets the two layouts apart, outside the keys of their profiles. */
export interface Layout extends RouteRules {
  name: LayoutName;
  style: Style;
  /** The folders of a new omoospace. */
  mainFolders: readonly string[];
  /** A new profile, with a key that lets this layout be detected. */
  newProfile(name: string, description?: string): Record<string, unknown>;
}

/**
 * For a lean profile's `ignore`. The Python library treats each file as a subspace, and throws on a
 * name such as `.gitkeep`. Its patterns are anchored at the source folder, hence the second one.
 */
export const DOT_NAMES: readonly string[] = ['.*', '*/.*'];

export const CLASSIC: Layout = {
  name: 'classic',
  style: UPPER_CAMEL_CASE,
  marksSubspaces: true,
  hoistsVoid: true,
  mainFolders: ['SourceFiles', 'Contents', 'ExternalData', 'References', 'StagedData'],
  newProfile: (name, description) => ({ name, description }),
};

export const LEAN: Layout = {
  name: 'lean',
  style: PLAIN_CHARACTERS,
  marksSubspaces: false,
  hoistsVoid: false,
  mainFolders: ['Subspaces', 'Contents'],
  newProfile: (name, description) => ({ brief: description ?? name, ignore: DOT_NAMES }),
};

export const LAYOUTS: Record<LayoutName, Layout> = { classic: CLASSIC, lean: LEAN };
