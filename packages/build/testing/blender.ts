// Real Blender makes and edits the scenes, and renders what a build must equal.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { folderWith } from '@omoospace/core/testing';
import { blender } from '@omoospace/formats/testing/blender';
import { PNG } from 'pngjs';
import { profileWith, run } from '.';

const pythonOf = (name) => fs.readFileSync(join(__dirname, `${name}.py`), 'utf8');
const TOOLS = pythonOf('scenes') + pythonOf('rich-shot');
export const RENDER = { frames: { scenes: 'SourceFiles/SH*.blend', recipe: 'render' } };
export const BLEND = 'SourceFiles/SH010.blend';

/** Runs Python in the omoospace's folder, with the functions of scenes.py and rich-shot.py. */
export const inBlender = (root, code) =>
  blender(`${TOOLS}\nos.chdir(args)\nroot = args\n${code}`, root);

/** An omoospace whose one shot is a moving cube. `code` changes the shot before it is saved. */
export function blendFilm(code = '', steps = RENDER) {
  const root = folderWith(profileWith(steps), 'SourceFiles/', 'Contents/');
  inBlender(root, `scene, cube = shot('${BLEND}')\n${code}\nsave()`);
  return root;
}

export const edit = (root, code, path = BLEND) =>
  inBlender(root, `scene, cube = load('${path}')\n${code}\nsave()`);

/** A hash of the pixels of each PNG below a folder. */
export const pixelsIn = (...folder) =>
  Object.fromEntries(
    fs
      .readdirSync(join(...folder), { recursive: true })
      .filter((name) => name.endsWith('.png'))
      .map((name) => [name, PNG.sync.read(fs.readFileSync(join(...folder, name))).data])
      .map(([name, data]) => [name, createHash('sha256').update(data).digest('hex').slice(0, 12)]),
  );

/** What Blender alone renders of a shot. */
export function cleanRenderOf(root, path = BLEND) {
  const out = folderWith();
  inBlender(root, `load('${path}')\nrender_to(${JSON.stringify(out)})`);
  return pixelsIn(out);
}

/** Builds, and returns the frames that were rendered for each route. */
export async function rendered(root, request) {
  const { passed, text, jobs } = await run(root, request);
  if (!passed) throw new Error(text);
  const made = jobs.filter(
    ({ state, frames, copied }) => state === 'built' && (!frames || frames.length !== copied),
  );
  return Object.fromEntries(made.map(({ route, frames }) => [route, frames ?? 'all']));
}

/** A Blender that stays open, and takes the orders of random-edits.py. */
export class Editor {
  constructor(root) {
    this.root = root;
  }

  /** Null if Blender could not do it, crashed or hung. */
  async order(name, given) {
    if (!this.child) {
      const flags = [
        '--background',
        '--factory-startup',
        '--python-expr',
        TOOLS + pythonOf('random-edits'),
      ];
      this.child = spawn('blender', flags, { cwd: this.root, stdio: ['pipe', 'pipe', 'ignore'] });
      this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
    }
    const timer = setTimeout(() => this.child.kill('SIGKILL'), 60_000);
    this.child.stdin.write(`${JSON.stringify([name, given])}\n`);
    try {
      for (let line; !(line = await this.lines.next()).done;)
        if (line.value.startsWith('ANSWER ')) return JSON.parse(line.value.slice(7));
      this.child = undefined;
      return null;
    } finally {
      clearTimeout(timer);
    }
  }

  close() {
    this.child?.stdin.end();
  }
}
