import { basename } from 'node:path';
import { describeTree, type SubspaceNode } from '../model/tree';
import type { Omoospace } from '../omoospace';
import { foldersIn } from '../scan/folder';
import { assertLayoutKnown } from '../scan/ground';
import { painter, printable, toJson } from './text';

export function formatTree(
  { ground, model }: Omoospace,
  { json = false, coloured = false } = {},
): string {
  assertLayoutKnown(ground);
  const name = model.profile.name ?? basename(ground.root);
  const subspaces = describeTree(model);
  const unreadable = foldersIn(model.top).flatMap(({ path, failure }) => (failure ? path : []));
  if (json) return toJson({ name, layout: model.layout.name, subspaces, unreadable });

  const paint = painter(coloured);
  const lines = [paint('bold', printable(name))];
  const draw = (nodes: SubspaceNode[], indent: string) => {
    for (const [index, node] of nodes.entries()) {
      const isLast = index === nodes.length - 1;
      const label = node.kind === 'directory' ? paint('cyan', `${node.name}/`) : node.name;
      lines.push(
        `${indent}${isLast ? '└── ' : '├── '}${label}  ${paint('dim', printable(detailsOf(node)))}`,
      );
      draw(node.children, indent + (isLast ? '    ' : '│   '));
    }
  };
  draw(subspaces, '');
  if (subspaces.length === 0)
    lines.push('No subspaces yet. Add one with "nx g omoospace:subspace".');
  for (const path of unreadable)
    lines.push(paint('red', `${printable(path)} could not be read, and is left out.`));
  return `${lines.join('\n')}\n`;
}

function detailsOf({ name, kind, entities, profile }: SubspaceNode): string {
  const number = entities.length > 1 ? `, ${entities.length} entities` : '';
  const title = profile?.name === name ? undefined : profile?.name;
  const about = [title, profile?.description].filter(Boolean).join(': ').replace(/\s+/g, ' ');
  return `(${kind}${number})${about && ` ${about}`}`;
}
