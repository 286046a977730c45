import { basename, join } from 'node:path';
import {
  baseName,
  isWithin,
  OmoospaceError,
  pathFrom,
  suggestChoice,
  suggestCommand,
} from '@omoospace/core/base';
import { readChangeState, tryList } from '@omoospace/core/disk';
import { CLASSIC } from '@omoospace/core/layout';
import { type Omoospace, readOmoospace } from '@omoospace/core/model';
import { isHiddenFromNx } from '@omoospace/core/names';
import {
  findRoot,
  holdsProfile,
  noOmoospace,
  type OmoospaceConfig,
  readConfig,
  rootOf,
} from '@omoospace/core/scan';
import { journal } from './packages';
import type { Project } from '@omoospace/core/queries';
import type { Place, Setting, Workspace } from './setting';
import { absolutePath } from './typed-path';
import { assertVisibleToNx } from './visible-to-nx';

export interface ProjectOptions {
  /** The omoospace's project name or folder. It may be left out where there is just one. */
  project?: string;
  /** From the workspace's root. Nx fills it in, and it decides the default of `project`. */
  workingDirectory?: string;
}

/** Scans the omoospace that the options select. */
export async function readProject(setting: Setting, options: ProjectOptions): Promise<Omoospace> {
  return readOmoospace(await chooseProject(setting, options), setting.disk);
}

/** Reads only the omoospace's config, for a generator that needs no scan. */
export async function configOfProject(
  setting: Setting,
  options: ProjectOptions,
  besides?: string,
): Promise<OmoospaceConfig> {
  return readConfig(setting.disk, await chooseProject(setting, options, besides));
}

/** Like `findProject`, for a generator that must not run on top of an unfinished change. */
export async function chooseProject(
  setting: Setting,
  options: ProjectOptions,
  besides?: string,
): Promise<string> {
  const root = await findProject(setting, options, besides);
  await assertNoUnfinishedChange(setting, root);
  return root;
}

export async function assertNoUnfinishedChange(setting: Setting, root: string): Promise<void> {
  const { nx, workspace } = setting;
  setting.onChosen?.(root);
  if (!readChangeState(root).unfinished) return;
  const option = nx && workspace ? [`--project=${pathFrom(workspace.root, root) || '.'}`] : [];
  await (await journal()).waitForRunningChange(root, suggestCommand('undo', ...option));
}

/**
 * The absolute root of the omoospace to work on: from `--project`, else the working directory, else
 * the only one.
 */
export async function findProject(
  setting: Place,
  { project: name }: ProjectOptions,
  /** The root of an omoospace to skip, unless it is named or is the only one. */
  besides?: string,
): Promise<string> {
  const root =
    (setting.nx ? undefined : byPath(setting, name, besides)) ??
    (await inWorkspace(setting, name, besides));
  setting.onChosen?.(root);
  return root;
}

/** Like `findProject`, but all of the workspace's omoospaces where nothing chooses one. */
export async function findProjects(setting: Place, options: ProjectOptions): Promise<string[]> {
  const { workspace, disk, cwd } = setting;
  const isOpen = workspace && !options.project && !findRoot(disk, cwd);
  const projects = isOpen ? await workspace.projects() : [];
  if (!workspace || projects.length < 2) return [await findProject(setting, options)];
  return projects.map(({ root }) => join(workspace.root, root));
}

/** The root of the only omoospace of the workspace, or else of the working directory. */
export async function findOnlyProject(setting: Place): Promise<string | undefined> {
  const { workspace } = setting;
  const roots = workspace
    ? (await workspace.projects()).map(({ root }) => join(workspace.root, root))
    : rootsBelow(setting);
  return roots.length === 1 ? roots[0] : undefined;
}

/** The `omoospace` command accepts any folder on disk, and falls back on the workspace's projects. */
function byPath(setting: Place, name?: string, besides?: string): string | undefined {
  const { disk, cwd, workspace } = setting;
  if (!name) return [findRoot(disk, cwd)].find((root) => root !== besides);
  const path = absolutePath(setting, name);
  if (!workspace) {
    const named = disk.follow(path)
      ? []
      : rootsBelow(setting).filter((root) => basename(root) === name);
    return named.length === 1 ? named[0] : rootOf(disk, path);
  }
  // A bare name means a project, even if a subspace in the working directory has that name too.
  const isFolder = /^[.~]|[/\\]/.test(name) ? disk.follow(path) : findRoot(disk, path) === path;
  return isFolder ? findRoot(disk, path) : undefined;
}

