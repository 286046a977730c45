import { createHash } from 'node:crypto';
import { toJson } from '../../base/text';
import { VERSION } from '../../base/version';
import type { Finding } from '../finding/rule';
import { type Report, repositoryPath } from './report';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

export function formatSarif(report: Report): string {
  const rules = report.rules.map(({ id, severity, description }) => ({
    id,
    shortDescription: { text: asMessage(description) },
    defaultConfiguration: { level: severity },
  }));
  const results = report.findings.map((finding) => ({
    ruleId: finding.rule,
    ruleIndex: rules.findIndex(({ id }) => id === finding.rule),
    level: finding.severity,
    message: { text: asMessage(finding.message) },
    locations: [{ physicalLocation: locationOf(report, finding) }],
    partialFingerprints: { 'omoospaceFinding/v1': identityOf(report, finding) },
    ...(finding.fix && { properties: { fix: finding.fix } }),
  }));
  const driver = { name: 'omoospace', version: VERSION, rules };
  const automationDetails = { id: categoryOf(report) };
  return toJson({
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [{ tool: { driver }, automationDetails, columnKind: 'utf16CodeUnits', results }],
  });
}

/**
 * GitHub takes one run for each category, which is the id up to its last slash. Its upload action
 * compares only ASCII letters and digits, so two Chinese names would collide unless encoded.
 */
function categoryOf({ task, prefix, name, command }: Report): string {
  return `omoospace/${asUri((task ?? [prefix || name, command]).join('/'))}/`;
}

function asUri(path: string): string {
  // The Buffer round trip replaces lone surrogates, which a Windows name may contain.
  return Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/');
}

function locationOf(report: Report, finding: Finding) {
  return {
    artifactLocation: {
      uri: asUri(repositoryPath(report, finding)),
      uriBaseId: '%SRCROOT%',
    },
    // GitHub's code scanning requires a line.
    region: { startLine: finding.line ?? 1, startColumn: finding.column },
  };
}

function identityOf(
  { prefix }: Report,
  { rule, path, sequence, line, link, message }: Finding,
): string {
  const identity = JSON.stringify([prefix, rule, sequence ?? path, line ? message : (link ?? '')]);
  return createHash('sha256').update(identity).digest('hex').slice(0, 32);
}

/** In a message, `{0}` is a placeholder and `[a](b)` is a link. */
function asMessage(text: string): string {
  return text.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&');
}
