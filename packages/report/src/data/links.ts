import { cached, groupBy, isHttpUrl } from '@omoospace/core/base';
import { baselineIn, type Finding, judge } from '@omoospace/core/check';
import type { Model } from '@omoospace/core/model';
import { formatRoute } from '@omoospace/core/names';
import {
  countsOf,
  detectLinks,
  distinct,
  type Graph,
  isAutosave,
  isFollowed,
  type LinkRuleContext,
  remarksOn,
  type ResolvedLink,
  type SharedUse,
  type Use,
} from '@omoospace/graph';
import type { ReportLink, ReportLinks, ReportScene } from './link-data';
import { foldersAbove, LinkFiles } from './link-files';
import { LinkGraph } from './link-graph';
import type { OwnerOf } from './owners';

/** The scenes that `links` checks, with its findings, and every other user of what they load. */
export async function describeLinks(
  model: Model,
  examined: LinkRuleContext,
  graph: Graph,
  ownerOf: OwnerOf,
  commandFor: (finding: Finding) => Promise<string | undefined>,
): Promise<ReportLinks> {
  const { detections } = detectLinks(examined, model.settings);
  const { findings, verdict } = judge([{ detections, baseline: baselineIn(model).entries }], {});
  const keyOf = (path: string) => graph.workspace.keyOf(graph.own.project, path);
  const files = new LinkFiles();
  const scenes = new Map<string, ReportScene>();
  const sceneAt = (key: string) =>
    cached(scenes, key, (): ReportScene => ({ path: files.numberOf(key), links: [] }));
  const locate = ({ raw, target, files: found }: ResolvedLink) => ({
    written: target === undefined || isHttpUrl(target) ? raw : keyOf(target),
    files: found.map(keyOf),
  });

  for (const { path, links } of examined.scenes) {
    const shown = distinct(links).filter((link) => !isDefaultOutput(link));
    if (shown.length > 0)
      sceneAt(keyOf(path)).links = shown.map((link) => files.linkOf(link, () => locate(link)));
  }
  for (const finding of findings) {
    const { rule, severity, message } = finding;
    const command = await commandFor(finding);
    (sceneAt(keyOf(finding.path)).findings ??= []).push({ rule, severity, message, command });
  }
  const checked = new Set([...scenes.keys(), ...examined.scenes.map(({ path }) => keyOf(path))]);
  for (const [by, link] of otherUsesIn(graph, files, checked)) {
    const scene = sceneAt(by);
    if (!checked.has(by)) scene.unchecked = graph.isOlder(by) ? 'older' : 'other';
    scene.links.push(link);
  }

  const { errors, warnings } = verdict;
  // Drops the advice about command-line options, which the page does not have.
  const remarks = remarksOn(countsOf([examined])).map((remark) => remark.replace(/ --\w+ .*/, ''));
  const { paths } = files;
  const links = { paths, parts: files.parts(), scenes: [...scenes.values()] };
  markBroken(new LinkGraph(links));
  const routes = paths.map((path) => formatRoute(ownerOf(path).route));
  return { errors, warnings, remarks, routes, ...links };
}

/** Such as the `/tmp/` that Blender renders to until someone chooses a place. */
const isDefaultOutput = ({ role, state, stored }: ResolvedLink) =>
  role === 'output' && state === 'outside' && stored.isOptional;

/** The uses that are not the links of a checked scene: those of old versions, scripts, packages and other omoospaces. */
function* otherUsesIn(
  graph: Graph,
  files: LinkFiles,
  checked: ReadonlySet<string>,
): Generator<[by: string, link: ReportLink]> {
  const met = new Set<SharedUse>();
  const queue = new Set(['', ...files.paths.filter((path) => !graph.isOwn(path))]);
  const declared: Use[] = [];
  for (const path of queue)
    for (const use of graph.exactUsersOf([path], met)) {
      const { by, target } = use;
      if (use.certainty === 'unlikely' || isAutosave(by)) continue;
      if (!graph.isOwn(by)) queue.add(by);
      if (use.kind === 'link') {
        if (!checked.has(by)) yield [by, files.linkOf(use.link, () => use)];
      } else if (use.kind === 'mention')
        yield [by, [files.numberOf(target), 'found', isFollowed(use) ? 'mention' : 'note']];
      else if (use.kind === 'symlink') yield [by, [files.wholeAt(target), 'found', 'symlink']];
      else declared.push(use);
    }

  // A package may list every frame, so these count only for the files that are shown anyway.
  const { companion = [], listed = [] } = Object.fromEntries(groupBy(declared, ({ kind }) => kind));
  for (const { by, target } of companion)
    if (files.has(target)) yield [by, [files.numberOf(target), 'found', 'companion']];
  const firstFrames = files.firstFrames();
  const folders = new Set(files.paths.flatMap((path) => [...foldersAbove(path)]));
  for (const use of listed) {
    const isShown = files.has(use.target) || folders.has(use.target);
    const target = firstFrames.get(use.target) ?? (isShown ? files.wholeAt(use.target) : undefined);
    if (target !== undefined && use.kind === 'listed')
      yield [`${use.by} (${use.owner})`, [target, 'found', 'listed']];
  }
}

/** A scene that lacks a file is broken even if the baseline hides that, and so is each scene that loads it. */
function markBroken(graph: LinkGraph): void {
  const hasFault = ({ unchecked, links, findings = [] }: ReportScene) =>
    unchecked !== 'older' &&
    (findings.some(({ severity }) => severity === 'error') ||
      links.some(([, state]) => state === 'missing'));
  const queue = graph.links.scenes.filter(hasFault);
  for (const scene of queue) scene.broken = scene.path;
  for (const { path } of queue)
    for (const { by } of graph.loadersOf(path)) {
      const user = graph.scenes.get(by);
      if (!user || user.broken !== undefined || user.unchecked === 'older') continue;
      user.broken = path;
      queue.push(user);
    }
}
