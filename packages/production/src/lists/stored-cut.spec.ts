import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cutOf, readOmoospace } from '@omoospace/core/model';
import { classic, findingsOf, frames, put } from '@omoospace/core/testing';
import { planRename } from '@omoospace/reorganise';
import { workbook } from '@omoospace/sheets/testing';
import { eventLine as line, imported } from '../../testing/shots';

const AT_24 = { rate: '24' };
const from = (name) => `* FROM CLIP NAME: ${name}`;
const to = (name) => `* TO CLIP NAME: ${name}`;
const edl = (lines, request) =>
  imported('cut.edl', lines.flat().join('\n'), { ...AT_24, ...request });
const shot = (number, name, source, length, record) => [
  line(`${number} AX V C`, source, length, record),
  from(name),
];
const clipsIn = async (root) =>
  cutOf(await readOmoospace(root)).map(({ shot, frames, from, gap }) =>
    [gap && `(${gap})`, shot, frames && `${from ?? 0}+${frames}`].filter(Boolean).join(' '),
  );
const profileOf = (root, folder) =>
  readFileSync(join(root, 'SourceFiles', folder, 'Subspace.yml'), 'utf8');

describe('a dissolve of 12 frames lengthens the outgoing shot, as written by', () => {
  it.each([
    [
      'Premiere',
      [
        shot('001', 'SH0010.mov', 0, 48, 0),
        line('002 AX V C', 48, 0, 48),
        'FCM: NON-DROP FRAME',
        line('002 AX V D 012', 0, 72, 48),
        'EFFECTS NAME IS CROSS DISSOLVE',
        from('SH0010.mov'),
        to('SH0020.mov'),
      ],
    ],
    [
      'Avid, with reels alone',
      [
        line('000001 SH0010 V C', 0, 48, 0),
        line('000002 SH0020 V C', 48, 0, 48),
        line('000002 SH0020 V D 012', 0, 72, 48),
        '*BLEND, DISSOLVE',
      ],
    ],
    [
      'Avid, with files',
      [
        shot('001', 'SH0010', 0, 48, 0),
        '*SOURCE FILE: SH0010.A',
        line('002 A V C', 48, 0, 48),
        line('002 B V W001 012', 0, 72, 48),
        '*FROM CLIP NAME:  SH0010',
        '*TO CLIP NAME:  SH0020',
        '*SOURCE FILE: SH0020.A',
      ],
    ],
    [
      'Resolve, with the whole outgoing clip in the event',
      [
        line('001 AX V C', 0, 48, 0),
        line('001 AX V D 012', 0, 72, 48),
        from('SH0010.mov'),
        to('SH0020.mov'),
      ],
    ],
    [
      'a program that gives the outgoing clip no line',
      [
        shot('001', 'SH0010.mov', 0, 48, 0),
        line('002 AX V D 012', 0, 72, 48),
        from('SH0010.mov'),
        to('SH0020.mov'),
      ],
    ],
    [
      'Shotcut',
      [
        ' === main_bin === ',
        shot('001', 'SH0990.mov', 0, 9, 0),
        ' === playlist0 === ',
        line('001 SH0010_m AA/V C', 0, 48, 0),
        from('SH0010.mov'),
        line('002 SH0010_m AA/V C', 48, 1, 48),
        from('SH0010.mov'),
        line('002          AA/V D 012', 0, 12, 49),
        from('SH0020.mov'),
        line('003 SH0020_m AA/V C', 12, 60, 61),
        from('SH0020.mov'),
      ],
    ],
  ])('%s', async (_, lines) => {
    const { root, shots } = await edl(lines);
    expect([shots, await clipsIn(root)]).toEqual([
      ['SH0010 60@24', 'SH0020 72@24'],
      ['SH0010 0+48', 'SH0020 0+72'],
    ]);
  });

  it('a fade from and to black', async () => {
    const { shots } = await edl([
      line('001 BL V C', 0, 0, 0),
      line('001 AX V D 012', 0, 48, 0),
      from('SH0010.mov'),
      line('002 AX V C', 48, 0, 48),
      line('002 BL V D 012', 0, 12, 48),
      from('SH0010.mov'),
      to('BL'),
    ]);
    expect(shots).toEqual(['SH0010 60@24']);
  });

  it('OTIO, which shows more of both', async () => {
    const time = (value) => ({ value, rate: 24 });
    const clip = (name) => ({
      OTIO_SCHEMA: 'Clip.2',
      name,
      source_range: { start_time: time(1007), duration: time(48) },
    });
    const dissolve = { OTIO_SCHEMA: 'Transition.1', in_offset: time(6), out_offset: time(4) };
    const broken = { OTIO_SCHEMA: 'Clip.2', name: 'Title' };
    const track = {
      OTIO_SCHEMA: 'Track.1',
      children: [clip('SH0010'), dissolve, clip('SH0020'), broken],
    };
    const { root, shots } = await imported('cut.otio', JSON.stringify(track));
    expect([shots, await clipsIn(root), profileOf(root, 'SH0020')]).toEqual([
      ['SH0010 52@24', 'SH0020 54@24'],
      ['SH0010 0+48', 'SH0020 6+48'],
      expect.stringContaining('first: 1001\nlast: 1054'),
    ]);
  });
});

