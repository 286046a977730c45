import { commandOf, count, formatBytes, printable, type Share } from '../../src/data/data';
import { BarKey, Bars, percentOf, SubspaceBars, sumOf } from '../parts/bars';
import { Icon } from '../parts/icons';
import { type Node, sizeOf } from '../parts/outline';
import { Command, Section } from '../parts/parts';
import { TotalExplained } from '../parts/total';
import { Breadcrumbs } from '../parts/breadcrumbs';
import type { ViewProps } from '../parts/view';

export function DiskView(props: ViewProps) {
  const { data } = props;
  const { total, autosaves, versions, staged, mainFolders, contentTypes, unreadable } = data.disk;
  const cleaning = (kind: string, { files }: Share) =>
    files > 0 ? commandOf('clean', data, ` --kind=${kind}`) : undefined;
  const ofAll = ({ bytes, files }: Share) =>
    files > 0 ? `${percentOf(bytes, total.bytes)} of all, in ${count(files, 'file')}` : 'No files';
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
        <Figure
          name="All files"
          share={total}
          about={`${count(total.files, 'file')}, with imports and hidden ones`}
        />
        <Figure
          name="Autosaves"
          share={autosaves}
          about={ofAll(autosaves)}
          command={cleaning('autosaves', autosaves)}
        />
        <Figure
          name="Earlier versions"
          share={versions}
          about={ofAll(versions)}
          command={cleaning('versions', versions)}
        />
        <Figure
          name="StagedData"
          share={staged}
          about={ofAll(staged)}
          command={cleaning('staged', staged)}
        />
      </dl>
      {autosaves.files + versions.files + staged.files > 0 && (
        <p class="quiet explained">
          Each command lists what would go and asks first. It keeps what is still needed, so it may
          free less.{!data.projectOption && ' Run it in the omoospace’s folder.'}
        </p>
      )}
      <TotalExplained disk={data.disk} />
      <div class="columns">
        <Section title="By main folder">
          <Shares of={mainFolders} />
        </Section>
        <Section title="By content type">
          {contentTypes.length === 0 && <p class="quiet">There are no contents yet.</p>}
          <Shares of={contentTypes} />
        </Section>
        <BySubspace {...props} />
      </div>
    </div>
  );
}

function Shares({ of }: { of: readonly Share[] }) {
  const used = of.filter(({ bytes }) => bytes > 0);
  const empty = of.filter(({ bytes }) => bytes === 0).map(({ name }) => name);
  return (
    <>
      <Bars
        of={used.map(({ name, bytes }) => ({ name, bytes: [bytes] }))}
        whole={sumOf(used.map(({ bytes }) => bytes))}
      />
      {empty.length > 0 && <p class="quiet unused">Empty: {printable(empty.join(', '))}</p>}
    </>
  );
}

interface FigureProps {
  name: string;
  share: Share;
  about: string;
  command?: string;
}

function Figure({ name, share, about, command }: FigureProps) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <strong>{formatBytes(share.bytes)}</strong>
        <p>{about}</p>
        {command && <Command text={command} />}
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
        <Breadcrumbs to={node} linkOf={(route) => linkTo({ within: route })} />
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
