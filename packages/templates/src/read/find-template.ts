import { basename, dirname, join, resolve } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base/error';
import { fold } from '@omoospace/core/base/paths';
import { suggestChoice } from '@omoospace/core/base/spelling';
import { type Disk, namesIn, tryList } from '@omoospace/core/disk/disk';
import type { Dialect, Template } from '../model/model';
import { readTemplate } from './read-template';

export const TEMPLATES_FOLDER = 'tools/omoospace/templates';
export const BUILT_IN = join(__dirname, '..', 'built-in');

export interface Whereabouts {
  workspaceRoot: string;
  /** The workspace whose templates have names, where that is not the one written to. */
  studio?: string;
  /** What a typed path starts from. */
  cwd: string;
}

/** The workspace's own, then the built-in ones. Of two with one name, the first is the one that is found. */
export function templatesIn(disk: Disk, workspaceRoot: string) {
  const own = join(workspaceRoot, TEMPLATES_FOLDER);
  return [own, join(own, 'project_dirs'), join(own, 'shot_dirs'), BUILT_IN].flatMap((folder) =>
    filesIn(disk, folder),
  );
}

function filesIn(disk: Disk, folder: string) {
  const listing = tryList(disk, folder);
  return (listing ? namesIn(listing) : [])
    .filter((name) => /^[^.].*\.xml$/i.test(name))
    .map((name) => ({
      name: name.slice(0, -4),
      path: join(folder, name),
      builtIn: folder === BUILT_IN,
    }));
}

/** A template by its file or its name. */
export function loadTemplate(
  disk: Disk,
  typed: string,
  where: Whereabouts,
  dialect?: Dialect,
): Template {
  const known = templatesIn(disk, where.studio ?? where.workspaceRoot);
  const find = (name: string, from?: string) => {
    const file = resolve(from ? dirname(from) : where.cwd, name.replaceAll('\\', '/'));
    if (/[/\\.]/.test(name) && disk.follow(file) === 'file') return file;
    const named = [...(from ? filesIn(disk, dirname(from)) : []), ...known].filter(
      (each) => fold(each.name) === fold(name.replace(/\.xml$/i, '')),
    );
    // A studio's `film` may extend the built-in one.
    const found = named.find(({ path }) => path !== from) ?? named[0];
    if (found) return found.path;
    const choices = suggestChoice(basename(name, '.xml'), [
      ...new Set(known.map((each) => each.name)),
    ]);
    throw new OmoospaceError(
      'not-found',
      `There is no template "${name}".`,
      `${choices} Or give the path of an XML file.`,
    );
  };
  return readTemplate(disk, find(typed), { dialect, findBase: find });
}
