import { type Cleaning, count, formatBytes, printable, type Share } from '../../src/data/data';
import { BarKey, Bars, percentOf, SubspaceBars, sumOf } from '../parts/bars';
import { Icon } from '../parts/icons';
import { type Node, sizeOf } from '../parts/outline';
import { Command, Section } from '../parts/parts';
import { TotalExplained } from '../parts/total';
import { Breadcrumbs } from '../parts/breadcrumbs';
import type { ViewProps } from '../parts/view';

const CLEANED = [
  ['autosaves', 'Autosaves', 'clean'],
  ['versions', 'Old versions', 'clean'],
  ['staged', 'StagedData', 'clean'],
  ['trash', 'Trash', 'delete'],
] as const;

export function DiskView(props: ViewProps) {
  const { data } = props;
  const { total, cleaning, isCleaningExact, mainFolders, contentTypes, unreadable } = data.disk;
  const hasCommands = Object.values(cleaning).some(({ command }) => command);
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
        <div>
          <dt>All files</dt>
          <dd>
            <strong>{formatBytes(total.bytes)}</strong>
            <p>{count(total.files, 'file')}, with imports, hidden ones and the trash</p>
          </dd>
        </div>
        {CLEANED.map(([kind, name, verb]) => (
          <Figure key={kind} {...cleaning[kind]} name={name} verb={verb} whole={total.bytes} />
        ))}
      </dl>
      {hasCommands && (
        <p class="quiet explained">
          Each figure is {isCleaningExact ? 'what' : 'the most that'} its command will take. The
          newest three versions stay. A command asks first, and room is freed only when the trash is
          emptied.
          {!data.projectOption && ' Run it in the omoospace’s folder.'}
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

function Figure({
  name,
  verb,
  whole,
  ...cleaning
}: Cleaning & { name: string; verb: string; whole: number }) {
  const { bytes, files, command, kept, refusal } = cleaning;
  const about =
    files > 0
      ? `${percentOf(bytes, whole)} of all, in ${count(files, 'file')}`
      : `Nothing to ${verb}`;
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <strong>{formatBytes(bytes)}</strong>
        <p>{refusal ? `The command would stop. ${printable(refusal)}` : about}</p>
        {command && <Command text={command} />}
        {kept && (
          <details>
            <summary>{formatBytes(kept.bytes)} must stay</summary>
            {count(kept.files, 'file')}, such as {printable(kept.path)}: {printable(kept.reason)}.
          </details>
        )}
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
