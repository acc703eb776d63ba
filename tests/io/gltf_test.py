"""glTF: geometry, nodes, materials, cameras and animation, against the specification's formulas."""

import base64
import unittest

import numpy as np
from probing import (
    CORNERS,
    FACES,
    FIXTURES,
    FOUR_COLOURS,
    MASK,
    TRIANGLE,
    Case,
    Gltf,
    areas,
    at_corners,
    gaze,
    half_height,
    image,
    near,
    primitives,
)

QUARTER_TURN_ABOUT_Y = [0, np.sqrt(0.5), 0, np.sqrt(0.5)]


class Geometry(Case):
    def test_modes(self):
        zigzag = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0)]
        expected = [
            [[0], [1], [2], [3]],
            [[0, 1], [2, 3]],
            [[0, 1], [1, 2], [2, 3], [3, 0]],
            [[0, 1], [1, 2], [2, 3]],
            [[0, 1, 2]],
            [[0, 1, 2], [1, 3, 2]],
            [[0, 1, 2], [0, 2, 3]],
        ]
        for mode, corners in enumerate(expected):
            for gltf in (Gltf(zigzag), Gltf(zigzag[::-1], [3, 2, 1, 0])):
                gltf.primitive["mode"] = mode
                part = self.part("a.gltf", gltf, warnings=["no whole primitive"] * (mode == 4))
                near(primitives(part), np.take(zigzag, corners, 0))

    def test_quantized_interleaved_and_sparse(self):
        gltf = Gltf(extensionsRequired=["KHR_mesh_quantization"])
        rows = np.int16([(-300, 0, 0, 0, 32767), (5, 0, 0, 0, 0), (0, 0, 0, -32768, 0)])
        rows = np.pad(rows, ((0, 0), (0, 1)))
        common = {"bufferView": gltf.view(rows.tobytes(), byteStride=12), "componentType": 5122}
        sparse = {
            "count": 1,
            "indices": {"bufferView": gltf.view(b"\2"), "componentType": 5121},
            "values": {"bufferView": gltf.view(np.int16([0, 7, 0]).tobytes())},
        }
        gltf["accessors"] = [
            common | {"count": 3, "type": "VEC3", "sparse": sparse},
            common | {"count": 3, "type": "VEC2", "byteOffset": 6, "normalized": True},
        ]
        gltf.primitive["attributes"]["TEXCOORD_1"] = 1
        part = self.part("a.glb", gltf.binary())
        near(primitives(part), [[(-300, 0, 0), (5, 0, 0), (0, 7, 0)]])
        near(at_corners(part, "second_uvs"), [[(0, 1), (0, 0), (-1, 0)]])

    def test_colours_are_linear(self):
        gltf = Gltf()
        gltf.primitive["attributes"]["COLOR_0"] = gltf.accessor([(1, 0.21586, 0)] * 3)
        self.assertEqual(self.part("a.gltf", gltf)["colors"], [[255, 128, 0, 255]] * 3)

    def test_compressed_meshes_keep_their_texture_coordinates(self):
        for name in ("draco.glb", "meshopt.gltf"):
            model = self.load(FIXTURES / name)
            self.assert_tetrahedron(model)
            (part,) = model["parts"]
            near(at_corners(part, "uvs"), at_corners(part, "positions")[..., :2] / 2, 2e-3)

    def test_an_accessor_without_data_is_a_warning(self):
        gltf = Gltf()
        del gltf["accessors"][0]["bufferView"]
        near(self.load("a.gltf", gltf, ["counts as zeros"])["bounds"], [0] * 6)

    def test_external_buffer(self):
        gltf = Gltf(CORNERS, FACES)
        self.refuse("a.gltf", gltf.text("my%20data.bin"), '"my%20data.bin" not found', "io")
        self.write("My Data.BIN", gltf.data[:-4])
        self.refuse("a.gltf", None, "my%20data.bin is cut short")
        self.write("My Data.BIN", gltf.data)
        self.assert_tetrahedron(self.load("a.gltf"))

    def test_malformed(self):
        self.refuse("a.gltf", Gltf(indices=[0, 1, 3]), "uses vertex 3, but has only 3")
        self.refuse("a.gltf", Gltf(nodes=[{"mesh": 1}]), r"meshes\[1\]")
        self.refuse("a.gltf", Gltf(nodes=[{"mesh": 0, "scale": [1, 1]}]), '"scale" is not 3')
        self.refuse("a.gltf", Gltf(nodes=[{"mesh": 0, "scale": [1, 1, 1e99]}]), "not finite")
        self.refuse("a.gltf", Gltf(nodes=[{"children": [1]}, {"children": [0]}]), "own ancestor")
        self.refuse("a.gltf", '{\n"asset": {},\n"nodes": [,]\n}', "line 3")
        gltf = Gltf()
        gltf["accessors"][0]["count"] = 4
        self.refuse("a.gltf", gltf, "accessor 0 does not fit")

    def test_extensions(self):
        self.refuse("a.gltf", Gltf(extensionsRequired=["ACME_wavelets"]), "ACME_w", "unsupported")
        self.load("a.gltf", Gltf(extensionsUsed=["EXT_lights_ies"]), ["EXT_lights_ies"])


