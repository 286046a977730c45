// Which source file imports which, types included. Paths are from `packages`, with `/`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../repository.mjs';

export const PACKAGES = join(ROOT, 'packages');

export const isTest = (file) => /\.spec\.ts$|^[^/]+\/testing\//.test(file);

/** Undefined for a library. Another package is given by its name alone, with a `/`. */
export function resolveImport(file, specifier) {
  const name = /^@omoospace\/([\w-]+)/.exec(specifier)?.[1];
  if (name) return `${name}/`;
  if (!specifier.startsWith('.')) return undefined;
  const base = posix.join(posix.dirname(file), specifier.replace(/\.js$/, ''));
  return [`${base}.ts`, `${base}.tsx`, `${base}/index.ts`].find((path) =>
    existsSync(join(PACKAGES, path)),
  );
}

const graphs = new Map();

/** The imports within one package, between its files and between its folders. */
export function graphsOf(name) {
  if (graphs.has(name)) return graphs.get(name);
  const files = new Map();
  const folders = new Map();
  const sources = readdirSync(join(PACKAGES, name), { recursive: true })
    .map((path) => `${name}/${path.replaceAll(sep, '/')}`)
    .filter((file) => /\.tsx?$/.test(file) && !isTest(file) && !file.includes('/node_modules/'));
  for (const file of sources) {
    const { importedFiles } = ts.preProcessFile(readFileSync(join(PACKAGES, file), 'utf8'));
    const targets = importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []);
    const folder = posix.dirname(file);
    files.set(file, targets);
    folders.set(folder, [
      ...(folders.get(folder) ?? []),
      ...targets.map((each) => posix.dirname(each)),
    ]);
  }
  return graphs.set(name, { files, folders }).get(name);
}

/** The shortest way from one node to another, with both ends. */
export function wayIn(graph, from, to) {
  const ways = new Map([[from, [from]]]);
  for (const [node, way] of ways)
    for (const next of graph.get(node) ?? []) if (!ways.has(next)) ways.set(next, [...way, next]);
  return ways.get(to);
}
