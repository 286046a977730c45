import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { XMLParser } from 'fast-xml-parser';
import { decode } from 'jpeg-js';
import { parse } from 'yaml';
import { applied, expectFault, planIn, structure } from '../testing';

const bodyOf = async (body, vars, attributes = 'name="a"') =>
  Object.values((await applied(structure(`<file ${attributes}>${body}</file>`), { vars })).tree)[0];

it('makes an empty folder, and a dry run lists it', async () => {
  const plan = await planIn(folderWith({ 't.xml': '<folder name="Renders"/>' }), 't.xml');
  expect(plan.actions.map(({ path }) => path)).toEqual(['out/Renders/.gitkeep']);
});

it.each([
  ['\n  a &amp; b&#10;\n', 'a & b\n'],
  ['\n <![CDATA[ a <b> & \n]]>\n', ' a <b> & \n'],
  [
    ' <svg a="1"><g/>&amp;<file>%X%</file></svg> ',
    '<svg a="1"><g/>&amp;<file>childRNA seq</file></svg>',
  ],
  ['<!-- note --> a', 'a'],
  [
    '100% %20 %04d $F4 %C3%A9 %Y%m %U%X% {{if X}} $X;',
    '100% %20 %04d $F4 %C3%A9 %Y%m %UchildRNA seq {{if X}} $X;',
  ],
  [
    '%X:upper% %X:lowercase% %X:camel% %X:PascalCase%',
    'CHILDRNA SEQ childrna seq childRnaSeq ChildRnaSeq',
  ],
  [
    '%X:kebab-case% %X:snake% %x:len% %N:plural% %N:pluralize:upper% %X:name%',
    'child-rna-seq child_rna_seq 12 children CHILDREN ChildRNASeq',
  ],
  ['%DATE:format(MMM D, YYYY)% %DATE:format(MMMM DD YY MM)%', 'Mar 4, 2026 March 04 26 03'],
  ['%V% %Z%', '%X%,a=b 007'],
])('writes the body %j', async (body, text) => {
  expect(
    await bodyOf(body, ['X=childRNA seq', 'N=child', 'DATE=2026-03-04', 'V=%X%,a=b', 'Z=007']),
  ).toBe(text);
});

it('warns of an unknown variable in a body, and of nothing that only looks like one', async () => {
  const { said } = await applied(
    structure('<file name="a">100% %20 %04d $F4 %C3%A9\n %WHO% %YEAR%</file>'),
  );
  expect(said).toMatch(/^Warning: \S+t.xml:3:2: %WHO% has no value[^\n]*$/);
});

it('follows directives in a file', async () => {
  const body = `
{{if A}}
a
  {{else}}
b
{{endif}}
{{for x in L}}
- {{x}}{{if A}}!{{endif}} {{other}}
{{endfor}}
end`;
  expect(await bodyOf(body, ['A=Off', 'L=1, {{x}},'], 'name="a" template="true"')).toBe(
    'b\n- 1 {{other}}\n- {{x}} {{other}}\nend',
  );
});

it.each(['', 'false', 'FALSE', '0', 'No', 'off', 'Disabled', undefined, 'yes'])(
  'takes %j for true only if it is yes',
  async (value) => {
    const xml = structure(
      '<if var="X"><file name="then"/></if><!-- or -->',
      '<else><file name="else"/></else>',
    );
    const { tree } = await applied(xml, { vars: value === undefined ? [] : [`X=${value}`] });
    expect(Object.keys(tree)).toEqual([value === 'yes' ? 'then' : 'else']);
  },
);

it('repeats and nests', async () => {
  const xml = structure(
    '<repeat count="%N%" as="n"><repeat count="%n_1%" start="10" step="10" pad="4"><file name="%n%_%n_1%_SH%i%"/></repeat></repeat>',
  );
  expect(Object.keys((await applied(xml, { vars: ['N=2'] })).tree)).toEqual([
    '0_1_SH0010',
    '1_2_SH0010',
    '1_2_SH0020',
  ]);
});

describe.each([`a"b'c <d> & \\e: #f ]]> --`, 'two\nlines', '007', 'no', '$(touch x); `touch y`'])(
  'the value %j stays text',
  (value) => {
    const vars = [`V=${value}`];
    it('in XML, JSON and YAML', async () => {
      const xml = await bodyOf(
        '<![CDATA[<a b="%V%"><c>%V%</c><!-- %V% --></a>]]>',
        vars,
        'name="a.svg"',
      );
      const options = { ignoreAttributes: false, parseTagValue: false, htmlEntities: true };
      expect(new XMLParser(options).parse(xml, true).a).toEqual({ '@_b': value, c: value });
      expect(JSON.parse(await bodyOf('{"a": "\\"%V%", "b": %V%}', vars, 'name="a.json"'))).toEqual({
        a: `"${value}`,
        b: value,
      });
      const yaml = await bodyOf(
        'a: %V% # %V%\nb: x %V%\nc: "%V%"\nd: [%V%]\ne: |-\n  %V%\n%V%: 1',
        vars,
        'name="a.yml"',
      );
      expect(parse(yaml, { version: '1.1' })).toEqual({
        a: value,
        b: `x ${value}`,
        c: value,
        d: [value],
        e: value,
        [value]: 1,
      });
      expect(await bodyOf('%V:raw%', vars, 'name="a.json"')).toBe(value);
    });

    it("in SQL, which Python's own SQLite reads, and in a hook", async () => {
      const xml = structure(
        `<file name="a.db" generate="sqlite">CREATE TABLE t (a TEXT); -- it's %V%\nINSERT INTO t VALUES ('%V%');</file>`,
        `<hooks><post-create>printf '%s|' %V% "%V%" '%V%' > said</post-create></hooks>`,
      );
      const { root, tree } = await applied(xml, { vars, runHooks: true });
      const script =
        'import sqlite3, sys; print(sqlite3.connect(sys.argv[1]).execute("SELECT a FROM t").fetchone()[0], end="")';
      expect(
        execFileSync('python3', ['-c', script, join(root, 'out/a.db')], { encoding: 'utf8' }),
      ).toBe(value);
      expect([tree.said, Object.keys(tree)]).toEqual([`${value}|`.repeat(3), ['a.db', 'said']]);
    });
  },
);

