import { Graph, type PathMapper, symlinkTarget, type UseOf } from '@omoospace/graph';

/** A symbolic link is not updated when it or its target moves. The results have the paths from before the move. */
export function symlinksBrokenBy(graph: Graph, pathNow: PathMapper): UseOf<'symlink'>[] {
  const { workspace } = graph;
  const { own } = workspace;
  const targetNow = workspace.movedIn(own, pathNow);
  const holds = ({ by, target, text }: UseOf<'symlink'>) =>
    graph.isOwn(by)
      ? symlinkTarget(own, pathNow(by), text) === targetNow(symlinkTarget(own, by, text))
      : targetNow(target) === target;
  return graph.symlinks.filter((use) => !holds(use) && own.disk.follow(own.fullOf(use.by)));
}
