import { useMemo } from 'preact/hooks';
import { printable } from '../../src/data/data';
import type { LinkFinding, UseKind } from '../../src/data/link-data';
import type { LinkGraph, User } from '../../src/data/link-graph';
import { Icon } from '../parts/icons';
import { Command, FindingHeader, List, Section } from '../parts/parts';
import type { LabelOf } from './labels';

export interface FileProps {
  graph: LinkGraph;
  labelOf: LabelOf;
  linkOf: (file: number) => string;
}

const HOW: Record<UseKind, string> = {
  lost: 'loads a file of that name',
  mention: 'names it',
  note: 'names it',
  companion: 'has it as a companion',
  symlink: 'is a link to it',
  listed: 'lists it',
};

function PathLink({ file, graph, linkOf }: FileProps & { file: number }) {
  return <a href={linkOf(file)}>{printable(graph.pathOf(file))}</a>;
}

/** Files that each load the next. */
function Way({ files, labelOf, linkOf }: FileProps & { files: readonly number[] }) {
  return (
    <>
      {files.map((file, at) => {
        const { name, place } = labelOf(file);
        return [
          at > 0 && ' → ',
          <a key={file} href={linkOf(file)}>
            {place ? `${name} (${place})` : name}
          </a>,
        ];
      })}
    </>
  );
}

/** The findings of some scenes. */
export function LinkFindings({ scenes, ...props }: FileProps & { scenes: readonly number[] }) {
  const findings = scenes.flatMap((file) =>
    (props.graph.scenes.get(file)?.findings ?? []).map((finding) => ({ ...finding, file })),
  );
  const isError = ({ severity }: LinkFinding) => Number(severity === 'error');
  return findings.length > 0 ? (
    <Section title="Findings" tally={findings.length}>
      <List class="remarks" of={findings.sort((a, b) => isError(b) - isError(a))}>
        {({ severity, rule, file, message, command }) => (
          <article>
            <FindingHeader severity={severity} rule={rule} />
            <p class="path">
              <PathLink {...props} file={file} />
            </p>
            <p>{printable(message)}</p>
            {command && (
              <p class="remedy">
                <Command text={command} />
              </p>
            )}
          </article>
        )}
      </List>
    </Section>
  ) : null;
}

/** For a scene whose own links are sound: the way to the one that has the fault. */
export function BrokenThrough({ file, ...props }: FileProps & { file: number }) {
  const nextOf = (each: number) => props.graph.scenes.get(each)?.broken ?? each;
  const way: number[] = [];
  for (let each = file; nextOf(each) !== each; each = nextOf(each)) way.push(nextOf(each));
  const last = way.at(-1);
  if (last === undefined) return null;
  const { links = [] } = props.graph.scenes.get(last) ?? {};
  const missing = links.flatMap(([target, state]) => (state === 'missing' ? target : []));
  return (
    <p class="notice">
      <Icon name="broken" />
      <span>
        It is broken, as it loads <Way {...props} files={way} />, which{' '}
        {missing.length > 0
          ? ['lacks ', <Way key="" {...props} files={missing.slice(0, 1)} />]
          : 'has an error'}
        {missing.length > 1 && ` and ${missing.length - 1} more`}.
      </span>
    </p>
  );
}

/** What a file uses, what writes it, and what uses it. */
export function FileUses({ file, ...props }: FileProps & { file: number }) {
  const { graph } = props;
  const { links = [] } = graph.scenes.get(file) ?? {};
  const isOlder = (each: number) => graph.scenes.get(each)?.unchecked === 'older';
  const olderLast = (a: number, b: number) => Number(isOlder(a)) - Number(isOlder(b));
  const users = useMemo(
    () => graph.usersOf(file).sort((a, b) => olderLast(a.file, b.file)),
    [file],
  );
  const writers = graph.writersOf(file).sort(olderLast);
  const wayOf = ({ through }: User) => {
    const way: number[] = [];
    for (let each = through; each; each = each.through) way.push(each.file);
    return way;
  };
  const named = (each: number) => (
    <span>
      <PathLink {...props} file={each} /> {isOlder(each) && <span class="tag">older version</span>}
    </span>
  );
  return (
    <>
      {links.length > 0 && (
        <Section title="Its links" tally={links.length}>
          <List class="states" of={links}>
            {([target, state]) => {
              const isBroken = state !== 'output' && graph.scenes.get(target)?.broken !== undefined;
              const word = isBroken ? 'broken' : state;
              return (
                <>
                  <span class={`state ${word}`}>{word}</span>
                  <PathLink {...props} file={target} />
                </>
              );
            }}
          </List>
        </Section>
      )}
      {writers.length > 0 && (
        <Section title="Written by" tally={writers.length}>
          <List class="users" of={writers}>
            {named}
          </List>
        </Section>
      )}
      <Section title="Used by" tally={users.length}>
        {users.length === 0 && <p class="quiet">No scene that was read loads it.</p>}
        <List class="users" of={users}>
          {(user) => (
            <>
              {named(user.file)}
              {user.through ? (
                <span class="way">
                  through <Way {...props} files={wayOf(user)} />
                </span>
              ) : (
                user.kind && <span class="way">{HOW[user.kind]}</span>
              )}
            </>
          )}
        </List>
      </Section>
    </>
  );
}
