import { join } from 'node:path';
import { childPath } from '@omoospace/core/base';
import { tryList } from '@omoospace/core/disk';
import { type Draft, pathAt } from './draft';

export interface Relocation {
  from: string;
  to: string;
}

/** What a draft has renamed or moved. A folder stands for all that is in it. */
export function relocationsOf(draft: Draft): Relocation[] {
  return [...draft.touched].flatMap(({ origin, spot }) => {
    const stays = origin?.spot?.parent === spot?.parent && origin?.spot?.name === spot?.name;
    return origin && spot && !stays ? { from: origin.path, to: pathAt(spot) } : [];
  });
}

/** Each file whose path changes, also through a folder above it. */
export function movedFiles(draft: Draft): Relocation[] {
  const moves = relocationsOf(draft);
  const own = new Set(moves.map(({ from }) => from));
  const isFolder = ({ to }: Relocation) => draft.itemAt(to)?.kind === 'folder';
  const files = moves.filter((move) => !isFolder(move));
  const folders = moves.filter(isFolder);
  for (const { from, to } of folders) {
    const listing = tryList(draft.source, join(draft.root, from));
    const carry = (names: readonly string[] = [], into: Relocation[]) => {
      for (const name of names) {
        const move = { from: childPath(from, name), to: childPath(to, name) };
        if (name !== '.git' && !own.has(move.from)) into.push(move);
      }
    };
    carry(listing?.files, files);
    carry(listing?.links, files);
    carry(listing?.folders, folders);
  }
  return files;
}
