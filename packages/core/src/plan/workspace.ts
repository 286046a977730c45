import { join } from 'node:path';
import { OmoospaceError } from '../base/error';
import { childPath, isWithin, pathFrom, segmentsOf, typedPath } from '../base/paths';
import type { Disk } from '../disk/disk';
import { GitIgnore } from '../disk/git-ignore';
import { type LayoutName, LAYOUTS } from '../layout/layout';
import { locatePlaces } from '../layout/places';
import { whyNotPortable } from '../names/portability';
import { isHiddenFromNx, PROFILE_NAME } from '../names/profile-names';
import { typedName } from '../names/typed-name';
import { writeYaml } from '../profile/edit';
import { findRoot, readConfig } from '../scan/config';
import { nxIgnoreFiles, type NxWorkspaceInfo } from './nx-ignore';
import { gitIgnoreFile, lfsAttributesFile, planPatterns } from './pattern-files';
import { type Action, create, type Plan } from './plan';

type NxOption = Pick<NxWorkspaceInfo, 'withoutNx'>;

export interface WorkspaceRequest extends NxOption {
  name: string;
  /** The folder to create it in, from the Nx workspace's root. */
  directory?: string;
  /** Makes the Nx workspace's root itself the omoospace. */
  atRoot?: boolean;
  layout?: LayoutName;
  description?: string;
  lfs?: boolean;
  /** Whether this Nx's daemon overlooks nested .nxignore files. */
  watcherReadsRootOnly?: boolean;
}

export interface WorkspacePlan extends Plan {
  /** `MyFilm` */
  name: string;
  /** The new omoospace, from the Nx workspace's root. */
  folder: string;
}

export function planWorkspace(
  disk: Disk,
  workspaceRoot: string,
  request: WorkspaceRequest,
): WorkspacePlan {
  const layout = LAYOUTS[request.layout ?? 'classic'];
  const name = typedName(request.name, layout.style);
  const directory = readDirectory(request, workspaceRoot);
  const folder = request.atRoot ? '' : childPath(directory, name);
  assertGoodPlace(disk, workspaceRoot, folder, request);

  const title = request.name.trim();
  const profile = layout.newProfile(title, request.description);
  const places = locatePlaces(layout, {}, [...layout.mainFolders]);
  const isPresent = (path: string) => layout.mainFolders.includes(path);
  const nxFiles = nxIgnoreFiles(folder, places, isPresent, request.watcherReadsRootOnly);
  const gitFiles = [gitIgnoreFile(places), ...(request.lfs ? [lfsAttributesFile()] : [])];
  const folders = [folder, ...layout.mainFolders.map((main) => childPath(folder, main))].filter(
    // The root may well have some of the main folders already.
    (path) => folder !== '' || disk.follow(join(workspaceRoot, path)) !== 'folder',
  );
  const actions: Action[] = [
    ...folders.map((path) => ({ kind: 'make-folder', path }) as const),
    // First, so that a watching Nx daemon never finds the omoospace without its .nxignore.
    ...nxFiles.flatMap((file) => planPatterns(disk, workspaceRoot, '', file)),
    ...gitFiles.flatMap((file) => planPatterns(disk, workspaceRoot, folder, file)),
    create(childPath(folder, PROFILE_NAME), profileText(folder, profile, request)),
  ];
  return { root: workspaceRoot, name, folder, actions, notes: [] };
}

/** A new profile, whose first line gives completion in editors that use the YAML language server. */
export function profileText(folder: string, profile: object, { withoutNx }: NxOption): string {
  if (withoutNx) return writeYaml(profile);
  const top = '../'.repeat(segmentsOf(folder).length) || './';
  return `# yaml-language-server: $schema=${top}node_modules/omoospace/schemas/omoospace.schema.json\n${writeYaml(profile)}`;
}

function readDirectory(
  { directory = '', atRoot }: WorkspaceRequest,
  workspaceRoot: string,
): string {
  const path = typedPath(directory, workspaceRoot);
  if (path === undefined) {
    throw new OmoospaceError(
      'outside',
      `The directory ${directory} is outside the Nx workspace.`,
      'Give one inside it, such as projects.',
    );
  }
  if (atRoot && path !== '') {
    throw new OmoospaceError(
      'invalid-option',
      '--rootProject and --directory name two places.',
      'Give only one of them.',
    );
  }
  for (const segment of segmentsOf(path)) {
    const reason = isHiddenFromNx(segment)
      ? 'is never searched for omoospaces'
      : whyNotPortable(segment);
    if (reason)
      throw new OmoospaceError(
        'invalid-name',
        `The directory "${segment}" ${reason}.`,
        'Choose another.',
      );
  }
  return path;
}

export function assertGoodPlace(
  disk: Disk,
  workspaceRoot: string,
  folder: string,
  { withoutNx }: NxOption,
): void {
  const absolute = join(workspaceRoot, folder);
  const outer = findRoot(disk, absolute);
  if (outer === absolute) {
    throw new OmoospaceError(
      'exists',
      `${folder || (withoutNx ? absolute : "The workspace's root")} is already an omoospace.`,
      'Choose another name or directory.',
    );
  }
  if (outer && (withoutNx || pathFrom(workspaceRoot, outer) !== undefined)) {
    const path = pathFrom(outer, absolute) ?? '';
    const { mainFolders } = readConfig(disk, outer).places;
    const holder = mainFolders.find((main) => main.path && isWithin(path, main.path));
    if (holder) {
      throw new OmoospaceError(
        'invalid-option',
        `${folder} would lie in ${holder.path} of another omoospace.`,
        'Choose another directory, or add a subspace there instead.',
      );
    }
  }
  if (folder && !withoutNx && new GitIgnore(disk, absolute).ignores(PROFILE_NAME)) {
    throw new OmoospaceError(
      'invalid-option',
      `Git ignores ${folder}, so Nx would not see an omoospace there.`,
      'Choose another directory.',
    );
  }
}
