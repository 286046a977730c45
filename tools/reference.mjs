// The text of docs/generators.md, made from the schemas that Nx reads.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const REFERENCE = 'docs/generators.md';

/** The page that tells the rest, for each generator and executor that has one. */
const GUIDES = {
  '[Installing](install.md)': 'init preset',
  '[Keeping media from Nx](nx.md#keeping-media-from-nx)': 'sync',
  '[Getting started](start.md)': 'workspace subspace process content-type adopt',
  '[Shot lists](shots.md)': 'shots',
  '[Daily work](daily-work.md)': 'update receive review',
  '[Profiles](names.md#profiles)': 'creator software work',
  '[Checking](rules.md)': 'check',
  '[Links](links.md)': 'links',
  '[Building](building.md)': 'build-step build',
  '[Packages](packages.md)': 'package import link export verify',
  '[Moving files](moving.md)': 'rename fix convert relink undo',
  '[Versions](versions.md)': 'version-up clean',
  '[Templates](templates.md)': 'template template-from',
  '[Plugins](plugins.md)': 'plugin add-plugin run-command',
  '[The report](report.md)': 'report',
  '[The command](cli.md#tree)': 'tree',
};

/** The page explains `--project` once. A generator keeps the row only if it says something else. */
const USUAL_PROJECT =
  'The omoospace. Leave it out if you are inside one, or if the workspace has only one.';

const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (head, rows) => [row(...head), row(...head.map(() => '---')), ...rows].join('\n');

/** A JSON file by its path in the built plugin, to which two packages add. */
export function readShipped(root, path) {
  const own = join(root, 'packages/nx-plugin/src', path);
  const shared = join(root, 'packages/generators/src', path.replace('generators/', ''));
  return JSON.parse(readFileSync(existsSync(own) ? own : shared, 'utf8'));
}

export function referenceOf(root) {
  const read = (path) => readShipped(root, path);
  const [generators, executors] = ['generators', 'executors'].map((kind) =>
    Object.entries(read(`${kind}.json`)[kind]).map(([name, { schema }]) => ({
      name,
      ...read(schema),
    })),
  );
  const part = (title, entries) => [
    `## ${title}`,
    entries.map(({ name }) => `[${name}](#${name})`).join(' · '),
    ...entries.flatMap(sectionOf),
  ];
  return `${[
    '# Generators and targets',
    '<!-- Made from the schemas by `npm run docs`. Edit those. -->',
    'This page lists every option. Each example stands alone. Every generator also takes `--dry-run`, and most also work as [a command without Nx](cli.md). [Getting started](start.md#the-convention) explains the words.',
    'A generator that works on one omoospace takes `--project=…` or `-p`, and `fix` and `undo` also take it as their argument. Leave it out if you are inside one, or if the workspace has only one.',
    ...part('Generators', generators),
    ...part('Targets', executors),
  ].join('\n\n')}\n`;
}

function sectionOf({ name, description, examples, properties, required = [] }) {
  const guide = Object.keys(GUIDES).find((link) => GUIDES[link].split(' ').includes(name));
  const options = Object.entries(properties)
    .filter(([, option]) => !option.hidden && option.description !== USUAL_PROJECT)
    .map(([key, option]) => optionRow(key, option, required.includes(key)));
  const lines = examples.flatMap((example) => [`# ${example.description}`, example.command]);
  return [
    `### ${name}`,
    guide ? `${description} See ${guide}.` : description,
    ['```sh', ...lines, '```'].join('\n'),
    ...(options.length > 0 ? [table(['Option', 'Default', 'Meaning'], options)] : []),
  ];
}

function optionRow(key, option, isRequired) {
  const { type, enum: choices, alias, description, default: usual, $default } = option;
  const value = choices?.join('|') ?? { boolean: '', number: 'N', integer: 'N' }[type] ?? '…';
  const forms = [
    ...($default?.$source === 'argv' ? [`<${key}>`] : []),
    `--${key}${value && `=${value}`}`,
    ...(alias ? [alias.length === 1 ? `-${alias}` : `--${alias}`] : []),
  ];
  const standing = isRequired ? 'required' : usual ? `\`${usual}\`` : '';
  return row(forms.map((form) => `\`${form}\``).join(', '), standing, description);
}
