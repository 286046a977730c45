import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { folderWith, inSources, put } from '@omoospace/core/testing';
import { bundleOf } from '@omoospace/core/testing/kill';
import { tagged } from '.';

const ENTRY = join(__dirname, '../src/index');

/** Makes the next version in a process of its own, and gives the path. */
export const scriptFor = (root, path) =>
  `(await (await product.planVersionUp(product.realDisk, { file: ${JSON.stringify(join(root, path))} })).finish({})).at(-1)`;

/** Four processes each copy a scene of their own three times, with no hard links and slow renames. */
export async function race(root) {
  const scenes = inSources('Crab_v1.c4d', 'Crab_v02.c4d', 'Crab_v003.c4d', 'crab_v004.C4D');
  put(root, 'Omoospace.yml', 'Contents/', tagged(scenes));
  const gate = JSON.stringify(folderWith());
  const programOf = (scene) => `
    const fs = require('node:fs'), rename = fs.renameSync;
    const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    fs.linkSync = () => { throw Object.assign(new Error(), { code: 'EPERM' }); };
    fs.renameSync = (from, to) => (pause(30), rename(from, to));
    const product = require(${JSON.stringify(bundleOf(ENTRY))});
    fs.writeFileSync(${gate} + '/' + process.pid, '');
    while (fs.readdirSync(${gate}).length < 4) pause(5);
    (async () => { for (let round = 0; round < 3; round++) console.log(${scriptFor(root, scene)}); })();`;
  const runs = await Promise.all(
    scenes.map((scene) => promisify(execFile)(process.execPath, ['-e', programOf(scene)])),
  );
  const made = runs.map(({ stdout }) => stdout.trim().split('\n'));
  expect(new Set(made.flat().map((path) => Number(/\d+/.exec(basename(path))[0]))).size).toBe(12);
  for (const [index, paths] of made.entries())
    for (const path of paths) expect(fs.readFileSync(path, 'utf8')).toBe(`@${scenes[index]}`);
  expect(fs.readdirSync(join(root, 'SourceFiles'))).toHaveLength(16);
}
