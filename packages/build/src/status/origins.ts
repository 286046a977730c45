// What made a content, and whether that is out of date. `trace` and the report show it.
import { OmoospaceError, parentPath } from '@omoospace/core/base';
import { mayHaveVersion } from '@omoospace/core/names';
import type { Origin } from '@omoospace/core/queries';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { isCloneInCi, isSceneFormat } from '@omoospace/graph';
import { BuildProject, OUTSIDE } from '../jobs/project';
import { hasContent, Hashes } from '../records/hashes';
import type { Receipt } from '../records/receipt';
import { planBuild } from './plan';
import { describeReasons, type Reason } from './reasons';
import { saveCaches, statusOf } from './status';

const MAX_VERSIONS = 20;

/** Returns a function that takes a file or a folder, from the omoospace. With `asked`, it answers only for those. */
export async function originsIn(config: OmoospaceConfig, asked?: readonly string[]) {
  const project = new BuildProject(config);
  const all = new Map(project.receipts.all());
  const idsAt = new Map<string, Set<string>>();
  for (const [id, { outputs }] of all)
    for (const output of outputs)
      for (
        let path = output.path.normalize();
        path && !idsAt.get(path)?.has(id);
        path = parentPath(path)
      )
        idsAt.set(path, (idsAt.get(path) ?? new Set<string>()).add(id));
  const idsOf = (path: string) => [...(idsAt.get(path.normalize()) ?? [])];
  const wanted = new Set(asked ? asked.flatMap(idsOf) : all.keys());
  const causes =
    wanted.size > 0 ? await causesByJobs(project, wanted) : new Map<string, string | undefined>();
  const hashes = new Hashes(project.workspace.projects.map(({ top }) => top));
  const origins = new Map<string, Origin>();
  for (const id of wanted) {
    const receipt = all.get(id) as Receipt;
    const { step, scene, program, inputs } = receipt;
    const why = causes.has(id) ? causes.get(id) : await causeByReceipt(project, receipt, hashes);
    const versions = inputs
      .map(({ path }) => path)
      .filter((path) => path !== scene && isSceneFormat(path) && mayHaveVersion(path));
    origins.set(id, {
      step: step.name,
      scene,
      program,
      versions: versions.slice(0, MAX_VERSIONS),
      why,
    });
  }
  hashes.save();
  return (path: string): Origin | undefined => {
    const found = idsOf(path).flatMap((id) => origins.get(id) ?? []);
    return found.find(({ why }) => why) ?? found[0];
  };
}

/** Empty if the steps have a fault, which must not keep a report from being written. */
async function causesByJobs(project: BuildProject, ids: ReadonlySet<string>) {
  const causes = new Map<string, string | undefined>();
  try {
    const plan = await planBuild([project.config.root], { isWanted: ({ id }) => ids.has(id) });
    const statuses = await statusOf(plan, { allowIgnored: isCloneInCi(project.folder) });
    saveCaches(plan);
    for (const { planned, reasons, error } of statuses)
      if (planned.isAsked) causes.set(planned.job.id, describeReasons(reasons) || error);
  } catch (error) {
    if (!(error instanceof OmoospaceError)) throw error;
  }
  return causes;
}

/** For a receipt whose step or scene has gone. */
async function causeByReceipt({ folder }: BuildProject, { inputs }: Receipt, hashes: Hashes) {
  const states = await hashes.ofAll(inputs.map(({ path }) => folder.fullOf(path)));
  const reasons = inputs.flatMap(({ path, sha256, through }, at): Reason | [] => {
    if (hasContent(states[at], sha256) || path.startsWith(OUTSIDE)) return [];
    return { kind: states[at] ? 'changed' : 'removed', path, through };
  });
  return describeReasons(reasons) || undefined;
}
