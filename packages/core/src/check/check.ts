import { ignore } from '../libraries';
import type { Model } from '../model/model';
import { compareText } from '../paths';
import { foldersIn } from '../scan/folder';
import type { Finding, Rule, RuleContext } from './rule';
import { RULES } from './rules';

export interface Summary {
  errors: number;
  warnings: number;
  /** How many names the scan saw. */
  files: number;
  folders: number;
}

export interface CheckResult {
  findings: Finding[];
  summary: Summary;
}

export function check(model: Model, rules: readonly Rule[] = RULES): CheckResult {
  const context: RuleContext = { ruleIds: rules.map(({ id }) => id), isIgnored: ignoreTest(model) };
  const findings: Finding[] = [];
  for (const rule of rules) {
    const level = model.settings.rules.get(rule.id)?.level ?? rule.severity;
    if (level === 'off' || (rule.layout && rule.layout !== model.layout.name)) continue;
    for (const { doubtful, path, message, ...detail } of rule.check(model, context)) {
      if (context.isIgnored(path)) continue;
      findings.push({
        rule: rule.id,
        severity: doubtful ? 'warning' : level,
        path,
        message,
        ...detail,
      });
    }
  }
  findings.sort(
    (a, b) =>
      compareText(a.path, b.path) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      compareText(a.rule, b.rule) ||
      compareText(a.message, b.message),
  );
  return { findings, summary: summarise(findings, model) };
}

function summarise(findings: readonly Finding[], { top }: Model): Summary {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const folders = foldersIn(top);
  const files = folders.reduce((count, folder) => count + folder.files.length, 0);
  return { errors, warnings: findings.length - errors, files, folders: folders.length - 1 };
}

function ignoreTest({ settings, top }: Model): (path: string) => boolean {
  if (settings.ignore.length === 0) return () => false;
  const patterns = settings.ignore.map((pattern) =>
    // A backslash before a name is a Windows separator, not one of gitignore's escapes.
    pattern
      .normalize('NFC')
      .replace(/\\(?=[\p{L}\p{N}_]|\*\*|\*\.)/gu, '/')
      .replace(/^\.\//, '/'),
  );
  const rules = ignore()({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  const folders = new Set(foldersIn(top).map(({ path }) => path));
  return (path) =>
    !path.startsWith('../') &&
    rules.ignores(path.normalize('NFC') + (folders.has(path) ? '/' : ''));
}
