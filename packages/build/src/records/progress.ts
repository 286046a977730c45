// What an unfinished job has made so far. Each process appends to a file of its own, since appends
// from two machines can overwrite each other on a share.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { cannot, ignoringFsErrors } from '@omoospace/core/base';
import { BUILDING, makeFolders, makeIgnoredFolder, realDisk, tryList } from '@omoospace/core/disk';
import { areFileRecords, type OutputRecord } from './receipt';

export interface ProgressEntry {
  scene: string;
  /** They are written down before they are put in place. They get a `key` once they are known to be right. */
  outputs: OutputRecord[];
  program?: string;
  /** A program is about to write in place. It lists the frames, or none for all of the output. */
  writes?: number[];
  /** That program has ended, and its files are accounted for. */
  isCleared?: true;
}

const ENDING = '.progress';

export const jobFolderOf = (root: string, id: string) => `${root}/${BUILDING}/${id}`;

export function makeJobFolder(root: string, id: string, needsNoAcl?: boolean): string {
  makeIgnoredFolder(join(root, BUILDING));
  makeFolders(join(jobFolderOf(root, id)), needsNoAcl);
  return jobFolderOf(root, id);
}

/** Removes it if it is empty. */
export function tidyJobFolder(root: string, id: string): void {
  const folder = jobFolderOf(root, id);
  for (const each of [folder, dirname(folder)]) ignoringFsErrors(() => fs.rmdirSync(each));
}

/** The entries of each file, by its path. */
export function readProgress(root: string, id: string): Map<string, ProgressEntry[]> {
  const folder = jobFolderOf(root, id);
  const names = fs.existsSync(folder) ? (tryList(realDisk, folder)?.files ?? []) : [];
  return new Map(
    names
      .filter((name) => name.endsWith(ENDING))
      .map((name) => `${folder}/${name}`)
      .map((path) => [path, entriesIn(ignoringFsErrors(() => fs.readFileSync(path, 'utf8')))]),
  );
}

function entriesIn(text = ''): ProgressEntry[] {
  return text.split('\n').flatMap((line) => {
    try {
      const entry = JSON.parse(line) as ProgressEntry;
      return areFileRecords(entry.outputs) && typeof entry.scene === 'string' ? entry : [];
    } catch {
      // A kill or a full disk has cut it off.
      return [];
    }
  });
}

export class ProgressFile {
  readonly path: string;

  constructor(
    private readonly root: string,
    private readonly job: { id: string; scene: string },
    path?: string,
  ) {
    this.path = path ?? `${jobFolderOf(root, job.id)}/${randomBytes(6).toString('hex')}${ENDING}`;
  }

  append(entry: Omit<ProgressEntry, 'scene'>): void {
    try {
      makeJobFolder(this.root, this.job.id);
      fs.appendFileSync(this.path, `\n${JSON.stringify({ scene: this.job.scene, ...entry })}`);
    } catch (error) {
      throw cannot('write', `to ${BUILDING}`, error, 'Mend that, then build again.');
    }
  }
}
