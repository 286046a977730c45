import { count, formatBytes, printable, type Share } from '@omoospace/core/report';
import { type Bar, BarKey, Bars, percentOf, SubspaceBars, sumOf } from './bars';
import { Icon } from './icons';
import { Section } from './parts';
import { type Node, sizeOf } from './subspaces/outline';
import { Trail } from './subspaces/trail';
import type { ViewProps } from './view';

const barOf = ({ name, bytes }: Share): Bar => ({ name, bytes: [bytes] });

export function DiskView(props: ViewProps) {
  const { total, autosaves, staged, mainFolders, contentTypes, unreadable } = props.data.disk;
  const ofAll = ({ bytes, files }: Share) =>
    `${percentOf(bytes, total.bytes)} of all, in ${count(files, 'file')}`;
  return (
    <div class="sheet">
      {unreadable.length > 0 && (
        <p class="notice warning">
          <Icon name="warning" />
          <span>
            These figures lack {count(unreadable.length, 'folder')} that could not be read, such as{' '}
            {printable(unreadable[0] ?? '')}.
          </span>
        </p>
      )}
      <dl class="figures">
        <Figure name="All files" share={total} about={count(total.files, 'file')} />
        <Figure name="Autosaves" share={autosaves} about={ofAll(autosaves)} />
        <Figure name="StagedData" share={staged} about={ofAll(staged)} />
      </dl>
      <div class="columns">
        <Section title="By main folder">
          <Bars of={mainFolders.map(barOf)} whole={total.bytes} />
        </Section>
        <Section title="By content type">
          {contentTypes.length === 0 && <p class="quiet">There are no contents yet.</p>}
          <Bars
            of={contentTypes.map(barOf)}
            whole={sumOf(contentTypes.map(({ bytes }) => bytes))}
          />
        </Section>
        <BySubspace {...props} />
      </div>
    </div>
  );
}

function Figure({ name, share, about }: { name: string; share: Share; about: string }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <strong>{formatBytes(share.bytes)}</strong>
        {about}
      </dd>
    </div>
  );
}

function BySubspace({ outline, address, linkTo }: ViewProps) {
  const node = outline.at(address.within);
  const inTree = (route: string) => linkTo({ view: 'subspaces', route, find: '' });
  const linkOf = ({ route, children }: Node) =>
    children.length > 0 ? linkTo({ within: route }) : inTree(route);
  const own = {
    name: node.parent ? 'Its own files' : 'In no subspace',
    bytes: node.subspace.bytes,
    link: inTree(node.route),
  };
  return (
    <Section title="By subspace">
      <div class="beside">
        <Trail to={node} linkOf={(route) => linkTo({ within: route })} />
        <BarKey />
      </div>
      {node === outline.root && node.children.length === 0 && (
        <p class="quiet">There are no subspaces yet.</p>
      )}
      <SubspaceBars key={node.route} within={node} linkOf={linkOf} />
      {sumOf(own.bytes) > 0 && <Bars of={[own]} whole={sizeOf(node.subspace)} />}
    </Section>
  );
}
