import { realDisk } from '@omoospace/core/disk';
import { folderWith, LFS_POINTER, under } from '@omoospace/core/testing';
import { blendWith } from '@omoospace/formats/testing';
import { findEdges } from './edges';

const SHOT = 'Film/SourceFiles/Shot.blend';
const LOADING = blendWith('//../../Library/SourceFiles/Crab.blend');
const KIT = { 'Film/ExternalData/Kit': { link: '../../Library' } };
const THROUGH_KIT = blendWith('//../ExternalData/Kit/SourceFiles/Crab.blend');
const EDGE = { from: 'Film', to: 'Library' };
const IGNORED = { ...EDGE, through: 'StagedData/Farm.blend' };

function edgesWith(files, recorded = []) {
  const top = folderWith(
    { 'nx.json': '{}', '.gitignore': 'StagedData/\nExternalData/\n' },
    ['Film', 'Library', 'Ad'].map((name) => under(name, ['Omoospace.yml', 'SourceFiles/'])),
    { 'Library/SourceFiles/Crab.blend': blendWith() },
    files,
  );
  return findEdges(realDisk, top, recorded);
}

it.each([
  ['a link', { [SHOT]: LOADING }, [EDGE]],
  ['a link to a deleted file', { [SHOT]: blendWith('//../../Library/Gone.png') }, [EDGE]],
  ['a scene that git ignores', { 'Film/StagedData/Farm.blend': LOADING }, [IGNORED]],
  ['a linked library that no scene uses', KIT, []],
  ['a link through a linked library', { ...KIT, [SHOT]: THROUGH_KIT }, [EDGE]],
  [
    'a symbolic link',
    { 'Film/SourceFiles/Crab.blend': { link: '../../Library/SourceFiles/Crab.blend' } },
    [EDGE],
  ],
  ['an autosave', { [`${SHOT}1`]: LOADING }, []],
  [
    'a plain folder that two of them use',
    {
      'kit/Sky.png': '',
      'Ad/ExternalData/Kit': { link: '../../kit' },
      [SHOT]: blendWith('//../../kit/Sky.png'),
    },
    [],
  ],
])('finds the edges of %s', async (_, files, edges) => {
  expect(await edgesWith(files)).toEqual(edges);
});

it.each([
  ['drops an edge whose link is gone', { [SHOT]: blendWith() }, EDGE, []],
  ['keeps one in a clone of LFS pointers', { [SHOT]: LFS_POINTER }, EDGE, [EDGE]],
  [
    "keeps one by another machine's path",
    { [SHOT]: blendWith('P:/Library/A.blend') },
    EDGE,
    [EDGE],
  ],
  ['keeps one whose library is not linked here', { [SHOT]: THROUGH_KIT }, EDGE, [EDGE]],
  ['keeps one whose ignored scene this clone lacks', {}, IGNORED, [IGNORED]],
  ['drops it once that scene is there', { 'Film/StagedData/Farm.blend': blendWith() }, IGNORED, []],
  ['drops one to an omoospace that is gone', { [SHOT]: LFS_POINTER }, { ...EDGE, to: 'Old' }, []],
])('%s', async (_, files, recorded, edges) => {
  expect(await edgesWith(files, [recorded])).toEqual(edges);
});
