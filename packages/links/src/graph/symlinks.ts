import { readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { childPath, parentPath, tolerating } from '@omoospace/core/base';
import { isAbsolute, slashed } from '../format/format';
import { followed, isBelow, tidy } from '../resolve/full-paths';
import { comparable, Home } from '../resolve/home';
import type { UseOf } from '../resolve/use';
import type { Member } from './member';
import { Workspace } from './workspace';

export function symlinksIn(workspace: Workspace, { home, walked }: Member): UseOf<'symlink'>[] {
  return [...walked.folders].flatMap(([folder, { listing }]) =>
    (listing?.links ?? []).flatMap((name): UseOf<'symlink'> | [] => {
      const path = childPath(folder, name);
      const stored = tolerating(() => readlinkSync(join(home.root, path)));
      const text = stored && slashed(stored).replace(/(?<=.)\/$/, '');
      if (!text) return [];
      const target = workspace.keyOf(home, symlinkTarget(home, path, text));
      return {
        kind: 'symlink',
        by: workspace.keyOf(home, path),
        target,
        certainty: 'certain',
        text,
      };
    }),
  );
}

/** Where a symbolic link at `path` leads with this text. Nothing need be there. */
export function symlinkTarget(home: Home, path: string, text: string): string {
  const full = isAbsolute(text) ? tidy(text) : followed(home.fullOf(parentPath(path)), text);
  const place = home.ownPlaces.find(({ lead }) => isBelow(comparable(full), comparable(lead)));
  return home.pathOf(place ? place.folder + full.slice(place.lead.length) : full);
}
