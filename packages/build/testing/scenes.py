"""Small scenes that render in a moment. Paths start from the working directory."""

import os

import bpy


def save(path=None):
    bpy.context.preferences.filepaths.save_version = 0
    if path:
        bpy.ops.wm.save_as_mainfile(filepath=os.path.abspath(path))
    bpy.ops.file.make_paths_relative()
    bpy.ops.wm.save_mainfile()


def new(path):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    os.makedirs(os.path.dirname(os.path.abspath(path)), exist_ok=True)
    save(path)
    return bpy.context.scene


def load(path):
    bpy.ops.wm.open_mainfile(filepath=os.path.abspath(path))
    return bpy.context.scene, bpy.data.objects.get("Cube")


def picture(path, colour=(1, 0, 0, 1)):
    os.makedirs(os.path.dirname(os.path.abspath(path)), exist_ok=True)
    image = bpy.data.images.new("picture", 4, 4)
    image.pixels = list(colour) * 16
    image.filepath_raw, image.file_format = os.path.abspath(path), "PNG"
    image.save()
    bpy.data.images.remove(image)


def glowing(name, colour=(1, 1, 1, 1), texture=None):
    material = bpy.data.materials.new(name)
    material.use_nodes = True
    tree = material.node_tree
    light = tree.nodes.new("ShaderNodeEmission")
    light.inputs[0].default_value = colour
    tree.links.new(light.outputs[0], tree.nodes["Material Output"].inputs[0])
    if texture:
        node = tree.nodes.new("ShaderNodeTexImage")
        node.image = bpy.data.images.load(os.path.abspath(texture))
        tree.links.new(node.outputs[0], light.inputs[0])
    return material


def box(name, at=(0, 0, 0), **look):
    bpy.ops.mesh.primitive_cube_add(size=1, location=at)
    made = bpy.context.object
    made.name = made.data.name = name
    made.data.materials.append(glowing(name, **look))
    return made


def keys(owner, path, values, index=-1, interpolation=None):
    """`values` has the value at each frame."""
    for frame, value in values.items():
        if index < 0:
            setattr(owner, path, value)
        else:
            getattr(owner, path)[index] = value
        owner.keyframe_insert(path, index=index, frame=frame)
    for curve in curves_of(owner.id_data) if interpolation else []:
        if curve.data_path == owner.path_from_id(path) and curve.array_index == max(index, 0):
            for point in curve.keyframe_points:
                point.interpolation = interpolation


def curves_of(datablock):
    action = datablock if isinstance(datablock, bpy.types.Action) else datablock.animation_data.action
    if hasattr(action, "fcurves"):
        return list(action.fcurves)
    bags = [bag for layer in action.layers for bag in layer.strips[0].channelbags]
    return [curve for bag in bags for curve in bag.fcurves]


def link(path, name):
    with bpy.data.libraries.load(os.path.abspath(path), link=True) as (_, taken):
        taken.objects = [name]
    bpy.context.scene.collection.objects.link(taken.objects[0])
    return taken.objects[0]


def camera(name, at):
    bpy.ops.object.camera_add(location=at)
    made = bpy.context.object
    made.name, made.data.type, made.data.ortho_scale = name, "ORTHO", 6
    return made


def shot(path, frames=4):
    scene = new(path)
    name = os.path.basename(path).split(".")[0]
    scene.camera, scene.frame_end = camera("Camera", (0, 0, 5)), frames
    render = scene.render
    render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 2, False
    render.resolution_x, render.resolution_y = 32, 16
    render.threads_mode, render.threads = "FIXED", 1
    render.filepath = "//../Contents/Renders/%s/%s.####" % (name, name)
    scene.view_settings.view_transform = "Standard"
    cube = box("Cube")
    keys(cube, "location", {1: -2, frames: 2}, 0)
    return scene, cube


def compositor(scene):
    """Returns the tree, and its node of the rendered layer."""
    if hasattr(scene, "node_tree"):
        scene.use_nodes = True
        return scene.node_tree, scene.node_tree.nodes["Render Layers"]
    scene.render.compositor_device = "CPU"
    tree = scene.compositing_node_group = group("Compositor", "CompositorNodeTree", "Color")
    layer = tree.nodes.new("CompositorNodeRLayers")
    tree.links.new(layer.outputs[0], tree.nodes["Group Output"].inputs[0])
    return tree, layer


def group(name, kind, *sockets):
    """The first socket is its output too."""
    tree = bpy.data.node_groups.new(name, kind)
    for side, socket in [("OUTPUT", sockets[0]), *(("INPUT", each) for each in sockets)]:
        if hasattr(tree, "interface"):
            tree.interface.new_socket(socket, in_out=side, socket_type="NodeSocket" + socket)
        else:
            getattr(tree, side.lower() + "s").new("NodeSocket" + socket, socket)
    for node in ("NodeGroupInput", "NodeGroupOutput"):
        tree.nodes.new(node)
    return tree


def strips_of(scene):
    editor = scene.sequence_editor_create()
    return editor.strips if hasattr(editor, "strips") else editor.sequences


def plate(name, length):
    """Returns the files of a sequence, each of another colour."""
    paths = ["Contents/Images/%s.%04d.png" % (name, frame) for frame in range(1, length + 1)]
    for frame, path in enumerate(paths):
        picture(path, (frame / length, 1 - frame / length, 0.5, 1))
    return paths


def play(node, length):
    node.image.source = "SEQUENCE"
    getattr(node, "image_user", node).frame_duration = length


def render_to(folder):
    render = bpy.context.scene.render
    render.filepath = os.path.join(folder, os.path.basename(render.filepath))
    bpy.ops.render.render(animation=True)
