import { groupBy } from '@omoospace/core/base/grouping';
import { compareText, isWithin } from '@omoospace/core/base/paths';
import { type Paint, painter, printable } from '@omoospace/core/base/text';
import { locateTraced, type Trace, traceIn } from '@omoospace/core/queries/trace';
import { formatTrace } from '@omoospace/core/queries/trace-text';
import { type Graph, loadedBy, readGraph } from '../graph/graph';
import type { Scene } from '../graph/scenes';
import { Home } from '../resolve/home';
import type { State } from '../resolve/resolver';
import { examineGraph } from './examine';
import { cautionFor, stateWordOf } from './links-text';
import { countsOf, distinct } from './result';
import { inputsIn } from '../queries/newest-input';

export interface Use {
  /** For a sequence or tiles, with the scene's own tokens. For a link that cannot be settled, its text. */
  path: string;
  /** Whether the one loads the other itself. */
  direct: boolean;
  /** Otherwise the scene in between that is nearest to `path`. */
  through?: string;
}

export interface LinkedTrace extends Trace {
  /** What it loads, nearest first. */
  uses: (Use & { state: State })[];
  /** The scenes that load it, nearest first. `older` marks an old version. */
  usedBy: (Use & { older?: true })[];
  /** Set where more may use it than could be seen. */
  caution?: string;
}

/** A file's sources or contents by route, and by links what it uses and what uses it. */
export async function trace(typed: string): Promise<LinkedTrace> {
  const located = locateTraced(typed);
  const { ground, path } = located;
  const isFile = ground.disk.follow(`${ground.root}/${path}`) === 'file';
  const scope = { folders: [''], files: isFile && !located.area ? [path] : [] };
  const graph = await readGraph(new Home(ground.disk, ground.root, ground), scope);
  const caution = cautionFor(countsOf([await examineGraph(graph)])) || undefined;
  const traced = await traceIn(located, inputsIn(graph));
  return { ...traced, uses: usesOf(graph, path), usedBy: usersOf(graph, path), caution };
}

function usesOf({ scenes }: Graph, path: string): LinkedTrace['uses'] {
  const isTraced = (scene: Scene) =>
    scene.path === path || (scene.isCurrent && isWithin(scene.path, path));
  const queue = new Set(scenes.all().filter(isTraced));
  const uses = new Map<string, LinkedTrace['uses'][number]>();
  for (const scene of queue) {
    const inputs = distinct(scene.links).filter(({ role }) => role === 'input');
    const how = isTraced(scene) ? { direct: true } : { direct: false, through: scene.path };
    for (const { raw, target = raw, state } of inputs)
      if (!uses.has(target) && target !== path) uses.set(target, { path: target, state, ...how });
    for (const file of loadedBy(inputs)) {
      const next = scenes.get(file);
      if (next) queue.add(next);
    }
  }
  return [...uses.values()];
}

function usersOf({ scenes }: Graph, path: string): LinkedTrace['usedBy'] {
  const loads = scenes
    .all()
    .flatMap((scene) => loadedBy(scene.links).map((file) => ({ file, scene })));
  const byFile = groupBy(loads, ({ file }) => file);
  const users = new Map<string, LinkedTrace['usedBy'][number]>();
  const add = (found: typeof loads, how: Omit<Use, 'path'>) => {
    for (const { scene } of found.sort((a, b) => compareText(a.scene.path, b.scene.path)))
      if (!users.has(scene.path) && !isWithin(scene.path, path))
        users.set(scene.path, {
          path: scene.path,
          ...how,
          ...(!scene.isCurrent && { older: true }),
        });
  };
  // A link may name the folder that holds it, as that of a cache does.
  add(
    loads.filter(({ file }) => isWithin(file, path) || (file !== '' && isWithin(path, file))),
    { direct: true },
  );
  for (const through of users.keys()) add(byFile.get(through) ?? [], { direct: false, through });
  return [...users.values()];
}

export function formatLinkedTrace(traced: LinkedTrace, { coloured = false } = {}): string {
  const paint = painter(coloured);
  const { uses, usedBy, caution } = traced;
  const blocks = [
    uses.length > 0 && [
      paint('bold', 'It uses'),
      ...uses.map(
        (use) => `  ${stateWordOf({ role: 'input', ...use }, paint)}  ${lineOf(use, paint)}`,
      ),
    ],
    usedBy.length > 0 && [
      paint('bold', 'It is used by'),
      ...usedBy.map(
        (use) =>
          `  ${lineOf(use, paint)}${use.older ? `  ${paint('dim', 'an older version')}` : ''}`,
      ),
    ],
    [
      ...(usedBy.length > 0 ? [] : ['No scene loads it.']),
      ...(caution ? [paint('yellow', caution)] : []),
    ],
  ].flatMap((lines) => (lines && lines.length > 0 ? `${lines.join('\n')}\n` : []));
  return [...(traced.kind === 'other' ? [] : [formatTrace(traced, { coloured })]), ...blocks].join(
    '\n',
  );
}

const lineOf = ({ path, through }: Use, paint: Paint) =>
  printable(path) + (through ? `  ${paint('dim', printable(`through ${through}`))}` : '');
