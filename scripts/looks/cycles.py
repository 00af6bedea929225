"""Run by Blender for check.py: draws the shots of a JSON file in Cycles, under an evenly white sky."""

import json
import math
import sys
from pathlib import Path

import bpy
import numpy
from mathutils import Euler, Vector

SAMPLES = 16

# Blender 3.4's importer of glTF uses this alias, which NumPy 1.24 has dropped.
vars(numpy).setdefault("bool", bool)

for shot in json.loads(Path(sys.argv[-1]).read_text()):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    Path(shot["picture"]).unlink(missing_ok=True)
    importer = bpy.ops.wm.obj_import if shot["model"].endswith(".obj") else bpy.ops.import_scene.gltf
    try:
        importer(filepath=shot["model"])
    except RuntimeError:
        continue  # Blender has printed why, and check.py misses the picture.
    scene = bpy.context.scene

    # Both importers turn y up into z up.
    x, y, z = shot["target"]
    turn = Euler((math.radians(90 - shot["pitch"]), 0, math.radians(shot["yaw"])))
    eye = Vector((x, -z, y)) + turn.to_matrix() @ Vector((0, 0, shot["distance"]))
    bpy.ops.object.camera_add(location=eye, rotation=turn)
    scene.camera = bpy.context.object
    scene.camera.data.angle = math.radians(shot["fov"])
    scene.camera.data.clip_end = 2 * shot["distance"]

    scene.world = bpy.data.worlds.new("sky")
    scene.world.color = 1, 1, 1
    scene.view_settings.view_transform = "Standard"
    scene.render.engine = "CYCLES"
    scene.cycles.samples = SAMPLES
    scene.cycles.use_denoising = False
    scene.render.film_transparent = True
    scene.render.resolution_x = scene.render.resolution_y = shot["side"]
    scene.render.filepath = shot["picture"]
    bpy.ops.render.render(write_still=True)
