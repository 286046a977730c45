# Saves scenes with random kinds of path, and says which paths Blender lists for each.
import random, wave

root, seed, count = args
rng = random.Random(seed)
data = bpy.data

def kept(block):
    block.use_fake_user = True
    return block

def mesh():
    bpy.ops.mesh.primitive_grid_add(x_subdivisions=2, y_subdivisions=2)
    return bpy.context.object

def node(kind):
    material = kept(data.materials.new('A'))
    material.use_nodes = True
    made = material.node_tree.nodes.new(kind)
    made.mode = 'EXTERNAL'
    return made

def external(cache):
    cache.use_disk_cache, cache.use_external = True, True
    return cache

def fluid():
    modifier = mesh().modifiers.new('A', 'FLUID')
    modifier.fluid_type = 'DOMAIN'
    return modifier.domain_settings

def image(source):
    made = kept(data.images.load(root + '/A.png'))
    made.source = source
    return made

def particles():
    owner = mesh()
    owner.modifiers.new('A', 'PARTICLE_SYSTEM')
    return external(owner.particle_systems[0].point_cache)

def multires():
    owner = mesh()
    modifier = owner.modifiers.new('A', 'MULTIRES')
    bpy.ops.object.multires_subdivide(modifier='A')
    bpy.ops.object.multires_external_save(modifier='A', filepath=root + '/A.btx')
    return modifier

strips = lambda: bpy.context.scene.sequence_editor_create().sequences

# Each makes a holder, and names its property and the ending of a path in it.
KINDS = [
    *[(lambda source=source: image(source), 'filepath_raw', '.png') for source in ['FILE', 'SEQUENCE', 'MOVIE']],
    (lambda: kept(data.sounds.load(root + '/A.wav')), 'filepath', '.wav'),
    (lambda: kept(data.movieclips.load(root + '/A.png')), 'filepath', '.png'),
    (lambda: kept(data.volumes.new('A')), 'filepath', '.vdb'),
    (lambda: kept(data.texts.load(root + '/A.py')), 'filepath', '.py'),
    (lambda: kept(data.fonts.load(font)), 'filepath', '.ttf'),
    (lambda: kept(data.brushes.new('A')), 'icon_filepath', '.png'),
    (lambda: node('ShaderNodeTexIES'), 'filepath', '.ies'),
    (lambda: node('ShaderNodeScript'), 'filepath', '.oso'),
    (lambda: mesh().modifiers.new('A', 'MESH_CACHE'), 'filepath', '.mdd'),
    (lambda: mesh().modifiers.new('A', 'OCEAN'), 'filepath', '/'),
    (lambda: external(mesh().modifiers.new('A', 'CLOTH').point_cache), 'filepath', '/'),
    (lambda: external(mesh().modifiers.new('A', 'SOFT_BODY').point_cache), 'filepath', '/'),
    (particles, 'filepath', '/'),
    (fluid, 'cache_directory', '/'),
    (multires, 'filepath', '.btx'),
    (lambda: strips().new_movie('A', root + '/A.png', 1, 1), 'filepath', '.mov'),
    (lambda: strips().new_image('A', root + '/A.png', 2, 1), 'directory', '/'),
]

paint(root + '/A.png')
open(root + '/A.py', 'w').close()
with wave.open(root + '/A.wav', 'wb') as sound:
    sound.setparams((1, 2, 8000, 0, 'NONE', ''))
    sound.writeframes(bytes(1600))
fonts = bpy.utils.system_resource('DATAFILES', path='fonts')
font = os.path.join(fonts, sorted(os.listdir(fonts))[0])

listed = {}
for index in range(count):
    name = f'Scene{chr(65 + index)}.blend'
    fresh(f'{root}/{name}')
    for make, member, ending in KINDS if index == 0 else rng.sample(KINDS, 6):
        words = [rng.choice(['a b', '天空', "it's", 'R&D', 'v1.2', 'Größe']) for _ in range(rng.randint(1, 3))]
        start = rng.choice(['//', '//../', root + '/'])
        setattr(make(), member, f"{start}{'/'.join(words)}{rng.randint(1, 9999)}{ending}")
    bpy.ops.wm.save_mainfile(compress=index % 2 == 1)
    bpy.ops.wm.open_mainfile(filepath=f'{root}/{name}')
    listed[name] = sorted(set(bpy.utils.blend_paths(absolute=False, packed=False, local=True)) - {''})
answer(listed)
