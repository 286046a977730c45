import { basename } from 'node:path';
import { originsIn } from '@omoospace/build';
import { groupBy, type ProgressOptions, VERSION } from '@omoospace/core/base';
import { check, type Examination } from '@omoospace/core/check';
import { type Entry, kindOf, sortedChildren, type Subspace } from '@omoospace/core/model';
import { contentsBySubspace, isVoid } from '@omoospace/core/queries';
import {
  examineGraph,
  Graph,
  ProjectFolder,
  inputsIn,
  readSubgraph,
  withAbsentParts,
} from '@omoospace/links';
import type { Thumbnails } from '../thumbnails/thumbnails';
import { drawContactSheet } from './contact-sheet';
import type { Item, ReportData, ReportSubspace } from './data';
import { tallyDisk, tallyVersions } from './disk-use';
import { describeCheck, optionIfPlain } from './findings';
import { type Frame, frameOf } from './frames';
import { itemsOf } from './items';
import { describeLinks } from './links';
import { Measures } from './measure';
import { otherFilesIn } from './other-files';
import { ownersIn } from './owners';

export interface GatherOptions extends ProgressOptions {
  /** If false, no thumbnails are made and no image is opened. */
  thumbnails?: boolean;
  /** The omoospace is not an Nx project. */
  withoutNx?: boolean;
  /** Called with the thumbnails and their statistics once they are made. */
  onThumbnails?: (made: Thumbnails) => void;
}

/** All that the report shows. `project` is the omoospace's name in Nx. */
export async function gatherReport(
  omoospace: Examination,
  project?: string,
  options: GatherOptions = {},
): Promise<ReportData> {
  const { config, model } = omoospace;
  const name = model.profile.name ?? basename(config.root);
  const measures = await Measures.of(config);
  const graph = await readSubgraph(new ProjectFolder(config.disk, config.root, config));
  const whole = await Graph.read(omoospace, { isQuick: true });
  const inputs = inputsIn(whole);
  const originOf = await originsIn(config);
  const ownerOf = ownersIn(model);
  const { disk, bySubspace } = tallyDisk(omoospace, measures, ownerOf);
  const contentsOf = contentsBySubspace(model);
  const checked = check(omoospace);
  const findingsOf = groupBy(checked.findings, ({ path }) => ownerOf(path));

  const frames = new Map<Item, Frame>();
  const noteFrame = (item: Item, entry: Entry) => {
    const frame = options.thumbnails !== false && frameOf(entry, measures);
    if (frame) frames.set(item, frame);
  };
  const earlier: Entry[] = [];

  const describe = (subspace: Subspace): ReportSubspace => {
    const { sources, contents, superseded } = itemsOf(
      subspace,
      contentsOf.get(subspace) ?? [],
      measures,
      { inputs, originOf },
      noteFrame,
    );
    for (const entry of superseded) earlier.push(entry);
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

  const tree = describe(model.tree);
  const sheet =
    options.thumbnails === false
      ? undefined
      : await drawContactSheet(config.root, tree, frames, options);
  if (sheet) options.onThumbnails?.(sheet);

  const commandTarget = {
    projectOption: optionIfPlain('project', project),
    withoutNx: options.withoutNx,
  };
  const { description, creators, softwares, works, packages, notes } = model.profile;
  return {
    name,
    layout: model.layout.name,
    made: Math.floor(Date.now() / 1000),
    version: VERSION,
    ...commandTarget,
    tree,
    check: describeCheck(omoospace, checked, ownerOf, commandTarget, (path) => !!measures.at(path)),
    links: describeLinks(model, await withAbsentParts(await examineGraph(graph)), whole),
    disk: { ...disk, versions: tallyVersions(earlier, measures) },
    others: otherFilesIn(model, measures),
    thumbnails: sheet && { images: sheet.images, tiles: sheet.tiles },
    profile: { description, creators, softwares, works, packages, notes },
    imports: model.imports.map(({ folder, name, version }) => ({
      folder,
      name,
      version,
      bytes: measures.at(folder)?.bytes ?? 0,
    })),
  };
}
