// Real Blender makes the scenes, and judges them after each change.
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, snapshot } from '../packages/core/testing';
import { blender, describeWith } from '../packages/formats/testing/blender';
import { Studio } from './studio';

const TOOLS = `
def save(compress):
    bpy.ops.file.make_paths_relative()
    bpy.ops.wm.save_mainfile(compress=compress)
def board(name, picture, x):
    bpy.ops.mesh.primitive_plane_add(size=1, location=(x, 0, 0))
    made, material = bpy.context.object, bpy.data.materials.new(name)
    made.name, material.use_nodes = name, True
    tree = material.node_tree
    texture = tree.nodes.new('ShaderNodeTexImage')
    texture.image = bpy.data.images.load(picture)
    tree.links.new(texture.outputs[0], tree.nodes['Material Output'].inputs[0])
    made.data.materials.append(material)
def link(path, name):
    with bpy.data.libraries.load(path, link=True) as (_, taken): taken.objects = [name]
    bpy.context.scene.collection.objects.link(taken.objects[0])`;

const MAKE = `${TOOLS}
root, outside = args
pictures = [root + '/Contents/Images/Crab_Shell.png', root + '/Contents/Images/Film_天空.png',
            root + '/Contents/Images/old wall.png', root + '/ExternalData/Reef/Sand.png', outside + '/Moon.png']
for index, path in enumerate(pictures): paint(path, (index % 2, index // 2 / 2, 0.25, 1))
for name, file, picture, x, compress in [('Crab', 'Crab', 0, -2, True), ('Wall', 'old wall', 2, -1, False), ('Sand', '珊瑚', 3, 0, True)]:
    fresh('%s/SourceFiles/%s.blend' % (root, file)); board(name, pictures[picture], x); save(compress)
for shot, compress in [('SH0010', False), ('SH0020', True)]:
    fresh('%s/SourceFiles/Film/%s.blend' % (root, shot))
    for name, file in [('Crab', 'Crab'), ('Wall', 'old wall'), ('Sand', '珊瑚')]: link('%s/SourceFiles/%s.blend' % (root, file), name)
    board('Sky', pictures[1], 1); board('Moon', pictures[4], 2)
    bpy.ops.object.camera_add(location=(0, 0, 5))
    scene = bpy.context.scene
    scene.camera = bpy.context.object
    scene.camera.data.type, scene.camera.data.ortho_scale = 'ORTHO', 5
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising, scene.frame_end = 'CYCLES', 1, False, 1
    scene.render.resolution_x, scene.render.resolution_y, scene.render.dither_intensity = 20, 4, 0
    scene.render.filepath = '//../../Contents/Renders/Film_%s/Film_%s.####' % (shot, shot)
    bpy.ops.file.make_paths_relative()
    bpy.data.images['Moon.png'].filepath = pictures[4]
    bpy.ops.wm.save_mainfile(compress=compress)
    bpy.ops.render.render(animation=True)`;

const MAKE_FILMS = `${TOOLS}
top = args
paint(top + '/Library/Contents/Images/Crab_Shell.png')
fresh(top + '/Library/SourceFiles/Crab.blend'); board('Crab', top + '/Library/Contents/Images/Crab_Shell.png', 0); save(True)
for film, library in [('Film', 'Library'), ('Short', 'Short/ExternalData/Library')]:
    fresh('%s/%s/SourceFiles/Shot.blend' % (top, film))
    link('%s/%s/SourceFiles/Crab.blend' % (top, library), 'Crab')
    board('Wall', '%s/%s/Contents/Images/Crab_Shell.png' % (top, library), 1)
    save(film == 'Film')`;

const JUDGE_FILMS = `
def judge(film):
    bpy.ops.wm.open_mainfile(filepath=film + '/SourceFiles/Shot.blend')
    missing = [each for each in bpy.utils.blend_paths(absolute=True) if not os.path.exists(each)]
    return {'missing': missing, 'hasCrab': bpy.data.objects['Crab'].type == 'MESH'}
answer([judge(film) for film in args])`;

const JUDGE = `
import glob, hashlib
def judge(root):
    missing, renders = [], {}
    for path in sorted(glob.glob(root + '/**/*.blend', recursive=True)):
        bpy.ops.wm.open_mainfile(filepath=path)
        missing += [each for each in bpy.utils.blend_paths(absolute=True) if not os.path.exists(each)]
        if not bpy.context.scene.camera: continue
        bpy.ops.render.render(animation=True)
        frame = os.path.normpath(bpy.context.scene.render.frame_path(frame=1))
        pixels = str(list(bpy.data.images.load(frame).pixels))
        renders[os.path.relpath(frame, root)] = hashlib.sha1(pixels.encode()).hexdigest()
    return {'missing': missing, 'renders': renders}
answer([judge(root) for root in args])`;

