import { isWithin } from '@omoospace/core/base';
import { readOmoospace } from '@omoospace/core/model';
import type { ApplyChanges } from '@omoospace/core/plan';
import {
  type BaselineEntry,
  baselineIn,
  baselineOf,
  changeUnfinished,
  detect,
  type Detection,
  ignoreTest,
  isOn,
  type LoadPlugins,
  type PluginRules,
  type RuleMeta,
  saveBaseline,
  workspaceWithPlugins,
} from '@omoospace/core/check';
import { unfinishedSince } from '@omoospace/core/disk';
import { assertSound, tryReadFile, readSettings, type Settings } from '@omoospace/core/profile';
import { savedBaseline } from '@omoospace/core/scan';
import { LINK_RULES } from '../rules/index';
import type { Scope } from '../subgraph/subgraph';
import type { ProjectFolder } from '../resolve/project-folder';
import type { LinkRuleContext } from '../rules/rule';
import { describeScene } from './result';

/** One omoospace's findings, before its baseline is applied. */
export interface Judged {
  examined: LinkRuleContext;
  rules: RuleMeta[];
  detections: Detection[];
  /** The entries that are about the links in the scope. */
  baseline: BaselineEntry[];
  /** Replaces those entries with the current findings, and returns a message. Unset outside any omoospace. */
  updateBaseline?(applyChanges?: ApplyChanges): Promise<string>;
}

const DEFAULTS: Pick<Settings, 'rules' | 'ignore'> = { rules: new Map(), ignore: [] };

/** A mistake in the settings could turn a rule off or misdirect links, so it stops the run. */
export function settingsOf({ config }: ProjectFolder): Settings | undefined {
  if (!config) return undefined;
  const settings = readSettings(config.settings, (path) =>
    tryReadFile(config.disk, config.root, path),
  );
  assertSound([...config.file.problems, ...settings.problems]);
  return settings;
}

/** Runs our rules of links, and takes the faults of `others`, which have run already. */
export function detectLinks(
  examined: LinkRuleContext,
  settings: Pick<Settings, 'rules' | 'ignore'>,
  others: PluginRules['rules'] = [],
): Pick<Judged, 'rules' | 'detections'> {
  const rules = [...LINK_RULES, ...others].filter((rule) => isOn(settings, rule));
  const detections = detect(
    rules,
    (rule) => ('faults' in rule ? rule.faults : rule.check(examined)),
    {
      settings,
      isIgnored: ignoreTest(settings, (path) => examined.graph.walked.failures.has(path)),
      mayFix: () => false,
      by: 'links',
    },
  );
  return { rules, detections };
}

export async function judgeLinks(
  examined: LinkRuleContext,
  scope: Scope,
  settings: Settings | undefined,
  loadPlugins: LoadPlugins,
): Promise<Judged> {
  const { project, scenes } = examined.graph;
  const { config } = project;
  const unfinished = config && unfinishedSince(project.root, config.change);
  const { rules, detections } = detectLinks(examined, settings ?? DEFAULTS, [
    ...(unfinished
      ? [{ ...changeUnfinished, faults: [...changeUnfinished.check({ unfinished })] }]
      : []),
    ...(await pluginRulesFor(examined, loadPlugins)),
  ]);
  const judged: Judged = { examined, rules, detections, baseline: [] };
  if (!config || !settings) return judged;

  const baselineFile = savedBaseline(config, settings);
  const { entries, problems } = baselineIn({ baselineFile });
  assertSound(problems);
  const examinedPaths = new Set(examined.scenes.map(({ path }) => path.normalize()));
  // The entries of old versions stay, since `--allVersions` may have recorded them.
  const isOwn = ({ by, path }: BaselineEntry) =>
    by === 'links' &&
    (examinedPaths.has(path) ||
      (!scenes.has(path) && scope.folders.some((folder) => isWithin(path, folder))));
  judged.baseline = entries.filter(isOwn);
  judged.updateBaseline = (applyChanges) => {
    judged.baseline = baselineOf(detections);
    const others = entries.filter((entry) => !isOwn(entry));
    return saveBaseline(
      config.root,
      { settings, baselineFile },
      judged.baseline,
      others,
      applyChanges,
    );
  };
  return judged;
}

async function pluginRulesFor(
  { graph, scenes }: LinkRuleContext,
  load: LoadPlugins,
): Promise<PluginRules['rules']> {
  const { config, disk, root } = graph.project;
  const workspace = config && workspaceWithPlugins(disk, root);
  if (workspace === undefined) return [];
  const omoospace = await readOmoospace(root, disk);
  const described = scenes.map((scene) => describeScene(scene));
  return (await (await load()).rulesFor(omoospace, workspace, described)).rules;
}
