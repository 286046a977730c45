import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { planIn, run, treeOf } from '../../testing';
import { listTemplates, previewTemplate } from '../api';

const choices = ['nuke', 'fusion'].map((id) => ({ id, label: `${id} studio` }));
const SPOT = {
  name: 'TV/Web spot',
  description: 'A short ad',
  schema_xml:
    '<folder name="%PROJECT_NAME%"><file name="a">%CLIENT% %EXT% %PASSES%</file><if var="SILENT"><file name="mute"/></if></folder>',
  variables: { '%PROJECT_NAME%': 'spot', '%CLIENT%': 'Acme' },
  variable_validation: { '%CLIENT%': { min_length: 2 } },
  wizard_config: {
    steps: [
      {
        questions: [
          { id: 'title', type: 'text', question: 'Title?', validation: { pattern: '^[a-z]+$' } },
          { id: 'sound', type: 'boolean', question: 'Sound?', defaultValue: true },
          { id: 'comp', type: 'select', question: 'Comp?', choices, defaultValue: 'nuke' },
          {
            id: 'more',
            type: 'multiple',
            question: 'More?',
            choices,
            showWhen: { questionId: 'comp', value: 'fusion' },
          },
        ],
      },
    ],
    schemaModifiers: [
      { questionId: 'title', action: 'set_variable', variableName: 'PROJECT_NAME' },
      { questionId: 'sound', action: 'exclude', nodeConditionVar: 'SILENT' },
      {
        questionId: 'comp',
        action: 'set_variable',
        variableName: '%EXT%',
        valueMap: { nuke: 'nk', fusion: 'comp' },
      },
      { questionId: 'more', action: 'set_variable', variableName: 'PASSES' },
    ],
  },
};
const LONG = {
  name: 'Long',
  schema_xml: '<template extends="TV/Web spot"><file name="b"/></template>',
};
const exported = (held) => JSON.stringify({ version: '1.0', ...held }, undefined, 2);
const workspace = () =>
  folderWith('nx.json', 'out/', {
    'spot.sct': `\uFEFF${exported({ template: SPOT }).replaceAll('\n', '\r\n')}`,
    'tools/omoospace/templates/all.json': exported({ templates: [SPOT, LONG] }),
    'tools/omoospace/templates/other.json': '{}',
    'new.sct': exported({ version: '2.0' }),
    'cut.sct': '{"template":',
    'odd.sct': exported({ template: { name: 'Odd', schema_xml: '\n<folder/>' } }),
  });

async function made(template, request = {}) {
  const root = workspace();
  await run(planIn(root, template, request));
  return treeOf(join(root, 'out'));
}

it.each([
  [{}, { 'spot/a': 'Acme nk ' }],
  [
    { name: 'Soap', vars: ['EXT=aep', 'SILENT=yes'] },
    { 'Soap/a': 'Acme aep ', 'Soap/mute': '' },
  ],
  [
    { vars: ['sound=no', 'comp=Fusion Studio', 'more=1,fusion'] },
    { 'spot/a': 'Acme comp nuke,fusion', 'spot/mute': '' },
  ],
])('takes the defaults, and what %j passes', async (request, files) => {
  const tree = Object.entries(await made('spot.sct', request)).filter(([, text]) => text !== '/');
  expect(Object.fromEntries(tree)).toEqual(files);
});

it.each([
  [
    [],
    ['Bad', 'soap', '', '2', 'nuke'],
    /^Title\? \[spot\] \|It must match.*\|Sound\? \[Y\/n\] \|Comp\? \(1 nuke studio, 2 fusion studio\) \[nuke\] \|More\?/,
    'Acme comp nuke',
  ],
  [[], ['soap', 'y', ''], /\|Comp\?[^|]*$/, 'Acme nk '],
  [['PROJECT_NAME=soap', 'SILENT=no', 'EXT=comp'], ['2'], /^More\?[^|]*$/, 'Acme comp fusion'],
])('asks what %j leaves open', async (vars, answers, questions, text) => {
  const asked = [];
  const ask = (question) => Promise.resolve(answers[asked.push(question) - 1]);
  expect((await made('spot.sct', { vars, ask }))['soap/a']).toBe(text);
  expect(asked.join('|')).toMatch(questions);
});

it.each(['long', 'tools/omoospace/templates/all.json#Long'])(
  'finds %s in a bundle, and its base',
  async (name) => {
    expect(await made(name, { vars: ['EXT=x', 'PASSES=y'] })).toMatchObject({
      'spot/a': 'Acme x y',
      'spot/b': '',
    });
  },
);

it('lists and previews them', async () => {
  const cwd = workspace();
  expect(listTemplates(cwd).filter(({ builtIn }) => !builtIn)).toMatchObject([
    { name: 'TV/Web spot', description: 'A short ad' },
    { name: 'Long' },
  ]);
  const { entries, variables } = await previewTemplate('spot.sct', { cwd });
  expect(entries.map(({ path }) => path)).toEqual(['spot', 'spot/a']);
  expect(variables).toContainEqual({
    name: 'sound',
    description: 'Sound?',
    default: 'true',
    required: false,
  });
});

it.each([
  ['all', [], 'holds several templates: TV/Web spot, Long'],
  ['spot.sct#Spit', [], 'holds no template "Spit"'],
  ['new.sct', [], 'version 2.0'],
  ['cut.sct', [], 'Invalid JSON'],
  ['odd.sct', [], 'odd.sct#Odd:2:1: <folder> has no name'],
  ['spot.sct', ['comp=flame'], 'takes one of nuke, fusion'],
  ['spot.sct', ['sound=maybe'], 'takes yes or no'],
  ['spot.sct', ['CLIENT=A'], 'needs at least 2 characters'],
])('refuses %s with %j', async (template, vars, message) => {
  await expect(made(template, { vars })).rejects.toThrow(message);
});
