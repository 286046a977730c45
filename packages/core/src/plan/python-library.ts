import { OmoospaceError } from '../base/error';
import { DOT_NAMES } from '../layout/layout';
import { ignoreDotNames } from '../profile/dot-names';
import { editYaml } from '../profile/edit';
import type { Profile } from '../profile/profile';
import type { OmoospaceConfig } from '../scan/config';
import { type Action, filesOf } from './plan';

// Keeps what we write readable by the Python library and its add-ons.

/** The profile edit that makes the library skip dot files in a lean omoospace, if one is needed. */
export function planIgnoringDotNames({ layout, profile, file }: OmoospaceConfig): Action[] {
  // The library reads no front matter.
  if (layout.name !== 'lean' || file.path.endsWith('.md')) return [];
  if (DOT_NAMES.every((pattern) => profile.ignore.includes(pattern))) return [];
  try {
    const bytes = editYaml(file, (top) => ignoreDotNames(top, file.path));
    return [{ kind: 'update', path: file.path, bytes }];
  } catch (error) {
    // A profile that can only be edited by hand must not block the request.
    if (error instanceof OmoospaceError) return [];
    throw error;
  }
}

/** Adds the `planIgnoringDotNames` edit if these actions leave a .gitkeep in the source folder. */
export function withGitKeepsIgnored(config: OmoospaceConfig, actions: Action[]): Action[] {
  const hasGitKeep = filesOf({ actions }).some(({ path }) => path.endsWith('/.gitkeep'));
  return hasGitKeep ? actions.concat(planIgnoringDotNames(config)) : actions;
}

const ERASES = 'the Python library 0.1 erases it from the profile when it reads it';

/** What the library would erase of a classic profile's creators and works. */
export function erasedByLibrary({
  creators,
  works,
}: Profile): { noun: string; name: string; remark: string }[] {
  return [
    ...creators.flatMap(({ name, email }) => {
      const first = creators.find((each) => each.email === email)?.name;
      if (email && first === name) return [];
      const cause = email ? `has the email of ${first}` : 'has no email';
      return {
        noun: 'creator',
        name,
        remark: `The creator ${name} ${cause}, so ${ERASES}. Give it its own with "creator --email".`,
      };
    }),
    ...works.flatMap(({ name, items }) =>
      items
        .filter((item) => /[*?]|\{.*,.*\}/.test(item))
        .map((item) => ({
          noun: 'work',
          name,
          remark: `The item ${item} is a glob, so ${ERASES}. If you use that library, list the files or their folder.`,
        })),
    ),
  ];
}