it.each([
  ['sound last', [line('002 AX V C', 0, 72, 48), line('002 AX A C', 12, 60, 60)]],
  [
    'sound first',
    [
      line('002 AX AA C', 12, 60, 60),
      line('002 AX V C', 0, 72, 48),
      line('002 AX A3 C', 12, 60, 60),
    ],
  ],
])('a split edit with its %s names the picture', async (_, lines) => {
  const { shots } = await edl([
    shot('001', 'SH0010', 0, 48, 0),
    'SPLIT: AUDIO DELAY= 00:00:00:12',
    lines,
    from('SH0020'),
  ]);
  expect(shots).toEqual(['SH0010 48@24', 'SH0020 72@24']);
});

it('a key keeps the shot under it, and one that is keyed in', async () => {
  const key = (number, at, under, over) => [
    line(`${number} AX V K B`, 0, 24, at),
    line(`${number} AX V K 000`, 0, 24, at),
    from(under),
    `* KEY CLIP NAME: ${over}`,
  ];
  const { root } = await edl([
    key('001', 0, 'SH0010.mov', 'Logo.png'),
    key('002', 24, 'Black Video', 'SH0020.mov'),
  ]);
  expect(await clipsIn(root)).toEqual(['SH0010 0+24', 'SH0020 0+24']);
});

it('a name that looks like a size is a shot where its siblings are', async () => {
  const names = ['Z677_4C', 'Z677_4K', 'Z677_720P', 'Z677_5_4K'];
  const { shots } = await edl(names.map((name, at) => shot(`00${at}`, name, 0, 1, at)));
  expect(shots.map((each) => each.split(' ')[0])).toEqual([
    'Z677_SH0004C',
    'Z677_SH0004K',
    'Z677_SH0005',
    'Z677_SH0720P',
  ]);
});

it.each([
  [
    'sound that ends before it starts',
    ['002 AX A C 00:00:02:00 00:00:01:00 01:00:04:00 01:00:03:00', from('SH0020.wav')],
  ],
  ['sound at another rate', ['002 AX AA C 00:00:00:00 00:00:01:29 01:00:00:00 01:00:01:29']],
  ['sound with no timecode', ['002 AX A2 C 00:00:00:00 --:--:--:--', from('SH0020.wav')]],
  [
    'black that ends before it starts',
    ['002 BL V C 00:00:02:00 00:00:01:00 01:00:04:00 01:00:03:00'],
  ],
  [
    'a title with a wrong timecode',
    ['002 AX V C 00:00:00:00 00:00:61:00 01:00:02:00 01:00:03:27', from('Title')],
  ],
  [
    'a title that ends before it starts',
    ['002 AX V C 00:00:00:00 00:00:01:00 01:00:04:27 01:00:03:00', from('Title')],
  ],
  ['a remark that starts like an event', ['12 frames late at 01:00:02:00']],
])('%s does not get a list refused', async (_, lines) => {
  expect((await edl([shot('001', 'SH0010', 0, 48, 0), lines])).shots).toEqual(['SH0010 48@24']);
});

