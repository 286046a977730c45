import { classic, folderWith, inSources, lean, renamed, testRule } from '../../../testing';

testRule('profile-name', {
  valid: [
    [
      'the proper names',
      () =>
        classic(inSources('A/Subspace.yml', 'A/B.Subspace.yml'), 'ExternalData/Kit/Package.yml'),
    ],
    ['Markdown, alone or beside YAML', () => lean('OMOOSPACE.md', 'omoospace.md')],
  ],
  invalid: [
    ...['omoospace.yml', 'Omoospace.yaml', 'OMOOSPACE.YML'].map((name) => [
      name,
      () => folderWith(name, 'Contents/'),
      [{ path: name, severity: 'warning', fix: renamed('Omoospace.yml') }],
    ]),
    [
      'a marker',
      () => classic(inSources('A/subspace.yaml')),
      [{ fix: renamed('SourceFiles/A/Subspace.yml') }],
    ],
    [
      'a subroute',
      () => classic(inSources('A_B.subspace.yml')),
      [{ fix: renamed('SourceFiles/A_B.Subspace.yml') }],
    ],
    [
      'a manifest',
      () => classic('ExternalData/Kit/package.yaml'),
      [{ fix: renamed('ExternalData/Kit/Package.yml') }],
    ],
    [
      "Notepad's ending",
      () => classic(inSources('A/Subspace.yml.txt')),
      [{ message: 'ends in .txt', fix: renamed('SourceFiles/A/Subspace.yml') }],
    ],
    [
      'a double, with no fix',
      () => classic('Omoospace.yaml'),
      [{ path: 'Omoospace.yaml', message: 'doubles Omoospace.yml' }],
    ],
  ],
});
