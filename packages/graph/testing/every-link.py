# Saves a scene with one of each kind of link, and says what Blender makes of them.
import wave

root = args
at = lambda path: os.path.join(root, path)
for name in ['天空', 'Packed', 'Wall.1001', 'Wall.1002', 'Fog.0001', 'Fog.0002', 'Still1', 'Still2']:
    paint(at(f'Contents/{name}.png'))
for name in ['Beat', 'Packed']:
    with wave.open(at(f'Contents/{name}.wav'), 'wb') as sound:
        sound.setparams((1, 2, 8000, 0, 'NONE', ''))
        sound.writeframes(bytes(16000))
with open(at('Contents/Rig.py'), 'w') as script:
    script.write('pass')

fresh(at('SourceFiles/Set.blend'))
bpy.data.objects.new('Tree', None).use_fake_user = True
bpy.ops.wm.save_mainfile()

fresh(at('SourceFiles/Shot.blend'))
scene, data = bpy.context.scene, bpy.data
def kept(block):
    block.use_fake_user = True
    return block
def image(name, source='FILE'):
    block = kept(data.images.load(f'//../Contents/{name}'))
    block.source = source
    return block

image('天空.png')
image('天空.png').filepath = '//Gone.png'
image('Packed.png').pack()
image('Wall.1001.png', 'TILED')
image('Fog.0001.png', 'SEQUENCE')
kept(data.images.new('Generated', 4, 4))
kept(data.sounds.load('//../Contents/Packed.wav')).pack()
kept(data.movieclips.load('//../Contents/Fog.0001.png'))
kept(data.volumes.new('Smoke')).filepath = '//Gone.vdb'
kept(data.texts.load(at('Contents/Rig.py'))).filepath = '//../Contents/Rig.py'
with data.libraries.load(at('SourceFiles/Set.blend'), link=True, relative=True) as (_, wanted):
    wanted.objects = ['Tree']
scene.collection.objects.link(wanted.objects[0])

strips = scene.sequence_editor_create().sequences
strips.new_image('Stills', '//../Contents/Still1.png', 1, 1).elements.append('Still2.png')
strips.new_sound('Beat', '//../Contents/Beat.wav', 2, 1)
strips.new_meta('Nested', 3, 1).sequences.new_image('Deep', '//Plates/Gone.png', 1, 1)

bpy.ops.mesh.primitive_cube_add()
cube = bpy.context.object
cube.modifiers.new('Cache', 'MESH_CACHE').filepath = '//Gone.mdd'
cube.modifiers.new('Dust', 'PARTICLE_SYSTEM')
cache = cube.particle_systems[0].point_cache
cache.use_disk_cache, cache.use_external, cache.filepath = True, True, '//Dust/'

material = kept(data.materials.new('Lamp'))
material.use_nodes = True
for kind, path in [('ShaderNodeTexIES', '//Gone.ies'), ('ShaderNodeScript', '//Gone.osl')]:
    node = material.node_tree.nodes.new(kind)
    node.mode, node.filepath = 'EXTERNAL', path

scene.render.filepath = '//../Contents/Renders/Shot_####'
scene.use_nodes = True
scene.node_tree.nodes.new('CompositorNodeOutputFile').base_path = '//../Contents/Passes/'
bpy.ops.wm.save_mainfile()
bpy.ops.wm.save_as_mainfile(filepath=at('SourceFiles/Small.blend'), compress=True, copy=True)

bpy.ops.wm.open_mainfile(filepath=at('SourceFiles/Shot.blend'))
paths = set(bpy.utils.blend_paths(absolute=False, packed=False, local=True))
answer({path: os.path.exists(bpy.path.abspath(path).replace('<UDIM>', '1001')) for path in paths if path})
