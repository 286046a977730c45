import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { childPath, OmoospaceError, segmentsOf, VERSION } from '@omoospace/core/base';
import { create, type Plan } from '@omoospace/core/plan';

export type PluginKind = 'processor' | 'rule' | 'command' | 'mcp';

/** Each kind starts as a copy of the example that the tests run. */
const EXAMPLES: Record<PluginKind, string> = {
  processor: 'credit-line',
  rule: 'shot-steps',
  command: 'shot-list',
  mcp: 'shot-finder',
};

/** `folder` is the new plugin's folder, relative to the workspace root. `examples` holds the example plugins. */
export function planScaffold(
  root: string,
  {
    name,
    kind,
    folder,
    examples,
  }: { name: string; kind: PluginKind; folder: string; examples: string },
): Plan {
  if (!/^(?!lokus)[a-z][a-z0-9-]*$/.test(name))
    throw new OmoospaceError(
      'invalid-name',
      `"${name}" cannot name a plugin.`,
      'Use small letters, digits and hyphens, as in shot-numbers.',
    );
  const example = EXAMPLES[kind];
  const copy = (path: string) =>
    readFileSync(join(examples, example, path), 'utf8').replaceAll(example, name);
  const json = (value: object) => `${JSON.stringify(value, undefined, 2)}\n`;
  const up = '../'.repeat(segmentsOf(folder).length);
  const run = (command: string, ...dependsOn: string[]) => ({
    command,
    dependsOn,
    options: { cwd: '{projectRoot}' },
  });
  const tarball = `${up}dist/plugins/${name}.tgz`;

  const files = {
    'plugin.json': copy('plugin.json').replace(/("omoospace": ")[^"]*/, `$1>=${VERSION}`),
    'src/index.ts': copy('src/index.ts'),
    'index.test.mjs': copy('index.test.mjs'),
    '.gitignore': '/dist/\n*.pem\n',
    'package.json': json({
      name,
      version: '0.1.0',
      type: 'module',
      keywords: ['omoospace-plugin'],
      files: ['dist', 'plugin.json'],
    }),
    'tsconfig.json': json({
      compilerOptions: {
        target: 'es2022',
        lib: ['es2022', 'webworker'],
        types: [],
        module: 'nodenext',
        strict: true,
        skipLibCheck: true,
        rootDir: 'src',
        outDir: 'dist',
      },
      include: ['src'],
    }),
    'project.json': json({
      name,
      targets: {
        build: run('tsc'),
        dev: { ...run('tsc --watch'), continuous: true },
        test: run('node --test index.test.mjs', 'build'),
        validate: run('omoospace plugin validate', 'build'),
        docs: run('omoospace plugin docs --out=REFERENCE.md', 'build'),
        package: run(`omoospace plugin pack --out=${up}dist/plugins`, 'test'),
        publish: run(`npm publish ${tarball}`, 'package'),
      },
    }),
  };
  return {
    root,
    actions: [
      { kind: 'make-folder', path: folder },
      ...Object.entries(files).map(([path, text]) => create(childPath(folder, path), text)),
    ],
    notes: [`Run "nx test ${name}", then "nx g omoospace:add-plugin ${folder} --link --grant".`],
  };
}
