import { join } from 'node:path';
import { compareText, isWithin } from '@omoospace/core/base';
import { readOmoospace } from '@omoospace/core/model';
import { locateTraced, notFound, type Trace, traceIn } from '@omoospace/core/queries';
import { Graph } from '../graph/graph';
import type { SharedUse } from '../graph/use-index';
import type { State } from '../resolve/resolved';
import { isAutosave } from '../resolve/autosaves';
import { type Certainty, isFollowed, type Use } from '../resolve/use';
import { cautionIn } from './caution';
import { examineGraph } from './examine';
import { findStale, type StaleOptions } from '../queries/stale';

export interface TracedUse {
  /** For a sequence or tiles, with the scene's own tokens. For a link that cannot be settled, its text. */
  path: string;
  /** Whether the use is direct, with no file in between. */
  direct: boolean;
  /** Otherwise the file in between that is nearest to `path`. */
  through?: string;
  kind: Use['kind'];
  certainty: Certainty;
}

export interface LinkedTrace extends Trace {
  /** Set where the file is not there. */
  deleted?: true;
  /** What it loads, nearest first. */
  uses: (TracedUse & { state: State })[];
  /** What uses it, nearest first. `older` marks an old version, and `owner` is a work or a package. */
  usedBy: (TracedUse & { older?: true; owner?: string })[];
  /** The scenes that render or export to it. */
  writtenBy: string[];
  /** Set where more may use it than could be seen. */
  caution?: string;
}

/** A file's sources or contents by route, and what it uses and what uses it in the whole workspace. */
export async function trace(typed: string, options?: StaleOptions): Promise<LinkedTrace> {
  const located = locateTraced(typed);
  const { config, path } = located;
  const omoospace = await readOmoospace(config.root, config.disk);
  const { model } = omoospace;
  const graph = await Graph.read(omoospace, { isQuick: true });
  graph.saveIndexes();
  const kind = config.disk.follow(join(config.root, path));
  const key = graph.workspace.keyOf(graph.own.project, path, kind === 'folder');
  const usedBy = usersOf(graph, key);
  const writtenBy = [...new Set(graph.writersOf([key]).map(({ by }) => by))]
    .filter((by) => !isAutosave(by))
    .sort(compareText);
  if (!kind && !usedBy.some(({ certainty }) => certainty === 'certain') && writtenBy.length === 0)
    throw notFound(config, path, typed);
  // `examineGraph` also marks as unknown the links that only the program's search path may find.
  const caution = cautionIn(graph, await examineGraph(graph.own));
  return {
    ...(await traceIn(located, model, (contents) => findStale(contents, model, graph, options))),
    ...(!kind && { deleted: true }),
    uses: usesOf(graph, key),
    usedBy,
    writtenBy,
    caution: caution || undefined,
  };
}

function usesOf(graph: Graph, path: string): LinkedTrace['uses'] {
  const isTraced = (user: string) =>
    user === path || (isWithin(user, path) && !graph.isOlder(user));
  const queue = new Set(graph.users.filter(isTraced).sort(compareText));
  const uses = new Map<string, LinkedTrace['uses'][number]>();
  for (const user of queue) {
    const how = isTraced(user) ? { direct: true } : { direct: false, through: user };
    for (const use of graph.usesBy(user)) {
      const { target, kind, certainty } = use;
      if (certainty === 'unlikely' || (kind === 'companion' && isWithin(target, path))) continue;
      const state = use.kind === 'link' ? use.link.state : 'found';
      if (!uses.has(target) && target !== path)
        uses.set(target, { path: target, state, ...how, kind, certainty });
      if (isFollowed(use))
        for (const file of use.kind === 'link' ? use.files : [target]) queue.add(file);
    }
  }
  return [...uses.values()];
}

function usersOf(graph: Graph, path: string): LinkedTrace['usedBy'] {
  const users = new Map<string, LinkedTrace['usedBy'][number]>();
  const queue = new Set([path]);
  const visited = new Set<SharedUse>();
  for (const used of queue) {
    const isFirst = used === path;
    const found = [
      ...(isFirst ? graph.usersOf([used], visited) : graph.exactUsersOf([used], visited)),
    ];
    for (const use of found.sort((a, b) => compareText(a.by, b.by))) {
      const { by, kind, certainty } = use;
      const owner = use.kind === 'listed' ? use.owner : undefined;
      const isHidden = certainty === 'unlikely' || isAutosave(by) || isWithin(by, path);
      if (isHidden || users.has(owner ?? by) || (!isFirst && !isFollowed(use))) continue;
      users.set(owner ?? by, {
        path: by,
        ...(isFirst ? { direct: true } : { direct: false, through: used }),
        kind,
        certainty,
        ...(graph.isOlder(by) && { older: true }),
        ...(owner && { owner }),
      });
      if (isFollowed(use)) queue.add(by);
    }
  }
  return [...users.values()];
}
