import { groupBy } from '@omoospace/core/base/grouping';
import { baselineIn } from '@omoospace/core/check/baseline';
import { judge } from '@omoospace/core/check/judge';
import type { Model } from '@omoospace/core/model/model';
import { countsOf, detectLinks, distinct, type Examined, remarksOn } from '@omoospace/links';
import type { Reach } from './commands';
import type { ReportLink, ReportLinks } from './data';
import { stated } from './findings';

export function describeLinks(model: Model, examined: Examined, reach: Reach): ReportLinks {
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
      ?.map(({ rule, severity, message }) => ({ rule, severity, message: stated(message, reach) })),
  }));
  const { errors, warnings } = verdict;
  // The page takes no options, so the advice on them is left out.
  const remarks = remarksOn(countsOf([examined])).map((remark) => remark.replace(/ --\w+ .*/, ''));
  return { errors, warnings, remarks, paths: [...paths.keys()], scenes };
}
