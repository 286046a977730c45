import { folderWith, under } from '@omoospace/core/testing';
import { namedInputsOf } from './named-inputs';
import { createMetadata, staleTargetsIn } from './stale-targets';

const SHARED = {
  default: ['{projectRoot}/**/*'],
  production: ['default', '!{projectRoot}/**/*.md'],
  models: ['{projectRoot}/Contents/Models/*'],
};
const MODELS = '{workspaceRoot}/Film/Contents/Models/*.stl';

/** `web` depends on `ui`, and that on `Film`. */
async function staleWith(project, target, { argv, filmInputs, uiInputs } = {}) {
  const workspaceRoot = folderWith(
    'nx.json',
    under('Film', ['Omoospace.yml', 'Contents/Models/Crab.stl']),
    { 'Film/.nxignore': '*\n!*/\n!Omoospace.yml\n!.nxignore\n' },
  );
  const namedInputs = {
    Film: { ...namedInputsOf(SHARED, [{ runtime: 'key of Film' }]), ...filmInputs },
    ui: uiInputs,
  };
  const others = { test: {}, ship: { dependsOn: ['^build'] } };
  const nodeOf = (name) => {
    const build = name === project && { build: { cache: true, ...target } };
    const implicitDependencies = name === 'ui' ? ['Film'] : [];
    const targets = { ...others, ...build };
    return [
      name,
      { name, data: { root: name, targets, namedInputs: namedInputs[name], implicitDependencies } },
    ];
  };
  const graph = {
    nodes: Object.fromEntries(['Film', 'ui', 'web'].map(nodeOf)),
    dependencies: {
      web: [{ source: 'web', target: 'ui' }],
    },
  };
  await createMetadata(graph, {}, { workspaceRoot, nxJsonConfiguration: { namedInputs: SHARED } });
  const stale = await staleTargetsIn(workspaceRoot, argv && ['node', 'nx', ...argv.split(' ')]);
  return stale.map((each) => `${each.project}:${each.target} ${each.file}`);
}

it.each([
  ['Film', undefined],
  ['Film', ['{projectRoot}/Contents/**/*']],
  ['Film', ['{projectRoot}/Contents']],
  ['Film', [{ fileset: '{projectRoot}/**/*.{stl,obj}' }]],
  ['web', [MODELS]],
  ['web', ['default', '{workspaceRoot}/**/*.stl']],
  ['web', ['^{projectRoot}/**/*.stl']],
])('%s is stale with the inputs %j', async (project, inputs) => {
  expect(await staleWith(project, { inputs })).toEqual([
    `${project}:build Film/Contents/Models/Crab.stl`,
  ]);
});

it.each([
  ['Film', ['default']],
  ['Film', ['models']],
  ['Film', ['{projectRoot}/Contents/**/*', 'omoospaceFiles']],
  ['Film', [{ fileset: '{projectRoot}/Contents/**/*', includeIgnored: true }]],
  ['Film', ['{projectRoot}/**/*', '!{projectRoot}/Contents/**/*', '!{projectRoot}/*']],
  ['web', undefined],
  ['web', ['production', '^production']],
  ['web', [MODELS, '^default']],
  ['web', [MODELS, { input: 'omoospaceFiles', projects: ['Fi*'] }]],
  ['web', ['{workspaceRoot}/**/*.ts', '^{projectRoot}/**/*.d.ts', '{workspaceRoot}/*']],
])('%s is sound with the inputs %j', async (project, inputs) => {
  expect(await staleWith(project, { inputs })).toEqual([]);
});

it('follows the named inputs that a dependency has of its own', async () => {
  const inputs = ['^models'];
  const filmInputs = { models: ['{projectRoot}/Contents/**/*'] };
  expect(await staleWith('web', { inputs }, { filmInputs })).toHaveLength(1);
  const both = { filmInputs: { models: [] }, uiInputs: { models: [MODELS] } };
  expect(await staleWith('web', { inputs }, both)).toHaveLength(1);
});

it.each([
  ['run Film:build', 1],
  ['run-many --targets=test,build', 1],
  ['ship web', 1],
  ['run Film', 1],
  ['run-many -t test', 0],
])('"nx %s" may run it: %i', async (argv, count) => {
  expect(await staleWith('Film', {}, { argv })).toHaveLength(count);
});