class Nodes(Case):
    def test_hierarchy_names_and_sharing(self):
        shear = [1, 0, 0, 0, 2, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1]
        parent = {"translation": [10, 0, 0], "rotation": QUARTER_TURN_ABOUT_Y, "scale": [2, 2, 2]}
        nodes = [parent | {"children": [1, 2]}, {"mesh": 0, "matrix": shear, "name": "sheared"}]
        gltf = Gltf(nodes=[*nodes, {"mesh": 0, "scale": [0, 0, 0]}, {"mesh": 0, "name": "outside"}])
        gltf["meshes"][0]["name"] = "wedge"
        model = self.load("a.gltf", gltf)
        sheared, hidden = model["parts"]
        self.assertEqual(
            (model["meshes"], sheared["name"], hidden["name"]), (1, "sheared", "wedge")
        )
        near(primitives(sheared), [[(20, 0, 0), (20, 0, -2), (20, 2, -4)]])
        near(primitives(hidden), [[(10, 0, 0)] * 3])

    def test_a_file_without_scenes_or_nodes(self):
        for members in ({"scenes": []}, {"scenes": [], "nodes": []}):
            near(primitives(self.part("a.gltf", Gltf(**members))), [TRIANGLE])

    def test_instancing(self):
        gltf = Gltf()
        attributes = {"TRANSLATION": gltf.accessor([(0, 0, 1), (0, 0, 7)])}
        gltf["nodes"][0]["extensions"] = {"EXT_mesh_gpu_instancing": {"attributes": attributes}}
        near(self.load("a.gltf", gltf)["bounds"], [0, 0, 1, 1, 1, 7])


class Materials(Case):
    def material(self, material, **options):
        uri = "data:image/png;base64," + base64.b64encode(image()).decode()
        sampler = {"wrapS": 33071, "wrapT": 33648, "magFilter": 9728, "minFilter": 9729}
        gltf = Gltf(materials=[material], samplers=[sampler])
        gltf["images"] = [{"uri": uri}, {"bufferView": gltf.view(image())}]
        gltf["textures"] = [{"source": 0, "sampler": 0}, {"source": 1}]
        gltf.use_material()
        return self.part("a.glb", gltf.binary(), **options)

    def test_defaults(self):
        part = self.material({})
        near([*part["base_color"], part["metallic"], part["roughness"]], [1] * 6)

    def test_factors(self):
        extensions = {"KHR_materials_unlit": {}}
        extensions["KHR_materials_emissive_strength"] = {"emissiveStrength": 4}
        part = self.material(
            {"alphaMode": "MASK", "alphaCutoff": 0.25, "doubleSided": True}
            | {"emissiveFactor": [1, 0.5, 0], "extensions": extensions}
        )
        near([part["alpha_mode"], part["alpha_cutoff"], *part["emissive"]], [MASK, 0.25, 4, 2, 0])
        self.assertTrue(part["double_sided"] and part["unlit"])

    def test_maps(self):
        transform = {"offset": [1, 2], "rotation": np.pi / 2, "scale": [3, 4], "texCoord": 1}
        base = {"index": 0, "extensions": {"KHR_texture_transform": transform}}
        pbr = {"baseColorTexture": base, "metallicRoughnessTexture": {"index": 1}}
        others = {name + "Texture": {"index": 1} for name in ("normal", "occlusion", "emissive")}
        part = self.material({"pbrMetallicRoughness": pbr} | others)
        kinds = ("color", "metallic", "normal", "occlusion", "emissive")
        self.assertEqual([part[k + "_map"]["linear"] for k in kinds], [0, 1, 1, 1, 0])
        self.assertEqual([part[k + "_map"]["pixels"] for k in kinds], [FOUR_COLOURS] * 5)
        color = part["color_map"]
        self.assertEqual((color["sampler"], color["uv_set"]), ([1, 2, 1, 0, 2], 1))
        # Counter-clockwise in the image, so +u turns to point up it, which is -v.
        near([1, 0, 1] @ np.reshape(color["transform"], (3, 3)), [1, 2 - 3, 1])


