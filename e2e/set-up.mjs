import { exec } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startRegistry } from '../tools/registry.mjs';
import { ScratchWorkspace } from '../tools/scratch-workspace.mjs';

/** Publishes the product, and installs it once for each Nx. The tests copy those workspaces, which `env` leads to. */
export async function setUp() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'omoospace-e2e-')));
  const versions = process.env.TEST_ALL ? [22, 24] : [24];
  const workspaces = versions.map((version) => {
    const workspace = new ScratchWorkspace(join(folder, `added-${version}`)).initialise();
    const run = (command, env) =>
      promisify(exec)(command, { cwd: workspace.root, env: { ...workspace.env, ...env } });
    return { run, installed: run(`npm install --save-dev --prefer-offline nx@${version}`) };
  });
  const registry = await startRegistry(join(folder, 'registry'));
  const stop = async () => {
    await registry.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  // A cache of this run's own can be trusted without asking, since it holds no earlier build.
  const cache = { npm_config_cache: join(folder, 'npm'), npm_config_prefer_offline: 'true' };
  const npm = { ...cache, npm_config_registry: registry.url };
  try {
    await Promise.all(
      workspaces.map(({ run, installed }) => installed.then(() => run('nx add omoospace', npm))),
    );
  } catch (error) {
    await stop();
    throw error;
  }
  const env = {
    E2E_FOLDER: folder,
    E2E_NPM_CACHE: JSON.stringify(cache),
    E2E_NX_VERSIONS: JSON.stringify(versions),
    E2E_REGISTRY: registry.url,
    E2E_TARBALL: registry.tarball,
  };
  return { env, stop };
}
