import { baseName, groupBy, parentPath, printable } from '@omoospace/core/base';
import type { listTemplates, TemplatePreview } from './api';

export function formatTemplates(templates: ReturnType<typeof listTemplates>): string {
  const width = Math.max(...templates.map(({ name }) => name.length));
  const lines = templates.map(({ name, builtIn, description = '' }) =>
    printable(
      `${name.padEnd(width)}  ${builtIn ? 'built-in ' : 'workspace'}  ${description}`.trimEnd(),
    ),
  );
  return `${lines.join('\n')}\n`;
}

export function formatPreview({
  path,
  dialect,
  description,
  variables,
  entries,
  hooks,
}: TemplatePreview): string {
  const paths = new Set(entries.map((entry) => entry.path));
  const byFolder = groupBy(entries, (entry) =>
    paths.has(parentPath(entry.path)) && entry.path ? parentPath(entry.path) : undefined,
  );
  const draw = (folder: string | undefined, indent: string): string[] =>
    (byFolder.get(folder) ?? []).flatMap((entry, index, { length }) => {
      const [branch, below] =
        folder === undefined
          ? ['', '']
          : index === length - 1
            ? ['└── ', '    ']
            : ['├── ', '│   '];
      const name =
        (folder === undefined ? entry.path || '.' : baseName(entry.path)) +
        (entry.kind === 'folder' ? '/' : '');
      return [
        indent + branch + name + (entry.id ? `  (id ${entry.id})` : ''),
        ...draw(entry.path, indent + below),
      ];
    });
  const width = Math.max(0, ...variables.map(({ name }) => name.length));
  const rows = variables.map(({ name, required, description = '', default: text }) =>
    `${name.padEnd(width)}  ${required ? 'required' : text === undefined ? 'optional' : `default "${text}"`}  ${description}`.trimEnd(),
  );
  const section = (title: string, lines: string[]) =>
    lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`)] : [];
  const lines = [
    `${path} (${dialect})`,
    ...(description ? [description] : []),
    '',
    ...draw(undefined, ''),
    ...section('Variables', rows),
    ...section('Hooks', hooks),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
