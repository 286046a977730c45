import { readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { childPath, parentPath, ignoringFsErrors } from '@omoospace/core/base';
import { isAbsolute, slashed } from '@omoospace/formats';
import { joinFullPath, isBelow, normaliseFullPath } from '../resolve/full-paths';
import { comparable, ProjectFolder } from '../resolve/project-folder';
import type { UseOf } from '../resolve/use';
import type { Member } from './member';
import { Workspace } from './workspace';

export function symlinksIn(workspace: Workspace, { project, walked }: Member): UseOf<'symlink'>[] {
  return [...walked.folders].flatMap(([folder, { listing }]) =>
    (listing?.links ?? []).flatMap((name): UseOf<'symlink'> | [] => {
      const path = childPath(folder, name);
      const stored = ignoringFsErrors(() => readlinkSync(join(project.root, path)));
      const text = stored && slashed(stored).replace(/(?<=.)\/$/, '');
      if (!text) return [];
      const target = workspace.keyOf(project, symlinkTarget(project, path, text));
      return {
        kind: 'symlink',
        by: workspace.keyOf(project, path),
        target,
        certainty: 'certain',
        text,
      };
    }),
  );
}

/** Where a symbolic link at `path` leads with this text. Nothing need be there. */
export function symlinkTarget(project: ProjectFolder, path: string, text: string): string {
  const full = isAbsolute(text)
    ? normaliseFullPath(text)
    : joinFullPath(project.fullOf(parentPath(path)), text);
  const place = project.ownPlaces.find(({ lead }) => isBelow(comparable(full), comparable(lead)));
  return project.pathOf(place ? place.folder + full.slice(place.lead.length) : full);
}
