import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { checkFolder } from '../src/check/check';
import { keyTree } from '../src/check/keyed-trees';
import { realDisk } from '../src/disk/disk';
import { assertNoConflict, filesOf } from '../src/plan/plan';

const made = [];
afterAll(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/**
 * Writes real files. Each argument is a path (a folder if it ends in `/`), a list of arguments, or
 * an object from path to text, bytes or `{ link }`.
 */
export function put(root, ...entries) {
  for (const entry of entries.flat(Infinity)) {
    for (const [path, content] of typeof entry === 'string'
      ? [[entry, '']]
      : Object.entries(entry)) {
      const absolute = join(root, path);
      mkdirSync(path.endsWith('/') ? absolute : dirname(absolute), { recursive: true });
      if (typeof content.link === 'string') symlinkSync(content.link, absolute);
      else if (!path.endsWith('/')) writeFileSync(absolute, content);
    }
  }
  return root;
}

export function folderWith(...entries) {
  made.push(realpathSync(mkdtempSync(join(tmpdir(), 'omoospace-'))));
  return put(made.at(-1), entries);
}

export const classic = (...entries) =>
  folderWith('Omoospace.yml', 'SourceFiles/', 'Contents/', 'ExternalData/', entries);

export const lean = (...entries) => folderWith('Omoospace.yml', 'Subspaces/', 'Contents/', entries);

export const profile = (text) => ({ 'Omoospace.yml': text });

/** `frames('Fog.#.exr', 1001, 1003)` */
export function frames(pattern, first, last, width = 4) {
  return Array.from({ length: last - first + 1 }, (_, i) =>
    pattern.replace('#', String(first + i).padStart(width, '0')),
  );
}

/** Every path below a folder, with what it holds. Links are not followed. */
export function snapshot(root, folder = '', held = {}) {
  for (const name of readdirSync(join(root, folder)).sort()) {
    const path = folder ? `${folder}/${name}` : name;
    const absolute = join(root, path);
    const stats = lstatSync(join(root, path));
    if (stats.isSymbolicLink()) held[path] = readlinkSync(absolute);
    else held[path] = stats.isDirectory() ? '/' : readFileSync(absolute, 'latin1');
    if (stats.isDirectory()) snapshot(root, path, held);
  }
  return held;
}

/** Carries a plan out on the real disk, and gives the paths written. */
export function apply(plan) {
  assertNoConflict(plan, realDisk);
  const files = filesOf(plan);
  put(plan.root, Object.fromEntries(files.map(({ path, bytes }) => [path, bytes])));
  return files.map(({ path }) => path);
}

/** Carries a plan out as the generator does, and gives all that it said. */
export async function run(planning) {
  const plan = await planning;
  apply(plan);
  return [...plan.notes, ...((await plan.finish?.({})) ?? [])].join('\n');
}

/** The path of a new file, in a folder of its own. */
export const saved = (name, bytes) => join(folderWith({ [name]: bytes }), name);

export const fingerprint = (root) => keyTree(root);

export async function findingsOf(root, rule, loadPlugins) {
  const { findings } = await checkFolder(root, loadPlugins);
  return findings.filter((finding) => !rule || finding.rule === rule);
}

/**
 * A rule's table. A valid case is `[title, omoospace]`, and an invalid one adds the findings that
 * it must give. A finding that is listed without a `fix` must have none.
 */
export function testRule(rule, { valid, invalid }) {
  describe(rule, () => {
    it.each(valid)('passes %s', async (_, make) => {
      expect(await findingsOf(make(), rule)).toEqual([]);
    });
    it.each(invalid)('reports %s', async (_, make, expected) => {
      const findings = await findingsOf(make(), rule);
      expect(findings).toMatchObject(
        expected.map(({ message, ...rest }) => ({
          ...rest,
          message: expect.stringContaining(message ?? ''),
        })),
      );
      expect(findings.map(({ fix }) => fix)).toEqual(expected.map(({ fix }) => fix));
    });
  });
}

export const renamed = (to) => ({ action: 'rename', to });

/** The settings of every property test: the same cases on each run. */
export const SEEDED = { seed: 20_261_220, numRuns: 100 };

export const inSources = (...names) => names.flat().map((name) => `SourceFiles/${name}`);
export const inContents = (...names) => names.flat().map((name) => `Contents/${name}`);

export const LFS_POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 12345\n`;

/** Puts paths, or the keys of an object, into a folder. */
export const under = (folder, entries) =>
  Array.isArray(entries)
    ? entries.flat().map((path) => `${folder}/${path}`)
    : Object.fromEntries(
        Object.entries(entries).map(([path, held]) => [`${folder}/${path}`, held]),
      );

export async function expectRefusal(root, attempt, message) {
  const before = snapshot(root);
  await expect(attempt()).rejects.toMatchObject({
    name: 'OmoospaceError',
    message: expect.stringContaining(message),
  });
  expect(snapshot(root)).toEqual(before);
}

export { basic, serving, useEnv, withLogin } from './network';
