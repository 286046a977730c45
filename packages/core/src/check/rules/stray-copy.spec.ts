import { classic, frames, inContents, inSources, lean, renamed, testRule } from '../../../testing';

testRule('stray-copy', {
  valid: [
    [
      'names that only look so',
      () => classic(inSources('Copycat.ma', 'Photocopy.ma', 'A-DESKTOP-4F2KQ1.ma', 'A_v002.ma')),
    ],
    ['autosaves', () => classic(inSources('A.blend1', 'A (1).blend1', 'A-Recovered.psd'))],
    ['imported data', () => classic('ExternalData/Kit (1)/A.fbx')],
  ],
  invalid: [
    ...[
      'A (1)',
      'A copy 2',
      'A - Copy',
      'Copy of A',
      'A - 副本',
      'A - Copia',
      'A - копия',
      "A (PC's conflicted copy 2026-09-11)",
      'A.sync-conflict-20260911-101500-ABCDEFG',
      'A_PC_Jan-03-0901-2013_CaseConflict_1',
      'A-DESKTOP-4F2KQ1',
    ].map((stem) => [
      stem,
      () => classic(inSources('A.ma', `${stem}.ma`)),
      [{ path: `SourceFiles/${stem}.ma`, severity: 'warning', message: 'of A.ma. Compare them' }],
    ]),
    ['a lone copy', () => lean('Contents/Sky (1).png'), [{ fix: renamed('Contents/Sky.png') }]],
    ['two lone copies, with no fix', () => classic(inSources('A (1).ma', 'A (2).ma')), [{}, {}]],
    [
      'a folder once',
      () => classic(inSources('Heart/A.ma', 'Heart copy/A.ma', 'Heart copy/B.ma')),
      [{ path: 'SourceFiles/Heart copy' }],
    ],
    [
      'the copy of a frame',
      () => classic(inContents(frames('Fog.#.exr', 1, 3), 'Fog.0002 (1).exr')),
      [{ message: 'of Fog.0002.exr. Compare' }],
    ],
    [
      'a copied sequence once',
      () => classic(inContents(frames('Fog copy.#.exr', 1, 30))),
      [{ message: 'of Fog.####.exr', fix: renamed('Contents/Fog.0001.exr') }],
    ],
    [
      '5,000 frames that were each copied once',
      () => classic(inContents(frames('Fog.#.exr', 1, 5000), frames('Fog.# - Copy.exr', 1, 5000))),
      [{ sequence: 'Contents/Fog.#### - Copy.exr' }],
    ],
  ],
});
