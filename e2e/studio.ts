import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  cpSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { ScratchWorkspace } from '../tools/scratch-workspace.mjs';
import { MAIN_JOB } from './readme';

export const FILM = 'projects/MyFilm';
/** The oldest comes first. It is only the newest, unless the run is of `--all`. */
export const NX_VERSIONS = JSON.parse(process.env.E2E_NX_VERSIONS);
export const FROM_CACHE = 'read the output from the cache';

const IN_TERMINAL =
  'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';

const addedTo = (version) => join(process.env.E2E_FOLDER, `added-${version}`);

/** Hard links take a fraction of the time of copies. npm replaces a file, and never writes into one. */
function linkAll(from, to) {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const source = join(from, entry.name);
    const target = join(to, entry.name);
    if (entry.isDirectory()) linkAll(source, target);
    else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else (entry.name.startsWith('.') ? copyFileSync : linkSync)(source, target);
  }
}

/** A new folder in which commands run as a user's would, against the test registry or the user's own. */
export class Studio extends ScratchWorkspace {
  constructor(name, { isLocal = true } = {}) {
    super(join(process.env.E2E_FOLDER, name), isLocal ? process.env.E2E_REGISTRY : undefined);
    const cache = JSON.parse(process.env.E2E_NPM_CACHE);
    Object.assign(this.env, isLocal ? cache : { npm_config_prefer_offline: 'true' });
  }

  /** Makes it a copy of a workspace just after `nx add omoospace`. */
  justAdded(version) {
    const filter = (path) => !['node_modules', '.nx'].includes(basename(path));
    cpSync(addedTo(version), this.root, { recursive: true, filter });
    linkAll(join(addedTo(version), 'node_modules'), join(this.root, 'node_modules'));
    return this;
  }

  withPlugin(version = 24) {
    return this.justAdded(version).hurry();
  }

  copyModules() {
    linkAll(join(addedTo(24), 'node_modules'), join(this.root, 'node_modules'));
    return this.hurry();
  }

  /** Nx's plugins share its process, which halves the time of each command. */
  hurry() {
    this.env.NX_ISOLATE_PLUGINS = 'false';
    return this;
  }

  has(path) {
    return existsSync(join(this.root, path));
  }

  remove(path) {
    rmSync(join(this.root, path), { recursive: true });
  }

  json(command) {
    return JSON.parse(this.attempt(command).stdout);
  }

  /** Runs a line in a terminal, and presses each reply's keys once its question shows. */
  async converse(command, replies) {
    const line = `stty cols 120 rows 40; ${command}`;
    const child = spawn('python3', ['-c', IN_TERMINAL, 'sh', '-c', line], {
      cwd: this.root,
      env: { ...this.env, CI: 'false', TERM: 'xterm' },
    });
    const waiting = Object.entries(replies);
    let output = '';
    child.stdout.on('data', (text) => {
      output += stripVTControlCharacters(String(text));
      if (waiting.length > 0 && output.includes(waiting[0][0]))
        child.stdin.write(waiting.shift()[1]);
    });
    const [status] = await once(child, 'close');
    return { status, output };
  }

  commit() {
    this.run('git add --all');
    this.run(
      'git -c user.name=e2e -c user.email=e2e@example.com -c commit.gpgsign=false commit --quiet --allow-empty --message=Save',
    );
  }

  /** Runs a step with these files in place. */
  with(files, step) {
    const before = Object.keys(files).map((path) => [
      path,
      this.has(path) ? this.read(path) : undefined,
    ]);
    for (const [path, text] of Object.entries(files)) this.write(path, text);
    try {
      return step();
    } finally {
      for (const [path, text] of before) {
        if (text === undefined) this.remove(path);
        else this.write(path, text);
      }
    }
  }
}

/** The README's commands after `nx add`, with what each must leave. */
export function expectMainJob(studio) {
  const said = MAIN_JOB.map((command) => studio.run(command));
  const made = [
    'SourceFiles/FilmA/SQ020/Subspace.yml',
    'SourceFiles/FilmA/001-Modeling',
    'SourceFiles/FilmA/002-Texturing',
    'Contents/Models',
    'Contents/Renders',
  ];
  expect(made.filter((path) => !studio.has(`${FILM}/${path}`))).toEqual([]);

  expect(said[MAIN_JOB.indexOf('nx run MyFilm:check')]).not.toContain(FROM_CACHE);
  expect(studio.run('nx run MyFilm:check')).toContain(FROM_CACHE);
  expect(studio.read('dist/MyFilm/Organs-1.0.0.zip')).toContain('Contents/Models/Cube.stl');
}

/**
 * Expects that Nx never opens a 3 GiB scene that is saved between two checks. A read moves a
 * file's access time, as a small file that Nx does hash must show for the test to mean anything.
 */
export async function expectSceneUnread(
  studio,
  { film = FILM, project = 'MyFilm', env = {} } = {},
) {
  const scene = join(film, 'SourceFiles/Big.blend');
  const control = 'control.txt';
  const wasRead = (path) => statSync(join(studio.root, path)).atimeMs > 1e12;
  studio.run(`nx run ${project}:check`, { env });
  for (const [path, size] of [
    [scene, 3 * 2 ** 30],
    [control, 9],
  ]) {
    studio.write(path);
    utimesSync(join(studio.root, path), 1e6, 1e6);
    truncateSync(join(studio.root, path), size);
  }
  // A daemon hears of a change a moment later.
  for (let tries = 0; tries < 10 && !wasRead(control); tries++) {
    await setTimeout(500);
    studio.run(`nx run ${project}:check`, { env });
  }
  studio.run(`nx run ${project}:check`, { env });
  const read = { control: wasRead(control), scene: wasRead(scene) };
  for (const path of [scene, control]) studio.remove(path);
  expect(read).toEqual({ control: true, scene: false });
}
