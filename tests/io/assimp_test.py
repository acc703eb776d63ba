"""COLLADA and FBX, and so what is assumed of assimp."""

import base64
import re
import unittest

import numpy as np
from probing import FIXTURES, FOUR_COLOURS, Case, gaze, half_height, image, near

COLLADA = (FIXTURES / "tetrahedron.dae").read_text()
FBX = (FIXTURES / "tetrahedron.fbx").read_text()


class Both(Case):
    def test_they_keep_their_own_axes_and_units_and_say_which_is_up(self):
        for name in ("tetrahedron.dae", "tetrahedron.fbx"):
            model = self.load(FIXTURES / name)
            self.assert_tetrahedron(model)
            near(model["up"], [0, 0, 1])
            (part,) = model["parts"]
            self.assertEqual((part["name"], part["double_sided"]), ("Tetrahedron", True))
            near([*part["base_color"], part["roughness"]], [1, 0.5, 0, 1, 0.5])

    def test_animation(self):
        for name in ("tetrahedron.dae", "tetrahedron.fbx"):
            model = self.load(FIXTURES / name, time=0.5)
            near(model["duration"], 2, 1e-3)
            near(model["bounds"][:3], [0.5 + 2, 0.25, 0], 1e-3)


class Collada(Case):
    def camera(self, kind, lens):
        lens = "".join(f"<{key}>{value}</{key}>" for key, value in lens.items())
        text = COLLADA.replace("<yfov>60</yfov>", lens).replace("perspective>", kind + ">")
        (camera,) = self.load("a.dae", text)["cameras"]
        near([camera["eye"], gaze(camera), camera["up"]], [[0, -9, 1], [0, 1, 0], [0, 0, 1]])
        self.assertEqual((camera["z_near"], camera["z_far"]), (0.25, 50))
        return camera

    def test_each_way_to_give_an_angle(self):
        for lens, aspect in (
            ({"yfov": 60}, 0),
            ({"yfov": 60, "aspect_ratio": 2}, 2),
            ({"xfov": 120, "aspect_ratio": 3}, 3),
            ({"xfov": 120, "yfov": 60}, 3),
        ):
            camera = self.camera("perspective", lens)
            near([camera["fov_y"], camera["aspect"]], [np.pi / 3, aspect], 1e-12)

    def test_orthographic(self):
        camera = self.camera("orthographic", {"xmag": 6, "aspect_ratio": 1.5})
        self.assertTrue(camera["orthographic"])
        near(half_height(camera), 4)

    def test_sketchup_faces_are_one_sided(self):
        text = COLLADA.replace("<asset>", "<asset><authoring_tool>SketchUp 8</authoring_tool>")
        self.assertFalse(self.part("a.dae", text)["double_sided"])

    def test_a_comment_among_numbers(self):
        text = COLLADA.replace("<p>0 2 1 ", "<p>0 2 1 <!-- the base --> ")
        self.assert_tetrahedron(self.load("a.dae", text))

    def test_values_on_lines_of_their_own_and_tags_in_comments(self):
        text = re.sub(r">([^<>\n]+)<", r">\n  \1\n<", COLLADA)
        text = text.replace("<asset>", "<!-- <perspective> </COLLADA> --><asset>")
        model = self.load("a.dae", text)
        self.assert_tetrahedron(model)
        near(model["parts"][0]["base_color"], [1, 0.5, 0, 1])
        near(model["cameras"][0]["fov_y"], np.pi / 3)

    def test_a_mesh_without_a_material_does_not_get_anothers(self):
        text = re.sub(r"<instance_material.*?/>", "", COLLADA)
        near(self.part("a.dae", text)["base_color"], [0.6, 0.6, 0.6, 1])

    def test_curves_and_lights_are_warnings(self):
        kinds = '<source id="k"><Name_array id="n" count="2">BEZIER BEZIER</Name_array></source>'
        self.load("a.dae", COLLADA.replace("<sampler", kinds + "<sampler"), ["straight lines"])
        lamp = "<technique_common><point><color>1 1 1</color></point></technique_common>"
        library = f'<library_lights><light id="lamp">{lamp}</light></library_lights>'
        text = COLLADA.replace("<library_images>", library + "<library_images>")
        text = text.replace("<instance_camera", '<instance_light url="#lamp"/><instance_camera')
        self.load("a.dae", text, ["lights are not supported"])

    def test_a_node_that_holds_itself_crashes_only_the_reader(self):
        library = (
            '<library_nodes><node id="loop"><instance_node url="#loop"/></node></library_nodes>'
        )
        text = COLLADA.replace("<library_visual_scenes>", library + "<library_visual_scenes>")
        text = text.replace("<instance_camera", '<instance_node url="#loop"/><instance_camera')
        self.assertIn(self.probe("a.dae", text, trusted=0)["status"], ("bad-file", "limit"))


class Fbx(Case):
    def test_camera(self):
        (camera,) = self.load("a.fbx", FBX)["cameras"]
        near([camera["eye"], gaze(camera), camera["up"]], [[0, 1, 9], [0, 0, -1], [0, 1, 0]])
        lens = [camera[key] for key in ("fov_y", "aspect", "z_near", "z_far")]
        near(lens, [np.pi / 3, 3, 0.25, 50])

    def test_blender_keeps_metalness_and_roughness_in_other_fields(self):
        text = FBX.replace("FBXVersion: 7400", 'FBXVersion: 7400\nCreator: "Blender 3.4"')
        text = text.replace('"A",30', '"A",64\nP: "ReflectionFactor", "Number", "", "A",1')
        part = self.part("a.fbx", text)
        near([part["metallic"], part["roughness"]], [1, 0.2])

    def test_textures_within_and_beside(self):
        name = 'RelativeFilename: "D:\\art\\Skin.PNG"'
        content = f'Content: ,\n"{base64.b64encode(image()).decode()}"'
        texture = f'Texture: 90, "Texture::a", "" {{\n{name}\n}}\n'
        video = f'Video: 91, "Video::a", "Clip" {{\n{name}\n{content}\n}}\n'
        text = FBX.replace("Objects: {\n", "Objects: {\n" + texture).replace(
            "Connections: {\n", 'Connections: {\nC: "OP",90,30,"DiffuseColor"\n'
        )
        self.load("a.fbx", text, ["Skin.PNG.* not found"])
        embedded = text.replace(texture, texture + video).replace(
            'C: "OP"', 'C: "OO",91,90\nC: "OP"', 1
        )
        within = self.part("a.fbx", embedded, warnings=["no coordinates"])
        self.write("skin.png", image())
        for part in (within, self.part("a.fbx", text, warnings=["no coordinates"])):
            self.assertEqual(part["color_map"]["pixels"], FOUR_COLOURS)


if __name__ == "__main__":
    unittest.main()
