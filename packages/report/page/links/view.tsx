import { useMemo } from 'preact/hooks';
import { count, printable, type ReportScene } from '../../src/data/data';
import { Icon } from '../parts/icons';
import { FindingHeader, EmptyState, List, Section } from '../parts/parts';
import type { ViewProps } from '../parts/view';
import { LinkDiagram } from './diagram';
import { LinkGraph } from './graph';

const toneOf = ({ findings }: ReportScene) =>
  findings?.some(({ severity }) => severity === 'error') ? 'error' : findings ? 'warning' : 'fine';
const ORDER = ['error', 'warning', 'fine'];

export function LinksView({ data: { links }, address, linkTo }: ViewProps) {
  const graph = useMemo(() => new LinkGraph(links), []);
  const scenes = useMemo(
    () => [...links.scenes].sort((a, b) => ORDER.indexOf(toneOf(a)) - ORDER.indexOf(toneOf(b))),
    [],
  );
  const remarks = links.remarks.map((remark) => (
    <p key={remark} class="quiet">
      {remark}
    </p>
  ));
  if (scenes.length === 0)
    return (
      <EmptyState icon="file" title="No links">
        <p>No scene that was read names another file.</p>
        {remarks}
      </EmptyState>
    );

  const index = links.paths.indexOf(address.file ?? '');
  const chosen = index < 0 ? undefined : index;
  const linkOf = (file: number) => linkTo({ file: graph.pathOf(file) });
  const named = (file: number) => <a href={linkOf(file)}>{printable(graph.pathOf(file))}</a>;
  const scene = graph.scenes.get(index);
  const findings = (chosen === undefined ? scenes : scene ? [scene] : []).flatMap(
    ({ path, findings: own = [] }) => own.map((finding) => ({ ...finding, path })),
  );
  return (
    <div class="sheet filtered">
      <aside>
        <nav aria-label="Scenes">
          <h3>Scenes</h3>
          <a href={linkTo({ file: '' })} aria-current={chosen === undefined || undefined}>
            All scenes
          </a>
          <List class="scenes" of={scenes}>
            {(each) => (
              <a
                href={linkOf(each.path)}
                aria-current={each === scene || undefined}
                title={printable(graph.pathOf(each.path))}
              >
                <span>{printable(graph.pathOf(each.path).replace(/^.*\//s, ''))}</span>
                <span class={toneOf(each)} role="img" aria-label={toneOf(each)}>
                  <Icon name={toneOf(each)} />
                </span>
              </a>
            )}
          </List>
        </nav>
      </aside>
      <section key={index} aria-label="Links">
        <h2 aria-live="polite">
          {chosen === undefined
            ? `The links of ${count(scenes.length, 'scene')}`
            : printable(graph.pathOf(chosen))}
        </h2>
        {chosen === undefined && remarks}
        <LinkDiagram graph={graph} chosen={chosen} linkOf={linkOf} />
        {findings.length > 0 && (
          <Section title="Findings" tally={findings.length}>
            <List class="remarks" of={findings}>
              {({ severity, rule, path, message }) => (
                <article>
                  <FindingHeader severity={severity} rule={rule} />
                  <p class="path">{named(path)}</p>
                  <p>{printable(message)}</p>
                </article>
              )}
            </List>
          </Section>
        )}
        {scene && scene.links.length > 0 && (
          <Section title="Its links" tally={scene.links.length}>
            <List class="states" of={scene.links}>
              {([target, state]) => (
                <>
                  <span class={`state ${state}`}>{state}</span>
                  {named(target)}
                </>
              )}
            </List>
          </Section>
        )}
        {graph.usersOf(index).length > 0 && (
          <Section title="Used by" tally={graph.usersOf(index).length}>
            <List class="states" of={graph.usersOf(index)}>
              {named}
            </List>
          </Section>
        )}
      </section>
    </div>
  );
}
