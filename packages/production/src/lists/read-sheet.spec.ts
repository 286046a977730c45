import { classic, expectRefusal, useEnv } from '@omoospace/core/testing';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { workbook } from '@omoospace/sheets/testing';
import { imported } from '../../testing/shots';

const THREE = ['SQ010_SH0010 48', 'SQ010_SH0020 24', 'SQ020_SH0010 100'];

it.each([
  ['plain', 'Sequence,Name,Nb Frames\nSQ010,SH0010,48\nSQ010,SH0020,24\nSQ020,SH0010,100'],
  ['numbers as text', 'SEQ,SHOT #,FRAMES\n010,0010,48\n010,0020,24\n020,0010,100'],
  ['numbers as numbers', 'seq\tshot\tduration\n10\t10\t48\n10\t20\t24.0\n20\t10\t100 f'],
  [
    'whole routes',
    'Shot Code,Cut In,Cut Out\nSQ010_SH0010,1001,1048\nSQ010-SH0020,1,24\nSQ020-0010,0,99',
  ],
  [
    'a name that repeats its sequence',
    'Scene,Shot,Frame range\n10,SQ010_SH0010,1-48\n10,010_0020,1-24\n20,SQ020SH0010,1-100',
  ],
  [
    'a title, dittos and totals',
    'My film, cut 3;;\n\nSéquence;Plan;Durée\nSQ010;SH0010;48\n;SH0020;24\nSQ010 Total;;72\n;;\nSéquence;Plan;Durée\nSQ020;SH0010;100\n;Total:;172\n;;172',
  ],
  [
    'headings between the rows',
    'Shot,Frames\nSQ010,\n10,48\n20,24\nSQ020,\n10,100\nAsk the editor,',
  ],
  [
    'a row for each task',
    'Sequence,Shot,Task,Frames\nSQ010,SH0010,Anim,48\n,SH0010,Comp,\n,,FX,\n,SH0020,Anim,24\nSQ020,SH0010,Anim,100',
  ],
  [
    'titles and footers',
    'Sequence,Shot,Frames\nSQ010 - Beach,SH0010,48\n,SH0020 (wide),24\n,2 shots,72\n20: Cave,10,100\n,Last updated by the editor,\n,Approved on 12/03,',
  ],
  [
    'an omitted shot',
    'Sequence,Shot,Frames,Status\n10,10,48,\n10,15,9,OMIT\n10,20,24,wip\n20,10,100,',
  ],
  ['Chinese', '场次,镜号,帧数\n１０,10,４８\n,20,2.4E+1\n20,10,100帧\n合计,,172'],
])('reads a sheet with %s', async (_, text) => {
  expect((await imported('shots.csv', text)).shots).toEqual(THREE);
});

it('does not guess whether short lengths are frames or seconds', async () => {
  const text = 'Shot,Duration\n10,4\n20,2';
  const { root, shots, said } = await imported('a.csv', text);
  expect([shots, said]).toEqual([
    ['SH0010', 'SH0020'],
    expect.stringContaining('seconds=Duration'),
  ]);
  const again = await imported('a.csv', text, { root, rate: '24', columns: ['seconds=Duration'] });
  expect(again.shots).toEqual(['SH0010 96@24', 'SH0020 48@24']);
});

it('reads episodes, rates and descriptions, and keeps them text', async () => {
  const text =
    'Episode,Sequence,Name,Description,FPS,Frames\n1,10,,The chase,,\n,,10A,"no: #1\n=2","23,98","1,200"\n2,,Intro,,,TBD';
  const { shots, said } = await imported('a.csv', text);
  expect(shots).toEqual([
    'EP01_SQ010 The chase',
    'EP01_SQ010_SH0010A 1200@23.976 no: #1\n=2',
    'EP02_Intro',
  ]);
  expect(said).toMatch(/a\.csv:\d: "TBD" is no length/);
});

it.each([
  ['Duration', '00:00:02:12', '24', 60],
  ['Duration', '2.5', '24', 60],
  ['Duration', '0:02', '25', 50],
  ['Duration (s)', '2', '24', 48],
  ['TC In,TC Out', '00:00:59;28,00:01:00;04', '29.97', 4],
])('%s of %s at %s is %i frames, and needs that rate', async (heading, cells, rate, frames) => {
  const text = `Shot,${heading}\nSH0010,${cells}`;
  expect((await imported('a.csv', text, { rate })).shots).toEqual([`SH0010 ${frames}@${rate}`]);
  await expect(imported('a.csv', text)).rejects.toThrow('--rate=24');
});

it('takes the columns that it is told', async () => {
  const text = 'Reel,Code,Name,Len,Notes\nAB,X10,Hero falls,48,late';
  const columns = ['shot=code', 'seq=Reel,description=Name'];
  expect((await imported('a.csv', text, { columns })).shots).toEqual(['AB_X10 48 Hero falls']);
});

const HEADER = ['Sequence', 'Shot', 'Frames'];
const episodes = () =>
  workbook(
    {
      name: 'Crew',
      rows: [
        ['Name', 'Role'],
        ['Editor', 'Cuts'],
      ],
    },
    {
      name: 'Episode 1',
      rows: [
        ['The show'],
        [],
        HEADER,
        [10, 10, 48],
        [null, '0020'],
        ['Night falls'],
        [20, 10, 100],
        ['Total', 3, 196],
      ],
      merges: [
        { startRow: 0, endRow: 0, startCol: 0, endCol: 2 },
        { startRow: 3, endRow: 4, startCol: 0, endCol: 0 },
        { startRow: 3, endRow: 4, startCol: 2, endCol: 2 },
        { startRow: 5, endRow: 5, startCol: 0, endCol: 2 },
      ],
    },
    { name: 'EP02', rows: [HEADER, [10, 10, 12]] },
    {
      name: 'Assets',
      rows: [
        ['Asset', 'Shot'],
        ['Crab', 'SH0990'],
      ],
    },
    { name: 'Old', hidden: true, rows: [HEADER, [90, 90, 1]] },
  );

