import { useMemo } from 'preact/hooks';
import { printable, type Tile } from '../../src/data/data';
import { Icon } from '../parts/icons';
import { ancestorsOf, type Node, totalsOf } from '../parts/outline';
import { EmptyState, List, Section } from '../parts/parts';
import { Thumbnail } from '../parts/thumbnail';
import type { ViewProps } from '../parts/view';

type NodeTile = Tile & { node: Node };

/** The contact sheet: a tile for each shot and asset, under the subspace that holds it. */
export function PicturesView({ data: { thumbnails }, outline, linkTo }: ViewProps) {
  const groups = useMemo(() => {
    const tiles = (thumbnails?.tiles ?? []).map((tile) => ({
      ...tile,
      node: outline.at(tile.route),
    }));
    const byParent = new Map<Node, NodeTile[]>();
    for (const tile of tiles) {
      const parent = tile.node.parent ?? tile.node;
      if (!byParent.get(parent)?.push(tile)) byParent.set(parent, [tile]);
    }
    return [...byParent];
  }, []);
  if (groups.length === 0)
    return (
      <EmptyState icon="sequence" title="No pictures">
        <p>
          {thumbnails
            ? 'A shot or an asset shows here once it has a frame, a video, or a .blend with a preview.'
            : 'This report was written without thumbnails.'}
        </p>
      </EmptyState>
    );
  return (
    <div class="sheet wide">
      <List class="contact" of={groups} first={100}>
        {([parent, tiles]) => (
          <Section title={titleOf(parent)} tally={tiles.length}>
            <List class="tiles" of={tiles} first={120}>
              {(tile) => (
                <TileCard
                  {...tile}
                  link={linkTo({ view: 'subspaces', route: tile.route, find: '' })}
                />
              )}
            </List>
          </Section>
        )}
      </List>
    </div>
  );
}

function titleOf(node: Node): string {
  const names = [...ancestorsOf(node), node].map(({ subspace }) => printable(subspace.name));
  return names.slice(node.parent ? 1 : 0).join(' › ');
}

function TileCard({ node, path, picture, link }: NodeTile & { link: string }) {
  const { name, title } = node.subspace;
  const { stale, errors } = node.parent ? node.totals : totalsOf(node.subspace, false);
  return (
    <a href={link}>
      <Thumbnail picture={picture} path={path} />
      <span class="title">
        <strong>{node.parent ? printable(name) : 'In no subspace'}</strong>
        {title && <span class="quiet">{printable(title)}</span>}
        {errors > 0 && <Sign icon="error" label="Has errors" />}
        {stale > 0 && <Sign icon="stale" label="Has a content that is out of date" />}
      </span>
      {path && (
        <span class="file" title={printable(path)}>
          {printable(path.slice(path.lastIndexOf('/') + 1))}
        </span>
      )}
    </a>
  );
}

function Sign({ icon, label }: { icon: 'error' | 'stale'; label: string }) {
  return (
    <span role="img" aria-label={label} title={label}>
      <Icon name={icon} />
    </span>
  );
}
