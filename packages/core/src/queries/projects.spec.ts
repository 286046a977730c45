import { realDisk } from '../disk/disk';
import { folderWith, snapshot } from '../../testing';
import { projectsOf } from './projects';

function namesOf(...entries) {
  const root = folderWith(entries);
  const projects = projectsOf(realDisk, root, Object.keys(snapshot(root)));
  return Object.fromEntries(projects.map((project) => [project.root, project.name]));
}

it('names a project after its folder, whatever its profile is called or holds', () => {
  expect(
    namesOf(
      { 'a/One/Omoospace.yml': 'name: [' },
      'a/Two/omoospace.YAML',
      'a/Two/Omoospace.yml',
      'Three/OMOOSPACE.md',
      'docs/Omoospace.md',
    ),
  ).toEqual({ 'a/One': 'One', 'a/Two': 'Two', Three: 'Three' });
});

it('names twins by their paths, unless a project.json settles it', () => {
  const twins = ['a/Film/Omoospace.yml', 'b/Film/Omoospace.yml'];
  expect(namesOf(twins, 'a-Film/Omoospace.yml')).toEqual({
    'a-Film': 'a-Film',
    'a/Film': 'a-Film-2',
    'b/Film': 'b-Film',
  });
  expect(namesOf(twins, { 'b/Film/project.json': '{ "name": "Remake" } // Ours' })).toEqual({
    'a/Film': 'Film',
    'b/Film': 'Remake',
  });
});

it('names the root after its profile, which every clone shares', () => {
  expect(
    namesOf({ 'Omoospace.yml': 'name: my film', 'package.json': '{ "name": "source" }' }),
  ).toEqual({ '': 'MyFilm' });
});

it('passes over imported and staged omoospaces, and namesakes of the profile', () => {
  const inner = ['ExternalData/A', 'StagedData/B', 'Episodes/C'].map(
    (folder) => `Film/${folder}/Omoospace.yml`,
  );
  expect(
    namesOf(
      { 'Film/Omoospace.yml': 'name: Film' },
      inner,
      'Lean/Omoospace.yml',
      'Lean/Contents/Packages/D/Omoospace.yml',
      '.github/workflows/omoospace.yml',
    ),
  ).toEqual({ Film: 'Film', 'Film/Episodes/C': 'C', Lean: 'Lean' });
});
