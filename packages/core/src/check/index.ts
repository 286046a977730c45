export {
  type BaselineEntry,
  baselineIn,
  KnownFindings,
  saveBaseline,
  writeBaseline,
} from './baseline';
export { check, checkFolder, type CheckOptions, type Examination, examine } from './check';
export { assertDeliverable, type CheckRun, deliver, type Delivery } from './deliver';
export type { CheckResult, Verdict } from './finding/result';
export { at, type Fault, type Finding, LINK_RULE_IDS, type RuleMeta } from './finding/rule';
export { CHECK_FORMATS } from './formats/choices';
export { locationText, remarksOnUnits } from './formats/report';
export { ignoreTest } from './ignored';
export { baselineOf, detect, type Detection, isOn, judge } from './judge';
export { giveKey, KEYED_TREES, keysGiven, keyTree } from './keyed-trees';
export {
  type LoadPlugins,
  PLUGIN_LIST,
  type PluginRules,
  type RuleSource,
  workspaceWithPlugins,
} from './plugins';
export { assertReportPath, CHECK_REPORT, type ReportKind } from './report-path';
export { changeUnfinished } from './rules/change-unfinished';
export { type CheckRequest, runCheck } from './run-check';
