import { SceneList } from '../scene/scene-list';
import { currentIn } from './versions';

it.each([
  ['A_v001.ma A_v002.ma A_v003.ma B_v001.ma', 'A_v003.ma B_v001.ma'],
  ['A_v001.ma A_v001.mb A_v002.ma', 'A_v001.mb A_v002.ma'],
  ['A_v08.nk A_v09.nk A_v10.nk A_v9.nk', 'A_v10.nk'],
  ['A_v002.nk A_v02.nk A_v1.nk', 'A_v002.nk A_v02.nk'],
  ['A_v001.ma A_v002.0001.ma A_v002.ma', 'A_v002.0001.ma'],
  ['A.nk A_v001.nk X/A_v001.nk Y/A_v002.nk', 'A.nk A_v001.nk X/A_v001.nk Y/A_v002.nk'],
  ['A-v001.nk A_v002.nk a+V03.nk', 'a+V03.nk'],
  ['v001/A.nk v001/A_v003.nk v002/A_v001.nk', 'v001/A.nk v002/A_v001.nk'],
  ['A_v002.nk Copy+of+A_v001.nk Copy+of+A_v002.nk', 'A_v002.nk Copy+of+A_v001.nk'],
])('of %s, the current ones are %s', (all, current) => {
  const pathsIn = (text) => text.split(' ').map((path) => path.replaceAll('+', ' '));
  const list = SceneList.of(pathsIn(all));
  expect(
    currentIn(list)
      .map((place) => list.pathAt(place))
      .sort(),
  ).toEqual(pathsIn(current));
});