class Cameras(Case):
    def test_they_come_in_the_files_order_and_follow_their_nodes(self):
        box = {"xmag": 6, "ymag": 1.5, "znear": 0, "zfar": 40}
        cameras = [
            {"type": "orthographic", "orthographic": box, "name": "plan"},
            {"type": "perspective", "perspective": {"yfov": 0.7, "znear": 0.5, "zfar": 9}},
        ]
        rig = {"mesh": 0, "children": [1, 2], "rotation": QUARTER_TURN_ABOUT_Y, "scale": [3, 3, 3]}
        nodes = [rig, {"camera": 1, "name": "eye"}, {"camera": 0, "translation": [0, 1, 2]}]
        plan, eye = self.load("a.gltf", Gltf(cameras=cameras, nodes=nodes))["cameras"]
        self.assertEqual((plan["name"], plan["orthographic"], plan["aspect"]), ("plan", True, 4))
        near([plan["eye"], gaze(plan), plan["up"]], [[6, 3, 0], [-1, 0, 0], [0, 1, 0]])
        near(half_height(plan), 1.5, 1e-12)
        self.assertTrue(0 < plan["z_near"] < 1e-9)  # Zero would mean fitted.
        lens = [eye[key] for key in ("name", "fov_y", "aspect", "z_near", "z_far")]
        self.assertEqual(lens, ["eye", 0.7, 0, 0.5, 9])


class Animation(Case):
    def animated(self, *tracks, **members):
        """One animation for each track of path, interpolation, times and values."""
        gltf = Gltf(animations=[], **members)
        for path, interpolation, times, values in tracks:
            sampler = {"input": gltf.accessor(times), "output": gltf.accessor(values)}
            channel = {"sampler": 0, "target": {"node": len(gltf["nodes"]) - 1, "path": path}}
            sampler["interpolation"] = interpolation
            gltf["animations"].append({"samplers": [sampler], "channels": [channel]})
        return gltf

    def corner(self, gltf, **options):
        return primitives(self.part("a.gltf", gltf, **options))[0, 1]

    def test_rest_pose_steps_lines_and_looping(self):
        keys = [1, 2, 4], [(0, 10, 0), (0, 20, 0), (0, 60, 0)]
        linear = self.animated(("translation", "LINEAR", *keys))
        self.assertEqual(self.load("a.gltf", linear)["duration"], 4)
        near(self.corner(linear), [1, 0, 0])
        for time, y in ((0, 10), (1.5, 15), (3, 40), (4, 60), (7, 40), (-1, 40)):
            near(self.corner(linear, time=time), [1, y, 0])
        near(self.corner(self.animated(("translation", "STEP", *keys)), time=3.9), [1, 20, 0])

    def test_cubic(self):
        # Two keys of y = t^3, each as slope in, value and slope out.
        values = [(0, y, 0) for y in (99, 1, 3, 27, 27, 99)]
        gltf = self.animated(("translation", "CUBICSPLINE", [1, 3], values))
        near(self.corner(gltf, time=1.5), [1, 1.5**3, 0])

    def test_rotation_is_even_and_takes_the_short_way(self):
        keys = [(0, 0, 0, 1), np.negative(QUARTER_TURN_ABOUT_Y)]
        gltf = self.animated(
            ("rotation", "LINEAR", [0, 3], keys), nodes=[{"mesh": 0, "scale": [2] * 3}]
        )
        near(self.corner(gltf, time=1), [np.sqrt(3), 0, -1])

    def test_animations_play_together_unless_they_clash(self):
        moves = [("translation", "STEP", [0, 1], [(0, y, 0)] * 2) for y in (5, 8)]
        gltf = self.animated(moves[0], ("scale", "STEP", [0, 1], [(3, 3, 3)] * 2), moves[1])
        near(self.corner(gltf, time=0.5), [3, 5, 0])

    def test_what_moves_nothing_to_be_seen_has_no_duration(self):
        track = ("scale", "LINEAR", [0, 1], [(1, 1, 1)] * 2)
        gltf = self.animated(track, nodes=[{"mesh": 0, "children": [1]}, {}])
        self.assertEqual(self.load("a.gltf", gltf)["duration"], 0)

    def test_unsound_keys_are_left_out(self):
        gltf = self.animated(("scale", "LINEAR", [1, 0], [(5, 5, 5)] * 2))
        near(areas(self.part("a.gltf", gltf, warnings=["out of order"], time=0)), [[0, 0, 0.5]])


if __name__ == "__main__":
    unittest.main()