it('keeps the order, a shot that stands twice, and the gaps', async () => {
  const { root, shots } = await edl([
    line('001 BL V C', 0, 10, 0),
    shot('002', 'SH0020', 5, 20, 10),
    shot('003', 'SH0010', 0, 8, 30),
    shot('004', 'Title', 0, 6, 38),
    shot('005', 'SH0020', 30, 10, 44),
  ]);
  expect([shots, await clipsIn(root)]).toEqual([
    ['SH0010 8@24', 'SH0020 35@24'],
    ['(10) SH0020 0+20', 'SH0010 0+8', '(6) SH0020 25+10'],
  ]);
});

describe('a new list', () => {
  const sheet = (rows, request) => imported('a.csv', rows.join('\n'), request);
  const changesIn = ({ said }) => said.match(/^CHANGE.*/gm);

  it('tells a slip, after which the old render lacks frames', async () => {
    const { root } = await sheet(['Shot,Frame In,Frame Out', 'SH0010,1001,1003']);
    put(root, frames('Contents/Renders/SH0010_v001.#.png', 1001, 1003));
    expect(await findingsOf(root, 'sequence-gap')).toEqual([]);
    expect(
      changesIn(await sheet(['Shot,Frame In,Frame Out', 'SH0010,1002,1004'], { root })),
    ).toEqual(['CHANGE SH0010: first 1001 -> 1002, last 1003 -> 1004']);
    expect(await findingsOf(root, 'sequence-gap')).toMatchObject([
      { message: expect.stringContaining('lacks frame 1004 of SH0010') },
    ]);
    put(root, frames('Contents/Renders/SH0010_v002.#.png', 1002, 1004));
    expect(await findingsOf(root, 'sequence-gap')).toEqual([]);
  });

  it('tells a slip in an EDL, and takes its timecodes for frames only if they look like it', async () => {
    const slipped = async (source) => {
      const { root } = await edl([shot('001', 'SH0010', source, 48, 0)]);
      return changesIn(await edl([shot('001', 'SH0010', source + 10, 48, 0)], { root }));
    };
    expect(await slipped(1001)).toEqual(['CHANGE SH0010: first 1001 -> 1011, last 1048 -> 1058']);
    expect(await slipped(86400)).toEqual(['CHANGE SH0010: starts 10 frames later in its file']);
  });

  it('with only a length moves the last frame', async () => {
    const { root } = await sheet(['Shot,Frames', 'SH0010,1001-1048']);
    await sheet(['Shot,Frames', 'SH0010,50'], { root });
    expect(profileOf(root, 'SH0010')).toBe('name: SH0010\nframes: 50\nfirst: 1001\nlast: 1050\n');
  });

  it('tells a new order and a new status, also of a shot that is omitted', async () => {
    const { root } = await sheet(['Shot,Status', '10,wip', '20,wip', '30,wip']);
    const again = await sheet(['Shot,Status', '20,final', '10,wip', '30,omit', '40,omit'], {
      root,
    });
    expect([changesIn(again), await clipsIn(root), again.shots]).toEqual([
      [
        'CHANGE SH0020: status "wip" -> "final"',
        'CHANGE SH0030: status "wip" -> "omit"',
        'CHANGE the order of the cut, from SH0020 on',
      ],
      ['SH0020', 'SH0010'],
      ['SH0010', 'SH0020', 'SH0030'],
    ]);
  });

  it("as a sheet leaves the editor's order, unless it has a column for it", async () => {
    const { root } = await edl([shot('001', 'SH0020', 0, 8, 0), shot('002', 'SH0010', 0, 8, 8)]);
    expect((await sheet(['Shot,Status', '10,wip', '20,wip'], { root })).said).toContain(
      'order stays',
    );
    expect(await clipsIn(root)).toEqual(['SH0020 0+8', 'SH0010 0+8']);
    await sheet(['Shot,Cut Order', '20,2', '10,1'], { root });
    expect(await clipsIn(root)).toEqual(['SH0010', 'SH0020']);
  });

  it.each([
    ['EP01', 'EP02'],
    ['FilmA', 'FilmB'],
  ])('of %s leaves the cut of %s', async (one, other) => {
    const { root } = await sheet(['Shot', `${other}_SH0020`, `${other}_SH0010`]);
    expect((await sheet(['Shot', `${one}_SH0010`], { root })).said).not.toContain('CUT');
    expect(await clipsIn(root)).toEqual([`${one}_SH0010`, `${other}_SH0020`, `${other}_SH0010`]);
  });

  it('shows each shot as it was understood', async () => {
    const { said } = await sheet(['Shot,Cut In,Cut Out,Status,Brief', '10,1001,1048,wip,Wide'], {
      ...AT_24,
      listsShots: true,
    });
    expect(said).toContain(
      'SHOT SH0010: 48 frames, 1001 to 1048, 24 a second, status "wip", "Wide"',
    );
  });
});

