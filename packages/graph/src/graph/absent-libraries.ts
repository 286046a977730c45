// Git ignores the symbolic link that `link` makes, so a clone lacks it but has the scenes that need it.
import { childPath, isWithin, pathWithin, segmentsOf } from '@omoospace/core/base';
import { OWN_FOLDER } from '@omoospace/core/disk';
import { type Format, formatNamed } from '@omoospace/formats';
import { isLost } from '../resolve/resolved';
import type { UseOf } from '../resolve/use';
import type { Member } from './member';
import type { Workspace } from './workspace';

/** The files of `own` that a sibling's scenes seem to load through a library that is not linked here. */
export function usesThroughAbsentLibraries(
  workspace: Workspace,
  own: Member,
  { project, config, scenes, resolver }: Member,
): UseOf<'mention'>[] {
  const { imports } = config.places;
  const isThere = (path: string) => resolver.finder.at(project.fullOf(path)) !== undefined;
  return scenes.all().flatMap(({ path, links, format }) =>
    links.flatMap((link) => {
      if (!isLost(link) || !isWithin(link.target ?? '', imports)) return [];
      const [library = '', ...names] = segmentsOf(pathWithin(link.target ?? '', imports));
      const isPackage = isThere(`${OWN_FOLDER}/imports/${library}.json`);
      if (
        isPackage ||
        isThere(childPath(imports, library)) ||
        !own.project.isMainFolder(names[0] ?? '')
      )
        return [];
      const written = names.join('/');
      const stored = { ...link.stored, path: own.project.fullOf(written), others: undefined };
      const { files } = own.resolver.resolve(stored, '', formatNamed(format) as Format);
      const spelling = { isFolder: false, isAnchored: true, depth: names.length };
      const by = workspace.keyOf(project, path);
      return (files.length > 0 ? files : [written]).map((target): UseOf<'mention'> => ({
        kind: 'mention',
        by,
        target,
        certainty: 'likely',
        ...spelling,
      }));
    }),
  );
}
