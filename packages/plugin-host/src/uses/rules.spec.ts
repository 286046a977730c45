import { join } from 'node:path';
import { keyTree, runCheck } from '@omoospace/core/check';
import { findingsOf, frames, put, useEnv } from '@omoospace/core/testing';
import { blendWith } from '@omoospace/formats/testing';
import { linksIn } from '@omoospace/graph/testing';
import { add, example, extension, loadPlugins, processor, studio, studioWith } from '../../testing';

const SHOTS = ['SH0010', 'SH0015'].map((shot) => `Film/SourceFiles/SQ010_${shot}_Fog.hip`);
const ruling = (rule) =>
  extension(
    'own',
    ['all'],
    `export default { activate({ api }) { api.rules.register({ id: 'rule', ${rule} }); } };`,
    { activationEvents: ['onCheck'] },
  );
const found = (root) => findingsOf(join(root, 'Film'), undefined, loadPlugins);
const settings = (text) => ({ 'Film/Omoospace.yml': `name: Film\ncheck: ${text}` });

it("a studio's rule is configured, baselined and formatted like a built-in one", async () => {
  const root = await studioWith(example('shot-steps'), SHOTS);
  const film = join(root, 'Film');
  expect(await found(root)).toEqual([
    {
      rule: 'shot-steps/step',
      severity: 'error',
      path: 'SourceFiles/SQ010_SH0015_Fog.hip',
      message: 'SH0015 is no multiple of 10. Renumber the shot.',
    },
  ]);
  const [run] = JSON.parse(
    (await runCheck(film, { format: 'sarif', cwd: root, loadPlugins })).print(),
  ).runs;
  expect(run.tool.driver.rules[run.results[0].ruleIndex].id).toBe('shot-steps/step');
  expect(await found(put(root, settings('{ rules: { shot-steps/step: warning } }')))).toMatchObject(
    [{ severity: 'warning' }],
  );
  expect(await found(put(root, settings('{ rules: { shot-steps/stp: off } }')))).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('Did you mean shot-steps/step?') }),
  );
  await runCheck(join(put(root, settings('')), 'Film'), {
    format: 'json',
    cwd: root,
    loadPlugins,
    updateBaseline: true,
  });
  expect(await found(put(root, 'Film/SourceFiles/SH0007.hip'))).toMatchObject([
    { path: 'SourceFiles/SH0007.hip' },
  ]);
});

it('the fingerprint follows its code, its settings and its being on', async () => {
  const root = studio(SHOTS);
  const source = example('shot-steps');
  const keys = [];
  for (const change of [
    () => undefined,
    () => add(root, source, { grant: true, link: true }),
    () => put(source, { 'dist/more.js': '' }),
    () => add(root, 'shot-steps', { set: ['step=5'] }),
    () =>
      add(put(root, settings('{ rules: { shot-steps/step: error } }')), 'shot-steps', {
        disable: true,
      }),
  ]) {
    await change();
    keys.push([await keyTree(join(root, 'Film'), loadPlugins), (await found(root)).length]);
  }
  expect([new Set(keys.map(([key]) => key)).size, keys.map(([, count]) => count)]).toEqual([
    5,
    [0, 1, 1, 0, 0],
  ]);
});

it('a rule sees a sequence as one content, and may offer a fix', async () => {
  const rule = `content({ name, frames, source }, report) { report({ message: JSON.stringify([frames, source]), newName: /_v/.test(name) ? undefined : name.replace('.', '_v001.') }); }`;
  const root = await studioWith(
    ruling(rule),
    'Film/SourceFiles/Fog.hip',
    frames('Film/Contents/Fog.#.exr', 1, 3),
  );
  expect(await found(root)).toMatchObject([
    {
      sequence: 'Contents/Fog.####.exr',
      message: '[{"first":1,"last":3,"count":3},"Fog"]',
      fix: { action: 'rename', to: 'Contents/Fog_v001.0001.exr' },
    },
  ]);
});

it.each([
  ['loops', 'end() { for (;;); }', '1 s of CPU'],
  ['throws', 'source() { null.a; }', 'TypeError'],
  ['visits nothing', 'check() {}', 'has none of the functions'],
  [
    'goes online',
    "end: () => api.network.fetch('http://127.0.0.1:1')",
    'not allowed during a check',
  ],
  [
    'reads a file',
    "end: () => api.workspace.openTextDocument('Omoospace.yml')",
    'not allowed during a check',
  ],
  [
    'reports elsewhere',
    "end(report) { report({ path: '../a', message: 'b' }); }",
    'outside the omoospace',
  ],
])(
  'a rule that %s fails the check, whatever is ignored, and the other rules run',
  async (_, rule, cause) => {
    useEnv(cause === '1 s of CPU' ? { OMOOSPACE_MAX_PLUGIN_TASK_SECONDS: '' } : {});
    const root = await studioWith(
      [ruling(rule), example('shot-steps')],
      SHOTS,
      settings('{ ignore: [Omoospace.yml] }'),
    );
    expect(await found(root)).toMatchObject([
      { severity: 'error', message: expect.stringContaining(cause) },
      { rule: 'shot-steps/step' },
    ]);
    await expect(
      runCheck(join(root, 'Film'), {
        format: 'json',
        cwd: root,
        loadPlugins,
        updateBaseline: true,
      }),
    ).rejects.toThrow('incomplete');
  },
);

it('time and chance stand still in a check', async () => {
  const root = await studioWith(
    ruling(
      'end(report) { report([Date.now(), +new Date(), +new Date(5), Math.random()].join()); }',
    ),
  );
  expect((await found(root))[0].message).toMatch(/^0,0,5,0\.00002/);
});

it('changed code fails the check until it is granted again, and an unlisted plugin never runs', async () => {
  const root = await studioWith([ruling('end() {}'), processor('broken', 'syntax error')]);
  put(root, {
    'tools/omoospace/plugins/own/index.js': 'export default { activate() {} };',
    'tools/omoospace/plugins/stray/plugin.json': '{',
  });
  expect(await found(root)).toMatchObject([
    { rule: 'own/plugin', message: expect.stringContaining('has changed since it was granted') },
  ]);
  await add(root, 'own');
  expect(await found(root)).toEqual([]);
});

it('a rule that looks at scenes runs with links, and check only knows its name', async () => {
  const rule = ruling(
    `scene({ links }, report) { for (const { target } of links) if (/jpg$/.test(target)) report(target); }`,
  );
  const scene = { 'Film/SourceFiles/Shot.blend': blendWith('//../Contents/Sky.jpg') };
  const root = await studioWith(rule, scene, 'Film/Contents/Sky.jpg');
  put(root, settings('{ rules: { own/rule: error } }'));
  expect((await linksIn(join(root, 'Film'), { loadPlugins })).findings).toEqual([
    {
      rule: 'own/rule',
      severity: 'error',
      path: 'SourceFiles/Shot.blend',
      message: 'Contents/Sky.jpg',
    },
  ]);
  expect(await found(root)).toEqual([]);
});
