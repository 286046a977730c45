import { basename, join } from 'node:path';
import { OmoospaceError } from '../base/error';
import { realDisk } from '../disk/disk';
import { findUp } from '../disk/git-ignore';

/** The default output folder of an omoospace's targets. `project` is its name in Nx. */
export function defaultOutputFolder(root: string, project = basename(root)): string {
  const workspace = findUp(realDisk, root, 'nx.json');
  if (workspace !== undefined) return join(workspace, 'dist', project);
  throw new OmoospaceError(
    'invalid-option',
    'There is no Nx workspace here, so there is no default output folder.',
    'Give one with --out, such as --out=dist.',
  );
}
