import { classic, folderWith, lean, profile, renamed, testRule } from '../../../testing';

const without = (...entries) =>
  folderWith(profile('name: A'), 'SourceFiles/', 'ExternalData/', entries);

testRule('main-dirs', {
  valid: [
    ['the three required folders', () => classic()],
    ['an absent folder that git ignores', () => without({ '.gitignore': '/Contents/' })],
    ['an absent folder whose files git ignores', () => without({ '.gitignore': 'Contents/*' })],
    ['a linked folder', () => without({ Contents: { link: folderWith() } })],
    ['lean with only contents', () => folderWith('Omoospace.yml', 'contents/')],
    ['lean with contents_dir', () => folderWith(profile('contents_dir: Art/Out'), 'Art/Out/')],
  ],
  invalid: [
    [
      'a missing folder',
      () => without(),
      [{ path: 'Contents', severity: 'error', fix: { action: 'create-folder', to: 'Contents' } }],
    ],
    ['another case', () => without('contents/'), [{ path: 'contents', fix: renamed('Contents') }]],
    [
      'an optional folder in another case',
      () => classic('references/'),
      [{ path: 'references', fix: renamed('References') }],
    ],
    [
      'a file in its place',
      () => without('Contents'),
      [{ path: 'Contents', message: 'must be a folder' }],
    ],
    [
      'a link to nowhere',
      () => without({ Contents: { link: 'nas' } }),
      [{ path: 'Contents', message: 'nothing in it was checked' }],
    ],
    [
      'lean without contents',
      () => folderWith('Omoospace.yml'),
      [{ path: 'Contents', fix: { action: 'create-folder', to: 'Contents' } }],
    ],
    [
      'a missing subspaces_dir',
      () => lean(profile('subspaces_dir: Work')),
      [{ path: 'Work', fix: { action: 'create-folder', to: 'Work' } }],
    ],
  ],
});
