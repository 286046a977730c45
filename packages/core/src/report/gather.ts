import { basename } from 'node:path';
import { check } from '../check/check';
import { groupBy } from '../grouping';
import { kindOf, sortedChildren, type Subspace } from '../model/subspaces';
import { contentsBySubspace, isVoid } from '../model/tree';
import type { Omoospace } from '../omoospace';
import { VERSION } from '../version';
import type { ReportData, ReportSubspace } from './data';
import { tallyDisk } from './disk-use';
import { describeCheck, optionIfPlain } from './findings';
import { itemsOf } from './items';
import { Measures } from './measure';
import { ownersIn } from './owners';

/** All that the report shows, of an omoospace that was read for a check. `project` is its name in Nx. */
export function gatherReport(omoospace: Omoospace, project?: string): ReportData {
  const { ground, model } = omoospace;
  const name = model.profile.name ?? basename(ground.root);
  const measures = new Measures(ground);
  const ownerOf = ownersIn(model);
  const { disk, bySubspace } = tallyDisk(omoospace, measures, ownerOf);
  const contentsOf = contentsBySubspace(model);
  const checked = check(model);
  const findingsOf = groupBy(checked.findings, ({ path }) => ownerOf(path));

  const describe = (subspace: Subspace): ReportSubspace => {
    const { sources, contents } = itemsOf(subspace, contentsOf.get(subspace) ?? [], measures);
    const { profile, parent, folders } = subspace;
    const countOf = (level: string) =>
      findingsOf.get(subspace)?.filter(({ severity }) => severity === level).length || undefined;
    return {
      name: parent ? subspace.name : name,
      kind: parent ? kindOf(subspace) : 'root',
      void: isVoid(subspace, model) || undefined,
      title: profile?.name === subspace.name ? undefined : profile?.name,
      description: profile?.description,
      folders: folders.length > 0 ? folders.map(({ path }) => path) : undefined,
      sources,
      contents,
      bytes: bySubspace.get(subspace) ?? [0, 0],
      errors: countOf('error'),
      warnings: countOf('warning'),
      children: sortedChildren(subspace).map(describe),
    };
  };

  const projectOption = optionIfPlain('project', project);
  const { description, creators, softwares, works, packages, notes } = model.profile;
  return {
    name,
    layout: model.layout.name,
    made: Math.floor(Date.now() / 1000),
    version: VERSION,
    projectOption,
    tree: describe(model.tree),
    check: describeCheck(model, checked, ownerOf, projectOption, (path) => !!measures.at(path)),
    disk,
    profile: { description, creators, softwares, works, packages, notes },
    imports: model.imports.map(({ folder, name, version }) => ({
      folder,
      name,
      version,
      bytes: measures.at(folder)?.bytes ?? 0,
    })),
  };
}
