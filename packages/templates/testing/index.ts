import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { folderWith, put, run, snapshot } from '@omoospace/core/testing';
import { planTemplate } from '../src/plan-template';

export { run };

export function planIn(root, template, { directory = 'out', ...request } = {}) {
  const targets = [{ directory: join(root, directory), values: new Map() }];
  return planTemplate(realDisk, {
    command: 'template',
    template,
    workspaceRoot: root,
    cwd: root,
    targets,
    ...request,
  });
}

/** A folder's files as text and its folders as `/`, less our own marks. */
export function treeOf(folder) {
  return Object.fromEntries(
    Object.entries(snapshot(folder))
      .filter(([path]) => !/\.gitkeep$|\.omoospace/.test(path))
      .map(([path, bytes]) => [path, Buffer.from(bytes, 'latin1').toString()]),
  );
}

/** Applies a template in `out` of a new workspace that holds `files`. */
export async function applied(
  xml,
  { files = [], root = folderWith('out/', files), ...request } = {},
) {
  const plan = await planIn(put(root, { 't.xml': xml }), 't.xml', request);
  return { root, said: await run(plan), failure: plan.failure, tree: treeOf(join(root, 'out')) };
}

export async function expectFault(xml, message, { files = [], ...request } = {}) {
  const root = folderWith({ 't.xml': xml }, files);
  const before = snapshot(root);
  const error = await run(planIn(root, 't.xml', request)).catch((thrown) => thrown);
  expect([error.name, error.message, snapshot(root)]).toEqual([
    'OmoospaceError',
    expect.stringContaining(message),
    before,
  ]);
}

export const structure = (...elements) => `<structure>\n${elements.join('\n')}\n</structure>`;
