import type { Layout } from '../layout/layout';
import type { Places } from '../layout/places';
import { extendRoute } from '../names/route';
import type { Listed } from '../profile/listed';
import type { Profile } from '../profile/profile';
import { readSubspaceProfile } from '../profile/read-subspace';
import type { Settings } from '../profile/settings';
import type { Problem } from '../profile/yaml-file';
import { folderAt } from '../scan/folder';
import type { Facts, Survey } from '../scan/survey';
import { type Content, type Contents, classifyContents } from './contents';
import { type Entry, flatten } from './entries';
import { type ImportedPackage, readImports } from './imports';
import { readEntries } from './read-entries';
import { buildTree, placeSources, type Source, type Subspace } from './subspaces';

/**
 * The interpreted survey. It has no disk access, so a rule cannot depend on anything outside the
 * fingerprint.
 */
export interface Model extends Facts, Contents {
  layout: Layout;
  places: Places;
  profilePath: string;
  profile: Profile;
  listed: Listed[];
  settings: Settings;
  /** The problems in the profile, the settings and every subspace profile. */
  problems: Problem[];
  sources: Source[];
  /** Every entry of the contents folder, also those within a content. */
  contentEntries: Entry[];
  tree: Subspace;
  imports: ImportedPackage[];
  /** False in a clone without the source folder, where no route can be known. */
  hasSources: boolean;
}

export function buildModel({ config, settings, facts }: Survey): Model {
  const { layout, places, profile, listed, file } = config;
  const readings = facts.subspaceFiles.map(readSubspaceProfile);
  const sources = placeSources(readEntries(folderAt(facts.top, places.sources), config), layout);
  const tree = buildTree(sources, new Map(readings.map(({ profile }) => [profile.path, profile])));
  const contents = readEntries(folderAt(facts.top, places.contents), config);
  return {
    ...facts,
    ...classifyContents(contents, tree, layout),
    layout,
    places,
    profilePath: file.path,
    profile,
    listed,
    settings,
    problems: [file, settings, ...readings].flatMap(({ problems }) => problems),
    sources,
    contentEntries: flatten(contents),
    tree,
    imports: readImports(facts.manifests),
    hasSources: folderAt(facts.top, places.sources)?.state === 'listed',
  };
}

const allEntries = new WeakMap<Source[], Entry[]>();

/** Every entry among the sources and the contents. */
export function everyEntry({ sources, contentEntries }: Model): readonly Entry[] {
  let entries = allEntries.get(sources);
  if (!entries)
    allEntries.set(sources, (entries = sources.map(({ entry }) => entry).concat(contentEntries)));
  return entries;
}

/** Each content and all within it. In `Renders/SQ010/SH0010/Beauty.1001.exr`, each name adds to the route. */
export function routedContents({ contents, layout }: Model): (Content & { content: Entry })[] {
  const all = contents.map((each) => ({ ...each, content: each.entry }));
  for (const each of all)
    for (const entry of each.entry.children)
      all.push({ ...each, entry, route: extendRoute(each.route, entry.parts, layout) });
  return all;
}
