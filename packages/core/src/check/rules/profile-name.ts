import { groupBy } from '../../base/grouping';
import { baseName, childPath, parentPath } from '../../base/paths';
import {
  isProfileName,
  MARKDOWN_PROFILE_NAME,
  preferredName,
  properProfileName,
  subrouteOf,
} from '../../names/profile-names';
import { type Fault, renameTo, type Rule } from '../finding/rule';

export const profileName: Rule = {
  id: 'profile-name',
  severity: 'warning',
  description: "A profile's file name is spelt in a way that other tools miss.",
  *check({ top, subspaceFiles, manifests, sources }) {
    // Beside a YAML profile, the Markdown one is just a document.
    const profiles = top.files.filter(
      (name) => isProfileName(name) && name !== MARKDOWN_PROFILE_NAME,
    );
    // A folder has one profile, even if it holds two in different languages.
    const own = preferredName(profiles) ?? '';
    for (const name of profiles)
      if (name !== properProfileName(own)) yield misspelt(name, properProfileName(own), own);

    const paths = [...subspaceFiles, ...manifests].map(({ path }) => path);
    const properPath = (path: string) =>
      childPath(parentPath(path), properProfileName(baseName(path)));
    const isAllProper = paths.map(baseName).every((name) => name === properProfileName(name));
    for (const [proper, spellings] of groupBy(isAllProper ? [] : paths, properPath)) {
      const read = spellings.includes(proper)
        ? baseName(proper)
        : preferredName(spellings.map(baseName));
      for (const path of spellings)
        if (path !== proper) yield misspelt(path, baseName(proper), read);
    }

    // Notepad adds `.txt`, and Explorer hides it.
    for (const { entry } of sources.filter(({ entry }) => entry.extension === '.txt')) {
      if (subrouteOf(entry.stem) === undefined) continue;
      const proper = properProfileName(entry.stem);
      yield {
        path: entry.path,
        message: `"${entry.name}" is not read, because it ends in .txt. Rename it to ${proper}.`,
        fix: renameTo(entry, proper),
      };
    }
  },
};

function misspelt(path: string, proper: string, read: string | undefined): Fault {
  const name = baseName(path);
  return name === read
    ? {
        path,
        message: `Other tools will not find "${name}". Rename it to ${proper}.`,
        fix: renameTo({ path }, proper),
      }
    : { path, message: `"${name}" doubles ${read}. Merge the two into ${proper}.` };
}
