export interface Creator {
  name: string;
  email?: string;
  role?: string;
  website?: string;
}

export interface SoftwarePlugin {
  name: string;
  version?: string;
}

export interface Software {
  name: string;
  version?: string;
  website?: string;
  plugins: SoftwarePlugin[];
}

export interface Work {
  name: string;
  description?: string;
  version?: string;
  /** Relative to the contents folder. */
  items: string[];
  contributions: { role: string; creators: string[] }[];
}

export interface PackageDeclaration {
  name: string;
  version: string;
  description?: string;
  /** Files, folders or globs, relative to the omoospace. */
  items: string[];
  /** Routes. */
  subspaces: string[];
  /** Names of works. */
  works: string[];
  /** Set if the package also includes every file that its scenes load. */
  withLinks?: true;
  /** A pattern for the names of its files. */
  as?: string;
  /** Set if it takes only the newest versions. */
  latest?: true;
}

/** An omoospace's profile, in one shape whichever layout's keys it was written with. */
export interface Profile {
  name?: string;
  description?: string;
  creators: Creator[];
  softwares: Software[];
  works: Work[];
  packages: PackageDeclaration[];
  notes: { name: string; lines: string[] }[];
  /** Lean only: patterns to exclude from the source folder. */
  ignore: string[];
  contentsDir?: string;
  subspacesDir?: string;
}

/** What a list of shots says of one. */
export interface ShotFacts {
  description?: string;
  /** Its length. */
  frames?: number;
  /** The numbers of its first and last frames. */
  first?: number;
  last?: number;
  /** Frames per second. */
  rate?: number;
  status?: string;
}

export interface SubspaceProfile extends ShotFacts {
  path: string;
  name?: string;
  /** The version that `update` keeps for each route, as in `{ Crab: 'v001' }`. */
  pins?: Record<string, string>;
}
