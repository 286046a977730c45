import { useMemo } from 'preact/hooks';
import { printable, type Tile } from '../../src/data/data';
import { Icon } from '../parts/icons';
import { ancestorsOf, type Node, type Outline, totalsOf } from '../parts/outline';
import { EmptyState, List, Section } from '../parts/parts';
import { Thumbnail } from '../parts/thumbnail';
import type { ViewProps } from '../parts/view';

type NodeTile = Tile & { node: Node };

/** The contact sheet: a tile for each shot and asset, under the subspace that holds it. */
export function PicturesView({ data: { thumbnails }, outline, linkTo }: ViewProps) {
  const groups = useMemo(() => groupsOf(thumbnails?.tiles ?? [], outline), []);
  if (groups.length === 0)
    return (
      <EmptyState icon="sequence" title="No pictures">
        <p>
          {thumbnails
            ? 'A shot shows here, and an asset once it has a frame, a video, or a .blend with a preview.'
            : 'This report was written without thumbnails.'}
        </p>
      </EmptyState>
    );
  return (
    <div class="sheet wide">
      <List class="contact" of={groups} first={100} id="pictures">
        {([parent, tiles]) => (
          <Section title={titleOf(parent)} tally={tiles.length}>
            <List class="tiles" of={tiles} first={120} id={`tiles ${tiles[0]?.route}`}>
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

/** A sequence gets a new group each time that the cut comes back to it. */
function groupsOf(tiles: readonly Tile[], outline: Outline): [Node, NodeTile[]][] {
  const groups: [Node, NodeTile[]][] = [];
  const ofAssets = new Map<Node, [Node, NodeTile[]]>();
  for (const tile of tiles) {
    const node = outline.at(tile.route);
    const parent = node.parent ?? node;
    let group = tile.shot ? groups.at(-1) : ofAssets.get(parent);
    if (group?.[0] !== parent) groups.push((group = [parent, []]));
    if (!tile.shot) ofAssets.set(parent, group);
    group[1].push({ ...tile, node });
  }
  return groups;
}

function titleOf(node: Node): string {
  const names = [...ancestorsOf(node), node].map(({ subspace }) => printable(subspace.name));
  return names.slice(node.parent ? 1 : 0).join(' › ');
}

function TileCard({ node, shot, path, picture, link }: NodeTile & { link: string }) {
  const { name, title, status } = node.subspace;
  const { stale, errors, broken } = node.parent ? node.totals : totalsOf(node.subspace, false);
  return (
    <a href={link}>
      <Thumbnail picture={picture} path={path} />
      <span class="title">
        <strong>{node.parent ? printable(name) : 'In no subspace'}</strong>
        {title && <span class="quiet">{printable(title)}</span>}
        {errors > 0 && <Sign icon="error" label="Has errors" />}
        {broken > 0 && <Sign icon="broken" label="Has a broken scene" />}
        {stale > 0 && <Sign icon="stale" label="Has a content that is out of date" />}
      </span>
      <span class="file" title={path && printable(path)}>
        {status && <span class="tag status">{printable(status)}</span>}
        {path && shot === 'unrendered' && 'No render yet · '}
        {printable(path?.slice(path.lastIndexOf('/') + 1) ?? '')}
      </span>
    </a>
  );
}

function Sign({ icon, label }: { icon: 'error' | 'broken' | 'stale'; label: string }) {
  return (
    <span role="img" aria-label={label} title={label}>
      <Icon name={icon} />
    </span>
  );
}
