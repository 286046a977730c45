import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { installNode, unpackPackage } from './other-node';

const NODE = 'C:\\node\\node.exe';
const ENTRIES = {
  nx: 'node_modules/nx/dist/bin/nx.js',
  omoospace: 'node_modules/omoospace/dist/cli/main.js',
};

/** Runs in Windows. A stream that comes from Unix does not work there, so it opens a file for the output. */
const STARTER = `
const fs = require('node:fs');
const { args, cwd, held, heldMs } = JSON.parse(fs.readFileSync('C:/job.json', 'utf8'));
const out = fs.openSync('C:/out.txt', 'w');
const UNSHARED = 0x10000000;
const lock = held && fs.openSync(held, fs.constants.O_RDWR | UNSHARED);
if (heldMs) setTimeout(() => fs.closeSync(lock), heldMs).unref();
require('node:child_process')
  .spawn(process.execPath, args, { cwd, stdio: ['ignore', out, out] })
  .on('exit', (status) => process.exit(status ?? 1));`;

/** Windows' Node under Wine, with a workspace on its drive C and a share at `\\nas\films`. */
export class Wine {
  constructor(prefix, studio) {
    this.drive = join(prefix, 'drive_c');
    this.share = join(prefix, 'dosdevices/unc/nas/films');
    this.studio = studio;
    this.env = {
      ...studio.env,
      WINEPREFIX: prefix,
      WINEARCH: 'win64',
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: 'mscoree=;mshtml=;winemenubuilder.exe=',
      WINEPATH: 'C:\\node',
      LC_ALL: 'C.UTF-8',
      CI: 'true',
      NO_COLOR: '1',
    };
  }

  start(nodeVersion) {
    const { drive, studio } = this;
    // A server that stays saves each command the start of Windows.
    this.call('wineserver', '--persistent=300');
    this.call('wineboot', '--init');
    // Node refuses the version of Windows that Wine names by default.
    this.call('wine', 'reg', 'add', 'HKCU\\Software\\Wine', '/v', 'Version', '/d', 'win10', '/f');
    mkdirSync(this.share, { recursive: true });

    const nxVersion = JSON.parse(studio.read('node_modules/nx/package.json')).version;
    const node = installNode(nodeVersion, join(drive, 'download'), studio.env, {
      isForWindows: true,
    });
    renameSync(node, join(drive, 'node'));
    const addon = '@nx/nx-win32-x64-msvc';
    unpackPackage(`${addon}@${nxVersion}`, join(studio.root, 'node_modules', addon), studio.env);
    this.addRandomLibrary();
    writeFileSync(join(drive, 'starter.js'), STARTER);
  }

  stop() {
    spawnSync('wineserver', ['--kill'], { env: this.env });
    spawnSync('wineserver', ['--wait'], { env: this.env });
  }

  /** The path of a file of drive C or of the share, as Windows spells it. */
  pathOf(path) {
    const [folder, lead] = path.startsWith(this.share)
      ? [this.share, '\\\\nas\\films\\']
      : [this.drive, 'C:\\'];
    return lead + relative(folder, path).replaceAll('/', '\\');
  }

  /** Runs `nx`, `omoospace` or `node`. `held` is a file that another program has open meanwhile. */
  attempt([program, ...rest], { cwd = this.studio.root, held, heldMs } = {}) {
    const entry = ENTRIES[program] && this.pathOf(join(this.studio.root, ENTRIES[program]));
    const job = {
      args: entry ? [entry, ...rest] : rest,
      cwd: this.pathOf(cwd),
      held: held && this.pathOf(held),
      heldMs,
    };
    writeFileSync(join(this.drive, 'job.json'), JSON.stringify(job));
    writeFileSync(join(this.drive, 'out.txt'), '');
    const { status, error } = this.spawn(['C:\\starter.js'], 'ignore');
    if (error) throw error;
    const output = stripVTControlCharacters(readFileSync(join(this.drive, 'out.txt'), 'utf8'));
    return { status, output };
  }

  run(words, options) {
    const { status, output } = this.attempt(words, options);
    if (status !== 0) throw new Error(`"${words.join(' ')}" exited with ${status}:\n${output}`);
    return output;
  }

  spawn(args, stdio) {
    const options = { cwd: this.studio.root, env: this.env, stdio, timeout: 240_000 };
    return spawnSync('wine', [NODE, ...args], options);
  }

  call(program, ...args) {
    execFileSync(program, args, { cwd: dirname(this.drive), env: this.env, stdio: 'ignore' });
  }

  /** Nx's addon asks this library for random bytes. Wine 8 lacks it, and has the function under another name. */
  addRandomLibrary() {
    const forward = 'ProcessPrng = advapi32.SystemFunction036';
    writeFileSync(
      join(this.drive, 'random.def'),
      `LIBRARY bcryptprimitives.dll\nEXPORTS\n${forward}\n`,
    );
    const [empty, definition] = ['empty.o', 'random.def'].map((name) => join(this.drive, name));
    const library = join(this.drive, 'windows/system32/bcryptprimitives.dll');
    this.call('x86_64-w64-mingw32-as', '/dev/null', '-o', empty);
    this.call('x86_64-w64-mingw32-ld', '--shared', '-e', '0', empty, definition, '-o', library);
  }
}
