import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startRegistry } from '../tools/registry.mjs';

export default async function start() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'omoospace-e2e-')));
  const registry = await startRegistry(join(folder, 'registry'));
  globalThis.e2eRegistry = registry;
  Object.assign(process.env, {
    E2E_FOLDER: folder,
    E2E_REGISTRY: registry.url,
    E2E_TARBALL: registry.tarball,
  });
}
