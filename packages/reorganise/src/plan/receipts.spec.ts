import { join } from 'node:path';
import {
  check,
  filesIn,
  hook,
  IN_PLACE,
  profileWith,
  RANGE,
  read,
  run,
  runsOf,
  script,
  STAGED,
} from '@omoospace/build/testing';
import { folderWith, put, under } from '@omoospace/core/testing';
import { clean, rename, undo } from '../../testing';

const STEPS = {
  comps: {
    scenes: 'SourceFiles/Film/**/*.nk',
    run: [...IN_PLACE, ...RANGE],
    chunk: 2,
    inputs: 'Contents/Images/Film_Lut.txt',
  },
  notes: { subspaces: 'Film_Edit', run: STAGED, to: 'Contents/Data/{route}.txt' },
};
const FRAMES = 'Contents/Renders/Film_SH010/Film_SH010.####.exr';

async function studio() {
  const top = folderWith(
    under('Library', {
      'Omoospace.yml': '',
      'SourceFiles/Crab.nk': script({ reads: '../Contents/Images/Crab_Shell.png' }),
      'Contents/Images/Crab_Shell.png': 'shell',
    }),
    under('Show', {
      ...profileWith(STEPS),
      'SourceFiles/Film/Subspace.yml': '',
      'SourceFiles/Film/SH010.nk': script({
        reads: '../../../Library/SourceFiles/Crab.nk',
        writes: `../../${FRAMES}`,
      }),
      'SourceFiles/Film/Edit.nk': script({
        reads: `../../${FRAMES}`,
        writes: '../../Contents/Renders/Film_Edit.####.exr',
      }),
      'Contents/Images/Film_Lut.txt': 'lut',
    }),
  );
  const [library, show] = ['Library', 'Show'].map((name) => join(top, name));
  await runsOf(show);
  return { library, show };
}

const RELINK = { contents: true, relink: true };

it('a rename takes the receipts and the steps along, and its undo takes them back', async () => {
  const { show } = await studio();
  const before = filesIn(show, '.omoospace/built');
  await rename(show, 'Film', 'Pulse', RELINK);
  expect(read(show, 'Omoospace.yml')).toMatch(
    /SourceFiles\/Pulse\/\*\*[^]*Pulse_Lut[^]*Pulse_Edit/,
  );
  expect([await runsOf(show), Object.keys(filesIn(show, '.omoospace/built')).length]).toEqual([
    [],
    3,
  ]);
  await undo(show);
  expect([await runsOf(show), filesIn(show, '.omoospace/built')]).toEqual([[], before]);
});

it('a rename in a library reaches the receipts of a film', async () => {
  const { library, show } = await studio();
  await rename(library, 'Crab', 'Lobster', RELINK);
  expect((await check(show)).text).toBe('');
  await undo(library);
  expect((await check(show)).text).toBe('');
});

it('a job that was out of date before a rename stays so', async () => {
  const { show } = await studio();
  const edit = 'SourceFiles/Film/Edit.nk';
  put(show, { [edit]: `${read(show, edit)}Blur {\n}\n` });
  await rename(show, 'Film', 'Pulse', RELINK);
  expect((await check(show)).text).toMatch(
    /^(STALE \w+ Pulse_Edit.*SourceFiles\/Pulse\/Edit.nk changed\n){2}$/,
  );
});

it('the frames of an unfinished build are still known as ours after a rename', async () => {
  const { library, show } = await studio();
  put(library, { 'SourceFiles/Crab.nk': script({ look: 'new' }) });
  await run(hook(show, 'if (frame === 3) process.exit(1)'));
  await rename(show, 'Film', 'Pulse', RELINK);
  expect((await run(hook(show, ''))).passed).toBe(true);
});

it('clean keeps an old version that a step lists, and not one that it only matches', async () => {
  const root = folderWith(
    profileWith({
      notes: {
        scenes: 'SourceFiles/*.nk',
        run: STAGED,
        to: 'Contents/{route}.txt',
        inputs: 'SourceFiles/A_v001.nk',
      },
    }),
    under(
      'SourceFiles',
      Object.fromEntries([1, 2, 3].map((version) => [`A_v00${version}.nk`, script()])),
    ),
  );
  await clean(root, { keep: 1, kinds: ['versions'] });
  expect(Object.keys(filesIn(root, 'SourceFiles'))).toEqual(['A_v001.nk', 'A_v003.nk']);
});
