import { classic, frames, inContents, inSources, lean, renamed, testRule } from '../../../testing';

testRule('portable-name', {
  valid: [
    [
      'names that only start like a device',
      () => classic(inSources('Auxiliary.ma', 'Con_A.ma', 'Com10.ma')),
    ],
    ['one form of an accent', () => classic(inSources('Cafe\u0301.ma', 'A/Caf\u00e9.ma'))],
    ['an autosave', () => classic(inSources('Aux.blend1'))],
  ],
  invalid: [
    ...[
      ['Aux.blend', 'device name'],
      ['Con/', 'device name'],
      ['A:B.ma', 'holds :'],
      ['A\\B.ma', 'holds \\'],
      ['A\nB.ma', 'control character'],
    ].map(([name, message]) => [
      JSON.stringify(name),
      () => classic(inSources(name)),
      [{ severity: 'error', message }],
    ]),
    [
      'a trailing dot',
      () => classic(inSources('Etc./')),
      [{ path: 'SourceFiles/Etc.', fix: renamed('SourceFiles/Etc') }],
    ],
    [
      'twins in case',
      () => classic(inContents('Sky.PNG', 'Sky.png')),
      [{ path: 'Contents/Sky.png', message: 'from "Sky.PNG" only in case' }],
    ],
    [
      'a file and a folder that are twins',
      () => lean('Subspaces/Fog/', 'Subspaces/fog'),
      [{ path: 'Subspaces/fog' }],
    ],
    [
      'twins in Unicode form',
      () => classic(inSources('Cafe\u0301.ma', 'Caf\u00e9.ma')),
      [{ message: 'Unicode form' }],
    ],
    [
      'a sequence once',
      () => classic(inContents(frames('10:30.#.exr', 1, 99))),
      [{ sequence: 'Contents/10:30.####.exr' }],
    ],
    [
      'twin sequences once',
      () => classic(inContents(frames('FOG.#.exr', 1, 99), frames('Fog.#.exr', 50, 120))),
      [{ path: 'Contents/Fog.0050.exr', message: '(50 files)' }],
    ],
  ],
});
