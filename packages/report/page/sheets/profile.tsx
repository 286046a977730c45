import type { ComponentChildren } from 'preact';
import { commandOf, formatBytes } from '../../src/data/data';
import { Command, List, Section } from '../parts/parts';
import type { ViewProps } from '../parts/view';

interface Card {
  name: string;
  tag?: string;
  lines: ComponentChildren[];
}

export function ProfileView({ data }: ViewProps) {
  const { profile, imports } = data;
  const { description, creators, softwares, works, packages, notes } = profile;
  const group = (title: string, cards: Card[], example?: string) => (
    <Section title={title} tally={cards.length}>
      {cards.length === 0 && (
        <p class="quiet">None yet. {example && <Command text={commandOf(example, data)} />}</p>
      )}
      <List class="cards" of={cards}>
        {({ name, tag, lines }) => (
          <>
            <h4>
              {name}
              {tag && <span class="tag">{tag}</span>}
            </h4>
            {lines.filter(Boolean).map((line, index) => (
              <p key={index}>{line}</p>
            ))}
          </>
        )}
      </List>
    </Section>
  );
  const versioned = ({ name, version }: { name: string; version?: string }) =>
    [name, version].filter(Boolean).join(' ');
  return (
    <div class="sheet">
      {description && <p class="lead">{description}</p>}
      <div class="groups">
        {group(
          'Creators',
          creators.map(({ name, role, email, website }) => ({
            name,
            tag: role,
            lines: [email, linked(website)],
          })),
          'creator "Studio A"',
        )}
        {group(
          'Software',
          softwares.map(({ name, version, website, plugins }) => ({
            name,
            tag: version,
            lines: [listed('With', plugins.map(versioned)), linked(website)],
          })),
          'software Blender',
        )}
        {group(
          'Works',
          works.map((work) => ({
            name: work.name,
            tag: work.version,
            lines: [
              work.description,
              listed('Items', work.items),
              ...work.contributions.map(({ role, creators }) => listed(role, creators)),
            ],
          })),
        )}
        {group(
          'Declared packages',
          packages.map((each) => ({
            name: each.name,
            tag: each.version,
            lines: [
              each.description,
              listed('Items', each.items),
              listed('Subspaces', each.subspaces),
              listed('Works', each.works),
            ],
          })),
        )}
        {group(
          'Imported packages',
          imports.map(({ name, version, folder, bytes }) => ({
            name: name ?? folder,
            tag: version,
            lines: [`${folder} · ${formatBytes(bytes)}`],
          })),
        )}
        {notes.length > 0 && group('Notes', notes)}
      </div>
    </div>
  );
}

function listed(label: string, values: readonly string[]) {
  return (
    values.length > 0 && (
      <>
        <span class="label">{label}</span> {values.join(', ')}
      </>
    )
  );
}

/** Links only http and https, since another scheme could run a script or open a program. */
function linked(website?: string) {
  return website && /^https?:\/\//i.test(website) ? (
    <a href={website} rel="noreferrer">
      {website}
    </a>
  ) : (
    website
  );
}