it('draws real images', async () => {
  const xml = structure(
    '<file name="a.png" generate="image" width="%W%" background="#38F" alt="x"/>',
    '<file name="b.JPG" generate="image"/>',
  );
  const { root } = await applied(xml, { vars: ['W=3'] });
  const script = `import struct, sys, zlib
png = open(sys.argv[1], 'rb').read()
print(*struct.unpack('>II', png[16:24]), zlib.decompressobj().decompress(png[png.index(b'IDAT') + 4:])[1:4].hex())`;
  expect(
    execFileSync('python3', ['-c', script, join(root, 'out/a.png')], { encoding: 'utf8' }),
  ).toBe('3 100 3388ff\n');
  const { width, height, data } = decode(readFileSync(join(root, 'out/b.JPG')));
  expect([width, height, Math.abs(data[0] - 0xcc) < 3]).toEqual([100, 100, true]);
});

describe('hooks', () => {
  const xml = `<folder name="A"><hooks><post-create>echo 1 > log</post-create><post-create>exit %CODE%</post-create><post-create>echo 3 >> log</post-create></hooks></folder>`;
  it.each([
    [{}, undefined],
    [{ ask: async () => '' }, undefined],
    [{ ask: async () => 'y' }, '1\n3\n'],
    [{ runHooks: true }, '1\n3\n'],
  ])('run in the root only with consent, case %#', async (options, log) => {
    const { tree, said } = await applied(xml, { vars: ['CODE=0'], ...options });
    expect([tree['A/log'], said]).toEqual([log, expect.stringContaining('HOOK exit 0')]);
  });

  it('stop at the first failure', async () => {
    const root = folderWith();
    await expect(applied(xml, { root, vars: ['CODE=3'], runHooks: true })).rejects.toThrow(
      '"exit 3" ended with status 3',
    );
    expect(readFileSync(join(root, 'out/A/log'), 'utf8')).toBe('1\n');
  });
});

describe('variables', () => {
  const xml = structure(
    '<variables><variable name="CODE" description="The job" example="AB1" required="true" pattern="^[A-Z]+\\d$" maxLength="3"/><variable name="MORE"/></variables>',
    '<repeat count="%N%"><file name="%WHO%">%CODE%</file></repeat><if var="MORE"><file name="%LATE%"/></if>',
  );
  it('that are missing are listed in one error', () =>
    expectFault(xml, 'No value was given for N, CODE (The job, such as AB1), WHO.'));
  it('are validated', () =>
    expectFault(xml, 't.xml:2:12: CODE is "ABC1", and takes at most 3', { vars: ['CODE=ABC1'] }));
  it('are asked for at a terminal, until they are valid', async () => {
    const answers = ['1', 'x', 'A1', '', 'me', 'yes', 'late'];
    expect((await applied(xml, { ask: async () => answers.shift() })).tree).toEqual({
      me: 'A1',
      late: '',
    });
  });
  it.each([
    ['v.yml', 'code: A1\nN: 1\nWHO: [007, 1.10]\nMORE: yes'],
    ['v.json', '\uFEFF{\r\n\t"CODE": "A1",\r\n\t"N": 1, "WHO": ["007", 1.10]\r\n}'],
  ])('come from %s, under the command line', async (name, text) => {
    const varsFile = join(folderWith({ [name]: text }), name);
    expect((await applied(xml, { varsFile, vars: ['MORE=no'] })).tree).toEqual({
      '007,1.10': 'A1',
    });
  });
});

it("joins a template's children to the root of its bases", async () => {
  const files = {
    'a.xml':
      '<folder name="%PROJECT_NAME%"><file name="a">base</file><folder name="S"><file name="1"/></folder></folder>',
    'tools/omoospace/templates/b.xml': '<folder name="B"><file name="b"/></folder>',
  };
  const xml =
    '<template extends="a, b"><file name="a">own</file><folder name="S"><file name="2"/></folder></template>';
  expect((await applied(xml, { files, name: 'P' })).tree).toEqual({
    P: '/',
    'P/a': 'own',
    'P/b': '',
    'P/S': '/',
    'P/S/1': '',
    'P/S/2': '',
  });
  await expectFault(xml, 'leads back to t.xml', {
    files: { ...files, 'a.xml': '<template extends="t"/>' },
  });
});

it('keeps a file that is there, unless --overwrite', async () => {
  const options = { files: { 'out/a': 'mine' } };
  const xml = structure('<file name="a">new</file><file name="b"/>');
  expect([
    (await applied(xml, options)).tree,
    (await applied(xml, { ...options, overwrite: true })).tree.a,
  ]).toEqual([{ a: 'mine', b: '' }, 'new']);
});
