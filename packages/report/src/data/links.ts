import { groupBy } from '@omoospace/core/base';
import { baselineIn, judge } from '@omoospace/core/check';
import type { Model } from '@omoospace/core/model';
import {
  countsOf,
  detectLinks,
  distinct,
  type LinkRuleContext,
  Graph,
  remarksOn,
  type SharedUse,
} from '@omoospace/links';
import type { ReportLink, ReportLinks } from './data';

export function describeLinks(model: Model, examined: LinkRuleContext, graph: Graph): ReportLinks {
  const { detections } = detectLinks(examined, model.settings);
  const { findings, verdict } = judge([{ detections, baseline: baselineIn(model).entries }], {});
  const byScene = groupBy(findings, ({ path }) => path);
  const paths = new Map<string, number>();
  const numberOf = (path: string) => paths.get(path) ?? paths.set(path, paths.size).size - 1;
  const linksOf = new Map(examined.scenes.map(({ path, links }) => [path, distinct(links)]));
  const shown = new Set([
    ...byScene.keys(),
    ...[...linksOf].flatMap(([path, links]) => (links[0] ? path : [])),
  ]);
  const scenes = [...shown].map((path) => ({
    path: numberOf(path),
    links: (linksOf.get(path) ?? []).map(({ raw, target = raw, role, state }): ReportLink => [
      numberOf(target),
      role === 'output' ? role : state,
    ]),
    findings: byScene
      .get(path)
      ?.map(({ rule, severity, message }) => ({ rule, severity, message })),
  }));
  for (const [by, targets] of otherUsersIn(graph, (path) => examined.graph.scenes.has(path)))
    scenes.push({
      path: numberOf(by),
      links: [...targets].map((target): ReportLink => [numberOf(target), 'found']),
      findings: undefined,
    });
  const { errors, warnings } = verdict;
  // Drops the advice about command-line options, which the page does not have.
  const remarks = remarksOn(countsOf([examined])).map((remark) => remark.replace(/ --\w+ .*/, ''));
  return { errors, warnings, remarks, paths: [...paths.keys()], scenes };
}

/**
 * Maps each other user of the omoospace's files to the files that it uses. It may be a script, a
 * staged scene, or a scene of another omoospace.
 */
function otherUsersIn(graph: Graph, isShown: (path: string) => boolean): Map<string, Set<string>> {
  const users = new Map<string, Set<string>>();
  const met = new Set<SharedUse>();
  const queue = [''];
  for (const path of queue)
    for (const use of graph.exactUsersOf([path], met)) {
      const { by, kind, certainty } = use;
      const isMissing = use.kind === 'link' && use.files.length === 0;
      if (/listed|companion/.test(kind) || certainty === 'unlikely' || isMissing) continue;
      if (isShown(by) || graph.isOlder(by)) continue;
      if (!users.has(by) && !graph.isOwn(by)) queue.push(by);
      const target = use.kind === 'link' ? use.written : use.target;
      users.set(by, (users.get(by) ?? new Set<string>()).add(target));
    }
  return users;
}
