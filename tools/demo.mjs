import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const FILM = 'projects/MyFilm';

const ARTWORK = [
  'SourceFiles/FilmA/FilmA.prproj',
  'SourceFiles/FilmA/001-Modeling/Heart_v001.blend',
  'SourceFiles/FilmA/001-Modeling/Heart_v002.blend',
  'SourceFiles/FilmA/001-Modeling/Liver.blend',
  'SourceFiles/FilmA/002-Texturing/Heart.spp',
  'SourceFiles/FilmA/SQ020/SH0010_Fog.hip',
  'SourceFiles/Void_RnD_HowToBeat.hip',
  'Contents/Models/FilmA_Heart.fbx',
  'Contents/Models/FilmA_Liver.fbx',
  ...[1001, 1002, 1003].map((frame) => `Contents/Renders/FilmA_SQ020_SH0010_Fog.${frame}.exr`),
];

/** Takes a small film through the main job. It throws if a step does not do what the story says. */
export function playDemo(workspace, say) {
  const show = (command, { status = 0, shows = /./ } = {}) => {
    const result = workspace.attempt(command);
    say(`\n$ ${command}\n${result.output.replace(/\n\s*\n/g, '\n').trim()}`);
    if (result.status !== status || !shows.test(result.output))
      throw new Error(`"${command}" went wrong.`);
  };

  show('nx add omoospace');
  show('nx g omoospace:workspace "my film" --directory=projects');
  show('nx g omoospace:subspace FilmA');
  show('nx g omoospace:subspace SQ020 --parent=FilmA');
  show('nx g omoospace:process modeling,texturing --parent=FilmA');
  show('nx g omoospace:content-type models,renders');
  show('nx g omoospace:package Organs --items=Contents/Models --packageVersion=1.0.0');

  say('\n# Artists save their work, and one file gets a careless name.');
  const careless = `${FILM}/SourceFiles/FilmA/SQ020/blood cells.blend`;
  for (const path of ARTWORK) workspace.write(`${FILM}/${path}`, `Stands in for ${path}\n`);
  workspace.write(careless);
  show('nx run MyFilm:tree', { shows: /BloodCells/ });
  show('nx run MyFilm:check', { status: 1, shows: /name-case/ });

  say('\n# It is renamed. The check passes, and then comes from the cache.');
  renameSync(
    join(workspace.root, careless),
    join(workspace.root, careless.replace('blood cells', 'BloodCells')),
  );
  show('nx run MyFilm:check');
  show('nx run MyFilm:check', { shows: /read the output from the cache/ });
  show('nx run MyFilm:export', { shows: /Organs-1\.0\.0\.zip \(2 files/ });
  show('nx run MyFilm:report', { shows: /no findings/ });

  const output = (name) => join(workspace.root, 'dist', 'MyFilm', name);
  say(`\nThe workspace stays for you to try: ${workspace.root}`);
  say(`The package is ${output('Organs-1.0.0.zip')}`);
  say(`Open the report in a browser: ${pathToFileURL(output('report.html'))}`);
}
