import { resolve } from 'node:path';
import { OmoospaceError, pathFrom } from '@omoospace/core/base';
import { checkFolder } from '@omoospace/core/check';
import { findUp, realDisk } from '@omoospace/core/disk';
import { formatRoute } from '@omoospace/core/names';
import { readLatest, readSubspaceTree, routeOf } from '@omoospace/core/queries';
import { warningAt } from '@omoospace/core/scan';
import { loadPlugins } from '@omoospace/generators';
import { checkLinks } from '@omoospace/graph';
import { traceWithOrigins } from '../answers/trace';

export interface Tool {
  name: string;
  description?: string;
  inputSchema: object;
  annotations?: { readOnlyHint: boolean };
  run(args: Record<string, unknown>): unknown;
}

/** The warning is a second text, so that the first stays JSON. */
async function withWarning(path: string, run: (path: string) => unknown): Promise<unknown> {
  const warning = warningAt(path);
  const answer = await run(path);
  if (!warning) return answer;
  const texts = [typeof answer === 'string' ? answer : JSON.stringify(answer), warning];
  return { content: texts.map((text) => ({ type: 'text', text })) };
}

/** The built-in tools. They only read, and only within the Nx workspace around `start`. */
export function ownTools(start: string, project = start): Tool[] {
  const allowedRoot = findUp(realDisk, start, 'nx.json') ?? start;
  const tool = (
    name: string,
    description: string,
    key: 'dir' | 'path',
    run: (path: string, args: Record<string, unknown>) => unknown,
    /** More required string arguments, each with its description. */
    more: Record<string, string> = {},
  ): Tool => {
    const about =
      key === 'dir' ? 'A folder in the omoospace' : 'A file or a folder in the omoospace';
    return {
      name,
      description,
      inputSchema: {
        type: 'object',
        properties: Object.fromEntries(
          Object.entries({ [key]: about, ...more }).map(([each, description]) => [
            each,
            { type: 'string', description },
          ]),
        ),
        required: [...(key === 'path' ? [key] : []), ...Object.keys(more)],
      },
      annotations: { readOnlyHint: true },
      run({ [key]: typed = key === 'dir' ? project : undefined, ...args }) {
        const path = typeof typed === 'string' ? resolve(start, typed) : undefined;
        if (path !== undefined && pathFrom(allowedRoot, path) !== undefined)
          return withWarning(path, () => run(path, args));
        throw new OmoospaceError('outside', `"${key}" is no path in ${allowedRoot}.`, 'Give one.');
      },
    };
  };
  return [
    tool('route', 'The route of a file, such as FilmA_SQ020_ModelB.', 'path', (path) =>
      formatRoute(routeOf(path)),
    ),
    tool('tree', 'The subspace tree.', 'dir', (path) => readSubspaceTree(path)),
    tool('check', 'The findings of the rules, each with its remedy.', 'dir', (path) =>
      checkFolder(path, loadPlugins),
    ),
    tool('trace', "A file's sources or contents, what it uses, and what uses it.", 'path', (path) =>
      traceWithOrigins(path),
    ),
    tool(
      'links',
      'The links inside a scene or a folder of scenes, and the broken ones.',
      'path',
      (path) => checkLinks([path], { cwd: start, loadPlugins }),
    ),
    tool(
      'latest',
      'The newest version of each source and content of a route.',
      'dir',
      (path, { route }) => readLatest(path, typeof route === 'string' ? route : ''),
      { route: 'A route, such as FilmA_SQ020' },
    ),
  ];
}
