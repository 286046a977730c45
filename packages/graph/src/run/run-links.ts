import { basename, join, posix, resolve } from 'node:path';
import { OmoospaceError, pathFrom } from '@omoospace/core/base';
import {
  assertDeliverable,
  type CheckRun,
  deliver,
  type Delivery,
  judge,
  type LoadPlugins,
} from '@omoospace/core/check';
import { realDisk, repositoryOf } from '@omoospace/core/disk';
import type { ApplyChanges } from '@omoospace/core/plan';
import { isAbsolute } from '@omoospace/formats';
import { EVERYTHING, readSubgraph } from '../subgraph/subgraph';
import { examineGraph } from './examine';
import { noScene, projectFolderAt, projectsOf, sharedFolderOf } from './asked-projects';
import { isCloneInCi } from './ignored';
import { type Judged, judgeLinks, settingsOf } from './judge-links';
import { listOf, remarksOn, scopeOf, unusedLines } from './links-text';
import { countsOf, describeScene, type LinksResult } from './result';
import { withDetails } from './with-details';

export interface LinksOptions {
  /** Gives findings for old versions of a scene too. */
  allVersions?: boolean;
  /** Forgives a missing file that git ignores. By default it does so only where `CI` is set and the folder is in git. */
  allowIgnored?: boolean;
  /** Fails if there are more warnings than this. */
  maxWarnings?: number;
  /** Also finds the contents that nothing needs. */
  unused?: boolean;
}

export interface LinksRequest extends LinksOptions, Delivery {
  /** Prints each scene's links. Scenes that are given by name are always listed. */
  list?: boolean;
  updateBaseline?: boolean;
  /** Writes that baseline, so that `undo` reverses it. */
  applyChanges?: ApplyChanges;
  loadPlugins: LoadPlugins;
}

type Request = Omit<LinksRequest, 'format'>;

interface Outcome extends Omit<LinksResult, 'scenes'> {
  judged: Judged[];
  /** Absolute. */
  baselines: string[];
  /** Describing every link takes time, and a plain run prints none. */
  scenes: () => LinksResult['scenes'];
  note?: string;
  /** What else may use the unused contents. */
  caution: string;
}

export async function checkLinks(paths: readonly string[], request: Request): Promise<LinksResult> {
  return resultOf(await outcomeOf(paths, request));
}

const resultOf = ({ root, scenes, findings, summary, unused }: Outcome): LinksResult => ({
  root,
  scenes: scenes(),
  findings,
  summary,
  ...(unused && { unused }),
});

/** All of `links` that the command and the Nx target share. */
export async function runLinks(paths: readonly string[], request: LinksRequest): Promise<CheckRun> {
  const outcome = await outcomeOf(paths, request);
  const { root, judged, findings, summary, unused, note } = outcome;
  const prefix = pathFrom(repositoryOf(realDisk, root) ?? request.cwd, root) ?? '';
  const projects = judged.map(({ examined }) => examined.graph.project);
  const isListed =
    request.list ?? paths.every((path) => realDisk.follow(resolve(request.cwd, path)) === 'file');
  const run = await deliver(
    {
      command: 'links',
      name: projects[0]?.config?.profile.name ?? (prefix || basename(root)),
      prefix,
      rules: [
        ...new Map(judged.flatMap(({ rules }) => rules).map((rule) => [rule.id, rule])).values(),
      ],
      findings,
      summary,
      scope: scopeOf(summary),
      remarks: remarksOn(summary),
      json: () => resultOf(outcome),
      preface: (paint) => [
        ...(isListed ? listOf(outcome.scenes(), paint) : []),
        ...(unused ? unusedLines(unused, outcome.caution, paint) : []),
      ],
    },
    request,
    outcome.baselines,
  );
  return { ...run, note };
}

async function outcomeOf(paths: readonly string[], request: Request): Promise<Outcome> {
  const asked = projectsOf(paths, request.cwd);
  const root = sharedFolderOf(asked.map(({ project }) => project.root));
  const judged = [] as Judged[];
  const baselines = [] as string[];
  const typed = asked.length;
  const passedOver = [] as string[];
  for (const [index, { project, scope }] of asked.entries()) {
    const settings = settingsOf(project);
    if (settings) baselines.push(join(project.root, settings.baseline));
    assertDeliverable(request, baselines);
    const graph = await readSubgraph(project, scope, { isReadOnly: true });
    const other = scope.files.find((path) => !graph.scenes.has(path) && !graph.notRead.has(path));
    if (other !== undefined) throw noScene(other);
    const { allVersions, allowIgnored = isCloneInCi(project) } = request;
    const examined = await withDetails(
      await examineGraph(graph, allVersions, allowIgnored),
      settings,
    );
    judged.push(await judgeLinks(examined, scope, settings, request.loadPlugins));
    // An omoospace within another is a project with a target of its own. A plain folder has none.
    for (const nested of graph.walked.nested.map((path) => join(project.root, path))) {
      if (asked.some((other) => other.project.root === nested)) continue;
      if (project.config && index < typed) passedOver.push(nested);
      else asked.push({ project: projectFolderAt(nested), scope: EVERYTHING });
    }
  }
  if ((request.updateBaseline || request.unused) && !asked.some(({ project }) => project.config))
    throw new OmoospaceError(
      'invalid-option',
      `--${request.unused ? 'unused' : 'updateBaseline'} needs an omoospace, and these paths are in none.`,
      'Give a path in one.',
    );

  const notes = [] as string[];
  const unused = [] as string[];
  const cautions = new Set<string>();
  const rebasers = asked.map(({ project }) => rebaserFor(pathFrom(root, project.root) ?? ''));
  for (const [index, { project, scope }] of asked.entries()) {
    const own = judged[index] as Judged;
    if (request.updateBaseline && own.updateBaseline)
      notes.push(await own.updateBaseline(request.applyChanges));
    if (!request.unused || !project.config) continue;
    const { unusedIn } = await import('../queries/unused.js');
    const { unused: paths, graph } = await unusedIn(project.root, scope);
    for (const path of paths) unused.push(rebasers[index]?.(path) ?? path);
    const { cautionIn } = await import('./caution.js');
    cautions.add(cautionIn(graph, await examineGraph(graph.own)));
  }
  const { findings, verdict } = judge(
    judged.map(({ detections, baseline }, index) => ({
      detections,
      baseline,
      rebase: rebasers[index],
    })),
    request,
  );
  return {
    root,
    judged,
    baselines,
    scenes: () =>
      judged.flatMap(({ examined }, index) =>
        examined.graph.scenes.all().map((scene) => describeScene(scene, rebasers[index])),
      ),
    findings,
    summary: {
      ...verdict,
      ...countsOf(judged.map(({ examined }) => examined)),
      omoospaces: passedOver.length,
    },
    unused: request.unused ? unused : undefined,
    caution: [...cautions].join(' ').trim(),
    note: notes.join(' ') || undefined,
  };
}

function rebaserFor(prefix: string): ((path: string) => string) | undefined {
  if (prefix === '') return undefined;
  return (path) => (isAbsolute(path) || /^https?:/i.test(path) ? path : posix.join(prefix, path));
}
