"""Runs inside Blender, after it has opened a job's scene. blender.ts reads what it prints."""

import json
import os

import bpy

with open(os.environ["OMOOSPACE_ORDER"], encoding="utf-8") as file:
    order = json.load(file)


def tell(event, **details):
    # Blender's own output is buffered, and may have stopped in the middle of a line.
    line = "\n" + order["mark"] + json.dumps({"event": event, **details}) + "\n"
    try:
        os.write(1, line.encode())
    except OSError:
        # The build was killed, so nobody would put the rest in place.
        os._exit(1)


def stop(event, **details):
    tell(event, **details)
    os._exit(1)


def check_scripts():
    if bpy.app.autoexec_fail:
        stop("skipped-script", what=bpy.app.autoexec_fail_message)


def check_libraries():
    """Older versions have no is_missing, so blender.ts also reads their message."""
    for each in all_datablocks():
        if getattr(each, "is_missing", False) and each.library and each.users:
            stop("missing", what='"%s" of %s' % (each.name, each.library.filepath))


def all_datablocks():
    for name in dir(bpy.data):
        datablocks = getattr(bpy.data, name)
        if isinstance(datablocks, bpy.types.bpy_prop_collection):
            yield from datablocks


def animated():
    """Each datablock or inner tree of nodes that has animation, with the library that it is from."""
    for each in all_datablocks():
        for owner in (each, getattr(each, "node_tree", None)):
            if getattr(owner, "animation_data", None):
                yield owner, each.library


def converts_animated_nodes():
    """Converting an older file's nodes can depend on the values that they had when it was saved."""
    trees = (library for owner, library in animated() if isinstance(owner, bpy.types.NodeTree))
    return any(tuple((library or bpy.data).version)[:2] < bpy.app.version[:2] for library in trees)


def output_nodes(scene):
    own = scene.node_tree if hasattr(scene, "node_tree") and scene.use_nodes else None
    top = getattr(scene, "compositing_node_group", own)
    trees = [top] if top and scene.render.use_compositing else []
    for tree in trees:
        for node in tree.nodes:
            if node.mute:
                continue
            if node.type == "OUTPUT_FILE" and any(socket.is_linked for socket in node.inputs):
                yield node
            group = getattr(node, "node_tree", None)
            if group and group not in trees:
                trees.append(group)


def redirect(node):
    """Points a File Output node at the stage that stands for its folder."""
    is_new = hasattr(node, "directory")
    folder, name = (node.directory if is_new else node.base_path).replace("\\", "/"), ""
    if not is_new and node.format.file_format == "OPEN_EXR_MULTILAYER":
        folder, _, name = folder.rpartition("/")
    items = node.file_output_items if is_new else node.file_slots
    paths = [item.name if is_new else item.path for item in items] + [getattr(node, "file_name", "")]
    stage = order["nodes"].get(folder.rstrip("/"))
    if not stage or any(".." in path.replace("\\", "/").split("/") for path in paths):
        stop(
            "refused",
            problem='has the File Output node "%s", whose files cannot be foreseen.' % node.name,
            remedy='Keep the node in the scene itself, with its files below its folder, or use "run".',
        )
    setattr(node, "directory" if is_new else "base_path", os.path.join(stage, name))


def staged_files():
    for stage in {order["stage"], *order["nodes"].values()}:
        for folder, _, names in os.walk(stage):
            yield from (os.path.join(folder, name) for name in names)


def simulates(modifier):
    if modifier.type == "PARTICLE_SYSTEM":
        system = modifier.particle_system
        moves = system.settings.type == "EMITTER" or system.use_hair_dynamics
        return moves and not system.point_cache.is_baked
    if modifier.type in ("CLOTH", "SOFT_BODY"):
        return not modifier.point_cache.is_baked
    if modifier.type == "FLUID":
        return modifier.fluid_type == "DOMAIN" and modifier.domain_settings.cache_type == "REPLAY"
    return modifier.type == "DYNAMIC_PAINT"


def has_live_simulation():
    """Such a frame depends on those that were rendered before it in the same run."""
    worlds = [scene.rigidbody_world for scene in bpy.data.scenes if scene.rigidbody_world]
    nodes = (node for group in bpy.data.node_groups for node in group.nodes)
    return (
        any(not world.point_cache.is_baked for world in worlds)
        or any(simulates(modifier) for each in bpy.data.objects for modifier in each.modifiers)
        or any(node.bl_idname == "GeometryNodeSimulationOutput" for node in nodes)
    )


def hold_place(render, frame):
    """Blender skips a frame that has a file. Changing the range instead could change the picture."""
    views = [view.name for view in render.views] if render.use_multiview else []
    for view in ["", *views]:
        open(render.frame_path(frame=frame, view=view), "w").close()


def prepare_render():
    scene = bpy.context.scene
    render = scene.render
    render.filepath = os.path.join(order["stage"], order["name"])
    render.use_overwrite = render.use_placeholder = False
    for node in output_nodes(scene):
        redirect(node)
    drivers = [curve.driver for owner, _ in animated() for curve in owner.animation_data.drivers if not curve.mute]
    if converts_animated_nodes():
        tell("reads-saved-values")

    def check(*_):
        check_scripts()
        # A driver that has failed leaves its setting as it was saved, for all later frames too.
        if not all(driver.is_valid for driver in drivers):
            drivers.clear()
            tell("reads-saved-values")

    if render.is_movie_format:
        bpy.app.handlers.render_write.append(check)
        return
    left = set(order["frames"])
    may_skip = not has_live_simulation()
    for frame in range(scene.frame_start, min(scene.frame_end, max(left)) + 1, scene.frame_step):
        if may_skip and frame not in left:
            hold_place(render, frame)
    known = set(staged_files())

    def on_write(*_):
        check()
        frame = scene.frame_current
        files = [path for path in staged_files() if path not in known]
        known.update(files)
        if frame in left:
            left.remove(frame)
            tell("frame", frame=frame, files=files)
        if not left:
            os._exit(0)

    bpy.app.handlers.render_write.append(on_write)


def export():
    if order["do"] == "glb":
        bpy.ops.export_scene.gltf(filepath=order["path"], export_format="GLB", export_apply=True)
    else:
        bpy.ops.export_scene.fbx(filepath=order["path"], path_mode="COPY", embed_textures=True)
    check_scripts()


tell("loaded", version=bpy.app.version_string)
check_scripts()
check_libraries()
if order["do"] == "render":
    prepare_render()
else:
    export()
