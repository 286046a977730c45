import { basename, dirname, join, parse, resolve } from 'node:path';
import { fold, OmoospaceError, suggestChoice } from '@omoospace/core/base';
import { type Disk, findUp, namesIn, tryList } from '@omoospace/core/disk';
import type { Dialect, Template } from '../model/model';
import { exportFileOf, exportsIn } from './export-file';
import { readTemplate } from './read-template';

export const TEMPLATES_FOLDER = 'tools/omoospace/templates';
/** Where epp keeps a studio's formats, among its templates. */
export const FORMATS_NAME = 'formats.xml';
export const BUILT_IN = join(__dirname, '..', 'built-in');

export interface TemplateSearchPaths {
  workspaceRoot: string;
  /** The workspace in which template names are looked up, if it is not the one written to. */
  studio?: string;
  /** The base of relative paths. */
  cwd: string;
}

/** The workspace's templates, then the built-in ones. If two share a name, the first wins. */
export function templatesIn(disk: Disk, workspaceRoot: string) {
  const own = join(workspaceRoot, TEMPLATES_FOLDER);
  return [own, join(own, 'project_dirs'), join(own, 'shot_dirs'), BUILT_IN].flatMap((folder) =>
    filesIn(disk, folder),
  );
}

function filesIn(disk: Disk, folder: string) {
  const listing = tryList(disk, folder);
  return (listing ? namesIn(listing) : [])
    .filter((file) => /^[^.].*\.(xml|sct|json)$/i.test(file) && fold(file) !== FORMATS_NAME)
    .flatMap((file) => namedIn(disk, join(folder, file)))
    .map((each) => ({ ...each, builtIn: folder === BUILT_IN }));
}

/** An export's templates go by their own names. */
function namedIn(disk: Disk, path: string): { name: string; path: string }[] {
  const byFile = [{ name: parse(path).name, path }];
  try {
    return exportFileOf(path)
      ? exportsIn(disk, path).map(({ name, path }) => ({ name, path }))
      : byFile;
  } catch (error) {
    if (!(error instanceof OmoospaceError)) throw error;
    // Unrelated JSON files may be among the templates. A broken .sct reports its error when it is used.
    return /\.json$/i.test(path) ? [] : byFile;
  }
}

/** A template by its file or its name. */
export function loadTemplate(
  disk: Disk,
  typed: string,
  where: TemplateSearchPaths,
  dialect?: Dialect,
): Template {
  const known = templatesIn(disk, where.studio ?? where.workspaceRoot);
  const find = (name: string, from?: string) => {
    const file = resolve(from ? dirname(from) : where.cwd, name.replaceAll('\\', '/'));
    if (/[/\\.]/.test(name) && disk.follow(exportFileOf(file) ?? file) === 'file') return file;
    const all = [
      ...(from
        ? [...namedIn(disk, exportFileOf(from) ?? from), ...filesIn(disk, dirname(from))]
        : []),
      ...known,
    ];
    const stem = fold(name.replace(/\.(xml|sct|json)$/i, ''));
    const files = all.flatMap(({ path }) => exportFileOf(path) ?? []);
    const named = [
      ...all.filter((each) => fold(each.name) === stem),
      ...files.filter((path) => fold(parse(path).name) === stem).map((path) => ({ path })),
    ];
    // A studio's `film` may extend the built-in one.
    const found = named.find(({ path }) => path !== from) ?? named[0];
    if (found) return found.path;
    const choices = suggestChoice(basename(name, '.xml'), [
      ...new Set(known.map((each) => each.name)),
    ]);
    throw new OmoospaceError(
      'not-found',
      `There is no template "${name}".`,
      `${choices} Or give the path of a template's file.`,
    );
  };
  return readTemplate(disk, find(typed), { dialect, findBase: find });
}

/** The folder in which template names are looked up: the Nx workspace, or else the nearest folder with templates. */
export function findTemplatesRoot(disk: Disk, cwd: string): string {
  return findUp(disk, cwd, 'nx.json') ?? findUp(disk, cwd, TEMPLATES_FOLDER) ?? cwd;
}
