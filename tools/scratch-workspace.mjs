// Real Nx workspaces outside the checkout, for the demo and the end-to-end tests.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

const OUTER =
  /^(NX_|JEST_|npm_(package|lifecycle|command|config_(user_agent|(local_)?prefix))|INIT_CWD|FORCE_COLOR|NODE_ENV|GITHUB_|PYTHONDONTWRITEBYTECODE|PATH$)/i;

/** A user's environment: none of the outer npm's or Nx's, no Nx Cloud, and the given registry. */
export function environmentFor(registry) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !OUTER.test(name) &&
      // Each start of Node would parse them, and a registry on loopback needs none.
      !(registry && name === 'NODE_EXTRA_CA_CERTS'),
  );
  const path = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'));
  return {
    ...Object.fromEntries(inherited),
    PATH: path.join(delimiter),
    ...(registry && { npm_config_registry: registry }),
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
    NX_NO_CLOUD: 'true',
    NX_DAEMON: 'false',
    NX_TUI: 'false',
    // Otherwise the daemon installs the latest Nx to ask it about editor extensions.
    NX_USE_LOCAL: 'true',
  };
}

export class ScratchWorkspace {
  constructor(root, registry) {
    this.root = root;
    this.env = environmentFor(registry);
    this.env.PATH = join(root, 'node_modules', '.bin') + delimiter + this.env.PATH;
    mkdirSync(root, { recursive: true });
  }

  /** Makes it a git repository with this version of Nx, and no plugin yet. */
  installNx(version) {
    this.initialise().run(`npm install --save-dev nx@${version}`);
    return this;
  }

  initialise() {
    this.write('package.json', JSON.stringify({ name: 'studio', private: true }));
    this.write('nx.json', JSON.stringify({ analytics: false, neverConnectToCloud: true }));
    this.write('.gitignore', 'node_modules\n.nx\n');
    this.run('git init --quiet --initial-branch=main');
    return this;
  }

  write(path, content = '') {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), content);
  }

  read(path) {
    return readFileSync(join(this.root, path), 'utf8');
  }

  /** Runs a line as a user would type it. `output` is stdout and stderr, without colour. */
  attempt(command, { cwd = '', env = {} } = {}) {
    const { status, stdout, stderr, error } = spawnSync(command, {
      cwd: join(this.root, cwd),
      env: { ...this.env, ...env },
      shell: true,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: 540_000,
    });
    if (error) throw error;
    return {
      status,
      stdout: stripVTControlCharacters(stdout),
      output: stripVTControlCharacters(stdout + stderr),
    };
  }

  /** As `attempt`, for a line that must succeed. Gives its output. */
  run(command, options) {
    const { status, output } = this.attempt(command, options);
    if (status !== 0) throw new Error(`"${command}" exited with ${status}:\n${output}`);
    return output;
  }
}
