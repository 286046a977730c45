import { useMemo } from 'preact/hooks';
import { formatBytes, formatNumber, printable } from '../../src/data/data';
import { BarKey, SubspaceBars } from '../parts/bars';
import { Icon } from '../parts/icons';
import type { Node } from '../parts/outline';
import { List, Section } from '../parts/parts';
import { TotalExplained } from '../parts/total';
import { Breadcrumbs } from '../parts/breadcrumbs';
import type { ViewProps } from '../parts/view';
import { FindingCard, Unlisted } from '../sheets/findings';
import { Items } from './items';
import { latestBelow } from './latest';
import type { Search } from './search';

const KINDS = {
  root: 'The whole omoospace',
  directory: 'Directory subspace',
  file: 'File subspace: it has files, and no folder',
  phantom: 'Phantom subspace: only a prefix in other names',
};

interface DetailsProps extends ViewProps {
  node: Node;
  found?: Search;
  linkOf: (route: string) => string;
}

export function Details({ node, found, linkOf, linkTo, data }: DetailsProps) {
  const { subspace, totals, children, parent, route: own } = node;
  const findings = data.check.findings.filter(({ route = '' }) => route === own);
  const { name, kind, title, description, status, folders = [], sources, contents } = subspace;
  const shared = { found, linkOf: (file: string) => linkTo({ view: 'links', file }) };
  const allFindings = (subspace.errors ?? 0) + (subspace.warnings ?? 0);
  // Not for the root, which would list every file.
  const latest = useMemo(() => (parent ? latestBelow(subspace) : []), [subspace]);
  const figures = {
    Subspaces: formatNumber(totals.subspaces),
    Sources: formatNumber(totals.sources),
    Contents: formatNumber(totals.contents),
    Size: formatBytes(parent ? totals.sourceBytes + totals.contentBytes : data.disk.total.bytes),
  };
  return (
    <aside class="details" aria-label="The chosen subspace" tabIndex={0}>
      {parent && <Breadcrumbs to={node} linkOf={linkOf} />}
      <h2>
        <Icon name={kind} />
        <span>{printable(name)}</span>
        {status && <span class="tag status">{printable(status)}</span>}
        {subspace.void && <span class="tag trial">Void: an experiment</span>}
      </h2>
      <p class="quiet">
        {KINDS[kind]}
        {folders.length > 0 && ` in ${printable(folders.join(', '))}`}
      </p>
      {(title ?? description) && (
        <div class="brief">
          {title && <strong>{title}</strong>}
          {description && <p>{description}</p>}
        </div>
      )}
      {children.length > 0 && (
        <dl class="totals">
          {Object.entries(figures).map(([label, figure]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{figure}</dd>
            </div>
          ))}
        </dl>
      )}
      {!parent && <TotalExplained disk={data.disk} />}
      {sources.length > 0 && (
        <Section title="Sources" tally={sources.length}>
          <Items of={sources} {...shared} />
        </Section>
      )}
      {sources.length + contents.length > 0 && (
        <Section title={parent ? 'Contents' : 'Contents in no subspace'} tally={contents.length}>
          {sources.length === 0 && (
            <p class="quiet">
              {parent
                ? 'They are named after it, but it has no source file of its own.'
                : 'Their names start with no route, as is usual for outside material.'}
            </p>
          )}
          {contents.length > 0 ? (
            <Items of={contents} {...shared} />
          ) : (
            <p class="quiet">
              No content {latest.length > 0 ? 'comes of its own sources' : 'is named after it yet'}.
            </p>
          )}
        </Section>
      )}
      {latest.length > 0 && (
        <Section title="Latest files within" tally={latest.length}>
          <Items of={latest} {...shared} first={8} />
        </Section>
      )}
      {allFindings > 0 && (
        <Section title={parent ? 'Findings' : 'Findings in no subspace'} tally={allFindings}>
          <Unlisted listed={findings.length} all={allFindings} />
          <List class="remarks" of={findings} first={5}>
            {(finding) => <FindingCard finding={finding} />}
          </List>
        </Section>
      )}
      {children.length > 0 && (
        <Section title="Within" tally={children.length}>
          <SubspaceBars within={node} linkOf={({ route }) => linkOf(route)} />
          <BarKey />
        </Section>
      )}
    </aside>
  );
}
