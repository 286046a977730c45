import { realpathSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cannot, childPath, fold, OmoospaceError, pathFrom } from '@omoospace/core/base';
import { namesIn, tryList } from '@omoospace/core/disk';
import { usableName } from '@omoospace/core/names';
import { escapedPattern, type Plan, planPatterns } from '@omoospace/core/plan';
import { assertLayoutKnown, type OmoospaceConfig } from '@omoospace/core/scan';
import { applyChanges, Preparations } from '@omoospace/journal';
import { patternWrites } from './pattern-writes';

export interface LinkRequest {
  /** The library's absolute path. */
  library: string;
  /** The default is the name of the library's folder. */
  name?: string;
}

export function planLink(
  config: OmoospaceConfig,
  { library, name = basename(library) }: LinkRequest,
): Plan {
  const { disk, root, places } = config;
  assertLayoutKnown(config);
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
    // Nx would write the actions before the link is made, and keep them if that fails.
    actions: [],
    changes: [
      { action: 'create', path },
      ...actions.map(
        ({ kind, path }) => ({ action: kind === 'update' ? kind : 'create', path }) as const,
      ),
    ],
    notes: [
      `LINK ${path} -> ${library}`,
      ...actions.map(() => '  It will be added to .gitignore.'),
    ],
    async finish() {
      const preparations = new Preparations();
      try {
        const prepared = preparations.for(link);
        makeLink(library, prepared, path);
        return await applyChanges(`link ${library}`, [
          { kind: 'add', path: link, prepared },
          ...patternWrites(root, ignored),
        ]);
      } finally {
        preparations.drop();
      }
    },
  };
}

function makeLink(library: string, link: string, shown: string): void {
  let isShare = false;
  try {
    // A junction needs no privilege on Windows, but cannot lead to a share. Other systems ignore the type.
    isShare = realpathSync.native(library).startsWith('\\\\');
    symlinkSync(library, link, isShare ? 'dir' : 'junction');
  } catch (error) {
    throw cannot(
      'write',
      `the link ${shown}`,
      error,
      isShare ? 'A link to a share needs Developer Mode.' : 'Use a disk that can hold links.',
    );
  }
}
