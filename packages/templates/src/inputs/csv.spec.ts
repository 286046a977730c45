import { iconv } from '@omoospace/core/base';
import { classic, saved } from '@omoospace/core/testing';
import { shotsIn } from '@omoospace/core/testing/shots';
import { workbook } from '@omoospace/sheets/testing';
import { applied, expectFault, planIn, run } from '../../testing';

const XML = '<folder name="%SHOTNAME%"><file name="note">%SHOT_NOTE%</file></folder>';
const sheet = (bytes) => saved('shots.csv', bytes);
const PLAIN = 'name,SHOT_NOTE\n010,"Café, ""wide"""\n020,b; c\n';

it.each([
  ['plain', PLAIN],
  ['a BOM and CRLF', `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}`],
  ['Windows-1252', iconv().encode(PLAIN.replace('_NOTE', '_NOTE,Größe'), 'windows-1252')],
  [
    'UTF-16 with tabs',
    Buffer.from('\uFEFFname\tshot_note\r\n010\t"Café, ""wide"""\r\n020\tb; c', 'utf16le'),
  ],
  [
    'semicolons, blank rows and any case',
    ';;\n Name ;Shot note;\n010;"Café, ""wide""";\n\n;;\n020 ;"b; c"\n',
  ],
  ['a stated separator', 'sep=|\nShotName|shot_note\n010|Café, "wide"\n020|b; c'],
])('applies a template once a row of a sheet with %s', async (_, bytes) => {
  expect((await applied(XML, { csv: sheet(bytes) })).tree).toEqual({
    '010': '/',
    '010/note': 'Café, "wide"',
    '020': '/',
    '020/note': 'b; c',
  });
});

it('writes nothing for an empty cell', async () => {
  const { tree, said } = await applied(XML, { csv: sheet('name,shot_note\nA,\n') });
  expect([tree['A/note'], said]).toEqual(['', '']);
});

it.each([
  ['name\nA\n../B', 'shots.csv:3: '],
  ['name,shot_note\nA,1\n,2', 'shots.csv:3: '],
  ['name,shot_note\nA,1\nA,2', 'made twice'],
  ['name\nA,B', 'shots.csv:2: "B" is in no named column'],
  ['name,Name\nA,B', 'Two columns'],
  ['name\n"A', 'Quote Not Closed'],
  ['name\n', 'has no rows'],
  ['PK\x03\x04', 'CSV UTF-8'],
])('refuses %j whole', (text, message) => expectFault(XML, message, { csv: sheet(text) }));

it('takes a no in any language for false, and keeps its text', async () => {
  const xml =
    '<folder name="%SHOTNAME%"><file name="says">%VFX%</file><if var="VFX"><file name="fx"/></if></folder>';
  const words = ['FALSCH', 'FAUX', '否', 'N', '-', 'WAHR', '是', 'x'];
  const text = [
    'Shots of May',
    '',
    'Name,VFX?',
    ...words.map((word, at) => `S${at},${word}`),
    'Total,3',
  ];
  const { tree, said } = await applied(xml, { csv: sheet(text.join('\n')) });
  expect(words.map((_, at) => tree[`S${at}/says`])).toEqual(words);
  expect(Object.keys(tree).filter((path) => /fx|Total/.test(path))).toEqual([
    'S5/fx',
    'S6/fx',
    'S7/fx',
  ]);
  expect(said).toMatch(/^SKIP .*shots\.csv:12: "Total" is a total\.$/);
});

it('reads a workbook as it is shown, and names the columns that it has no use for', async () => {
  const rows = [
    ['Shot', 'Shot note', 'Artist'],
    [10, 0.1 + 0.2, 'A'],
    [20, new Date('2026-03-14'), 'B'],
  ];
  const cells = new Map([
    ['1,0', { style: { numFmt: '"SH"0000' } }],
    ['2,0', { style: { numFmt: '000' } }],
  ]);
  const { tree, said } = await applied(XML, {
    csv: saved('a.xlsx', await workbook({ rows, cells })),
  });
  expect(tree).toEqual({ SH0010: '/', 'SH0010/note': '0.3', '020': '/', '020/note': '2026-03-14' });
  expect(said).toBe('Warning: The template has no variable for these columns: Artist.');
});

it.each([
  [
    'SourceFiles',
    'SQ010,SH0010\n,SH0020\nSQ020,SH0010',
    ['SQ010_SH0010', 'SQ010_SH0020', 'SQ020_SH0010'],
  ],
  ['SourceFiles', '10,0010\n,20', ['SQ010_SH0010', 'SQ010_SH0020']],
  ['', '20,SH0010', ['SQ010', 'SQ020_SH0010']],
  ['SourceFiles/SQ010', 'SQ010,SH0010', ['SQ010_SH0010']],
])('in "%s", puts each shot of %j in its sequence', async (directory, rows, routes) => {
  const root = classic('SourceFiles/SQ010/Subspace.yml');
  await run(planIn(root, 'shot', { directory, csv: sheet(`Sequence,Name\n${rows}`) }));
  expect(await shotsIn(root)).toEqual(routes);
});

it('says so where it cannot make the sequences', async () => {
  const { said } = await applied(XML, { csv: sheet('Sequence,Name\nSQ010,SH0010') });
  expect(said).toContain('Warning: The episodes and sequences of the sheet are not made');
});

it("knows epp's formats in a column, and leaves any other text there", async () => {
  const xml = '<folder name="%SHOTNAME%"><file name="note">%FORMAT% %format_width%</file></folder>';
  const { tree } = await applied(xml, { csv: sheet('name,format\nA,hdtv 1080\nB,exr') });
  expect([tree['A/note'], tree['B/note']]).toEqual(['hdtv 1080 1920', 'exr %format_width%']);
});
