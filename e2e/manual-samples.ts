// The files that the manual's examples take for granted.
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { blendOf, blendWith, library } from '../packages/formats/testing/blend';
import { SCENES } from '../packages/formats/testing/scenes';
import { FILM } from './studio';

const HEART = blendWith('//../Contents/Images/Muscle.png');

/** Each is a path, what the file holds, and the day of March on which it was saved. */
const FILM_FILES = [
  ['Omoospace.yml', 'name: My film\n'],
  ['SourceFiles/Crab.blend', blendWith('//../Contents/Images/Shell.png')],
  ['SourceFiles/Heart_v001.blend', HEART, 2],
  ['SourceFiles/Heart_v002.blend', HEART, 4],
  ['SourceFiles/Heart_v003.blend1', HEART, 13],
  ['SourceFiles/Heart_v003.blend', HEART, 14],
  ['SourceFiles/Heart_Valve.blend', blendWith()],
  ['SourceFiles/FilmA/Subspace.yml', ''],
  [
    'SourceFiles/FilmA/SH0010.blend',
    blendOf([...library('//../Crab.blend'), ...library('//../Heart_v001.blend')]),
  ],
  ['SourceFiles/FilmA/SQ020/Subspace.yml', 'description: The opening\n'],
  ['SourceFiles/FilmA/SQ020/ModelB_v007.blend', blendWith()],
  ['Contents/Images/Shell.png', 'A shell'],
  ['Contents/Images/Muscle.png', 'A muscle'],
  ['Contents/Models/Heart.fbx', SCENES.fbx([]), 5],
  ...[1001, 1002, 1003].map((frame) => [`Contents/Renders/FilmA_SH0010.${frame}.exr`, 'Frame', 9]),
];

const OLD_FILM_FILES = {
  'scenes/crab final.blend': blendWith('//../assets/wet rock.png'),
  'assets/wet rock.png': 'A rock',
  'assets/crab.abc': 'A crab',
  'notes.txt': 'Due on Friday',
};

function writeFilm(studio) {
  studio.run('omoospace workspace MyFilm --directory=projects');
  for (const [path, content, day = 1] of FILM_FILES) {
    studio.write(`${FILM}/${path}`, content);
    const saved = new Date(2026, 2, day, 9, 30);
    utimesSync(join(studio.root, FILM, path), saved, saved);
  }
  studio.write('projects/shots.csv', 'Sequence,Shot,Frames\nSQ010,SH0010,48\n');
}

function writeDeliveries(studio) {
  const deliver = (version, files) => {
    const profile = `name: Vendor\npackages: [{ name: Props, version: ${version}, items: [Contents] }]`;
    for (const [path, text] of Object.entries({ 'Omoospace.yml': profile, ...files }))
      studio.write(`Vendor/${path}`, text);
    studio.run('omoospace export Vendor --out=projects/received');
    studio.remove('Vendor');
  };
  deliver('1.0.0', { 'Contents/Models/Cup.stl': 'A cup' });
  deliver('1.1.0', {
    'Contents/Models/Kitchen/Cup.stl': 'A cup',
    'Contents/Models/Pot.stl': 'A pot',
  });
}

/** Fills the folder `projects` of a workspace. */
export function writeProjects(studio) {
  writeFilm(studio);
  writeDeliveries(studio);
}

export function writeOldFilm(studio, folder) {
  for (const [path, content] of Object.entries(OLD_FILM_FILES))
    studio.write(`${folder}/OldFilm/${path}`, content);
}
