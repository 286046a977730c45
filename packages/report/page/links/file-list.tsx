import { useMemo } from 'preact/hooks';
import { count, printable } from '../../src/data/data';
import { isLink, type LinkGraph } from '../../src/data/link-graph';
import { Icon } from '../parts/icons';
import { List } from '../parts/parts';
import { SearchField } from '../parts/search-field';
import { foldTyped, hasText, routeTestFor } from '../parts/typed';
import type { ViewProps } from '../parts/view';
import type { LabelOf } from './labels';

/** From the worst to the best. */
const SIGNS = {
  missing: 'error',
  broken: 'broken',
  'has warnings': 'warning',
  'not fully checked': 'unknown',
  fine: 'fine',
} as const;
const ORDER: unknown[] = [...Object.keys(SIGNS), undefined];

/** Undefined for a file that is there, and has no links. */
function conditionOf(graph: LinkGraph, file: number): keyof typeof SIGNS | undefined {
  const scene = graph.scenes.get(file);
  if (!scene) return graph.stateOf(file) === 'missing' ? 'missing' : undefined;
  if (scene.broken !== undefined) return 'broken';
  if (scene.findings) return 'has warnings';
  const isUnknown = scene.unchecked ?? scene.links.some(([, state]) => state === 'unknown');
  return isUnknown ? 'not fully checked' : 'fine';
}

export const listedScenes = (graph: LinkGraph) =>
  graph.links.scenes.flatMap(({ path, unchecked, links, findings }) =>
    unchecked !== 'older' && (findings ?? links.some(isLink)) ? path : [],
  );

/** The scenes, the broken ones first. A search also finds what they load. */
export function FileList({ labelOf, ...props }: ViewProps & { labelOf: LabelOf }) {
  const { data, address, linkTo, adjust } = props;
  const graph = props.graph();
  const text = foldTyped(address.filter ?? '');
  const files = useMemo(() => {
    const { paths, routes } = data.links;
    const isRoute = routeTestFor(text, data.name);
    const found = text
      ? paths.flatMap((path, file) =>
          hasText(path, text) || isRoute(routes[file] ?? '') ? file : [],
        )
      : listedScenes(graph);
    return found
      .map((file) => ({ file, condition: conditionOf(graph, file) }))
      .sort((a, b) => ORDER.indexOf(a.condition) - ORDER.indexOf(b.condition));
  }, [text]);
  return (
    <aside>
      <SearchField
        label="Search by file or route"
        value={address.filter}
        onInput={(filter) => adjust({ filter })}
        next=".scenes a"
      />
      <nav aria-label="Scenes">
        <h3 aria-live="polite">{text ? `${count(files.length, 'file')} found` : 'Scenes'}</h3>
        <List key={text} id={`scenes ${text}`} class="scenes" of={files}>
          {({ file, condition }) => {
            const { name, place } = labelOf(file);
            const path = graph.pathOf(file);
            return (
              <a
                href={linkTo({ file: path })}
                aria-current={path === address.file || undefined}
                title={printable(path)}
              >
                <span>
                  <span class="name">{name}</span>
                  {place && <span class="place">{place}</span>}
                </span>
                {condition && (
                  <span role="img" aria-label={condition} title={condition}>
                    <Icon name={SIGNS[condition]} />
                  </span>
                )}
              </a>
            );
          }}
        </List>
      </nav>
    </aside>
  );
}
