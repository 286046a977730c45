import {
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  rmdirSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cannot, OmoospaceError } from '../base/error';
import { childPath, fold, pathFrom } from '../base/paths';
import { namesIn, tryList } from '../disk/disk';
import { usableName } from '../names/typed-name';
import { assertLayoutKnown, type Ground } from '../scan/ground';
import { addPatterns, escapedPattern, planPatterns } from './pattern-files';
import type { Plan } from './plan';

export interface LinkRequest {
  /** The library's absolute path. */
  library: string;
  /** The default is the name of the library's folder. */
  name?: string;
}

export function planLink(ground: Ground, { library, name = basename(library) }: LinkRequest): Plan {
  const { disk, root, places } = ground;
  assertLayoutKnown(ground);
  if (disk.follow(library) !== 'folder')
    throw new OmoospaceError(
      'not-found',
      `There is no folder ${library}.`,
      "Give the library's folder, and mount it first if it is on a NAS.",
    );
  if (pathFrom(realpathSync(library), realpathSync(root)) !== undefined)
    throw new OmoospaceError(
      'invalid-option',
      `${library} holds the omoospace, so a link to it would be a loop.`,
      'Give a folder within it.',
    );

  const path = childPath(places.imports, usableName(name));
  const link = join(root, path);
  if (disk.follow(dirname(link)) === 'file')
    throw new OmoospaceError(
      'exists',
      `${places.imports} is a file, and must be a folder.`,
      'Move that file away.',
    );
  const listing = tryList(disk, dirname(link));
  const holder = (listing ? namesIn(listing) : []).find((each) => fold(each) === fold(name));
  const isLinked =
    listing?.links.includes(name) &&
    disk.follow(link) &&
    realpathSync(link) === realpathSync(library);
  if (holder !== undefined && !isLinked)
    throw new OmoospaceError(
      'exists',
      `${childPath(places.imports, holder)} already exists.`,
      'Give the link another --name.',
    );

  // With no slash at the end, since git takes a link for a file.
  const ignored = {
    path: '.gitignore',
    lines: [
      '# Links to libraries, which each machine makes for itself',
      `/${escapedPattern(path)}`,
    ],
  };
  const actions = planPatterns(disk, root, '', ignored);
  if (isLinked) return { root, actions, notes: [`${path} already links to ${library}.`] };
  return {
    root,
    // Nx would write them before the link is made, and keep them if it fails.
    actions: [],
    notes: [
      `LINK ${path} -> ${library}`,
      ...actions.map(() => '  It will be added to .gitignore.'),
    ],
    async finish() {
      const takeBack = makeLink(library, link);
      await addPatterns(root, ignored).catch((error: unknown) => {
        takeBack();
        throw error;
      });
      return [];
    },
  };
}

/** Gives the way to remove the link again, with the folders that were made for it. */
function makeLink(library: string, link: string): () => void {
  let isShare = false;
  const missing: string[] = [];
  for (let folder = dirname(link); !existsSync(folder); folder = dirname(folder))
    missing.push(folder);
  const removeFolders = () => {
    for (const folder of missing)
      if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  };
  try {
    // A junction needs no privilege on Windows, but cannot lead to a share. Other systems ignore the type.
    isShare = realpathSync.native(library).startsWith('\\\\');
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(library, link, isShare ? 'dir' : 'junction');
  } catch (error) {
    removeFolders();
    throw cannot(
      'write',
      `the link ${link}`,
      error,
      isShare ? 'A link to a share needs Developer Mode.' : 'Use a disk that can hold links.',
    );
  }
  return () => {
    unlinkSync(link);
    removeFolders();
  };
}
