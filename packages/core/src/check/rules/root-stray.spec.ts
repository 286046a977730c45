import { classic, folderWith, frames, testRule } from '../../../testing';

testRule('root-stray', {
  valid: [
    ['text and settings', () => classic('README.md', 'notes.txt', 'project.json', 'Budget.xlsx')],
    ['leftovers', () => classic('Heart.blend1', '.Logo.png', 'Logo.png.meta')],
    ['media in a folder of the root', () => classic('docs/Logo.png')],
    ['sources in a lean root', () => folderWith('Omoospace.yml', 'Contents/', 'Heart.blend')],
  ],
  invalid: [
    [
      'a scene',
      () => classic('Heart.blend'),
      [{ path: 'Heart.blend', severity: 'warning', message: 'Move it to SourceFiles' }],
    ],
    [
      'a video, in any case',
      () => classic('Cut.MOV'),
      [{ path: 'Cut.MOV', message: 'Move it to Contents' }],
    ],
    ['a document folder', () => classic('Cut.fcpbundle/a'), [{ path: 'Cut.fcpbundle' }]],
    ['a sequence once', () => classic(frames('Fog.#.exr', 1, 30)), [{ sequence: 'Fog.####.exr' }]],
  ],
});
