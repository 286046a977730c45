// A small film with something of everything, for the report's tests and its picture in the README.
import { linkSync, mkdirSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pictureFor } from './sample-pictures.mjs';

const PROFILE = `name: Organs
description: A four-minute film on how the heart and the liver work together.
creators:
  - { name: Studio A, role: Owner, email: studio@example.com, website: https://example.com }
  - { name: Studio B, role: Sound }
softwares:
  - { name: Blender, version: '4.10', plugins: [{ name: NodeWrangler, version: '3.5' }] }
  - { name: Houdini, version: '20.5' }
works:
  - { name: Trailer, items: [Videos/Film_Trailer.mp4] }
packages:
  - { name: Anatomy, version: 1.2.0, description: The models and their maps, subspaces: [Assets] }
`;

const TEXTS = {
  'Omoospace.yml': PROFILE,
  'SourceFiles/Assets/Subspace.yml': 'description: Models that every shot shares\n',
  'SourceFiles/Assets/Heart/Subspace.yml': '',
  'SourceFiles/Film/Subspace.yml': '',
  'SourceFiles/Film/SQ010/Subspace.yml': 'name: Opening\n',
  'SourceFiles/Film/SQ020/Subspace.yml': 'name: Into the blood\n',
  'SourceFiles/Film/SQ020/SH0010.Subspace.yml':
    'name: First beat\ndescription: The camera follows one cell through the valve.\n',
  'ExternalData/LabProps/Package.yml': 'name: LabProps\nversion: 2.0.1\n',
};

const numbers = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);
const frames = (pattern, list, megabytes, day) =>
  list.map((number) => [pattern.replace('#', number), megabytes, day]);

/** Each is a path, a size in MB, and the day of March on which it was saved. */
const MEDIA = [
  ['SourceFiles/Assets/Heart/Heart_v001.blend', 180, 2],
  ['SourceFiles/Assets/Heart/Heart_v002.blend', 240, 4],
  ['SourceFiles/Assets/Heart/Heart_v002.blend1', 238, 4],
  ['SourceFiles/Assets/Heart/Valve.zpr', 410, 3],
  ['SourceFiles/Assets/Heart/Arteries.hip', 35, 3],
  ['SourceFiles/Assets/Liver_v003.blend', 150, 5],
  ['SourceFiles/Assets/blood cells.blend', 22, 6],
  ['SourceFiles/Film/Film.prproj', 4, 16],
  ['SourceFiles/Film/SQ010/SH0010_v004.blend', 96, 7],
  ['SourceFiles/Film/SQ010/SH0020_v001.blend', 88, 8],
  ['SourceFiles/Film/SQ020/SH0010_v008.hip', 61, 9],
  ['SourceFiles/Film/SQ020/SH0010_v009.hip', 64, 11],
  ['SourceFiles/Film/SQ020/SH0010_v010.hip', 70, 14],
  ['SourceFiles/Film/SQ020/backup/SH0010_v010_bak1.hip', 69, 13],
  ['SourceFiles/Film/SQ020/SH0020_Fog.hip', 12, 12],
  ['SourceFiles/Film/SQ020/SH0020_Comp.nk', 1, 13],
  ['SourceFiles/Void_Beat.hip', 18, 1],
  ['SourceFiles/Void_XRayLook.blend', 40, 1],
  ['Contents/Models/Assets_Heart.fbx', 55, 5],
  ['Contents/Models/Assets_Liver.fbx', 31, 6],
  ...frames('Contents/Textures/Assets_Heart_BaseColor.#.png', [1001, 1002, 1011], 48, 5),
  ...frames('Contents/Renders/Film_SQ010_SH0010/Beauty.#.exr', numbers(1001, 1072), 14, 8),
  ...frames(
    'Contents/Renders/Film_SQ020_SH0010_Beauty.#.exr',
    [...numbers(1001, 1040), ...numbers(1047, 1081), ...numbers(1083, 1096)],
    18,
    15,
  ),
  ...frames('Contents/Renders/Film_SQ020_SH0010_Depth.#.exr', numbers(1001, 1096), 3, 10),
  ['Contents/Videos/Film_Trailer.mp4', 320, 17],
  ['Contents/Audios/Heartbeat.wav', 9, 1],
  ['ExternalData/LabProps/Contents/Microscope.fbx', 84, 1],
  ['References/Atlas.pdf', 120, 1],
  ['StagedData/FogCache.vdb', 1400, 12],
];

/** More rendered shots, for a contact sheet that looks like one. */
const SHOTS = [30, 40, 50, 60].flatMap((shot, index) =>
  ['SQ010', 'SQ020'].flatMap((sequence) => [
    [`SourceFiles/Film/${sequence}/SH00${shot}_v003.hip`, 50 + shot, index === 1 ? 13 : 9],
    ...frames(
      `Contents/Renders/Film_${sequence}_SH00${shot}_v003.#.exr`,
      numbers(1001, 1024),
      9,
      12,
    ),
  ]),
);

/** Without `pictures` its media are all zeros, and it is written at once. */
export function writeSampleFilm(root, { pictures = false } = {}) {
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  for (const [path, text] of Object.entries(TEXTS)) write(path, text);
  const drawn = new Map();
  // The trailer is all zeros, so a poster stands for the film.
  const poster = ['Contents/Images/Film_Poster.png', 1, 18];
  for (const [path, megabytes, day] of pictures ? [...MEDIA, ...SHOTS, poster] : MEDIA) {
    const sequence = path.replace(/\.\d+\./, '.');
    // The frames of a sequence are one file, so that they take no room either.
    if (drawn.has(sequence)) linkSync(join(root, drawn.get(sequence)), join(root, path));
    else write(path, (pictures && pictureFor(path, drawn.size)) || '');
    if (pictures) drawn.set(sequence, path);
    // Sparse, so it takes no room.
    truncateSync(join(root, path), megabytes * 2 ** 20);
    const saved = new Date(2026, 2, day, 9 + (megabytes % 9), (megabytes * 7) % 60);
    utimesSync(join(root, path), saved, saved);
  }
}
