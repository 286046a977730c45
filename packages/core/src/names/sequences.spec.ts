import { frames } from '../../testing';
import { groupSequences, sequencePattern } from './sequences';

const patternsOf = (files) => groupSequences([...files].sort()).sequences.map(sequencePattern);

it.each([
  ['A.####.exr', frames('A.#.exr', 1001, 1002)],
  ['Fog_v004.####.exr', frames('Fog_v004.#.exr', 1001, 1002)],
  ['A_#####.tif', frames('A_#.tif', 1, 2, 5)],
  ['######.exr', frames('#.exr', 1, 2, 6)],
  ['A.#.png', frames('A.#.png', 8, 12, 1)],
  ['Smoke.fixed.####.vdb', frames('Smoke.fixed.#.vdb', 1001, 1003)],
  ['Sim.####.bgeo.sc', frames('Sim.#.bgeo.sc', 1, 3)],
  ['Mesh.####.obj', frames('Mesh.#.obj', 1, 2)],
  ['Render####.png', frames('Render#.png', 1, 3)],
  ['A.####.exr', ['A.-001.exr', 'A.0000.exr', 'A.0001.exr']],
])('%s is one sequence', (pattern, files) => {
  expect(patternsOf(files)).toEqual([pattern]);
  expect(groupSequences([...files, 'Z.txt']).singles).toEqual(['Z.txt']);
});

it.each([
  ['variants', ['Prop01.fbx', 'Prop02.fbx', 'Prop03.fbx']],
  ['numbered variants', ['Icon_01.png', 'Icon_02.png', 'Icon_05.png']],
  ['versions', frames('A_v#.png', 1, 4)],
  ['dotted versions', ['A_v1.1.png', 'A_v1.2.png']],
  ['dates', ['A_20260911.png', 'A_20260912.png', 'A.20260914.png', 'A.20260915.png']],
  [
    'times',
    [
      'Take_2023-01-14_12-32-30.mov',
      'Take_2023-01-14_12-32-31.mov',
      'A_20260911_101500.png',
      'A_20260911_101507.png',
    ],
  ],
  ['shots', frames('SH#.png', 1, 4)],
  ['saves of a scene', [...frames('A.#.mb', 1, 3), ...frames('A.#.blend', 1, 3)]],
  ['a single frame', ['A.1001.exr']],
])('%s are no sequence', (_, files) => {
  expect(groupSequences(files)).toEqual({ sequences: [], singles: files });
});

it('keeps interleaved sequences apart, and orders frames by number', () => {
  const files = [...frames('A.#.exr', 9, 11, 1), ...frames('A.#.png', 9, 10, 1)].sort();
  expect(groupSequences(files).sequences.map(({ numbers }) => numbers)).toEqual([
    [9, 10, 11],
    [9, 10],
  ]);
});
