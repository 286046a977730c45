import { classic, frames, inContents, inSources, lean, testRule } from '../../../testing';

testRule('misplaced-file', {
  valid: [
    [
      'files that belong on both sides',
      () =>
        classic(
          inSources('A.psd', 'A.blend', 'A.hda', 'A.usd'),
          inContents('A.psd', 'A.blend', 'A.hda', 'A.usd'),
        ),
    ],
    ['unknown formats', () => classic(inSources('A.xyz', 'A.py'), inContents('A.xyz'))],
    ['leftovers', () => classic(inSources('A.png.meta'), inContents('A_bak1.hip'))],
    ['lean', () => lean('Subspaces/A.fbx', 'Contents/A.hip')],
  ],
  invalid: [
    [
      'a mesh among the sources',
      () => classic(inSources('A.FBX')),
      [{ path: 'SourceFiles/A.FBX', severity: 'warning', message: 'Move it to Contents' }],
    ],
    [
      'a cache once',
      () => classic(inSources(frames('Geo/Fog.#.bgeo.sc', 1, 40))),
      [{ sequence: 'SourceFiles/Geo/Fog.####.bgeo.sc', message: 'StagedData' }],
    ],
    [
      'scenes among the contents',
      () => classic(inContents('Models/A.hip', 'Models/B/B.c4d')),
      [
        { path: 'Contents/Models/A.hip', message: 'Move it to SourceFiles' },
        { path: 'Contents/Models/B/B.c4d' },
      ],
    ],
  ],
});
