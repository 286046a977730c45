import fs from 'node:fs';
import { join } from 'node:path';
import { classic, put, snapshot } from '@omoospace/core/testing';
import { build } from '../src/build';
import { formatJob } from '../src/build-text';

export const TOOL = join(__dirname, 'tool.mjs');
export const STAGED = [process.execPath, TOOL, '{scene}', '{to}'];
export const IN_PLACE = [process.execPath, TOOL, '{scene}', 'own'];
export const RANGE = ['{first}', '{last}'];

/** A Nuke script, which the tool renders as `look(what it reads)`. Its paths start from `SourceFiles`. */
export function script({ reads = [], writes = [], look = '', frames = [1, 3] } = {}) {
  const node = (type) => (path) => `${type} {\n file ${path}\n}\n`;
  const root = `Root {\n project_directory "\\[python \\{nuke.script_directory()\\}]"\n first_frame ${frames[0]}\n last_frame ${frames[1]}\n}\n`;
  return `# ${look}\n${root}${[reads].flat().map(node('Read')).join('')}${[writes].flat().map(node('Write')).join('')}`;
}

export const profileWith = (steps) => ({
  'Omoospace.yml': JSON.stringify({ name: 'Film', build: steps }, null, 2),
});

export const filmWith = (steps, ...entries) => classic(profileWith(steps), entries);

/** The result, with the lines that a terminal would show as `text`. */
export async function run(root, request = {}) {
  const notes = [];
  const result = await build([root].flat(), request, { onNote: (note) => notes.push(note) });
  const lines = result.jobs.map((job) => formatJob(job, { ...request, project: job.project }));
  return { ...result, text: [...lines, ...notes, ...result.notes].join('') };
}

export const check = (root, more) => run(root, { check: true, allowIgnored: false, ...more });

/** Builds, and returns each run of the tool. */
export async function runsOf(root, request) {
  const { passed, text } = await run(root, request);
  if (!passed) throw new Error(text);
  return takeRuns(root);
}

export function takeRuns(root) {
  const path = join(root, 'runs.txt');
  const runs = fs.existsSync(path) ? fs.readFileSync(path, 'utf8').trim().split('\n') : [];
  fs.rmSync(path, { force: true });
  return runs;
}

export const read = (root, path) => fs.readFileSync(join(root, path), 'utf8');

/** Code that the tool runs after each file, with `fs`, `file`, `frame` and `scene`. */
export const hook = (root, code) => put(root, { 'hook.js': code });

/** Every file below a folder with what it holds, also the hidden ones. */
export const filesIn = (root, folder = 'Contents') =>
  fs.existsSync(join(root, folder))
    ? Object.fromEntries(
        Object.entries(snapshot(join(root, folder))).filter(([, held]) => held !== '/'),
      )
    : {};

export const trashIn = (root) =>
  Object.entries(filesIn(root, '.omoospace/trash')).flatMap(([path, held]) =>
    path === '.gitignore' ? [] : held,
  );

export const receiptsIn = (root) =>
  Object.values(filesIn(root, '.omoospace/built')).map((text) =>
    JSON.parse(Buffer.from(text, 'latin1').toString()),
  );

export const SHOT = 'SourceFiles/SH010.nk';
export const PLATE = 'Contents/Images/Plate.txt';
export const FRAMES = 'Contents/Renders/SH010.####.txt';

/** One shot of three frames, which reads a plate. */
export const shotFilm = (step, ...more) =>
  filmWith(
    { frames: { scenes: 'SourceFiles/*.nk', ...step } },
    { [SHOT]: script({ reads: `../${PLATE}`, writes: `../${FRAMES}`, look: 'a' }), [PLATE]: 'sky' },
    more,
  );

/** The two ways in which a program writes the frames of `shotFilm`. */
export const WAYS = [
  ['aside', { run: [...STAGED, ...RANGE], to: FRAMES }],
  ['in place', { run: [...IN_PLACE, ...RANGE] }],
];

export const framesOf = (look, ...numbers) =>
  Object.fromEntries(
    (numbers.length > 0 ? numbers : [1, 2, 3]).map((frame) => [
      `SH010.000${frame}.txt`,
      `${frame}:${look}`,
    ]),
  );
