import { join } from 'node:path';
import { addProjectConfiguration, logger, readJson, readNxJson, updateNxJson } from '@nx/devkit';
import { createTreeWithEmptyWorkspace } from '@nx/devkit/testing';
import { GENERATORS } from '@omoospace/generators';
import {
  contentTypeGenerator,
  initGenerator,
  packageGenerator,
  processGenerator,
  subspaceGenerator,
  workspaceGenerator,
} from '..';
import { readShipped } from '../../../../tools/reference.mjs';
import { generators } from '../generators.json';
import * as factories from './on-omoospace/factories';

it('builds on what earlier generators have put in the tree', async () => {
  const tree = createTreeWithEmptyWorkspace();
  await workspaceGenerator(tree, { name: 'my film', directory: 'projects' });
  await subspaceGenerator(tree, { name: 'FilmA' });
  await subspaceGenerator(tree, { name: ['SQ010', 'SQ020'], parent: 'FilmA' });
  await processGenerator(tree, { name: 'modeling', parent: 'FilmA_SQ020', project: 'MyFilm' });
  await contentTypeGenerator(tree, { name: 'model' });
  await packageGenerator(tree, { name: 'Organs', items: 'Contents/Models' });

  expect(tree.children('projects/MyFilm/SourceFiles/FilmA/SQ020')).toEqual([
    'Subspace.yml',
    '001-Modeling',
  ]);
  expect(tree.read('projects/MyFilm/Omoospace.yml', 'utf8')).toContain('- Contents/Models');
  await expect(subspaceGenerator(tree, { name: 'FilmA' })).rejects.toThrow('already exists');
});

it('settles the project by name or by the working directory, or asks for it', async () => {
  const tree = createTreeWithEmptyWorkspace();
  await expect(subspaceGenerator(tree, { name: 'A' })).rejects.toThrow('has no omoospace');
  for (const name of ['Film', 'Series']) await workspaceGenerator(tree, { name });

  await subspaceGenerator(tree, { name: 'A', workingDirectory: 'Series/Contents' });
  expect([tree.exists('Film/SourceFiles/A'), tree.exists('Series/SourceFiles/A')]).toEqual([
    false,
    true,
  ]);
  await workspaceGenerator(tree, { name: 'T' });
  await expect(subspaceGenerator(tree, { name: 'B' })).rejects.toThrow(
    '--project is needed. Choose from Film, Series, T.',
  );
  await expect(subspaceGenerator(tree, { name: 'B', project: 'Flim' })).rejects.toThrow(
    'Did you mean Film?',
  );
});

it('gives a new omoospace another name than any project has', async () => {
  const tree = createTreeWithEmptyWorkspace();
  addProjectConfiguration(tree, 'Site', { root: 'apps/site' });
  for (const [name, directory] of [
    ['Site', 'art'],
    ['Film', 'a'],
    ['Film', 'b'],
  ])
    await workspaceGenerator(tree, { name, directory });
  expect([readJson(tree, 'art/Site/project.json'), readJson(tree, 'b/Film/project.json')]).toEqual([
    { name: 'art-Site' },
    { name: 'b-Film' },
  ]);
  expect(tree.exists('a/Film/project.json')).toBe(false);
});

it("registers the plugin once, and keeps other tools' defaults off its targets", async () => {
  const tree = createTreeWithEmptyWorkspace();
  updateNxJson(tree, { plugins: ['other'], targetDefaults: { check: { inputs: ['default'] } } });
  await initGenerator(tree);
  const changes = tree.listChanges();
  await initGenerator(tree);
  expect(tree.listChanges()).toEqual(changes);
  expect(readNxJson(tree)).toMatchObject({
    plugins: ['other', { plugin: 'omoospace' }],
    sync: { globalGenerators: ['omoospace:sync'] },
    targetDefaults: { check: { inputs: ['default'] }, 'omoospace:check': {} },
  });
});

it.each([
  ['a new workspace', ['/dist/', 'node_modules/', '.nx/']],
  ['one that has an nx.json', ['/dist/']],
])('keeps from git what does not belong there, in %s', async (kind, lines) => {
  const tree = createTreeWithEmptyWorkspace();
  if (kind === 'a new workspace') tree.delete('nx.json');
  await initGenerator(tree);
  expect(tree.read('.gitignore', 'utf8').match(/^[^#\n]+/gm)).toEqual(lines);
});

it.each(Object.entries(generators))(
  '%s has a schema that makes a good form',
  (name, { schema: path }) => {
    const {
      description,
      examples,
      properties,
      required = [],
    } = readShipped(join(__dirname, '../../../..'), path);
    expect([
      description,
      examples[0].command,
      ...Object.values(properties).map((each) => each.description),
    ]).not.toContain(undefined);
    for (const key of required) expect(properties[key]['x-prompt']).toMatch(/\?/);
    const isOnProject = ![
      'init',
      'preset',
      'workspace',
      'sync',
      'adopt',
      'template-from',
      'version-up',
      'plugin',
      'add-plugin',
    ].includes(name);
    expect(properties.project?.['x-dropdown']).toBe(isOnProject ? 'projects' : undefined);
  },
);

it("fills a workspace from a template, and refuses a layout that is not the template's", async () => {
  const tree = createTreeWithEmptyWorkspace();
  await expect(
    workspaceGenerator(tree, { name: 'A', template: 'asset', layout: 'lean' }),
  ).rejects.toThrow('has a classic profile');
  await workspaceGenerator(tree, { name: 'A', template: 'asset', description: 'Mine' });
  await subspaceGenerator(tree, { name: 'SH0010', template: 'shot' });
  expect([
    tree.read('A/Omoospace.yml', 'utf8'),
    tree.exists('A/SourceFiles/SH0010/001-Layout'),
  ]).toEqual(['name: A\ndescription: Mine\n', true]);
});

it('refuses a misspelt variable of a template, and warns of an unknown one', async () => {
  const tree = createTreeWithEmptyWorkspace();
  const series = (name, vars) => workspaceGenerator(tree, { name, template: 'series', var: vars });
  await expect(series('A', 'EPISODE=6')).rejects.toThrow('Did you mean EPISODES?');
  expect(tree.exists('A')).toBe(false);

  const said = jest.spyOn(logger, 'info').mockImplementation(() => undefined);
  await series('B', ['episodes=1', 'CLIENT=X', 'DATE=today']);
  expect(said.mock.calls.join('\n').match(/Warning.*/g)).toEqual([
    'Warning: The template has no variable CLIENT.',
  ]);
  said.mockRestore();
});

it('has a factory for each generator of the command', () => {
  const named = Object.keys(GENERATORS).map((name) => generators[name].factory.split('#')[1]);
  expect(named.sort()).toEqual(Object.keys(factories).sort());
});
