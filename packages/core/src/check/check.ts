import type { Model } from '../model/model';
import { type Omoospace, readOmoospace } from '../model/omoospace';
import { foldersIn, unitsIn } from '../scan/folder';
import { baselineIn } from './baseline';
import type { CheckResult } from './finding/result';
import { LINK_RULE_IDS, type Rule, type RuleContext } from './finding/rule';
import { ignoreTest } from './ignored';
import { detect, type Detection, isOn, judge } from './judge';
import { type LoadPlugins, type PluginRules, pluginRulesFor } from './plugins';
import { RULES } from './rules/index';

export interface CheckOptions {
  /** Fails the check if there are more warnings than this. Unset or negative, any number passes. */
  maxWarnings?: number;
}

/** An omoospace and everything that its rules found. */
export interface Examination extends Omoospace {
  /** Built-in and plugin rules, including those that are off. */
  rules: Rule[];
  detections: Detection[];
}

export async function examine(
  omoospace: Omoospace,
  loadPlugins: LoadPlugins,
): Promise<Examination> {
  const added = await pluginRulesFor(omoospace, loadPlugins);
  const rules = RULES.concat(added.rules.map((rule) => ({ ...rule, check: () => rule.faults })));
  return { ...omoospace, rules, detections: detectIn(omoospace.model, rules, added) };
}

/** Takes any folder in an omoospace. */
export async function checkFolder(
  folder: string,
  loadPlugins: LoadPlugins,
  options?: CheckOptions,
): Promise<CheckResult> {
  return check(await examine(await readOmoospace(folder), loadPlugins), options);
}

export function check(
  { model, detections }: Examination,
  options: CheckOptions = {},
  baseline = baselineIn(model).entries.filter(({ by }) => !by),
): CheckResult {
  const { findings, verdict } = judge([{ detections, baseline }], options);
  const folders = foldersIn(model.top);
  const summary = {
    ...verdict,
    files: folders.reduce((count, folder) => count + folder.fileCount, 0),
    folders: folders.length - 1,
    units: folders.reduce((count, { units }) => count + (units?.size ?? 0), 0),
  };
  return { findings, summary };
}

/** The rules that apply to this omoospace's layout and are not turned off. */
export function activeRules({ settings, layout }: Model, rules: readonly Rule[]): Rule[] {
  return rules.filter(
    (rule) => isOn(settings, rule) && (rule.layout ?? layout.name) === layout.name,
  );
}

function detectIn(
  model: Model,
  rules: readonly Rule[],
  { dormant, forLinks }: PluginRules,
): Detection[] {
  const { settings, top } = model;
  const units = unitsIn(top);
  const folders = new Set(settings.ignore.length > 0 ? foldersIn(top).map(({ path }) => path) : []);
  const isIgnored = ignoreTest(settings, (path) => folders.has(path) || units.has(path));
  const context: RuleContext = {
    ruleIds: [...rules.map(({ id }) => id), ...LINK_RULE_IDS, ...forLinks],
    dormant,
    baselineProblems: baselineIn(model).problems,
    isIgnored,
  };
  // Units get no fixes, since the owning program may rely on the name.
  const mayFix = (path: string) => !units.has(path);
  return detect(activeRules(model, rules), (rule) => rule.check(model, context), {
    settings,
    isIgnored,
    mayFix,
  });
}
