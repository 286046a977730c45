import { useMemo } from 'preact/hooks';
import { commandOf, count, printable } from '../../src/data/data';
import { Icon } from '../parts/icons';
import { EmptyState, Command } from '../parts/parts';
import { SearchField } from '../parts/search-field';
import type { ViewProps } from '../parts/view';
import { Details } from './details';
import { FoundElsewhere, searchElsewhere } from './elsewhere';
import { Folding, defaultDepth } from './folding';
import { search } from './search';
import { Tree } from './tree';

export function SubspacesView(props: ViewProps) {
  const { data, outline, address, adjust, linkTo } = props;
  const { root } = outline;
  const usual = useMemo(() => defaultDepth(outline), []);
  const found = useMemo(() => search(root, address.find), [address.find]);
  const elsewhere = useMemo(() => searchElsewhere(data, address.find, !found?.hits.size), [found]);
  const hitsElsewhere = elsewhere.files.length + elsewhere.findings.length;
  const chosen = useMemo(() => outline.at(address.route), [address.route]);
  const folding = useMemo(
    () => new Folding(outline, chosen, found, address, usual),
    [chosen, found, address.depth, address.flip],
  );

  const find = (text: string) => {
    // Once the search is cleared, what it found stays chosen.
    const { best = root } = search(root, text) ?? { best: chosen };
    adjust({ find: text, route: best.route, flip: '' }, !address.find);
  };

  const linkOf = (route: string) => linkTo({ route, flip: folding.changeTo(chosen).flip });
  const details = (
    <Details key={chosen.route} {...props} node={chosen} found={found} linkOf={linkOf} />
  );
  const hasNothing = root.totals.contents + root.totals.errors + root.totals.warnings === 0;
  const start = (
    <EmptyState icon="root" title="No subspaces yet">
      <p>
        Each thing that you work on is a subspace. Save a file among the sources, or make a folder
        for one:
      </p>
      <Command text={commandOf('subspace FilmA', data)} />
    </EmptyState>
  );
  return (
    <>
      <div class="board">
        <div class="tools">
          <SearchField
            label="Search by route, file or description"
            value={address.find}
            onInput={find}
            next=".tree"
          />
          <span class="quiet" role="status">
            {found && statusOf(found.hits.size, hitsElsewhere)}
          </span>
          <button onClick={() => adjust({ depth: 'all', flip: '', find: '' })}>Expand all</button>
          <button
            onClick={() =>
              adjust({ depth: '1', flip: '', find: '', route: chosen.route.split('_')[0] })
            }
          >
            Collapse all
          </button>
        </div>
        {found?.hits.size === 0 ? (
          hitsElsewhere === 0 && (
            <EmptyState icon="search" title="Nothing found">
              <p>No route, file or description has “{printable(address.find ?? '')}”.</p>
            </EmptyState>
          )
        ) : root.children.length === 0 ? (
          start
        ) : (
          <Tree
            root={root}
            chosen={chosen}
            folding={folding}
            hits={found?.hits}
            choose={(node, open, isRepeat) =>
              adjust(folding.changeTo(node, open), node !== chosen && !isRepeat)
            }
          />
        )}
        {hitsElsewhere > 0 && <FoundElsewhere key={address.find} {...elsewhere} linkTo={linkTo} />}
        <Legend hasVoid={data.layout === 'classic'} />
      </div>
      {(root.children.length > 0 || !hasNothing) && details}
    </>
  );
}

function statusOf(subspaces: number, others: number): string {
  if (others === 0) return `${count(subspaces, 'subspace')} found`;
  return `${subspaces > 0 ? `${count(subspaces, 'subspace')} and ` : ''}${count(others, 'result')}`;
}

function Legend({ hasVoid }: { hasVoid: boolean }) {
  return (
    <ul class="legend" aria-label="Legend">
      <li class="chip directory">
        <Icon name="directory" />
        Directory
      </li>
      <li class="chip file">
        <Icon name="file" />
        File
      </li>
      <li class="chip phantom">
        <Icon name="phantom" />
        Phantom
      </li>
      {hasVoid && (
        <li class="chip file void">
          <Icon name="void" />
          Void
        </li>
      )}
      <li>
        <Icon name="error" />
        Error
      </li>
      <li>
        <Icon name="warning" />
        Warning
      </li>
      <li>
        <Icon name="broken" />
        Broken scene
      </li>
      <li>
        <Icon name="stale" />
        Out of date
      </li>
    </ul>
  );
}
