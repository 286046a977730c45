import { SEEDED } from '@omoospace/core/testing';
import fc from 'fast-check';
import { imported } from '../../testing/shots';
import { shotNamedBy } from './clip-names';
import { frameAt } from './timecode';

it.each([
  ['SQ010_SH0010_v003.mov', 'SQ010 SH0010'],
  ['S:\\edit\\EP01_SQ010_SH0010_comp_bg01_v2.[1001-1048].exr', 'EP01 SQ010 SH0010'],
  ['sq010-sh0010 (anim)', 'sq010 sh0010'],
  ['SH_0010-v2', 'SH0010'],
  ['ABC_010_0020_plate_4K', 'ABC 010 0020'],
  ['ABC0010_20260105.mp4', 'ABC0010'],
  ['A001C003_260105_R1AB.mxf', undefined],
  ['IMG_4711.MOV', undefined],
  ['20260105_playblast_SQ010_SH0010.mov', 'SQ010 SH0010'],
  ['take_2', undefined],
  ['SQ010_101K (ANIM1)', 'SQ010 101K'],
  ['SQ010_183P', 'SQ010 183P'],
  ['SQ010_SH0010_1080p.mov', 'SQ010 SH0010'],
])('the clip %s is the shot %s', (clip, route) => {
  expect(
    shotNamedBy(clip)
      ?.steps.map(({ text }) => text)
      .join(' '),
  ).toBe(route);
});

it.each([29.97, 59.94])('drop-frame timecode at %d counts each number that exists once', (rate) => {
  const whole = Math.round(rate);
  fc.assert(
    fc.property(fc.nat(24 * 60 - 2), (minutes) => {
      const last = frameAt({ minutes, seconds: 59, frames: whole - 1, isDropFrame: true }, rate);
      const frames = (minutes + 1) % 10 === 0 ? 0 : whole / 15;
      return (
        frameAt({ minutes: minutes + 1, seconds: 0, frames, isDropFrame: true }, rate) === last + 1
      );
    }),
    SEEDED,
  );
  expect(frameAt({ minutes: 60, seconds: 0, frames: 0, isDropFrame: true }, rate)).toBe(
    Math.round(3600 * rate),
  );
});

