"""Makes random edits of the shot of rich-shot.py, and renders it. It reads one order from each line."""

import glob
import json
import random
import sys

# These choose where and with what Blender writes, or would make a render take minutes.
KEPT = {"rna_type", "resolution_x", "resolution_y", "resolution_percentage", "image_settings", "ffmpeg"}
KEPT |= {"engine", "device", "threads", "threads_mode", "use_denoising", "use_file_extension", "use_multiview", "use_freestyle"}
KEPT |= {"original", "preview", "library", "frame_start", "frame_end", "frame_step", "use_disk_cache", "use_external"}
KINDS = "objects meshes materials worlds node_groups actions scenes cameras lights shape_keys armatures particles images collections"


def local(*kinds):
    return [each for kind in kinds or KINDS.split() for each in getattr(bpy.data, kind) if not each.library]


def is_editable(owner, name):
    """The last three can leave this Blender rendering a file otherwise than a new one does."""
    is_socket_type = name == "type" and isinstance(owner, bpy.types.NodeSocket)
    return not (name in KEPT or name.startswith("bl_") or name == "pose_position" or is_socket_type)


def some_property():
    """Walks down from a datablock, by way of any of its properties."""
    owner = random.choice(local(random.choice(KINDS.split())))
    for _ in range(8):
        properties = [each for each in owner.bl_rna.properties if is_editable(owner, each.identifier)]
        nested = [each for each in properties if each.type in ("POINTER", "COLLECTION") and inner_of(owner, each)]
        plain = [each for each in properties if not each.is_readonly and each.type != "COLLECTION"]
        if plain and (not nested or random.random() < 0.4):
            return owner, random.choice(plain)
        owner = random.choice(inner_of(owner, random.choice(nested)))
    raise ValueError("too deep")


def inner_of(owner, about):
    value = getattr(owner, about.identifier)
    items = list(value)[:50] if about.type == "COLLECTION" else [value]
    return [each for each in items if each and (not isinstance(each, bpy.types.ID) or each.is_embedded_data)]


def other_value(about, old):
    if about.type == "BOOLEAN":
        return not old
    if about.type == "INT":
        return old + random.choice([-2, -1, 1, 2])
    if about.type == "FLOAT":
        return old + random.uniform(-1, 1) * min(1, about.soft_max - about.soft_min)
    if about.type == "ENUM":
        name = random.choice(about.enum_items).identifier
        return old ^ {name} if about.is_enum_flag else name
    if about.type == "POINTER":
        return random.choice([None, *(each for each in local() if each.bl_rna == about.fixed_type or about.fixed_type.identifier == "ID")])
    if about.subtype in ("FILE_PATH", "DIR_PATH", "FILE_NAME"):
        raise ValueError("a path")
    return old + "x"


def change(owner, about, index):
    name = about.identifier
    if index < 0:
        setattr(owner, name, other_value(about, getattr(owner, name)))
    else:
        getattr(owner, name)[index] = other_value(about, getattr(owner, name)[index])


def any_property(how):
    owner, about = some_property()
    index = random.randrange(about.array_length) if getattr(about, "array_length", 0) else -1
    if how == "drive":
        owner.driver_add(about.identifier, index).driver.expression = "frame / 9"
    for frame in random.sample(range(1, LENGTH + 1), 2) if how == "key" else [None] * (how == "set"):
        change(owner, about, index)
        if frame and not owner.keyframe_insert(about.identifier, index=index, frame=frame):
            raise ValueError("it takes no keyframe")
    return "%r.%s" % (owner, about.identifier)


def some_curve():
    return random.choice([curve for action in local("actions") for curve in curves_of(action)])


def edit_set():
    return any_property("set")


def edit_key():
    return any_property("key")


def edit_drive():
    return any_property("drive")


def edit_stack():
    owner = random.choice(local("objects"))
    stack, kind = random.choice([(owner.modifiers, bpy.types.Modifier), (owner.constraints, bpy.types.Constraint)])
    name = random.choice(kind.bl_rna.properties["type"].enum_items).identifier
    made = stack.new(name) if stack == owner.constraints else stack.new(name, name)
    for pointer, choices in [("target", "objects"), ("object", "objects"), ("action", "actions")]:
        if hasattr(made, pointer):
            setattr(made, pointer, random.choice(local(choices)))
    return repr(made)


def edit_curve():
    curve = some_curve()
    if random.random() < 0.3:
        curve.modifiers.new(random.choice(["CYCLES", "NOISE", "STEPPED"]))
    else:
        change(curve, curve.bl_rna.properties[random.choice(["mute", "extrapolation", "auto_smoothing"])], -1)
    return curve.data_path


def edit_keyframe():
    curve = some_curve()
    point, how = random.choice(curve.keyframe_points), random.random()
    if how < 0.15:
        curve.keyframe_points.remove(point)
    elif how < 0.3:
        curve.keyframe_points.insert(random.randrange(2, 2 * LENGTH) / 2, point.co.y + random.choice([0, 0.4]))
    elif how < 0.5:
        point.co_ui.x += random.choice([-1, -0.5, 0.5, 1])
    elif how < 0.75:
        point.co_ui.y += random.uniform(-0.5, 0.5)
    else:
        about = random.choice([each for each in point.bl_rna.properties if not each.is_readonly])
        change(point, about, random.randrange(2) if getattr(about, "array_length", 0) else -1)
    if random.random() < 0.8:
        curve.update()
    return curve.data_path


def edit_look():
    scene = bpy.context.scene
    scene.frame_set(random.randrange(0, LENGTH + 3))
    scene.cursor.location.x += 1
    for each in bpy.context.view_layer.objects:
        each.select_set(random.random() < 0.5)
        bpy.context.view_layer.objects.active = each if each.select_get() else None
    return "frame %d" % scene.frame_current


def edit_range():
    scene = bpy.context.scene
    scene.frame_start, scene.frame_end = random.randrange(0, 3), random.randrange(LENGTH - 1, LENGTH + 3)
    return "%d-%d" % (scene.frame_start, scene.frame_end)


def edit_picture():
    path = random.choice(sorted(glob.glob("Contents/Images/*.png")))
    picture(path, (random.random(), random.random(), random.random(), 1))
    return path


WEIGHTS = {"set": 8, "key": 2, "drive": 1, "stack": 1, "curve": 1, "keyframe": 6, "look": 3, "range": 1, "picture": 2}


def edit(seed):
    random.seed(seed)
    path = LIBRARY if random.random() < 0.25 else SHOT
    kind = random.choices(list(WEIGHTS), list(WEIGHTS.values()))[0]
    load(path)
    for _ in range(50):
        try:
            what = globals()["edit_" + kind]()
        except (AttributeError, IndexError, RuntimeError, TypeError, ValueError):
            continue
        save()
        return "%s: %s %s" % (os.path.basename(path), kind, what)
    return None


def make(features):
    make_library()
    make_shot(features)
    return True


def render(folder):
    load(SHOT)
    render_to(folder)
    return True


for line in sys.stdin:
    name, given = json.loads(line)
    try:
        result = globals()[name](given)
    except RuntimeError:
        result = None
    os.write(1, ("\nANSWER %s\n" % json.dumps(result)).encode())
