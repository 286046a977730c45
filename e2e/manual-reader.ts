// Follows a page of the manual in a real workspace, as its reader would.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { firstMissing, readPage, stepsOf } from './examples';
import { writeOldFilm, writeProjects } from './manual-samples';
import { FILM } from './studio';

const SAVED = '../manual-projects';
const NAS = '../manual-nas';

/** The folder that each start leaves the reader in. */
const STARTS = { film: FILM, workspace: '', 'empty workspace': '', 'no Nx': NAS };

/** One workspace serves all pages, since putting it back is far cheaper than making another. */
export class ManualReader {
  constructor(studio) {
    this.studio = studio;
    studio.commit();
    writeProjects(studio);
    this.copy('projects', SAVED);
  }

  follow(page) {
    const steps = stepsOf(readPage(page));
    if (!steps[0]?.start) this.start('film');
    for (const step of steps) {
      if (step.start) this.start(step.start);
      else if (step.file) this.studio.write(join(this.cwd, step.file), step.text);
      else this.type(step);
    }
  }

  start(name) {
    if (!(name in STARTS)) throw new Error(`"${name}" is no start that the tests know.`);
    const { studio } = this;
    studio.run('git reset --quiet --hard && git clean --quiet -ffdx -e /node_modules -e /.nx');
    rmSync(join(studio.root, NAS), { recursive: true, force: true });
    if (name === 'no Nx') writeOldFilm(studio, NAS);
    else if (name !== 'empty workspace') this.copy(SAVED, 'projects');
    this.cwd = STARTS[name];
  }

  type({ command, shown }) {
    const { status, output } = this.studio.attempt(`(${command}) 2>&1`, { cwd: this.cwd });
    const showsFindings = shown.some((line) => /^error /.test(line));
    if (status !== (showsFindings ? 1 : 0))
      throw new Error(`"${command}" exited with ${status}:\n${output}`);
    const missing = firstMissing(shown, output);
    if (missing) throw new Error(`"${command}" does not print "${missing}":\n${output}`);
    this.cwd = join(this.cwd, /^cd (\S+)$/.exec(command)?.[1] ?? '');
  }

  copy(from, to) {
    const { root } = this.studio;
    cpSync(join(root, from), join(root, to), { recursive: true, preserveTimestamps: true });
  }
}
