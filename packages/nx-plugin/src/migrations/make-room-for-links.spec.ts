import { readNxJson } from '@nx/devkit';
import { createTreeWithEmptyWorkspace } from '@nx/devkit/testing';
import released from '../../../../e2e/released/0.1.0/workspace.json';
import { targetsOf } from '../inference/targets';
import migrate from './make-room-for-links';

function migrated(text) {
  const tree = createTreeWithEmptyWorkspace();
  tree.write('nx.json', text);
  migrate(tree);
  const once = tree.read('nx.json', 'utf8');
  migrate(tree);
  expect(tree.read('nx.json', 'utf8')).toBe(once);
  return { text: once, nxJson: readNxJson(tree) };
}

const theirs = { links: { cache: true } };
const named = (options) => ({ plugins: [{ plugin: 'omoospace', options }] });

it.each([
  ['what the release wrote', JSON.parse(released['nx.json'])],
  ['a workspace that does not use the plugin', { plugins: ['other'], targetDefaults: theirs }],
  ['a name of its own', { ...named({ linksTargetName: 'scenes' }), targetDefaults: theirs }],
  [
    'defaults that are meant for the target',
    { ...named({}), targetDefaults: { ...theirs, 'omoospace:links': { dependsOn: ['check'] } } },
  ],
])('leaves each byte of %s', (_, nxJson) => {
  const text = `// Ours\n${JSON.stringify(nxJson)}`;
  expect(migrated(text).text).toBe(text);
});

it.each([[['omoospace']], [[{ plugin: 'omoospace' }]], [JSON.parse(released['nx.json']).plugins]])(
  "keeps another tool's defaults off the target (%#)",
  (plugins) => {
    expect(migrated(JSON.stringify({ plugins, targetDefaults: theirs })).nxJson).toEqual({
      plugins,
      targetDefaults: { ...theirs, 'omoospace:links': {} },
    });
  },
);

it('keeps both targets where an older one has the name', () => {
  const { nxJson } = migrated(JSON.stringify(named({ checkTargetName: 'links' })));
  expect(targetsOf([], nxJson.plugins[0].options)).toMatchObject({
    links: { executor: 'omoospace:check' },
    'omoospace-links': { executor: 'omoospace:links' },
  });
});
