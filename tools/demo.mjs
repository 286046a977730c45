import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FILM, paint, TEXTURE, writeFilm } from './demo-film.mjs';

/** Takes a small film through the main job. It throws if a step does not do what the story says. */
export function playDemo(workspace, say, blender) {
  const show = (command, { status = 0, shows = /./ } = {}) => {
    const result = workspace.attempt(command);
    say(`\n$ ${command}\n${result.output.replace(/\n\s*\n/g, '\n').trim()}`);
    if (result.status !== status || !shows.test(result.output))
      throw new Error(`"${command}" went wrong.`);
  };
  const moveByHand = (from, to) => renameSync(join(workspace.root, from), join(workspace.root, to));

  show('nx add omoospace');
  show('nx g omoospace:workspace "my film" --directory=projects');
  show('nx g omoospace:subspace FilmA');
  show('nx g omoospace:subspace SQ020 --parent=FilmA');
  show('nx g omoospace:process modeling,texturing --parent=FilmA');
  show('nx g omoospace:content-type models,renders');
  show('nx g omoospace:package Organs --items=Contents/Models --packageVersion=1.0.0');

  say('\n# Artists save their work, and one file gets a careless name.');
  const careless = `${FILM}/SourceFiles/FilmA/SQ020/blood cells.usda`;
  const step = writeFilm(workspace, blender);
  show('nx run MyFilm:tree', { shows: /BloodCells/ });
  show('nx run MyFilm:check', { status: 1, shows: /name-case/ });

  say('\n# It is renamed. The check passes, and then comes from the cache.');
  moveByHand(careless, careless.replace('blood cells', 'BloodCells'));
  show('nx run MyFilm:check');
  show('nx run MyFilm:check', { shows: /read the output from the cache/ });

  say(
    `\n# A step says how to render the shots, ${blender ? 'with Blender' : 'here with a small script'}.`,
  );
  show(`nx g omoospace:build-step frames ${step}`);
  show('nx run MyFilm:build', { shows: /2 jobs were built/ });

  say("\n# The heart's texture is painted again. Only the shot that loads it is rendered.");
  paint(workspace, TEXTURE, 2);
  show('nx run MyFilm:build', { shows: /Heart\.png changed[^]*1 job was built, 1 job is current/ });

  say('\n# Someone drags a scene into another folder. Its links break, and relink mends them.');
  const shots = `${FILM}/SourceFiles/FilmA`;
  moveByHand(`${shots}/SQ020/SH0010_Set.usda`, `${shots}/SH0010_Set.usda`);
  show('nx run MyFilm:links', { status: 1, shows: /link-missing/ });
  show('nx g omoospace:relink', { shows: /1 relinked scene/ });

  say(
    '\n# The film gets a new name. Its contents follow, every link holds, and nothing is rendered again.',
  );
  show('nx g omoospace:rename FilmA Pulse --contents --relink', { shows: /3 relinked scenes/ });
  show('nx run MyFilm:links');
  show('nx run MyFilm:build', { shows: /2 jobs are current/ });
  show('nx run MyFilm:export', { shows: /Organs-1\.0\.0\.zip \(4 files/ });
  show('nx run MyFilm:report', { shows: /no findings/ });

  const output = (name) => join(workspace.root, 'dist', 'MyFilm', name);
  say(`\nThe workspace stays for you to try: ${workspace.root}`);
  say(`The package is ${output('Organs-1.0.0.zip')}`);
  say(`Open the report in a browser: ${pathToFileURL(output('report.html'))}`);
}
