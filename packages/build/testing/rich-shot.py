"""A shot and a library with many of Blender's features. It needs the functions of scenes.py."""

SHOT, LIBRARY, LENGTH = "SourceFiles/SH010.blend", "SourceFiles/Props.blend", 9


def wave(owner, path, low, high, index=-1, interpolation=None):
    keys(owner, path, {1: low, 3: high, 6: high, LENGTH: low}, index, interpolation)


def make_library():
    new(LIBRARY)
    for name, height in [("Crab", 1), ("Eel", -1), ("Spare", 0)]:
        picture("Contents/Images/%s.png" % name, (0.5, 0.2, 0.1 + height / 9, 1))
        wave(box(name, (2, height, 0), texture="Contents/Images/%s.png" % name), "scale", 0.5, 1, 0)
    fish, reef = box("Fish", (0, 1, -1), colour=(0, 1, 1, 1)), bpy.data.collections.new("Reef")
    keys(fish, "hide_render", {1: True, 3: False, 7: True})
    reef.objects.link(fish)
    reef.use_fake_user = True
    bpy.context.scene.frame_set(1)
    save()


def add_instance(scene):
    with bpy.data.libraries.load(os.path.abspath(LIBRARY), link=True) as (_, taken):
        taken.collections = ["Reef"]
    reef = bpy.data.objects.new("Reef", None)
    reef.instance_type, reef.instance_collection = "COLLECTION", taken.collections[0]
    scene.collection.objects.link(reef)


def add_rig(scene):
    bpy.ops.object.armature_add(location=(-2, -1, 0))
    rig, arm = bpy.context.object, box("Arm", (-2, -1, 0), colour=(0, 1, 0, 1))
    arm.vertex_groups.new(name="Bone").add(range(8), 1, "REPLACE")
    arm.modifiers.new("Rig", "ARMATURE").object = rig
    wave(rig.pose.bones[0], "location", 0, 0.6, 0, "LINEAR")
    rig.pose.bones[0]["reach"] = 0.0
    for frame in (2, 7):
        rig.pose.bones[0]["reach"] = frame / 9
        rig.pose.bones[0].keyframe_insert('["reach"]', frame=frame)
    driver = arm.driver_add("scale", 1).driver
    driver.expression, target = "1 + var / 2", driver.variables.new().targets[0]
    target.id, target.data_path = rig, 'pose.bones["Bone"]["reach"]'


def add_nodes():
    tree = group("Grow", "GeometryNodeTree", "Geometry", "Float")
    move, given = tree.nodes.new("GeometryNodeTransform"), tree.nodes["Group Input"]
    for output, socket in [(0, "Geometry"), (1, "Rotation")]:
        tree.links.new(given.outputs[output], move.inputs[socket])
    tree.links.new(move.outputs[0], tree.nodes["Group Output"].inputs[0])
    wave(move.inputs["Scale"], "default_value", 0.5, 1, 0)
    box("Grown", (0, -1, 0), colour=(0, 0, 1, 1)).modifiers.new("Grow", "NODES").node_group = tree


def make_shot(features):
    scene, cube = shot(SHOT, LENGTH)
    scene.render.resolution_x, scene.render.resolution_y = 48, 24
    keys(cube, "location", {3: -1, 6: -1}, 0)
    cube.shape_key_add()
    shape = cube.shape_key_add()
    shape.data[7].co.y += 1
    keys(shape, "value", {4: 0, 6: 1})
    child = box("Child", (0.5, 0.5, 1), colour=(1, 1, 0, 1))
    child.parent, child.scale = cube, (0.5, 0.5, 0.5)
    child.data.materials[0] = bpy.data.materials.new("Matte")
    follow = child.constraints.new("COPY_SCALE")
    follow.target = link(LIBRARY, "Crab")
    keys(follow, "influence", {2: 0, 5: 1}, interpolation="CONSTANT")
    wave(bpy.data.materials["Cube"].node_tree.nodes["Emission"].inputs[1], "default_value", 0.3, 0.9)
    bpy.ops.object.light_add(type="SUN")
    wave(bpy.context.object.data, "energy", 1, 3)
    wave(scene.camera.data, "ortho_scale", 6, 6.5)
    scene.world = bpy.data.worlds.new("World")
    scene.world.use_nodes = True
    wave(scene.world.node_tree.nodes["Background"].inputs[0], "default_value", 0, 0.1, 2)
    screen = box("Screen", (-2, 1, 0), texture=plate("Plate", LENGTH)[0])
    play(screen.data.materials[0].node_tree.nodes["Image Texture"], LENGTH)
    keys(screen, "hide_render", {1: False, 8: True})
    add_instance(scene)
    add_rig(scene)
    add_nodes()
    for feature in features:
        globals()["with_" + feature](scene, cube)
    scene.frame_set(1)
    save()


def with_blur(scene, cube):
    scene.render.use_motion_blur, scene.render.motion_blur_shutter, scene.cycles.samples = True, 1.5, 4


def with_nla(scene, cube):
    data = cube.animation_data
    data.nla_tracks.new().strips.new("Slow", 2, data.action).scale = 0.5
    data.action = None


def with_stash(scene, cube):
    track = cube.animation_data.nla_tracks.new()
    track.mute = True
    track.strips.new("Old", 3, cube.animation_data.action.copy())


def with_markers(scene, cube):
    for frame, each in [(1, scene.camera), (5, camera("Close", (1, 0, 5)))]:
        scene.timeline_markers.new("Cut", frame=frame).camera = each


def with_override(scene, cube):
    linked = link(LIBRARY, "Eel")
    local = linked.override_create(remap_local_usages=True)
    local.animation_data.action = None
    wave(local, "location", 2, 1, 0)


def with_particles(scene, cube):
    settings = cube.modifiers.new("Sparks", "PARTICLE_SYSTEM").particle_system.settings
    settings.count, settings.frame_end, settings.normal_factor, settings.particle_size = 10, 5, 9, 0.2
    settings.render_type, settings.instance_object = "OBJECT", bpy.data.objects["Child"]


def with_cloth(scene, cube):
    scene.gravity = (0, -99, 0)
    box("Rag", (1, 1, 0)).modifiers.new("Cloth", "CLOTH")


def with_compositor(scene, cube):
    scene.view_layers[0].use_pass_vector = scene.view_layers[0].use_pass_z = True
    tree, layer = compositor(scene)
    end = layer.outputs[0].links[0].to_socket
    smear, over, image = (tree.nodes.new("CompositorNode" + name) for name in ("VecBlur", "AlphaOver", "Image"))
    image.image = bpy.data.images.load(os.path.abspath(plate("Grain", 4)[0]))
    play(image, 4)
    image.use_cyclic = True
    for source, target in [("Image", "Image"), ("Vector", "Speed")]:
        tree.links.new(layer.outputs[source], smear.inputs[target])
    colours = [each for each in over.inputs if each.type == "RGBA"]
    for source, target in [(smear, colours[0]), (image, colours[1]), (over, end)]:
        tree.links.new(source.outputs[0], target)
    wave(next(each for each in over.inputs if each.type == "VALUE"), "default_value", 0.2, 0.6)


def with_strips(scene, cube):
    """The sequencer then takes the place of the camera."""
    for channel, name in enumerate(["One", "Two"], 1):
        first, *rest = plate(name, 6)
        strip = strips_of(scene).new_image(name, os.path.abspath(first), channel, 4 * channel - 3)
        for path in rest:
            strip.elements.append(os.path.basename(path))
    strip.blend_type, strip.frame_offset_start = "ALPHA_OVER", 1
    wave(strip, "blend_alpha", 0.4, 0.9)
