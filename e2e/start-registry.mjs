import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startRegistry } from '../tools/registry.mjs';
import { ScratchWorkspace } from '../tools/scratch-workspace.mjs';

export default async function start() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'omoospace-e2e-')));
  const registry = await startRegistry(join(folder, 'registry'));
  globalThis.e2eRegistry = registry;
  const added = new ScratchWorkspace(join(folder, 'added'), registry.url);
  added.installNx(24).run('nx add omoospace');
  Object.assign(process.env, {
    E2E_ADDED: added.root,
    E2E_FOLDER: folder,
    E2E_REGISTRY: registry.url,
    E2E_TARBALL: registry.tarball,
  });
}
