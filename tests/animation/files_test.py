"""Skins, morph targets and animations from glTF files, through the program."""

import base64
import json
import os
import sys
import unittest

import numpy as np
from pictures import PictureCase
from program import SOURCE, run, run_json

sys.path.append(str(SOURCE / "tests/io"))
from probing import FIXTURES, Gltf  # noqa: E402

REPORTED = FIXTURES / "reported"
KEEPER = SOURCE / "assets/keeper.glb"

# The triangle, encoded by libdraco. Its corners are pulled by joint 0 with 0.75 and joint 1 with
# 0.25, by joint 1 alone, and by joint 0 alone.
DRACO = base64.b64decode(
    "RFJBQ08CAgEAAAABAwEAAQIBAwAJAwAABAQEAAEECQQAAgABAAAAAAAAAAAAAAAA"
    "AAAAgD8AAAAAAAAAAAAAAAAAAIA/AAAAAAABAQACAwFAAQAyAQAAAAABAAAAAABA"
    "PwAAgD4AAAAAAAAAAAAAgD8AAAAAAAAAAAAAAAAAAIA/AAAAAAAAAAAAAAAA")


def moved(x, y, z):
    matrix = np.eye(4)
    matrix[3, :3] = x, y, z
    return matrix.ravel()


def add_set(gltf, number, joints, weights, dtype="f4"):
    """The same four influences for each corner of the triangle."""
    more = {} if dtype == "f4" else {"normalized": True}
    gltf.primitive["attributes"] |= {
        f"JOINTS_{number}": gltf.accessor([joints] * 3, "u2"),
        f"WEIGHTS_{number}": gltf.accessor([weights] * 3, dtype, **more),
    }


def skinned(*places, **skin):
    """The triangle (0, 0, 0), (1, 0, 0), (0, 1, 0), and a joint at each place."""
    nodes = [{"mesh": 0, "skin": 0, "scale": [9, 9, 9]}] + [{"translation": p} for p in places]
    return Gltf(nodes=nodes, scenes=[{"nodes": list(range(len(nodes)))}],
                skins=[{"joints": list(range(1, len(nodes)))} | skin])


def morphed():
    """The triangle, with targets that move all of it by 1 along X and by 1 along Z."""
    gltf = Gltf()
    gltf.primitive["targets"] = [{"POSITION": gltf.accessor([step] * 3)}
                                 for step in ((1, 0, 0), (0, 0, 1))]
    return gltf


def animate(gltf, name, node, path, times, values, **sampler):
    sampler |= {"input": gltf.accessor(times), "output": gltf.accessor(values)}
    channel = {"sampler": 0, "target": {"node": node, "path": path}}
    gltf.setdefault("animations", []).append(
        {"name": name, "samplers": [sampler], "channels": [channel]})


class FileCase(PictureCase):
    def save(self, model):
        if isinstance(model, Gltf):
            (self.folder / "a.gltf").write_text(model.text())
            return self.folder / "a.gltf"
        return model

    def assert_bounds(self, model, low, high, warning=None):
        result = run("info", self.save(model), "--json")
        self.assertRegex(result.stderr, warning or "^$")
        bounds = json.loads(result.stdout)["bounds"]
        self.assert_close([bounds["min"], bounds["max"]], [low, high], 1e-4)

    def assert_refused(self, model, words):
        self.assertIn(words, run("info", self.save(model), status=1).stderr)

    def left_edge(self, model, *options):
        """The least x that is drawn, to a sixteenth of a unit."""
        ids = self.draw(self.save(model), *options, "--eye", "0,0.02,1000", "--target", "0,0.02,0",
                        "--fov", np.degrees(2 * np.arctan(0.5 / 1000)), "--show", "ids",
                        size="160x16")
        return np.flatnonzero(ids.any(axis=(0, 2)))[0] / 16 - 5


