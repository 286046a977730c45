// Templates and the plugin host meet only here.
import { put, useEnv } from '@omoospace/core/testing';
import { loadProcessors } from '@omoospace/plugin-host';
import { add, example, loadPlugins, processor, studioWith } from '@omoospace/plugin-host/testing';
import { applied, structure } from '@omoospace/templates/testing';

async function through(root, xml, request = {}) {
  const processors = await loadProcessors({ workspaceRoot: root, say: () => undefined });
  return applied(xml, { root, processors, loadPlugins, name: 'Film', ...request });
}
const adding = (name, text, more, module = '') =>
  processor(
    name,
    `export default { ${module} process: async (text, context) => text + ${text} };`,
    more,
  );

it('processors run in order on the text files that they match', async () => {
  const root = await studioWith([
    adding('last', "' last'"),
    adding(
      'own',
      "context.filePath + context.extension + context.variables['%WHO%'] + context.variables.WHO",
      { fileTypes: ['.md'] },
      "fileTypes: ['.PY'],",
    ),
    example('credit-line'),
  ]);
  await add(root, 'last', { order: 1 });
  const xml =
    '<folder name="A"><file name="b/c.py"/><file name="d.md">d</file><file name="e.png" generate="image"/></folder>';
  const { tree } = await through(root, xml, { vars: ['who=x', 'YEAR=1999'] });
  expect([tree['A/b/c.py'], tree['A/d.md'], tree['A/e.png'].endsWith('last')]).toEqual([
    '# 1999 Film\nb/c.py.pyxx last',
    'd last',
    false,
  ]);
});

afterEach(() => useEnv());

it('one that fails to load, throws, returns no string or loops is passed over, and fails the run', async () => {
  useEnv({ OMOOSPACE_MAX_PLUGIN_TASK_SECONDS: '' });
  const root = await studioWith([
    processor('broken', 'export default {'),
    adding('throws', 'missing()'),
    processor('silent', 'export default { process() {} };'),
    processor('loops', 'export default { process() { for (;;); } };'),
    adding('good', "'!'"),
  ]);
  const { tree, said, failure } = await through(
    root,
    structure('<file name="a">a</file><file name="b">b</file>'),
  );
  expect([tree, [...new Set(said.match(/(?<=The plugin )\w+/g))]]).toEqual([
    { a: 'a!', b: 'b!' },
    ['broken', 'throws', 'silent', 'loops'],
  ]);
  expect(failure.code).toBe('plugin');
});

it('one that throws after the files are written fails the run', async () => {
  const code = 'export default { postCreate() { missing(); } };';
  const root = await studioWith(processor('late', code, { capabilities: ['post-create-hook'] }));
  await expect(through(root, structure('<file name="a"/>'))).rejects.toThrow('The plugin late');
});

it('the reserved capabilities change variables, refuse a plan, and run afterwards', async () => {
  const code = `export default {
    transformVariables: ({ CODE }) => ({ CODE: CODE.toUpperCase() }),
    validate: ({ entries }) => entries.filter(({ path }) => path.includes(' ')).map(({ path }) => path + ' has a space.'),
    postCreate: ({ entries }, { api }) => api.workspace.applyEdit({ path: 'count', text: String(entries.length) }),
  };`;
  const capabilities = ['variable-transformer', 'schema-validator', 'post-create-hook'];
  const root = await studioWith(
    processor('studio', code, { capabilities, permissions: ['workspace:write'] }),
  );
  const xml = '<folder name="A"><file name="%CODE%"/></folder>';
  await expect(through(root, xml, { vars: ['CODE=a b'] })).rejects.toThrow(
    'The plugin studio refuses the template: A B has a space.',
  );
  expect((await through(root, xml, { vars: ['CODE=ab'] })).tree).toEqual({
    A: '/',
    'A/AB': '',
    'A/count': '1',
  });
});

it('a validator whose code has changed approves nothing', async () => {
  const root = await studioWith(
    processor('gate', 'export default { validate() {} };', { capabilities: ['schema-validator'] }),
  );
  put(root, 'tools/omoospace/plugins/gate/more.js');
  await expect(through(root, structure('<file name="a"/>'))).rejects.toThrow(
    'has changed since it was granted',
  );
});
