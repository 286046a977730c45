import { basename } from 'node:path';
import { originsIn } from '@omoospace/build';
import { type ProgressOptions, showStep, VERSION } from '@omoospace/core/base';
import { check, type Examination } from '@omoospace/core/check';
import { formatRoute } from '@omoospace/core/names';
import {
  examineGraph,
  findStale,
  Graph,
  ProjectFolder,
  readSubgraph,
  withDetails,
} from '@omoospace/graph';
import { Previews } from '@omoospace/reorganise';
import type { Thumbnails } from '../thumbnails/thumbnails';
import { drawContactSheet, type Shown } from './contact-sheet';
import type { ReportData } from './data';
import { tallyDisk } from './disk-use';
import { expectedFramesIn } from './expected-frames';
import { describeCheck } from './findings';
import { frameOf } from './frames';
import { describeLinks } from './links';
import { Measures } from './measure';
import { otherFilesIn } from './other-files';
import { ownersIn } from './owners';
import { withoutPrivate } from './privacy';
import { optionIfPlain, Remedies } from './remedies';
import { describeTree } from './tree';

export interface GatherOptions extends ProgressOptions {
  /** If false, no thumbnails are made and no image is opened. */
  thumbnails?: boolean;
  /** Keeps email addresses, and the folders of paths from outside the workspace. */
  includePrivate?: boolean;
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
  const commandTarget = {
    projectOption: optionIfPlain('project', project),
    withoutNx: options.withoutNx,
  };
  showStep('Measuring files');
  const measures = await Measures.of(config);
  const ownerOf = ownersIn(model);
  const { disk, bySubspace } = tallyDisk(omoospace, measures, ownerOf);
  const checked = check(omoospace);

  // `links` checks fewer scenes than the graph holds.
  const subgraph = await readSubgraph(new ProjectFolder(config.disk, config.root, config));
  const examined = await withDetails(await examineGraph(subgraph), model.settings);
  const graph = await Graph.read(omoospace, { isQuick: true, index: subgraph.index });
  const remedies = new Remedies(model, new Previews(omoospace, graph), commandTarget);
  const links = await describeLinks(model, examined, graph, ownerOf, (finding) =>
    remedies.relinkFor(finding),
  );
  showStep('Finding stale contents');
  const stale = await findStale(model.contents, model, graph, {
    originsOf: () => originsIn(config),
    modifiedAt: measures.modifiedAt,
  });

  const shown: Shown[] = [];
  const brokenScenes = links.scenes.filter(({ broken }) => broken !== undefined);
  const facts = {
    ...stale,
    name,
    measures,
    ownerOf,
    findings: checked.findings,
    bytes: bySubspace,
    expected: await expectedFramesIn(model, subgraph, stale.writers),
    broken: new Set(brokenScenes.map(({ path }) => links.paths[path] ?? '')),
  };
  showStep('Describing subspaces');
  const tree = describeTree(model, facts, (item, entry, { route }) => {
    const frame = options.thumbnails !== false && frameOf(entry, measures);
    if (frame) shown.push({ item, frame, route: formatRoute(route) });
  });
  const sheet =
    options.thumbnails === false
      ? undefined
      : await drawContactSheet(omoospace, tree, shown, options);
  if (sheet) options.onThumbnails?.(sheet);

  showStep('Previewing fix and clean');
  const { description, creators, softwares, works, packages, notes } = model.profile;
  const data: ReportData = {
    name,
    layout: model.layout.name,
    made: Math.floor(Date.now() / 1000),
    version: VERSION,
    ...commandTarget,
    tree,
    check: await describeCheck(omoospace, checked, ownerOf, remedies),
    links,
    disk: { ...disk, ...(await remedies.cleaning()) },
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
  return options.includePrivate ? data : withoutPrivate(data, graph);
}