describe('an EDL', () => {
  const edl = (...lines) => ['TITLE: Cut', ...lines].join('\r\n');
  const event = (number, times, name, track = 'V     C       ', reel = 'AX') =>
    `00${number}  ${reel}       ${track} ${times
      .split(' ')
      .map((time) => `01:00:${time}`.slice(-11))
      .join(' ')}${name ? `\r\n* FROM CLIP NAME: ${name}` : ''}`;
  const AT_24 = { rate: '24' };
  const shotsOf = async (text, request) => (await imported('cut.edl', text, request)).shots;

  it('gives each shot of picture, through dissolves and markers', async () => {
    const { shots, said } = await imported(
      'cut.edl',
      edl(
        'FCM: NON-DROP FRAME',
        event(1, '00:00 01:00 00:00 01:00', '', 'V C', 'BL'),
        event(2, '00:12 02:00 01:00 02:12', 'SQ010_SH0010_v003.mov'),
        '* LOC: 01:00:01:00 RED     SH0990 has this light',
        event(3, '00:00 09:00 01:00 10:00', 'SQ010_SH0080.wav', 'AA C'),
        event(4, '02:00 02:00 02:12 02:12'),
        event(4, '00:00 01:00 02:12 03:12', 'SQ010_SH0010_v003.mov', 'V D 012'),
        '* TO CLIP NAME: SQ010_SH0020_v001.mov',
        event(5, '00:00 00:10 03:12 04:08', 'A001C003_260105.mov', 'AA/V C'),
        'M2   AX       012.0                01:00:00:00',
        '* LOC: 01:00:03:12 YELLOW  SQ020_SH0010 The crab wakes',
        event(6, '00:00 01:00 04:08 05:08', 'Title 01'),
        event(7, '03:00 04:00 05:08 06:08', 'SQ010_SH0020_v001.mov'),
      ),
    );
    expect(shots).toEqual([
      'SQ010_SH0010 48@24',
      'SQ010_SH0020 96@24',
      'SQ020_SH0010 20@24 The crab wakes',
    ]);
    expect(said).toMatch(/cut\.edl:\d+: "Title 01" names no shot[^]*read at 24 frames a second/);
  });

  it.each([
    ['semicolons', '', '00:00:59;00 00:01:01;00', 58],
    ['only its header to say so', 'FCM: DROP FRAME', '00:00:59:00 00:01:01:00', 58],
    ['a tenth minute', 'FCM: DROP FRAME', '00:09:59;00 00:10:01;00', 60],
    ['midnight', '', '23:59:59;00 00:00:01;00', 60],
  ])('in drop-frame timecode with %s', async (_, header, times, frames) => {
    const text = edl(header, `001 SH0010 V C ${times} ${times}`);
    expect(await shotsOf(text)).toEqual([`SH0010 ${frames}@29.97`]);
  });

  it('of an animatic has a shot for each marker', async () => {
    const marks = ['00:00 RED SQ010_SH0010', '01:00 RED Too dark', '03:00 RED SQ010_SH0020'];
    const text = edl(
      event(1, '10:00 14:00 00:00 04:00', 'Animatic.mov'),
      ...marks.map((mark) => `* LOC: 01:00:${mark}`),
    );
    expect(await shotsOf(text, AT_24)).toEqual(['SQ010_SH0010 72@24', 'SQ010_SH0020 24@24']);
  });

  it("of Resolve's markers has a shot for each", async () => {
    const mark = (number, second, name, frames, note = '') =>
      `${event(number, `0${second}:00 0${second}:01 0${second}:00 0${second}:01`, '', 'V C', '001')}\r\n${note} |C:ResolveColorBlue |M:${name} |D:${frames}`;
    const text = edl(
      mark(1, 0, 'SH0010', 1, 'Wide'),
      mark(2, 1, 'Marker 1', 1),
      mark(3, 2, 'SH0020', 30),
      mark(4, 5, 'SH0030', 1),
    );
    expect(await shotsOf(text, AT_24)).toEqual(['SH0010 48@24 Wide', 'SH0020 30@24', 'SH0030']);
  });

  it('drops a word before a route that is there', async () => {
    const cut = (name) => edl(event(1, '00:00 01:00 00:00 01:00', name));
    const { root } = await imported('cut.edl', cut('SQ010_SH0010'), AT_24);
    expect(await shotsOf(cut('edit_SQ010_SH0020'), { root })).toEqual([
      'SQ010_SH0010 24@24',
      'SQ010_SH0020 24@24',
    ]);
  });

  it('has the rate that it is given, that the shots have, or that its lengths fit', async () => {
    const plain = edl(event(1, '00:00 02:00 00:00 02:00', 'SH0010'));
    const { root } = await imported('cut.edl', plain, { rate: '30' });
    expect(await shotsOf(plain, { root })).toEqual(['SH0010 60@30']);
    expect(await shotsOf(edl(event(1, '00:20 01:05 00:00 00:10', 'SH0010')))).toEqual([
      'SH0010 10@25',
    ]);
  });

  it('gets no guessed lengths where several rates fit', async () => {
    const plain = edl(event(1, '00:00 02:00 00:00 02:00', 'SH0010'));
    const { root, shots, said } = await imported('cut.edl', plain);
    expect([shots, said]).toEqual([['SH0010'], expect.stringContaining('again with --rate')]);
    expect(await shotsOf(plain, { root, rate: '25' })).toEqual(['SH0010 50@25']);
  });

  it.each([
    [edl(), {}, 'no clip of picture'],
    [edl('001  AX  V  C  01:00:00:00 01:00:0'), {}, 'cut.edl:2: This event lacks'],
    [edl(event(1, '00:00 01:00 02:00 01:00', 'SH0010')), {}, 'ends before it starts'],
    [edl(event(1, '00:00 00:28 00:00 00:28', 'SH0010')), { rate: '24' }, 'counts frames up to 28'],
    [edl(event(1, '00:00 01:00 00:00 01:00', 'IMG_0001.MOV')), {}, 'No clip or marker'],
  ])('%j is refused', async (text, request, message) => {
    await expect(shotsOf(text, request)).rejects.toThrow(message);
  });
});

