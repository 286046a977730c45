import { fold } from '../base/paths';
import { CLASSIC, type Layout, LEAN } from '../layout/layout';
import { languageOf } from '../names/profile-names';
import { type BuildStep, readBuildSteps } from './build-steps';
import { Field } from './field';
import { CLASSIC_KEYS, LEAN_KEYS, SETTINGS_KEYS } from './keys';
import { type LinkSettings, readLinkSettings } from './link-settings';
import type { Listed } from './listed';
import type { Profile } from './profile';
import { readCreators, readSoftwares, readWorkList } from './read-classic';
import { readFolder, readMakers, readNotes, readTools, readWorkMap } from './read-lean';
import { readPackages } from './read-packages';
import type { SavedFile } from './saved-file';
import { YamlFile } from './yaml-file';

export interface ProfileReading {
  saved: SavedFile;
  file: YamlFile;
  layout: Layout;
  profile: Profile;
  listed: Listed[];
  /** The value of the `check` key. */
  settings: Field;
  links: LinkSettings;
  steps: BuildStep[];
}

export function readProfile(saved: SavedFile, rootFolders: readonly string[]): ProfileReading {
  const file = new YamlFile(saved);
  const top = Field.of(file);
  const works = top.get(...LEAN_KEYS.works);
  // Only the lean layout has profiles that are named for a language.
  const layout = detectLayout(top, works, languageOf(saved.path) ? [] : rootFolders);
  const listed: Listed[] = [];
  const profile: Profile = {
    ...(layout === CLASSIC ? readClassic(top) : readLean(top)),
    // By shape, so that items are checked even in a profile that mixes the layouts.
    works:
      works.shape === 'map' && !works.has('name')
        ? readWorkMap(works, listed)
        : readWorkList(works, listed),
    packages: readPackages(top.get('packages'), listed),
  };
  const links = readLinkSettings(top.get('links'));
  const steps = readBuildSteps(top.get('build'), listed);
  return { saved, file, layout, profile, listed, settings: top.get('check'), links, steps };
}

function detectLayout(top: Field, works: Field, rootFolders: readonly string[]): Layout {
  const hasAny = (keys: readonly string[]) => keys.some((key) => key !== 'works' && top.has(key));
  const classic = hasAny(CLASSIC_KEYS) || works.shape === 'list';
  const lean = hasAny(Object.values(LEAN_KEYS).flat()) || works.shape === 'map';
  if (classic !== lean) return classic ? CLASSIC : LEAN;
  return rootFolders.some((name) => fold(name) === 'sourcefiles') ? CLASSIC : LEAN;
}

type OwnFields = Omit<Profile, 'works' | 'packages'>;

function readClassic(top: Field): OwnFields {
  top.warnOfTypos([...CLASSIC_KEYS, ...SETTINGS_KEYS]);
  return {
    name: top.get('name').text(),
    description: top.get('description').text(),
    creators: readCreators(top.get('creators')),
    softwares: readSoftwares(top.get('softwares')),
    notes: [],
    ignore: [],
  };
}

function readLean(top: Field): OwnFields {
  top.warnOfTypos([...Object.values(LEAN_KEYS).flat(), ...SETTINGS_KEYS]);
  const contents = top.get(...LEAN_KEYS.contentsDir);
  const contentsDir = readFolder(contents);
  const subspacesDir = readFolder(top.get(...LEAN_KEYS.subspacesDir));
  const isOwnFolder = contentsDir !== '' && (contentsDir ?? 'Contents') !== subspacesDir;
  if (!isOwnFolder)
    contents.report(
      'The contents need a folder of their own. Name one that is not the root or the source folder.',
    );
  return {
    description: top.get(...LEAN_KEYS.brief).text(),
    creators: readMakers(top.get(...LEAN_KEYS.makers)),
    softwares: readTools(top.get(...LEAN_KEYS.tools)),
    notes: readNotes(top.get(...LEAN_KEYS.notes)),
    ignore: top.get(...LEAN_KEYS.ignore).texts(),
    ...(isOwnFolder && { contentsDir, subspacesDir }),
  };
}
