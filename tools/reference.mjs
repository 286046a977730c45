// The text of docs/generators.md, made from the schemas that Nx reads.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const REFERENCE = 'docs/generators.md';

/** The page that tells the rest, for each generator and executor that has one. */
const GUIDES = {
  '[Installing](install.md)': 'init preset',
  '[Keeping media from Nx](cache.md#keeping-media-from-nx)': 'sync',
  '[Adopting](adopting.md)': 'adopt',
  '[Projects](projects.md)': 'workspace subspace process content-type',
  '[Shot lists](shots.md)': 'shots',
  '[Daily work](daily-work.md)': 'update receive review',
  '[Profiles](profiles.md)': 'creator software work',
  '[Checking](check.md)': 'check',
  '[Links](links.md)': 'links',
  '[Relinking](relinking.md)': 'relink',
  '[Packages](packages.md)': 'package import link export verify',
  '[Reorganising](reorganising.md)': 'rename fix convert',
  '[Undo](undo.md)': 'undo',
  '[Versions](versions.md)': 'version-up clean',
  '[Templates](templates.md)': 'template template-from',
  '[Plugins](plugins.md)': 'plugin add-plugin run-command',
  '[The report](report.md)': 'report',
  '[The command](cli.md#tree)': 'tree',
};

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
    'This page lists every option. Each example stands alone. Every generator also takes `--dry-run`, and most also work as [a command without Nx](cli.md#changing-an-omoospace-without-nx). [Omoospace in five minutes](omoospace.md) explains the words.',
    ...part('Generators', generators),
    ...part('Targets', executors),
  ].join('\n\n')}\n`;
}

function sectionOf({ name, description, examples, properties, required = [] }) {
  const guide = Object.keys(GUIDES).find((link) => GUIDES[link].split(' ').includes(name));
  const options = Object.entries(properties)
    .filter(([, { hidden }]) => !hidden)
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