describeWith('blender')('in real Blender', () => {
  const studio = new Studio('blender');
  const at = (...path) => join(studio.root, ...path);
  const generate = (command) => studio.run(`nx g omoospace:${command}`);
  const work = () =>
    Object.entries(snapshot(at('Reel'))).filter(([path]) => !path.startsWith('.omoospace'));
  const framesIn = (root) =>
    readdirSync(root, { recursive: true })
      .filter((path) => path.endsWith('.0001.png'))
      .sort();
  /** Blender judges copies, so that one start of it serves many changes. */
  const copy = () => {
    const path = folderWith();
    cpSync(at('Reel'), path, { recursive: true });
    return path;
  };
  let pixels;

  beforeAll(() => {
    studio.withPlugin();
    studio.run('nx g omoospace:workspace Reel --directory=.');
    for (const folder of ['Film', 'Film/SQ010'])
      studio.write(`Reel/SourceFiles/${folder}/Subspace.yml`);
    blender(MAKE, [at('Reel'), at('Library')]);
    const [{ missing, renders }] = blender(JUDGE, [copy()]);
    [pixels] = Object.values(renders);
    expect(missing).toEqual([]);
  });

  it('a change with --no-relink breaks links, and says so, and relink mends them', () => {
    expect(generate('rename Crab Lobster --no-relink')).toContain('These links will break');
    expect(studio.attempt('nx affected -t links --files=Reel/Omoospace.yml')).toMatchObject({
      status: 1,
      output: expect.stringContaining('link-missing'),
    });
    const broken = copy();
    generate('relink');
    studio.run('nx run Reel:links');
    const [before, after] = blender(JUDGE, [broken, copy()]);
    expect([before.missing.length > 0, after.missing]).toEqual([true, []]);
    expect(Object.values(before.renders)).not.toContain(pixels);
    expect(Object.values(after.renders)).toEqual([pixels, pixels]);
  });

  it('a link that cannot be rewritten stops a change, in a dry run too', () => {
    studio.write('Reel/SourceFiles/Logo.spp', '\0P:\\Reel\\SourceFiles\\Lobster.blend\0');
    const start = work();
    const stopped = {
      status: 1,
      output: expect.stringContaining('SourceFiles/Logo.spp names SourceFiles/Lobster.blend'),
    };
    for (const command of [
      'nx g omoospace:rename Lobster Prawn',
      'nx g omoospace:convert --to=lean --dry-run',
      'npx omoospace rename Lobster Prawn --dry-run',
    ])
      expect(studio.attempt(command)).toMatchObject(stopped);
    expect(generate('rename Lobster Prawn --relink=false --dry-run')).not.toContain('RELINK');
    expect(generate('rename Lobster Prawn --force --dry-run')).toContain('RELINK');
    expect(work()).toEqual(start);
    rmSync(at('Reel/SourceFiles/Logo.spp'));
  });

  it('each change keeps every link, pixel and render folder, and undo restores every byte', () => {
    const start = work();
    const changes = [
      'rename Lobster 螃蟹',
      'rename Film_SH0010 Film/SQ010/SH0010',
      'rename Film 电影 --contents',
      'fix --relink',
      'fix --contents --relink',
      'subspace 螃蟹 --collect',
      'convert --to=lean',
    ];
    const roots = changes.map((change) => {
      expect(generate(change)).toMatch(/^RELINK /m);
      return copy();
    });
    const frames = roots.map(framesIn);
    blender(JUDGE, roots).forEach(({ missing, renders }, index) =>
      expect([changes[index], missing, renders]).toEqual([
        changes[index],
        [],
        Object.fromEntries(frames[index].map((frame) => [frame, pixels])),
      ]),
    );
    changes.forEach(() => generate('undo'));
    expect(work()).toEqual(start);
  });

  it('a package renders the same, with the omoospace and the library gone', () => {
    generate('package Shot --subspaces=Film_SH0020 --packageVersion=1.0.0 --withLinks');
    studio.run('npx omoospace export Reel');
    const farm = folderWith();
    studio.run(`python3 -m zipfile -e dist/Reel/Shot-1.0.0.zip "${farm}"`);
    rmSync(at('Reel'), { recursive: true });
    rmSync(at('Library'), { recursive: true });
    expect(blender(JUDGE, [farm])).toEqual([
      { missing: [], renders: { 'Contents/Renders/Film_SH0020/Film_SH0020.0001.png': pixels } },
    ]);
  });
});

describeWith('blender')('two films in real Blender', () => {
  it('miss nothing after their library is renamed, laid out anew and restored', () => {
    const studio = new Studio('blender-films').withPlugin();
    for (const name of ['Library', 'Film', 'Short']) studio.run(`npx omoospace workspace ${name}`);
    studio.run('npx omoospace link Library --project=Short');
    blender(MAKE_FILMS, studio.root);
    const films = ['Film', 'Short'].map((name) => join(studio.root, name));
    const whole = { missing: [], hasCrab: true };
    const scenes = () => films.map((film) => snapshot(join(film, 'SourceFiles')));
    const start = scenes();

    for (const change of ['rename Crab 螃蟹 --contents', 'convert --to=lean']) {
      studio.run(`nx g omoospace:${change} --project=Library`);
      expect(blender(JUDGE_FILMS, films)).toEqual([whole, whole]);
    }
    expect(scenes()).not.toEqual(start);
    studio.run('nx run-many -t links --maxWarnings=0');
    for (const project of ['Library', 'Short'])
      studio.run(`nx g omoospace:undo --project=${project}`);
    expect(scenes()).toEqual(start);

    studio.run('nx g omoospace:rename Crab Lobster --project=Library --no-relink');
    expect(blender(JUDGE_FILMS, films).map(({ hasCrab }) => hasCrab)).toEqual([false, false]);
  });
});
