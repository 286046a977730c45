import { basename, join } from 'node:path';
import { ignoringUserErrors } from '../base/error';
import { jsonc } from '../base/libraries';
import { baseName, childPath, isWithin, parentPath, pathFrom, segmentsOf } from '../base/paths';
import type { Disk } from '../disk/disk';
import { CLASSIC } from '../layout/layout';
import { isHiddenFromNx, isProfileName, PROFILE_PATTERNS } from '../names/profile-names';
import { typedName } from '../names/typed-name';
import { readConfig } from '../scan/config';
import { omoospacesIn } from './omoospaces';

export const PROFILE_GLOB = `**/{${PROFILE_PATTERNS.join(',')}}`;

export interface Project {
  name: string;
  /** From the workspace's root, with `/`. '' is the root itself. */
  root: string;
  /** One of the given profile paths. */
  profile: string;
}

/** The omoospaces among these profile paths, each with a unique name. */
export function projectsOf(
  disk: Disk,
  workspaceRoot: string,
  profiles: readonly string[],
): Project[] {
  const byRoot = new Map<string, string>();
  for (const profile of [...profiles].sort()) {
    const root = parentPath(profile);
    const counts = isProfileName(baseName(profile)) && !segmentsOf(root).some(isHiddenFromNx);
    if (counts && !byRoot.has(root)) byRoot.set(root, profile);
  }

  const isForeign = foreignTest(disk, workspaceRoot, byRoot);
  const projects = [...byRoot]
    .filter(([root]) => !isForeign(root))
    .map(([root, profile]) => ({
      root,
      profile,
      given: givenName(disk, workspaceRoot, root),
    }));
  const usual = (root: string) => (root ? baseName(root) : rootName(disk, workspaceRoot));

  // Projects with the same name are all named by path, so that none is silently taken for another.
  const claims = new Map<string, number>();
  for (const name of projects.map(({ root, given }) => given ?? usual(root)))
    claims.set(name, (claims.get(name) ?? 0) + 1);
  const taken = new Set(
    projects.flatMap(
      ({ root, given }) => given ?? (claims.get(usual(root)) === 1 ? usual(root) : []),
    ),
  );
  return projects.map(({ root, profile, given }) => {
    if (given ?? claims.get(usual(root)) === 1)
      return { root, profile, name: given ?? usual(root) };
    const name = nameByPath(root || usual(root), taken);
    taken.add(name);
    return { root, profile, name };
  });
}

/** The same, for a command that has no Nx to list the profiles. */
export function projectsIn(disk: Disk, workspaceRoot: string): Project[] {
  const profiles = omoospacesIn(disk, workspaceRoot).map(
    ({ root, file }) => pathFrom(workspaceRoot, join(root, file.path)) ?? '',
  );
  return projectsOf(disk, workspaceRoot, profiles);
}

/** `shows/a/MyFilm` gives `shows-a-MyFilm`. */
export function nameByPath(root: string, taken: ReadonlySet<string>): string {
  const plain = segmentsOf(root).join('-');
  let name = plain;
  for (let number = 2; taken.has(name); number++) name = `${plain}-${number}`;
  return name;
}

/** Whether a folder is another omoospace's imported or staged data. */
function foreignTest(disk: Disk, workspaceRoot: string, roots: ReadonlyMap<string, string>) {
  return (root: string) => {
    for (let outer = root; outer !== '';) {
      outer = parentPath(outer);
      const places = roots.has(outer)
        ? ignoringUserErrors(() => readConfig(disk, join(workspaceRoot, outer)).places)
        : undefined;
      if (
        places &&
        [places.imports, places.staged].some((place) => isWithin(root, childPath(outer, place)))
      )
        return true;
    }
    return false;
  };
}

/** The name that Nx itself takes from a project.json or a package.json beside the profile. */
function givenName(disk: Disk, workspaceRoot: string, root: string): string | undefined {
  const read = (file: string) => {
    const path = join(workspaceRoot, root, file);
    const text = ignoringUserErrors(
      () => disk.follow(path) && disk.read(path, 2 ** 24),
    )?.toString();
    // Comments are allowed, as in Nx. Nx itself reports a broken file.
    return text
      ? (jsonc().parse(text) as { name?: unknown; nx?: { name?: unknown } } | null)
      : null;
  };
  const project = read('project.json');
  const manifest = read('package.json');
  // The root's package.json names a project only where it has an "nx" key.
  const name =
    project?.name ?? manifest?.nx?.name ?? (root || manifest?.nx ? manifest?.name : undefined);
  return typeof name === 'string' && name ? name : undefined;
}

/** From the profile, since the name of the workspace's own folder differs between clones. */
function rootName(disk: Disk, workspaceRoot: string): string {
  const fromProfile = ignoringUserErrors(() =>
    typedName(readConfig(disk, workspaceRoot).profile.name ?? '', CLASSIC.style),
  );
  return fromProfile ?? basename(workspaceRoot);
}
