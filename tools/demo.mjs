import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const FILM = 'projects/MyFilm';

const ARTWORK = [
  'SourceFiles/FilmA/FilmA.veg',
  'SourceFiles/FilmA/001-Modeling/Heart_v001.ztl',
  'SourceFiles/FilmA/001-Modeling/Heart_v002.ztl',
  'SourceFiles/FilmA/001-Modeling/Liver.ztl',
  'SourceFiles/FilmA/002-Texturing/Heart.spp',
  'SourceFiles/Void_RnD_HowToBeat.ztl',
  'Contents/Models/FilmA_Heart.abc',
  'Contents/Models/FilmA_Liver.abc',
  ...[1001, 1002, 1003].map((frame) => `Contents/Renders/FilmA_SQ020_SH0010_Fog.${frame}.exr`),
];

/** Real scenes, in formats that are text. */
const SCENES = {
  'SourceFiles/FilmA/SQ020/SH0010_Set.usda': `#usda 1.0
def "Heart" (references = @../../../Contents/Models/FilmA_Heart.abc@) {}
def "Liver" (references = @../../../Contents/Models/FilmA_Liver.abc@) {}
`,
  'SourceFiles/FilmA/SQ020/SH0010_Fog.nk': `Root {
 project_directory "\\[python \\{nuke.script_directory()\\}]"
}
Read {
 file ../../../Contents/Renders/FilmA_SQ020_SH0010_Fog.####.exr
}
`,
};

/** Takes a small film through the main job. It throws if a step does not do what the story says. */
export function playDemo(workspace, say) {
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
  const careless = `${FILM}/SourceFiles/FilmA/SQ020/blood cells.ztl`;
  for (const path of ARTWORK) workspace.write(`${FILM}/${path}`, `Stands in for ${path}\n`);
  for (const [path, text] of Object.entries(SCENES)) workspace.write(`${FILM}/${path}`, text);
  workspace.write(careless);
  show('nx run MyFilm:tree', { shows: /BloodCells/ });
  show('nx run MyFilm:check', { status: 1, shows: /name-case/ });

  say('\n# It is renamed. The check passes, and then comes from the cache.');
  moveByHand(careless, careless.replace('blood cells', 'BloodCells'));
  show('nx run MyFilm:check');
  show('nx run MyFilm:check', { shows: /read the output from the cache/ });

  say('\n# Someone drags a scene into another folder. Its links break, and relink mends them.');
  const shots = `${FILM}/SourceFiles/FilmA`;
  moveByHand(`${shots}/SQ020/SH0010_Set.usda`, `${shots}/SH0010_Set.usda`);
  show('nx run MyFilm:links', { status: 1, shows: /link-missing/ });
  show('nx g omoospace:relink', { shows: /1 relinked scene/ });

  say('\n# The film gets a new name. Its contents follow, and every link still holds.');
  show('nx g omoospace:rename FilmA Pulse --contents --relink', { shows: /2 relinked scenes/ });
  show('nx run MyFilm:links');
  show('nx run MyFilm:export', { shows: /Organs-1\.0\.0\.zip \(4 files/ });
  show('nx run MyFilm:report', { shows: /no findings/ });

  const output = (name) => join(workspace.root, 'dist', 'MyFilm', name);
  say(`\nThe workspace stays for you to try: ${workspace.root}`);
  say(`The package is ${output('Organs-1.0.0.zip')}`);
  say(`Open the report in a browser: ${pathToFileURL(output('report.html'))}`);
}
