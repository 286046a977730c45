import { classic, frames, lean, renamed, testRule } from '../../../testing';

const SOURCES = [
  'FilmA/Subspace.yml',
  'FilmA/SQ020_Dragon.blend',
  'Organs.blend',
  'Prop01.blend',
  'Rock.blend',
  'Void/Tests_Sky.hip',
].map((path) => `SourceFiles/${path}`);
const withContents =
  (...paths) =>
  () =>
    classic(
      SOURCES,
      paths.flat().map((path) => `Contents/${path}`),
    );

testRule('content-route', {
  valid: [
    [
      'a route and a suffix',
      withContents(
        'Models/FilmA_SQ020_Dragon_LOD1_v002.fbx',
        'Models/Organs.fbx',
        'Images/Tests_Void_Sky.png',
      ),
    ],
    [
      'outside material',
      withContents('Images/Sunset.hdr', 'Images/Sky.png', 'Models/Chair/Chair.fbx'),
    ],
    [
      'the next of a series, and a short word',
      withContents('Models/Prop02.fbx', 'Videos/FilmB.mp4', 'Models/Sock.fbx'),
    ],
    ['any file within a content', withContents('Models/Organs_Heart/Textures/FilmA_Blood.png')],
    ['a folder named for a subspace', withContents('Renders/FilmA_SQ020/Beauty.png')],
    ['a trial whose source is gone', withContents('Images/Void_Sparks.png')],
    [
      'pinyin for a Chinese source',
      () => classic('SourceFiles/头骨.blend', 'Contents/Models/TouGu.fbx'),
    ],
  ],
  invalid: [
    [
      'a known start with no source',
      withContents('Models/FilmA_SQ030_Tree.fbx'),
      [
        {
          path: 'Contents/Models/FilmA_SQ030_Tree.fbx',
          severity: 'warning',
          message: 'starts with the subspace FilmA',
        },
      ],
    ],
    [
      'a slip',
      withContents('Models/Orgnas_Heart.fbx'),
      [{ message: 'Did you mean Organs_Heart?' }],
    ],
    [
      'a slip further down',
      withContents('Models/FilmA_SQ020_Dragn_v1.fbx'),
      [{ message: 'Did you mean FilmA_SQ020_Dragon?' }],
    ],
    [
      'another case',
      withContents('Models/ROCK.fbx'),
      [{ fix: renamed('Contents/Models/Rock.fbx') }],
    ],
    [
      'a missing prefix',
      withContents('Models/Dragon.fbx'),
      [{ message: 'Did you mean FilmA_SQ020_Dragon?' }],
    ],
    [
      'a folder once',
      withContents('Models/Orgns_Heart/Orgns_Heart.fbx', 'Models/Orgns_Heart/Orgns_Vein.fbx'),
      [{ path: 'Contents/Models/Orgns_Heart', message: 'Organs_Heart?' }],
    ],
    [
      'a sequence once, in a folder that groups',
      withContents(frames('Renders/FilmA/FilmA_Fog.#.exr', 1, 40)),
      [{ sequence: 'Contents/Renders/FilmA/FilmA_Fog.####.exr' }],
    ],
    [
      'in lean',
      () => lean('Subspaces/Short/Dragon.blend', 'Contents/Models/Short_Tree.glb'),
      [{ path: 'Contents/Models/Short_Tree.glb' }],
    ],
  ],
});
