import { useMemo } from 'preact/hooks';
import { count, formatNumber, printable, type ReportFinding } from '../../src/data/data';
import { FindingHeader, EmptyState, Command, List } from '../parts/parts';
import type { ViewProps } from '../parts/view';

export function FindingsView({ data, address: { rule, severity }, linkTo }: ViewProps) {
  const { check, projectOption } = data;
  const countShown = (
    { errors, warnings }: { errors: number; warnings: number },
    only = severity,
  ) => (only === 'warning' ? 0 : errors) + (only === 'error' ? 0 : warnings);
  const chosen = check.rules.find(({ id }) => id === rule);
  const level = severity === 'error' || severity === 'warning' ? severity : '';
  const shown = useMemo(
    () =>
      check.findings
        .filter(
          (finding) =>
            (!chosen || finding.rule === chosen.id) && (!level || finding.severity === level),
        )
        .sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error')),
    [chosen, level],
  );
  const hidden = check.baselined > 0 && (
    <p class="quiet">The baseline hides {count(check.baselined, 'known finding')}.</p>
  );
  if (check.rules.length === 0)
    return (
      <EmptyState icon="fine" title={hidden ? 'No new findings' : 'No findings'}>
        {hidden || <p>Every rule that is on has passed.</p>}
      </EmptyState>
    );

  const choice = (label: string, tally: number, isOn: boolean, link: string) => (
    <a key={label} href={link} aria-current={isOn || undefined} class={tally === 0 ? 'none' : ''}>
      <span>{printable(label)}</span>
      <span class="tally">{formatNumber(tally)}</span>
    </a>
  );
  const all = countShown(chosen ?? check);
  return (
    <div class="sheet filtered">
      <aside>
        <nav aria-label="Severity">
          <h3>Severity</h3>
          {Object.entries({ '': 'Both', error: 'Errors', warning: 'Warnings' }).map(
            ([each, label]) =>
              choice(
                label,
                countShown(chosen ?? check, each),
                each === level,
                linkTo({ severity: each }),
              ),
          )}
        </nav>
        <nav aria-label="Rule">
          <h3>Rule</h3>
          {choice('All rules', countShown(check), !chosen, linkTo({ rule: '' }))}
          {check.rules.map((each) =>
            choice(each.id, countShown(each), each === chosen, linkTo({ rule: each.id })),
          )}
        </nav>
      </aside>
      <section aria-label="Findings">
        <h2 aria-live="polite">
          {count(all, level || 'finding')}
          {chosen && ` of ${printable(chosen.id)}`}
        </h2>
        {chosen && <p class="quiet">{chosen.description}</p>}
        <Unlisted listed={shown.length} all={all} />
        {hidden}
        {!projectOption && shown.some(({ command }) => command) && (
          <p class="quiet">Run each command in the omoospace’s folder.</p>
        )}
        <List key={`${rule} ${level}`} id={`findings ${rule} ${level}`} class="remarks" of={shown}>
          {(finding) => (
            <FindingCard
              finding={finding}
              link={finding.route && linkTo({ view: 'subspaces', route: finding.route, find: '' })}
            />
          )}
        </List>
      </section>
    </div>
  );
}

export function Unlisted({ listed, all }: { listed: number; all: number }) {
  return listed < all ? (
    <p class="quiet">
      This page lists {formatNumber(listed)} of them. <code>omoospace check --format=json</code>{' '}
      gives all.
    </p>
  ) : null;
}

export function FindingCard({ finding, link }: { finding: ReportFinding; link?: string }) {
  const { severity, rule, path, message, command, obstacle } = finding;
  return (
    <article>
      <FindingHeader severity={severity} rule={rule}>
        {link && <a href={link}>Show in the tree</a>}
      </FindingHeader>
      <p class="path">{printable(path)}</p>
      <p>{printable(message)}</p>
      {command ? (
        <p class="remedy">
          <Command text={command} />
          <span class="quiet">Also mends others of this rule</span>
        </p>
      ) : (
        <p class="quiet">{printable(obstacle ?? 'No command can decide this one.')}</p>
      )}
    </article>
  );
}
