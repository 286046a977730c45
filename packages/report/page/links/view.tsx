import { useMemo } from 'preact/hooks';
import { count, printable } from '../../src/data/data';
import { EmptyState } from '../parts/parts';
import { routeText } from '../parts/typed';
import type { ViewProps } from '../parts/view';
import { LinkDiagram } from './diagram';
import { BrokenThrough, type FileProps, FileUses, LinkFindings } from './file';
import { FileList, listedScenes } from './file-list';
import { labelsIn } from './labels';

export function LinksView(props: ViewProps) {
  const { data, address, linkTo } = props;
  const { links } = data;
  const graph = props.graph();
  const labelOf = useMemo(() => labelsIn(links), []);
  const scenes = useMemo(() => listedScenes(graph), []);
  const remarks = links.remarks.map((remark) => (
    <p key={remark} class="quiet">
      {remark}
    </p>
  ));
  if (links.scenes.length === 0)
    return (
      <EmptyState icon="file" title="No links">
        <p>No scene that was read names another file.</p>
        {remarks}
      </EmptyState>
    );

  const chosen = graph.fileAt(address.file);
  const shared: FileProps = {
    graph,
    labelOf,
    linkOf: (file) => linkTo({ file: graph.pathOf(file) }),
  };
  const broken = scenes.filter((scene) => graph.scenes.get(scene)?.broken !== undefined).length;
  const route = chosen === undefined ? '' : links.routes[chosen];
  const hasCommands = (chosen === undefined ? scenes : [chosen]).some((scene) =>
    graph.scenes.get(scene)?.findings?.some(({ command }) => command),
  );
  const where = hasCommands && !data.projectOption && (
    <p class="quiet explained">Run each command in the omoospace’s folder.</p>
  );
  return (
    <div class={`sheet filtered${chosen === undefined ? '' : ' chosen'}`}>
      <FileList {...props} labelOf={labelOf} />
      {chosen === undefined ? (
        <section aria-label="Links">
          <h2 aria-live="polite">
            The links of {count(scenes.length, 'scene')}
            {broken > 0 && `, ${broken} of them broken`}
          </h2>
          {remarks}
          <LinkDiagram {...shared} />
          <LinkFindings {...shared} scenes={scenes} />
          {where}
        </section>
      ) : (
        <section key={chosen} aria-label="Links">
          <p class="beside">
            <a href={linkTo({ file: '' })}>‹ All scenes</a>
            {route && (
              <a href={linkTo({ view: 'subspaces', route, find: '' })}>
                {printable(routeText(route))}
              </a>
            )}
          </p>
          <h2 aria-live="polite">
            {labelOf(chosen).name}{' '}
            {graph.stateOf(chosen) === 'missing' && <span class="tag error">missing</span>}
          </h2>
          <p class="quiet">{printable(graph.pathOf(chosen))}</p>
          <BrokenThrough {...shared} file={chosen} />
          <LinkDiagram {...shared} chosen={chosen} />
          <LinkFindings {...shared} scenes={[chosen]} />
          {where}
          <FileUses {...shared} file={chosen} />
        </section>
      )}
    </div>
  );
}
