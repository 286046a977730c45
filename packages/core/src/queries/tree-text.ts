import { basename } from 'node:path';
import { suggestCommand } from '../base/advice';
import { OmoospaceError } from '../base/error';
import { groupBy } from '../base/grouping';
import { count, formatNumber, type Paint, painter, printable, toJson } from '../base/text';
import { abridged, asWarnings, type TextStyle } from '../base/text-style';
import { requireSubspace } from '../model/find-subspace';
import type { Model } from '../model/model';
import type { Omoospace } from '../model/omoospace';
import { foldersIn } from '../scan/folder';
import { assertLayoutKnown } from '../scan/config';
import { drawMermaid } from './mermaid';
import { type Branch, contentsBySubspace, describeTree, type SubspaceNode } from './tree';
import type { TreeFormat } from './tree-formats';

export interface TreeOptions {
  format?: TreeFormat;
  /** Short for `format: 'json'`. */
  json?: boolean;
  /** The subspace to start from. */
  route?: string;
  /** How many levels to show below the start. */
  depth?: number;
}

export function formatTree(
  { config, model }: Omoospace,
  options: TreeOptions & TextStyle = {},
): string {
  const { format = 'pretty', json, route, depth = Infinity, coloured } = options;
  if (json && format === 'mermaid')
    throw new OmoospaceError(
      'invalid-option',
      '--json and --format=mermaid ask for two formats.',
      'Give one.',
    );
  assertLayoutKnown(config);
  const name = model.profile.name ?? basename(config.root);
  const start = route ? requireSubspace(model, route) : undefined;
  const whole = describeTree(model, start);
  const subspaces = whole.map((node) => cut(node, start ? depth : depth - 1));
  const unreadable = foldersIn(model.top).flatMap(({ path, failure }) => (failure ? path : []));
  const problems = profileProblemsIn(model);
  const left = [
    ...unreadable.map((path) => `${path} could not be read, and is left out.`),
    ...abridged(
      problems.map(
        ({ path, line, message }) =>
          `${path}:${line} could not be read, so the tree may lack what it says: ${message}`,
      ),
      options,
    ),
  ].map(printable);
  const warnings = asWarnings(left, options);
  if (json || format === 'json')
    return toJson({ name, layout: model.layout.name, subspaces, unreadable, problems });

  if (format === 'mermaid') return drawMermaid(start ? undefined : name, subspaces, left);
  const paint = painter(coloured);
  const loose = start ? 0 : (contentsBySubspace(model).get(model.tree)?.length ?? 0);
  const title = [name, ...(start?.route.slice(0, -1) ?? [])].join(' > ');
  return [
    paint('bold', printable(title)),
    ...linesOf(subspaces, '', paint),
    ...(whole.length > 0
      ? ['', totalsOf(nodesIn(whole))]
      : [`No subspaces yet. Add one with "${suggestCommand('subspace')}".`]),
    ...(loose > 0 ? [`In no subspace: ${count(loose, 'content')}.`] : []),
    ...warnings.map((line) => paint('red', line)),
    '',
  ].join('\n');
}

/** The first problem of each subspace profile that has one. */
function profileProblemsIn({ problems, subspaceFiles }: Model) {
  const byPath = groupBy(
    problems.filter(({ doubtful }) => !doubtful),
    ({ path }) => path,
  );
  return subspaceFiles
    .flatMap(({ path }) => byPath.get(path)?.[0] ?? [])
    .map(({ path, line = 1, message }) => ({ path, line, message }));
}

function nodesIn(top: readonly SubspaceNode[]): SubspaceNode[] {
  const all = [...top];
  for (const node of all) for (const child of node.children) all.push(child);
  return all;
}

function cut(node: SubspaceNode, levels: number): Branch {
  if (levels === Infinity || node.children.length === 0) return node;
  return levels > 0
    ? { ...node, children: node.children.map((child) => cut(child, levels - 1)) }
    : { ...node, children: [], hidden: nodesIn(node.children).length };
}

function linesOf(branches: readonly Branch[], indent: string, paint: Paint): string[] {
  return branches.flatMap((branch, index) => {
    const isLast = index === branches.length - 1;
    const line = `${indent}${isLast ? '└── ' : '├── '}${labelOf(branch, paint)}  ${paint('dim', printable(detailsOf(branch)))}`;
    return [line, ...linesOf(branch.children, indent + (isLast ? '    ' : '│   '), paint)];
  });
}

function labelOf({ name, kind }: Branch, paint: Paint): string {
  return kind === 'directory'
    ? paint('cyan', `${name}/`)
    : kind === 'phantom'
      ? paint('italic', name)
      : name;
}

function detailsOf(branch: Branch): string {
  const { name, kind, sources, contents, hidden, profile } = branch;
  const facts = [
    kind,
    branch.void && 'Void',
    sources > 0 && count(sources, 'source'),
    contents > 0 && count(contents, 'content'),
    hidden && `${count(hidden, 'subspace')} below`,
  ];
  const title = profile?.name === name ? undefined : profile?.name;
  const about = [title, profile?.description].filter(Boolean).join(': ').replace(/\s+/g, ' ');
  return `(${facts.filter(Boolean).join(', ')})${about && ` ${about}`}`;
}

function totalsOf(nodes: readonly SubspaceNode[]): string {
  const sum = (key: 'sources' | 'contents') => nodes.reduce((total, node) => total + node[key], 0);
  const kinds = (['directory', 'file', 'phantom'] as const)
    .map((kind) => [kind, nodes.filter((node) => node.kind === kind).length] as const)
    .flatMap(([kind, number]) => (number > 0 ? `${formatNumber(number)} ${kind}` : []));
  return `${count(nodes.length, 'subspace')} (${kinds.join(', ')}), ${count(sum('sources'), 'source')} and ${count(sum('contents'), 'content')}.`;
}
