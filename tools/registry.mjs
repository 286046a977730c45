import { execSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './repository.mjs';
import { environmentFor } from './scratch-workspace.mjs';

function npmSetting(name) {
  const value = execSync(`npm config get ${name}`, { cwd: ROOT, encoding: 'utf8' }).trim();
  return value === 'null' || value === 'undefined' ? undefined : value;
}

/**
 * Starts a Verdaccio on loopback that serves a fresh build of this repository, and passes every
 * other package through from the registry in the user's npm settings.
 */
export async function startRegistry(folder) {
  mkdirSync(folder, { recursive: true });
  const cafile = npmSetting('cafile');
  const server = fork(join(ROOT, 'tools', 'registry-server.mjs'), {
    env: { ...(cafile && { NODE_EXTRA_CA_CERTS: cafile }), ...process.env },
    execArgv: [],
  });
  server.send({
    self_path: folder,
    storage: join(folder, 'storage'),
    uplinks: {
      upstream: {
        url: npmSetting('registry'),
        timeout: '120s',
        maxage: '1h',
        max_fails: 100,
        cache: false,
      },
    },
    http_proxy: npmSetting('proxy'),
    https_proxy: npmSetting('https-proxy'),
    packages: {
      'omoospace{,-plugin-*}': { access: '$all', publish: '$all' },
      '**': { access: '$all', proxy: 'upstream' },
    },
    web: { enable: false },
    log: { type: 'stdout', format: 'pretty', level: 'fatal' },
  });
  const exited = once(server, 'exit');
  const [port] = await Promise.race([once(server, 'message'), exited.then(() => [])]);
  if (!port) throw new Error('Verdaccio did not start.');
  const stop = () => (server.kill(), exited);

  // By this host name create-nx-workspace knows a test, and sends no statistics.
  const url = `http://localhost:${port}/`;
  try {
    const npm = (command) =>
      execSync(`npm ${command}`, { cwd: ROOT, env: environmentFor(url), stdio: 'pipe' });
    npm(`pack --pack-destination "${folder}"`);
    const tarball = join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    );
    npm(`publish "${tarball}" --registry=${url} --//localhost:${port}/:_authToken=local`);
    return { url, tarball, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