it('reads each worksheet of shots in a workbook, with its merged cells', async () => {
  const { shots, said } = await imported('a.xlsx', await episodes());
  expect(shots).toEqual(
    [
      'Episode1_SQ010_SH0010 48',
      'Episode1_SQ010_SH0020 48',
      'Episode1_SQ020_SH0010 100',
      'EP02_SQ010_SH0010 12',
    ].sort(),
  );
  expect(said.match(/(?<=SKIP.*")[^"\n]+(?=")/g)).toEqual([
    'Crew',
    'Total',
    'Night falls',
    'Assets',
  ]);
  expect((await imported('a.xlsx', await episodes(), { sheet: 'old' })).shots).toEqual([
    'SQ090_SH0090 1',
  ]);
});

it.each([
  ['a.csv', '', {}, 'It is empty'],
  ['a.csv', 'Shot,Frames\nTotal,0', {}, 'no row with a shot'],
  ['a.csv', 'Thing,Frames\nA,1', {}, '--column=shot=<heading>. This row has Thing, Frames.'],
  ['a.csv', 'Shot\nA', { columns: ['frames=Len'] }, 'No column is called "Len"'],
  ['a.csv', 'Shot\nA', { columns: ['frams=Len'] }, 'Did you mean frames?'],
  ['a.csv', 'Shot\nA', { rate: 'fast' }, 'is no rate'],
  ['a.csv', 'Shot\nA', { parent: 'FilmZ' }, 'no subspace "FilmZ"'],
  ['a.csv', 'Shot,Frames\n10,48\nSH0010,50', {}, 'a.csv:3: SH0010 has 50 frames here, and 48 at'],
  ['a.csv', 'Shot\nA\n../..', {}, 'a.csv:3: '],
  ['a.csv', 'Shot\nA\n#REF!', {}, 'A formula gives #REF!'],
  ['a.csv', 'Shot\nA\ncon', {}, 'a.csv:3: '],
  ['a.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), {}, 'old .xls workbook'],
  ['a.xlsx', 'PK\x03\x04cut', {}, 'no whole Excel workbook'],
  ['a.aaf', 'x', {}, 'as an EDL'],
])('refuses %s of %j with %j', async (name, bytes, request, message) => {
  const root = classic();
  await expectRefusal(root, () => imported(name, bytes, { root, ...request }), message);
});

it('passes over a chart and a far corner, but not over a worksheet that is lost', async () => {
  const parts = unzipSync(await workbook({ rows: [['Shot'], [10]] }, { name: 'Chart', rows: [] }));
  const first = 'xl/worksheets/sheet1.xml';
  const corner = '<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>';
  parts[first] = strToU8(Buffer.from(parts[first]).toString().replace('</sheetData>', corner));
  delete parts['xl/worksheets/sheet2.xml'];
  await expect(imported('a.xlsx', Buffer.from(zipSync(parts)))).rejects.toThrow('no whole Excel');
  parts['xl/chartsheets/sheet1.xml'] = strToU8('<chartsheet/>');
  expect((await imported('a.xlsx', Buffer.from(zipSync(parts)))).shots).toEqual(['SH0010']);
});

it('reads a whole column of durations in one unit', async () => {
  const lengths = (...cells) =>
    imported(
      'a.csv',
      ['Shot,Duration', ...cells.map((cell, at) => `${at + 1},${cell}`)].join('\n'),
      { rate: '24' },
    );
  expect((await lengths('2', '2.5', '12 f')).shots).toEqual([
    'SH0001 48@24',
    'SH0002 60@24',
    'SH0003 12@24',
  ]);
  expect((await lengths('2', '3')).said).toContain('--column="seconds=Duration"');
});

it('takes a row that describes a sequence for no shot, unless all rows do', async () => {
  const shotsOf = async (...rows) =>
    (await imported('a.csv', ['Shot,Frames,Brief', ...rows].join('\n'))).shots;
  expect(await shotsOf('SQ010,72,Beach', 'SH0010,48,')).toEqual(['SQ010 Beach', 'SQ010_SH0010 48']);
  expect(await shotsOf('SC010,72,Beach')).toEqual(['SC010 72 Beach']);
});

it('warns of a formula that no spreadsheet has worked out', async () => {
  const cells = new Map([['1,1', { formula: '24*2' }]]);
  const { said } = await imported(
    'a.xlsx',
    await workbook({
      rows: [
        ['Shot', 'Frames'],
        [10, null],
      ],
      cells,
    }),
  );
  expect(said).toContain('"#UNCALCULATED" is no length');
});

it('past a limit, a workbook is not unpacked and a list makes nothing', async () => {
  useEnv({ OMOOSPACE_MAX_LIST_MB: '0.05', OMOOSPACE_MAX_SHOTS: '2' });
  const rows = [['Shot'], ...Array(2000).fill(['A'])];
  await expect(imported('a.xlsx', await workbook({ rows }))).rejects.toThrow('Its cells take more');
  await expect(imported('a.csv', 'Shot\nA\nB\nC')).rejects.toThrow('OMOOSPACE_MAX_SHOTS');
});
