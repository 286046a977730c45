import { join } from 'node:path';
import { OmoospaceError } from '../base/error';
import { pathFrom } from '../base/paths';
import { count } from '../base/text';
import { realDisk } from '../disk/disk';
import { repositoryOf } from '../disk/git-ignore';
import { omoospaceOf } from '../model/omoospace';
import type { ApplyChanges } from '../plan/plan';
import { survey, type Survey } from '../scan/survey';
import { baselineIn, saveBaseline } from './baseline';
import { activeRules, check, type CheckOptions, type Examination, examine } from './check';
import { assertDeliverable, type CheckRun, deliver, type Delivery } from './deliver';
import { remarksOnUnits, type Report } from './formats/report';
import { baselineOf } from './judge';
import { keyedTrees, keyOf } from './keyed-trees';
import type { LoadPlugins } from './plugins';

export interface CheckRequest extends CheckOptions, Delivery {
  /** Replaces the baseline with the current findings. */
  updateBaseline?: boolean;
  /** Writes the baseline through the journal, so that `undo` can reverse it. */
  applyChanges?: ApplyChanges;
  /** The folder of the trees that Nx computed cache keys for. Set if a pass will be cached. */
  keyedTrees?: string;
  loadPlugins: LoadPlugins;
}

/** The part of `check` that the command and the Nx target share. */
export async function runCheck(folder: string, request: CheckRequest): Promise<CheckRun> {
  const surveyed = await survey(realDisk, folder);
  const omoospace = await examine(omoospaceOf(surveyed), request.loadPlugins);
  const { config, model, rules } = omoospace;
  const baselines = [join(config.root, model.settings.baseline)];
  assertDeliverable(request, baselines, model.top);

  const updated = request.updateBaseline ? await updateBaseline(omoospace, request) : undefined;
  const prefix = pathFrom(repositoryOf(config.disk, config.root) ?? request.cwd, config.root) ?? '';
  const result = check(omoospace, request, updated?.entries);
  const { files, folders, units, passed } = result.summary;
  const report: Report = {
    ...result,
    command: 'check',
    scope: `${count(files, 'file')} and ${count(folders, 'folder')}`,
    remarks: remarksOnUnits(units),
    json: () => result,
    rules: activeRules(model, rules),
    name: model.profile.name ?? (prefix || 'omoospace'),
    prefix,
  };
  if (passed && request.keyedTrees) await assertKeyedTreesPass(surveyed, request);
  return { ...(await deliver(report, request, baselines)), note: updated?.note };
}

/**
 * Frames rendered during a run change the tree harmlessly, so the earlier tree is checked instead
 * of refused.
 */
async function assertKeyedTreesPass(checked: Survey, request: CheckRequest): Promise<void> {
  const { root } = checked.config;
  const own = await keyOf(checked, request.loadPlugins);
  for (const { key, open } of keyedTrees(root, request.keyedTrees)) {
    if (key === own) continue;
    const disk = open();
    const earlier = disk && (await survey(disk, root));
    if (earlier && (await keyOf(earlier, request.loadPlugins)) === key) {
      const examined = await examine(omoospaceOf(earlier), request.loadPlugins);
      if (check(examined, request).summary.passed) continue;
    }
    throw new OmoospaceError(
      'interrupted',
      'The omoospace changed after Nx had computed the cache key. It passes now, but Nx would cache that pass for the earlier files, which may have errors.',
      'Run the check again.',
    );
  }
}

async function updateBaseline({ config, model, detections }: Examination, request: CheckRequest) {
  const entries = baselineOf(detections);
  const others = baselineIn(model).entries.filter(({ by }) => by);
  return {
    entries,
    note: await saveBaseline(config.root, model, entries, others, request.applyChanges),
  };
}