async function inWorkspace(setting: Place, name?: string, besides?: string): Promise<string> {
  const { workspace, cwd } = setting;
  if (!workspace) return projectBelow(setting);
  const projects = await workspace.projects();
  const rootOf = (project: Project) => join(workspace.root, project.root);
  if (name) return rootOf(projectNamed(setting, workspace, projects, name));

  const here = pathFrom(workspace.root, cwd) ?? '';
  const others = projects.filter((each) => rootOf(each) !== besides || projects.length === 1);
  const [around] = others
    .filter(({ root }) => isWithin(here, root))
    .sort((a, b) => b.root.length - a.root.length);
  if (around) return rootOf(around);
  assertVisibleToNx(setting, workspace, projects);
  const picked = await pickProject(setting, others);
  if (!setting.nx && here && projects.length === 1)
    setting.say(`Using ${picked.name}, the only omoospace of this workspace.`);
  return rootOf(picked);
}

/** With no workspace to list them, only a few levels are searched: the working directory may be a whole disk. */
function rootsBelow({ disk, cwd }: Place): string[] {
  const foldersIn = (folder: string) =>
    (tryList(disk, folder)?.folders ?? []).flatMap((name) =>
      isHiddenFromNx(name) ? [] : join(folder, name),
    );
  const isRoot = (folder: string) => holdsProfile(disk, folder);
  const folders = foldersIn(cwd);
  // A project that has lost its profile must not be taken for one that it has imported.
  if (folders.some((folder) => CLASSIC.mainFolders.includes(basename(folder)))) return [];
  return folders.flatMap((folder) => (isRoot(folder) ? folder : foldersIn(folder).filter(isRoot)));
}

function projectBelow(setting: Place): string {
  const roots = rootsBelow(setting);
  const names = roots.map((root) => pathFrom(setting.cwd, root) ?? root);
  const [root, second] = roots;
  if (!root) throw noOmoospace('.', 'Go into one, pass --project=<folder>');
  if (second)
    throw new OmoospaceError(
      'invalid-option',
      'This folder has several omoospaces, so --project is needed.',
      suggestChoice('', names),
    );
  setting.say(`Using ${names[0]}, the only omoospace in this folder.`);
  return root;
}

/** Finds a project by its name or its folder. */
export function projectNamed(
  setting: Place,
  workspace: Workspace,
  projects: Project[],
  name: string,
): Project {
  const project =
    projects.find((each) => each.name === name) ??
    projects.find(({ root }) => (root || '.') === name.replaceAll('\\', '/').replace(/\/$/, ''));
  if (project) return project;
  assertVisibleToNx(setting, workspace, projects, name);
  if (projects.length === 0) throw noProjectsError();
  const twins = projects.filter(({ root }) => baseName(root) === name);
  const remedy =
    twins.length > 0
      ? `Did you mean ${namesOf(twins).join(' or ')}?`
      : suggestChoice(name, namesOf(projects));
  throw new OmoospaceError('not-found', `There is no omoospace project "${name}".`, remedy);
}

async function pickProject({ choose }: Place, projects: Project[]): Promise<Project> {
  if (projects.length === 0) throw noProjectsError();
  const names = namesOf(projects);
  const answer = names.length === 1 ? names[0] : await choose?.('Which omoospace?', names);
  const project = projects.find(({ name }) => name === answer);
  if (project) return project;
  throw new OmoospaceError(
    'invalid-option',
    'This workspace has several omoospaces, so --project is needed.',
    suggestChoice('', names),
  );
}

const namesOf = (projects: Project[]) => projects.map(({ name }) => name);

const noProjectsError = () =>
  new OmoospaceError(
    'not-found',
    'This workspace has no omoospace.',
    `Create one with "${suggestCommand('workspace')}".`,
  );
