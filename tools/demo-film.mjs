// The files of the demo's film. Its shots are Blender's if that is installed, and else USD.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pictureFor } from './sample-pictures.mjs';

export const FILM = 'projects/MyFilm';
export const TEXTURE = `${FILM}/Contents/Images/FilmA_Heart.png`;
const SHOTS = { SH0020: 'Heart', SH0030: 'Liver' };

const MODEL = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n';
const layer = (body = '') => `#usda 1.0\n${body}`;

const FILES = {
  'SourceFiles/FilmA/001-Modeling/Heart_v001.usda': layer('def Sphere "Heart" {}\n'),
  'SourceFiles/FilmA/001-Modeling/Heart_v002.usda': layer('def Capsule "Heart" {}\n'),
  'SourceFiles/FilmA/001-Modeling/Liver.usda': layer('def Cone "Liver" {}\n'),
  'SourceFiles/FilmA/SQ020/blood cells.usda': layer(),
  'SourceFiles/FilmA/SQ020/SH0010_Set.usda': layer(`def "Set" {
  asset heart = @../../../Contents/Models/FilmA_Heart.obj@
  asset liver = @../../../Contents/Models/FilmA_Liver.obj@
}
`),
  'SourceFiles/Void_RnD_HowToBeat.txt': 'Twice a second.\n',
  'Contents/Models/FilmA_Heart.obj': MODEL,
  'Contents/Models/FilmA_Liver.obj': MODEL,
};

const RENDERER = `// Stands in for a renderer: each frame is the shot's texture.
import { copyFileSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const [scene, to] = process.argv.slice(2);
const [, texture] = /@(.*)@/.exec(readFileSync(scene, 'utf8'));
for (const frame of ['0001', '0002', '0003'])
  copyFileSync(join(dirname(scene), texture), to.replace('####', frame));
`;

const MAKE_SHOTS = `
import bpy, json, os, sys
for shot, organ in json.loads(sys.argv[-1]).items():
    bpy.ops.wm.read_factory_settings()
    bpy.context.preferences.filepaths.save_version = 0
    scene, cube = bpy.context.scene, bpy.data.objects['Cube']
    tree = cube.active_material.node_tree
    texture = tree.nodes.new('ShaderNodeTexImage')
    texture.image = bpy.data.images.load(os.path.abspath('Contents/Images/FilmA_%s.png' % organ))
    surface = next(node for node in tree.nodes if node.type == 'BSDF_PRINCIPLED')
    tree.links.new(texture.outputs[0], surface.inputs[0])
    for frame in (1, 6):
        cube.rotation_euler.z = frame / 5
        cube.keyframe_insert('rotation_euler', frame=frame)
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = 'CYCLES', 8, False
    scene.render.resolution_percentage, scene.frame_end = 12, 6
    path = os.path.abspath('SourceFiles/FilmA/SQ020/%s.blend' % shot)
    bpy.ops.wm.save_as_mainfile(filepath=path)
    bpy.ops.file.make_paths_relative()
    bpy.ops.wm.save_mainfile()`;

export const paint = (workspace, path, seed) => workspace.write(path, pictureFor(path, seed));

/** Returns the options of `build-step` that render its shots. */
export function writeFilm(workspace, blender) {
  for (const [path, text] of Object.entries(FILES)) workspace.write(`${FILM}/${path}`, text);
  for (const [seed, organ] of Object.values(SHOTS).entries())
    paint(workspace, `${FILM}/Contents/Images/FilmA_${organ}.png`, seed);
  const routes = `--subspaces=${Object.keys(SHOTS).map((shot) => `FilmA_SQ020_${shot}`)}`;
  if (blender) {
    const flags = ['--background', '--python-exit-code', '1', '--python-expr', MAKE_SHOTS];
    const options = { cwd: join(workspace.root, FILM), env: workspace.env };
    const { status, stderr } = spawnSync(blender, [...flags, '--', JSON.stringify(SHOTS)], options);
    if (status !== 0) throw new Error(`Blender could not make the shots:\n${stderr}`);
    return `${routes} --recipe=render`;
  }
  workspace.write('tools/render.mjs', RENDERER);
  for (const [shot, organ] of Object.entries(SHOTS))
    workspace.write(
      `${FILM}/SourceFiles/FilmA/SQ020/${shot}.usda`,
      layer(`def "Shot" {\n  asset texture = @../../../Contents/Images/FilmA_${organ}.png@\n}\n`),
    );
  return `${routes} --run="node,../../tools/render.mjs,{scene},{to}" --to="Contents/Renders/{route}.####.png"`;
}