class Skins(FileCase):
    def test_a_pose_with_no_animation(self):
        self.assert_bounds(REPORTED / "rig-posed.gltf", [-0.3, 0, -0.3], [2, 1.8, 0.3])

    def test_joints_and_bind_matrices_place_it_and_its_node_does_not(self):
        gltf = skinned([0, 5, 0], [4, 0, 0])
        gltf["skins"][0]["inverseBindMatrices"] = gltf.accessor([moved(0, -3, 0), moved(0, 0, 8)])
        add_set(gltf, 0, [0, 1, 0, 0], [204, 51, 0, 0], "u1")
        self.assert_bounds(gltf, [0.8, 1.6, 1.6], [1.8, 2.6, 1.6])

    def test_eight_influences_of_three_hundred_joints(self):
        gltf = skinned(*([i, 0, 0] for i in range(300)))
        add_set(gltf, 0, [1, 2, 3, 4], [0.125] * 4)
        add_set(gltf, 1, [296, 297, 298, 299], [0.125] * 4)
        self.assert_bounds(gltf, [150, 0, 0], [151, 1, 0])

    def test_a_skin_serves_several_nodes_and_parts(self):
        gltf = skinned([0, 0, 2], [0, 0, -7])
        add_set(gltf, 0, [0] * 4, [1, 0, 0, 0])
        gltf["meshes"].append({"primitives": [gltf.primitive] * 2})
        gltf["nodes"].append({"mesh": 1, "skin": 0, "translation": [50, 0, 0]})
        gltf["scenes"][0]["nodes"].append(3)
        self.assert_bounds(gltf, [0, 0, 2], [1, 1, 2])
        gltf["skins"].append({"joints": [2]})
        gltf["nodes"][3]["skin"] = 1
        self.assert_bounds(gltf, [0, 0, -7], [1, 1, 2])

    def test_joints_that_the_scene_leaves_out_still_count(self):
        gltf = skinned([0, 0, 2])
        add_set(gltf, 0, [0] * 4, [1, 0, 0, 0])
        gltf["nodes"].append({"children": [1], "translation": [3, 0, 0], "mesh": 0})
        gltf["scenes"][0]["nodes"] = [0]
        self.assert_bounds(gltf, [3, 0, 2], [4, 1, 2])

    @unittest.skipUnless(os.environ.get("ASSIMP") == "1", "assimp decodes Draco")
    def test_a_draco_mesh_keeps_its_skin_and_targets(self):
        gltf = skinned([0, 0, 4], [0, 0, -8])
        add_set(gltf, 0, [0] * 4, [0] * 4)
        gltf.primitive["indices"] = gltf.accessor([0, 1, 2], "u2")
        for accessor in gltf["accessors"]:
            del accessor["bufferView"]
        draco = {"bufferView": gltf.view(DRACO),
                 "attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}}
        gltf.primitive["extensions"] = {"KHR_draco_mesh_compression": draco}
        gltf.primitive["targets"] = [{"POSITION": gltf.accessor([(-3, 0, 9)] + [(0, 0, 0)] * 2)}]
        gltf["meshes"][0]["weights"] = [1]
        self.assert_bounds(gltf, [-3, 0, -8], [1, 1, 10])

    def test_faults_are_named(self):
        gltf = skinned([0, 0, 2])
        add_set(gltf, 0, [1] * 4, [1, 0, 0, 0])
        self.assert_bounds(gltf, [0, 0, 0], [9, 9, 0], "joints that skin 0 does not have")
        add_set(gltf, 0, [0] * 4, [2, -1, 0, 0])
        self.assert_bounds(gltf, [0, 0, 2], [1, 1, 2], "negative skin weights")
        gltf["skins"][0]["inverseBindMatrices"] = gltf.accessor([moved(np.nan, 0, 0)])
        self.assert_refused(gltf, "bind matrix is not finite")
        gltf["skins"][0]["joints"] = [1, 1]
        self.assert_refused(gltf, "fewer bind matrices than joints")
        add_set(gltf, 0, [0] * 4, [np.nan] * 4)
        self.assert_refused(gltf, "impossible vertex, joint or weight")


class MorphTargets(FileCase):
    def test_default_weights(self):
        self.assert_bounds(REPORTED / "morph-default-weight.gltf", [0, 0, 0], [1, 3, 0])
        gltf = morphed()
        gltf["meshes"][0] = {"primitives": [gltf.primitive] * 2, "weights": [0.5, -2]}
        self.assert_bounds(gltf, [0.5, 0, -2], [1.5, 1, -2])
        gltf["nodes"].append({"mesh": 0, "weights": [0, 3]})
        gltf["scenes"][0]["nodes"].append(1)
        self.assert_bounds(gltf, [0, 0, -2], [1.5, 1, 3])

    def test_they_act_before_the_skin(self):
        gltf = morphed()
        add_set(gltf, 0, [0] * 4, [1, 0, 0, 0])
        gltf.update(nodes=[{"mesh": 0, "skin": 0, "weights": [1, 0]}, {"scale": [3, 1, 1]}],
                    skins=[{"joints": [1]}], scenes=[{"nodes": [0, 1]}])
        self.assert_bounds(gltf, [3, 0, 0], [6, 1, 0])

    def test_weights_are_animated_by_each_kind_of_key(self):
        gltf = morphed()
        animate(gltf, "linear", 0, "weights", [0, 2], [0, 9, 4, 9])
        animate(gltf, "step", 0, "weights", [0, 2], [-1, 0, 4, 0], interpolation="STEP")
        # Halfway, a Hermite curve is the mean of its ends plus span * (out - in) / 8.
        animate(gltf, "cubic", 0, "weights", [0, 2], [0, 0, 1, 0, 4, 0, -4, 0, 1, 0, 0, 0],
                interpolation="CUBICSPLINE")
        self.assertEqual(self.left_edge(gltf, "--time", 1), 2)
        self.assertEqual(self.left_edge(gltf, "--time", 1, "--animation", "step"), -1)
        self.assertEqual(self.left_edge(gltf, "--time", 1, "--animation", "cubic"), 3)

    def test_a_wrong_number_of_weights_is_left_out_with_a_warning(self):
        gltf = morphed()
        animate(gltf, "short", 0, "weights", [0, 2], [0, 1, 1])
        self.assert_bounds(gltf, [0, 0, 0], [1, 1, 0], "one for each target")


class Clips(FileCase):
    TWO = REPORTED / "two-clips.gltf"

    def test_info_lists_them(self):
        self.assertEqual(run_json("info", self.TWO)["animations"],
                         [{"name": "left", "duration": 1}, {"name": "right", "duration": 1}])
        self.assertIn("clip 1     0.8 s: walk", run("info", KEEPER).stdout)
        self.assertEqual(run_json("info", self.save(Gltf()))["animations"], [])

    def test_each_plays_by_name_or_index(self):
        for choice, x in ((None, -1.5), ("right", 1.5), (0, -1.5), ("none", 0)):
            options = ["--animation", choice] * (choice is not None)
            self.assertEqual(self.left_edge(self.TWO, "--time", 1.75, *options), x, choice)

    def test_an_unknown_one_is_wrong_usage(self):
        plain = self.save(Gltf())
        for model, choice, words in (([self.TWO], "rihgt", 'did you mean "right"'),
                                     ([self.TWO], "jump", "choose left or right"),
                                     ([self.TWO], 2, "its last, counted from 0, is 1"),
                                     ([plain], 0, "a.gltf has no animations"),
                                     ([], 0, "needs a model")):
            said = run("render", *model, "--animation", choice, "-o", self.folder / "a.png",
                       status=2).stderr
            self.assertIn(words, said)


if __name__ == "__main__":
    unittest.main()
