import { readlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { childPath, parentPath, pathFrom } from '@omoospace/core/base/paths';
import type { Omoospace } from '@omoospace/core/model/omoospace';
import { foldersIn } from '@omoospace/core/scan/folder';
import type { Draft } from '@omoospace/journal';

/** A link holds a path as text, which does not follow when the link or its target moves. */
export function describeBrokenLinks(
  { ground: { disk, root }, model }: Omoospace,
  draft: Draft,
): string[] {
  const links = foldersIn(model.top)
    .filter(({ state }) => state === 'listed')
    .flatMap(({ path }) => disk.list(join(root, path)).links.map((name) => childPath(path, name)));
  return links.flatMap((link) => {
    const text = readlinkSync(join(root, link));
    const [was, now] = [resolve(root, parentPath(link), text), draft.pathNow(link)];
    const inside = pathFrom(root, was);
    const target = inside === undefined ? was : join(root, draft.pathNow(inside));
    const holds = resolve(root, parentPath(now), text) === target;
    return holds ? [] : `The link ${now} will miss its target. Point it at ${target}.`;
  });
}
