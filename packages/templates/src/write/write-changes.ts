import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  cannot,
  type Chunks,
  chunksOf,
  isTaken,
  move,
  OmoospaceError,
  pathFrom,
  replacedNow,
  temporaryBeside,
  writeWhole,
} from '@omoospace/core';
import type { Filling } from '../expand/output';
import { bytesIn, type Change } from './changes';

/** Makes all of the changes or none. Gives the folder to which replaced files have moved, if any have. */
export async function writeChanges(
  changes: readonly Change[],
  base: string,
): Promise<string | undefined> {
  const undo: (() => unknown)[] = [];
  const aside = replacedNow(base);
  const keep = dirname(aside);
  const makeFolders = (path: string) => {
    if (isTaken(path)) return;
    makeFolders(dirname(path));
    fs.mkdirSync(path);
    undo.push(() => fs.rmdirSync(path));
  };
  const create = (path: string, bytes: Buffer) => {
    const file = fs.openSync(path, 'wx');
    undo.push(() => fs.rmSync(path));
    try {
      if (bytes.length > 0) fs.writeFileSync(file, bytes);
    } finally {
      fs.closeSync(file);
    }
  };
  const setAside = async (path: string) => {
    const to = join(aside, pathFrom(base, path) ?? join(String(undo.length), basename(path)));
    makeFolders(dirname(to));
    if (!isTaken(join(keep, '.gitignore'))) create(join(keep, '.gitignore'), Buffer.from('*\n'));
    await move(path, to);
    undo.push(() => (isTaken(path) ? Promise.reject(new Error()) : move(to, path)));
  };

  let current = '';
  try {
    for (const change of changes) {
      const path = (current = change.path);
      if (change.kind === 'folder') {
        if (fs.mkdirSync(path, { recursive: true })) undo.push(() => fs.rmdirSync(path));
      } else if (change.kind === 'update') {
        if (!fs.readFileSync(path).equals(change.before))
          throw new OmoospaceError('exists', `${path} has changed meanwhile.`, 'Try again.');
        await writeWhole(path, change.after);
        undo.push(() => writeWhole(path, change.before));
      } else {
        const bytes = change.kind === 'create' && bytesIn(change.fillings);
        if (bytes) create(path, bytes);
        else {
          // Under another name until it is whole, or a second run would keep half a file.
          const temporary = temporaryBeside(path);
          undo.push(() => fs.rmSync(temporary, { force: true }));
          await fill(temporary, change.fillings);
          if (change.kind === 'replace') await setAside(path);
          if (isTaken(path))
            throw new OmoospaceError('exists', `${path} has appeared meanwhile.`, 'Try again.');
          fs.renameSync(temporary, path);
          undo.push(() => fs.rmSync(path));
        }
      }
    }
    return isTaken(aside) ? aside : undefined;
  } catch (error) {
    const isClean = await rollBack(undo);
    const { code, problem, remedy } = cannot('write', current, error, 'Mend that, then try again.');
    const left = isClean
      ? 'Nothing was written.'
      : `Not all could be taken back, and what was replaced is in ${aside}.`;
    throw new OmoospaceError(code, problem, `${remedy} ${left}`);
  }
}

async function rollBack(undo: (() => unknown)[]): Promise<boolean> {
  let isClean = true;
  for (const step of undo.reverse())
    await Promise.resolve()
      .then(step)
      .catch(() => (isClean = false));
  return isClean;
}

async function fill(path: string, fillings: readonly Filling[]): Promise<void> {
  const [only, second] = fillings;
  if (only?.kind === 'copy' && !second) {
    fs.copyFileSync(only.from, path, fs.constants.COPYFILE_EXCL | fs.constants.COPYFILE_FICLONE);
    // Templates are often kept read-only, and their copies are for working in.
    return fs.chmodSync(path, fs.statSync(path).mode | 0o200);
  }
  const file = fs.openSync(path, 'wx');
  try {
    for (const filling of fillings)
      for await (const chunk of await chunksIn(filling)) fs.writeFileSync(file, chunk);
  } finally {
    fs.closeSync(file);
  }
}

function chunksIn(filling: Filling): Chunks | Promise<Chunks> {
  if (filling.kind === 'made') return filling.make();
  return filling.kind === 'copy' ? chunksOf(filling.from) : [bytesIn([filling]) ?? Buffer.alloc(0)];
}