it('the cut follows a rename, and a damaged one says what to do', async () => {
  const { root } = await imported('a.csv', 'Shot\nSQ010_SH0020\nSQ010_SH0010');
  await (
    await planRename(await readOmoospace(root), { route: 'SQ010', newRoute: 'SQ015' })
  ).finish({});
  expect(await clipsIn(root)).toEqual(['SQ015_SH0020', 'SQ015_SH0010']);
  await expect(clipsIn(classic({ '.omoospace/cut.json': '<<<<<<< HEAD' }))).rejects.toThrow(
    'is damaged. Restore it',
  );
});

it.each([
  ['Duration', 212, '00\\:00\\:00\\:00', 'SH0010 60@24'],
  ['Duration', 212, '[$-409]00":"00":"00":"00;@', 'SH0010 60@24'],
  ['Duration', 212, '##\\.##\\.##\\:##', 'SH0010 60@24'],
  ['Duration', 102, '00\\:00', 'SH0010 1488@24'],
  ['Duration', 2, '0.0" s"', 'SH0010 48@24'],
  ['Duration', 1200, '#,##0', 'SH0010 1200@24'],
  ['Sequence', 10, '"EP01_SQ"000', 'EP01_SQ010_SH0010'],
])(
  '%s of %d in the number format %s is read as it is shown',
  async (heading, value, numFmt, expected) => {
    const cells = new Map([['1,1', { value, style: { numFmt } }]]);
    const bytes = await workbook({
      rows: [
        ['Shot', heading],
        ['SH0010', value],
      ],
      cells,
    });
    expect((await imported('a.xlsx', bytes, AT_24)).shots).toEqual([expected]);
  },
);

it('takes frame 1001 for a number, also beside files that start at zero', async () => {
  const { root } = await edl([
    shot('001', 'SH0010.mov', 1001, 4, 0),
    shot('002', 'SH0020.mov', 0, 4, 4),
  ]);
  expect(profileOf(root, 'SH0010')).toContain('first: 1001');
  expect(profileOf(root, 'SH0020')).not.toContain('first');
});

it("tells of a retimed shot, and takes a marker with a show's own code", async () => {
  const { root, said } = await edl([
    shot('001', 'A001C004', 0, 24, 0),
    'M2   AX       048.0                00:00:00:00',
    '*LOC: 01:00:00:10 RED     ABC_010_0010 remove rig',
  ]);
  expect(await clipsIn(root)).toEqual(['ABC_SQ010_SH0010 0+24']);
  expect(said).toContain('is retimed');
});
