// A local Nx plugin. It gives each file of end-to-end tests a cached target of its own.
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';

/** These try other systems and versions, and only `npm test -- --all` runs them. */
const MATRIX = ['caseless', 'farm', 'install', 'nx-22', 'runtimes', 'windows'];

const REPORT = ['report', 'report-address', 'report-commands', 'report-links', 'report-shots'];
const EDITOR = ['template-editor', 'template-editor-saving', 'template-editor-typing'];

/** The packages that only some files run. A change to any other package reruns every file. */
const RUN_BY = {
  report: ['demo', 'manual', 'production', ...REPORT],
  'template-editor': ['manual', ...EDITOR],
  'plugin-host': ['manual', 'plugins', 'released'],
  'plugin-sdk': ['manual', 'plugins', 'released'],
  templates: ['changes', 'demo', 'manual', 'many', 'plugins', 'released', ...EDITOR],
};
/** These judge the product as a whole. */
const RUN_ALL = ['lint', 'tarball', ...MATRIX];

/** The name of each file's target. */
export function targetNames(withMatrix) {
  return readdirSync(import.meta.dirname)
    .filter((file) => file.endsWith('.spec.ts'))
    .map((file) => basename(file, '.spec.ts'))
    .filter((name) => withMatrix || !MATRIX.includes(name))
    .map((name) => `e2e-${name}`);
}

function targetOf(file, files) {
  const name = basename(file, '.spec.ts');
  const unused = Object.keys(RUN_BY).filter(
    (each) => !RUN_ALL.includes(name) && !RUN_BY[each].includes(name),
  );
  const results = `tmp/results/e2e-${name}.json`;
  const target = {
    command: `jest --selectProjects=e2e --json --outputFile=${results} --runTestsByPath ${file}`,
    cache: true,
    inputs: [
      'tooling',
      'programs',
      '{workspaceRoot}/{packages,docs,examples,schemas,e2e}/**/*',
      '{workspaceRoot}/*.md',
      '!{workspaceRoot}/packages/**/*.spec.ts',
      ...files.flatMap((other) => (other === file ? [] : `!{workspaceRoot}/${other}`)),
      ...unused.map((each) => `!{workspaceRoot}/packages/${each}/**/*`),
    ],
    outputs: [`{workspaceRoot}/${results}`],
  };
  return [`e2e-${name}`, target];
}

export const createNodes = [
  'e2e/*.spec.ts',
  (files) =>
    files.map((file) => [
      file,
      { projects: { e2e: { targets: Object.fromEntries([targetOf(file, files)]) } } },
    ]),
];
