import { iconv } from '@omoospace/core/base';
import { folderWith, put, SEEDED } from '@omoospace/core/testing';
import fc from 'fast-check';
import { applied, expectFault, planIn, structure } from '../testing';

const repeats = (inner) => `${'<repeat count="1000">'.repeat(4)}${inner}${'</repeat>'.repeat(4)}`;

it.each([
  ['<folder name="a">', 't.xml:3:1: Invalid XML'],
  ['<file name="a">a & b</file>', 't.xml:2:18: Invalid XML'],
  [' <foldr name="a"/>', 't.xml:2:2: <foldr> has no meaning in <structure>. Did you mean folder?'],
  ['<folder/>', 't.xml:2:1: <folder> has no name'],
  ['<folder name="a">words</folder>', 'holds the text "words"'],
  ['<file name="a">\nb %X:uper%</file>', 't.xml:3:3: There is no transform "uper". Did you mean'],
  ['<file name="a"/><else/>', 't.xml:2:17: <else> does not follow an <if>'],
  ['<file name="a" template="true">\nb\n  {{if X}} c</file>', 't.xml:4:3: {{if}} is never closed'],
  ['<file name="a" template="true">{{endfor}}</file>', 'nothing to belong to'],
  ['<repeat count="%X%"/>', 't.xml:2:1: The count is "a/b"'],
  ['<repeat count="-1"/>', 'The count is "-1"'],
  ['<file name="../a"/>', 't.xml:2:1: The name "../a" leads out'],
  ['<file name="C:\\a"/>', 'leads out'],
  ['<file name="%X%"/>', 'a value cannot add a folder'],
  ['<folder name="%DOT%%DOT%"/>', 'leads out'],
  ['<file name="aux.txt"/>', 'device name'],
  ['<file name="a"/><file name="A"/>', 'only in case'],
  ['<file name="a"/><folder name="a"/>', 'made twice'],
  ['<repeat count="2"><file name="a">%i%</file></repeat>', 'made twice'],
  ['<repeat count="2"><folder name="%i%" id="a"/></repeat>', 'Two folders have the id'],
  ['<file name="a" src="gone"/>', 'There is no file'],
  ['<file name="a" url="file:///a"/>', 'no http or https URL'],
  ['<file name="a" generate="image" width="10001"/>', 'from 1 to 10000'],
  ['<file name="a" generate="image" background="red"/>', 'no colour'],
  ['<file name="a" generate="movie"/>', 'no generator'],
  [
    '<folder name="a"><file name="b">c</file></folder><file name="d" generate="sqlite">CREATE</file>',
    't.xml:2:50: The SQL fails',
  ],
  [repeats('<file name="a"/>'), 'OMOOSPACE_MAX_TEMPLATE_ENTRIES'],
  [repeats(''), 'OMOOSPACE_MAX_TEMPLATE_ENTRIES'],
  [
    `<repeat count="9999"><file name="%i%">${'a'.repeat(99_999)}</file></repeat>`,
    'OMOOSPACE_MAX_TEMPLATE_TEXT_MB',
  ],
  ['<folder name="a">'.repeat(20_000) + '</folder>'.repeat(20_000), 'OMOOSPACE_MAX_NESTING'],
  [`<file name="a.yml">${'['.repeat(99_999)}%X%</file>`, 'a.yml. The nesting is over'],
  [' '.repeat(11 * 2 ** 20), 'OMOOSPACE_MAX_TEMPLATE_MB'],
])('refuses case %#, and writes nothing', (xml, message) =>
  expectFault(structure(xml), message, { vars: ['X=a/b', 'DOT=.'] }),
);

it('never expands an entity', () =>
  expectFault(
    '<!DOCTYPE a [<!ENTITY b "c">]>\n<folder name="&b;"/>',
    't.xml:1:14: Entity definitions',
  ));

const xml = (name, encoding) =>
  `<?xml version="1.0" encoding="${encoding}"?>\n<folder name="${name}">\n<file name="a">${name}\nb</file></folder>\n`;

it.each([
  ['a BOM', '头骨', (name) => `\uFEFF${xml(name, 'UTF-8')}`],
  [
    'CRLF and a blank first line',
    '头骨',
    (name) => `\n${xml(name, 'UTF-8')}`.replaceAll('\n', '\r\n'),
  ],
  ['UTF-16', '头骨', (name) => iconv().encode(xml(name, 'UTF-16'), 'utf-16be', { addBOM: true })],
  [
    'UTF-16 under an old declaration',
    'Café',
    (name) => iconv().encode(xml(name, 'ISO-8859-1'), 'utf-16le', { addBOM: true }),
  ],
  ['UTF-8 under an old declaration', 'Café', (name) => xml(name, 'ISO-8859-1')],
  ['Shift JIS', 'ショット', (name) => iconv().encode(xml(name, 'Shift_JIS'), 'shift_jis')],
  ['Windows-1251', 'Кадр', (name) => iconv().encode(xml(name, 'windows-1251'), 'windows-1251')],
])('reads a template that is saved with %s', async (_, name, save) => {
  expect((await applied(save(name))).tree).toEqual({ [name]: '/', [`${name}/a`]: `${name}\nb` });
});

it.each([
  structure(
    '<variables><variable name="X" pattern="^\\d+$" minLength="1"/></variables>',
    '<repeat count="%X%" as="n" pad="2"><folder name="s%n_1%" ><if var="X"><file name="a.yml" template="true">{{for a in X}}k: {{a}} %X:upper%{{endfor}}</file></if><else/></folder></repeat>',
    '<file name="b.json"><![CDATA[{"a": "%DATE:format(YYYY)%"}]]></file><file name="c.png" generate="image" width="2"/>',
    '<hooks><post-create>echo "%X%"</post-create></hooks>',
  ),
  '<?xml version="1.0"?><folder name="$X;" id="a"><file name="a.xml"><create parse="y">&lt;a&gt;$__TIME__;</create><append><b>%X%</b></append></file><!-- c --></folder>',
])('a mutation of valid template %# gives a plan or one of our errors', async (valid) => {
  const root = folderWith();
  const insertion = fc.constantFrom(
    '',
    '<',
    '>',
    '"',
    '%',
    '&',
    '/',
    '..',
    '{{',
    '}}',
    '<![CDATA[',
    '<!--',
    '<?',
    '\0',
    '__proto__',
    '<else/>',
    '9',
    ':',
    '<__proto__/>',
    '(',
  );
  const edit = fc.tuple(fc.nat(valid.length), fc.nat(6), insertion);
  let plans = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
      const text = edits.reduce(
        (each, [at, cut, added]) => each.slice(0, at) + added + each.slice(at + cut),
        valid,
      );
      await planIn(put(root, { 't.xml': text }), 't.xml', { vars: ['X=2'] }).then(
        () => plans++,
        (error) =>
          expect([error.name, error.message]).toEqual([
            'OmoospaceError',
            expect.stringMatching(/t\.xml:\d+:\d+: /),
          ]),
      );
    }),
    { ...SEEDED, numRuns: 1000 },
  );
  expect(plans).toBeGreaterThan(30);
});
