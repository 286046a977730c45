import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { classic, frames, profile } from '@omoospace/core/testing';
import { blendWith } from '@omoospace/formats/testing';
import { trace } from './trace';
import { formatLinkedTrace } from './trace-text';

const SKY = 'ExternalData/Kit/Sky.png';
const BARK = 'Contents/Images/Shot_Bark.png';
const RENDER = frames('Contents/Renders/Shot.#.exr', 1, 2);

/** Everything is from the first day, but for `later`. */
function film(...later) {
  const scenes = {
    'SourceFiles/Shot_v001.blend': blendWith('//Old.png', '//Set.blend'),
    'SourceFiles/Shot_v002.blend': blendWith('//Set.blend', `//../${BARK}`),
    'SourceFiles/Set.blend': blendWith(`//../${SKY}`, '//Gone.png', '//Shot_v002.blend'),
  };
  const files = [SKY, BARK, 'SourceFiles/Old.png', ...RENDER];
  const root = classic(scenes, files);
  for (const path of [...Object.keys(scenes), ...files])
    utimesSync(join(root, path), 1, later.includes(path) ? 2e6 : 1e6);
  return root;
}

it('says what a scene uses, directly and all the way', async () => {
  expect((await trace(join(film(), 'SourceFiles/Shot_v002.blend'))).uses).toMatchObject([
    { path: 'SourceFiles/Set.blend', state: 'found', direct: true },
    { path: BARK, state: 'found', direct: true },
    { path: SKY, state: 'found', direct: false, through: 'SourceFiles/Set.blend' },
    {
      path: 'SourceFiles/Gone.png',
      state: 'missing',
      direct: false,
      through: 'SourceFiles/Set.blend',
    },
  ]);
});

it('says who uses a file, also an imported one', async () => {
  expect(formatLinkedTrace(await trace(join(film(), SKY))).split('\n')).toEqual([
    'It is used by',
    '  SourceFiles/Set.blend',
    '  SourceFiles/Shot_v001.blend  through SourceFiles/Set.blend  an older version',
    '  SourceFiles/Shot_v002.blend  through SourceFiles/Set.blend',
    '',
  ]);
});

it.each([
  [SKY, SKY],
  [BARK, BARK],
  ['SourceFiles/Old.png', undefined],
])('takes a render for stale, or not, after a save of %s', async (saved, olderThan) => {
  const { lineages } = await trace(join(film(saved), 'SourceFiles/Shot_v002.blend'));
  expect(
    lineages[0].contents.map((content) => [content.path, content.stale, content.olderThan]),
  ).toEqual([
    [BARK, false, undefined],
    [RENDER[0], !!olderThan, olderThan],
  ]);
});

it('answers for a file that has been deleted, and refuses one that nothing knows', async () => {
  const root = film();
  const traced = await trace(join(root, 'SourceFiles/Gone.png'));
  expect(traced.deleted).toBe(true);
  expect(formatLinkedTrace(traced)).toContain(
    'SourceFiles/Gone.png is not there.\n\nIt is used by\n  SourceFiles/Set.blend\n',
  );
  await expect(trace(join(root, 'SourceFiles/Sett.blend'))).rejects.toThrow(
    'Did you mean SourceFiles/Set.blend?',
  );
});

it('gives each kind of use, with how certain it is', async () => {
  const root = classic(BARK, profile('works: [{ name: Tree, items: [Images/Shot_Bark.png] }]'), {
    'SourceFiles/Bake.py': `load("../${BARK}")`,
    'SourceFiles/Tree.c4d': `\0../${BARK}\0`,
    'StagedData/Farm.blend': blendWith(`//../${BARK}`),
    'References/Bark.png': { link: `../${BARK}` },
  });
  const { usedBy } = await trace(join(root, BARK));
  expect(usedBy.map(({ path, kind, certainty }) => [path, kind, certainty])).toEqual([
    ['Omoospace.yml', 'listed', 'certain'],
    ['References/Bark.png', 'symlink', 'certain'],
    ['SourceFiles/Bake.py', 'mention', 'possible'],
    ['SourceFiles/Tree.c4d', 'mention', 'likely'],
    ['StagedData/Farm.blend', 'link', 'certain'],
  ]);
});
