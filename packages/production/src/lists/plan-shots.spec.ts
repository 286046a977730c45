import {
  classic,
  findingsOf,
  frames,
  lean,
  profile,
  put,
  snapshot,
  under,
} from '@omoospace/core/testing';
import { imported } from '../../testing/shots';

const sheet = (...rows) => ['Sequence,Shot,Frames', ...rows].join('\n');
const markersIn = (root) =>
  Object.keys(snapshot(root))
    .filter((path) => path.endsWith('Subspace.yml'))
    .sort();
const marked = (...folders) => folders.map((folder) => `SourceFiles/${folder}/Subspace.yml`);

it.each([
  ['classic', classic, 'SourceFiles'],
  ['lean', lean, 'Subspaces'],
])(
  'marks each sequence and shot of a %s omoospace, which passes its check',
  async (_, make, sources) => {
    const { root } = await imported('a.csv', sheet('10,10,48'), { root: make(), rate: '25' });
    expect(snapshot(root)).toMatchObject({
      [`${sources}/SQ010/Subspace.yml`]: 'name: SQ010\n',
      [`${sources}/SQ010/SH0010/Subspace.yml`]: 'name: SH0010\nframes: 48\nrate: 25\n',
    });
    expect(await findingsOf(root)).toEqual([]);
  },
);

it('spells a prefix in lower case as the other shots do', async () => {
  const root = classic(marked('SQ010', 'SQ010/SH0010'));
  await imported('a.csv', sheet('sq010,sh0050,5', 'sq020,sh0010,5'), { root });
  expect(markersIn(root)).toEqual(
    marked('SQ010', 'SQ010/SH0010', 'SQ010/SH0050', 'SQ020', 'SQ020/SH0010').sort(),
  );
});

it('a new cut adds, updates and lists, and deletes nothing', async () => {
  const { root } = await imported('a.csv', sheet('10,10,48', '10,20,24', '10,25,5', '20,10,9'));
  const own =
    '# Ask first\r\nname: Wide\r\nframes: 48 # from the board\r\ndescription: Mine\r\nlens: 35\r\n';
  put(
    root,
    under('SourceFiles/SQ010', { 'SH0010/Subspace.yml': own, 'SH0020/Anim.blend': 'work' }),
  );
  const before = snapshot(root);
  const cut = sheet('sq010,sh010,50', '10,25,5', '10,30,12');
  const { said } = await imported('b.csv', cut, { root });
  expect(said.split('\n')).toEqual([
    'CHANGE SQ010_SH0010: frames 48 -> 50',
    'CUT SQ010_SH0020 is not in this list, and stays as it is.',
    'CUT SQ020_SH0010 is not in this list, and stays as it is.',
    'The list has 3 shots, with 1 new one.',
  ]);
  const after = snapshot(root);
  expect(after).toEqual({
    ...before,
    '.omoospace/cut.json': expect.stringMatching(/SH0010.*\n.*SH0025.*\n.*SH0030.*\n {2}]/),
    'SourceFiles/SQ010/SH0010/Subspace.yml': own.replace('48', '50'),
    'SourceFiles/SQ010/SH0030': '/',
    'SourceFiles/SQ010/SH0030/Subspace.yml': 'name: SH0030\nframes: 12\n',
  });
  await imported('b.csv', cut, { root });
  expect(snapshot(root)).toEqual(after);
});

it('a list of one episode cuts nothing from another', async () => {
  const { root } = await imported(
    'a.csv',
    'Shot\nEP01_SQ010_SH0010\nEP02_SQ010_SH0010\nEP02_SQ020_SH0010',
  );
  const { said } = await imported('a.csv', 'Shot\nEP02_SQ010_SH0010', { root });
  expect(said.match(/(?<=CUT )\w+/g)).toEqual(['EP02_SQ020_SH0010']);
});

it.each([
  [
    'in a process folder',
    marked('002-Shots/SQ010', '002-Shots/SQ010/SH0010'),
    marked('002-Shots/SQ010/SH0020', '002-Shots/SQ020', '002-Shots/SQ020/SH0010'),
  ],
  [
    'with other digits',
    marked('Seq01', 'Seq10', 'Seq10/S010'),
    marked('Seq10/S020', 'Seq20', 'Seq20/SH0010'),
  ],
  [
    'in one folder',
    marked('SQ010_SH0010'),
    marked('SQ010', 'SQ010/SH0020', 'SQ020', 'SQ020/SH0010'),
  ],
  [
    'as a file',
    ['SourceFiles/SQ010_SH0010_v001.ma'],
    [
      'SourceFiles/SQ010_SH0010.Subspace.yml',
      ...marked('SQ010', 'SQ010/SH0020', 'SQ020', 'SQ020/SH0010'),
    ],
  ],
  [
    'with no markers',
    ['SourceFiles/SQ010/SH0010/Anim.ma', 'SourceFiles/SQ030/SH0020/'],
    marked('SQ010', 'SQ010/SH0010', 'SQ010/SH0020', 'SQ020', 'SQ020/SH0010'),
  ],
])('finds a shot that is kept %s', async (_, there, added) => {
  const root = classic(there);
  const before = markersIn(root);
  await imported('a.csv', sheet('10,10,48', '10,20,24', '20,10,9'), { root });
  expect(markersIn(root)).toEqual([...before, ...added].sort());
  const [kept] = Object.entries(snapshot(root)).find(([, text]) => text.includes('frames: 48'));
  expect(kept).toMatch(/S(H0)?010[/.]Subspace/);
});

it("goes below --parent, and repeats neither that nor the omoospace's name", async () => {
  const root = classic(profile('name: My Film'), marked('FilmA'));
  const text = 'Shot\nSQ010_SH0010\nFilmA_SQ010_SH0020\nMyFilm_SQ010_SH0030';
  expect((await imported('a.csv', text, { root, parent: 'FilmA' })).shots).toEqual(
    [10, 20, 30].map((number) => `FilmA_SQ010_SH00${number}`),
  );
});

it('check then finds a render that stops short', async () => {
  const { root } = await imported('a.csv', sheet('10,10,48'));
  put(
    root,
    'SourceFiles/SQ010/SH0010/Light.blend',
    frames('Contents/Renders/SQ010_SH0010_Light.#.exr', 1001, 1030),
  );
  expect(await findingsOf(root, 'sequence-gap')).toMatchObject([
    { message: expect.stringContaining('30 of the 48 frames') },
  ]);
});

it('marks a folder that has the whole route as its name, and tells of one in another spelling', async () => {
  const root = classic(
    'SourceFiles/SQ010/SQ010_SH0010/Anim.ma',
    'SourceFiles/sq020/',
    'SourceFiles/SQ020_SH0010.ma',
  );
  const { said } = await imported('a.csv', sheet('10,10,48', '20,10,'), { root });
  expect(markersIn(root)).toEqual(marked('SQ010/SQ010_SH0010', 'SQ010'));
  expect(said).toContain('SourceFiles/sq020 was not taken for SQ020');
});