describe('an OTIO timeline', () => {
  const time = (value, rate) => ({ OTIO_SCHEMA: 'RationalTime.1', value, rate });
  const range = (start, length, rate = 24000 / 1001) => ({
    start_time: time(start, rate),
    duration: time(length, rate),
  });
  const item = (kind, more) => ({ OTIO_SCHEMA: `${kind}.1`, ...more });
  const clip = (name, length, more) =>
    item('Clip', { name, source_range: range(0, length), ...more });
  const track = (children, more) => item('Track', { kind: 'Video', children, ...more });
  const timeline = (children, markers) =>
    JSON.stringify(item('Timeline', { tracks: item('Stack', { children, markers }) }));

  it('gives each shot of picture, through gaps, layers, nests and markers', async () => {
    const nested = item('Stack', {
      name: 'SQ020',
      source_range: range(10, 30),
      children: [track([clip('SH0010', 20), clip('SH0020', 20), clip('SH0030', 20)])],
    });
    const media = {
      target_url: 'file:///cut/SQ010_SH0020%20v1.mov',
      available_range: range(0, 48, 48000 / 1001),
    };
    const text = timeline(
      [
        track([
          clip('SQ010_SH0010_bg01.mov', 48),
          item('Transition', { in_offset: time(5, 24) }),
          clip('', 0, { source_range: null, media_references: { DEFAULT_MEDIA: media } }),
          clip('SQ010_SH0025', 8, { enabled: false }),
          clip('C0001.MP4', 10),
          nested,
        ]),
        track([item('Gap', { source_range: range(0, 40) }), clip('SQ010_SH0010_fg01.mov', 10)]),
        track([clip('SQ010_SH0090.wav', 99)], { kind: 'Audio' }),
      ],
      [{ name: 'Marker 1', comment: 'SQ010_SH0030: A wave', marked_range: range(80, 0) }],
    ).replace('{', '{"metadata":{"gain":-Infinity,"note":"NaN"},');
    expect((await imported('cut.otio', text)).shots).toEqual([
      'SQ010_SH0010 50@23.976',
      'SQ010_SH0020 29@23.976',
      'SQ010_SH0030 10@23.976 A wave',
      'SQ020_SH0010 10@23.976',
      'SQ020_SH0020 20@23.976',
    ]);
  });

  it("cuts an animatic at its own markers and at the timeline's", async () => {
    const mark = (name, start) => ({ name, marked_range: range(start, 0) });
    const animatic = clip('Animatic', 0, {
      source_range: range(100, 90),
      markers: [mark('SH0010', 100), mark('SH0020', 140)],
    });
    const text = timeline(
      [track([item('Gap', { source_range: range(0, 10) }), animatic])],
      [mark('SH0030', 80)],
    );
    expect((await imported('cut.otio', text)).shots).toEqual([
      'SH0010 40@23.976',
      'SH0020 30@23.976',
      'SH0030 20@23.976',
    ]);
  });

  it.each([
    ['{"OTIO_SCHEMA":"Timel', 'no whole OTIO file'],
    ['{"name":"x"}', 'no timeline'],
    [timeline([track([item('Clip', { name: 'SH0010' })])]), '"SH0010" has no length'],
    [
      timeline([
        Array(200)
          .fill()
          .reduce((inner) => track([inner]), track([])),
      ]),
      'nests more than',
    ],
  ])('is refused where it is broken (%#)', async (text, message) => {
    await expect(imported('cut.otio', text)).rejects.toThrow(message);
  });
});
