"""Finding and decoding the images that a model names."""

import unicodedata
import unittest

import numpy as np
from probing import BLEND, FIXTURES, FOUR_COLOURS, Case, Gltf, image, near

OBJ = "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n"


class Textures(Case):
    def with_mtl(self, statements, encoding="utf-8", **options):
        self.write("a.mtl", f"newmtl a\n{statements}\n".encode(encoding))
        return self.part("a.obj", OBJ, **options)

    def in_every_format(self, name, **options):
        """The same texture's name in OBJ, glTF and COLLADA."""
        material = {"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}
        gltf = Gltf(materials=[material], textures=[{"source": 0}], images=[{"uri": name}])
        gltf.use_material()
        collada = (FIXTURES / "tetrahedron.dae").read_text()
        collada = collada.replace("unused.png", name).replace(
            "<color>1 0.5 0 1</color>", '<texture texture="picture" texcoord="UV"/>'
        )
        collada = collada.replace(
            "<p>", '<input semantic="TEXCOORD" source="#corners" offset="0"/><p>'
        )
        yield self.with_mtl("map_Kd " + name, **options)
        yield self.part("a.gltf", gltf, **options)
        yield self.part("a.dae", collada, **options)

    def test_paths_from_other_machines(self):
        self.write("Textures/Grüne Tür.png", image())
        for name in (
            "Textures/Grüne Tür.png",
            ".\\textures\\GRÜNE TÜR.PNG",
            "Textures/Gr%C3%BCne%20T%C3%BCr.png",
            unicodedata.normalize("NFD", "Textures/Grüne Tür.png"),
            "C:\\Users\\someone\\model\\Textures\\Grüne Tür.png",
            "file:///home/someone/elsewhere/Grüne%20Tür.png",
            str(self.folder / "Textures/Grüne Tür.png"),
        ):
            with self.subTest(name):
                for part in self.in_every_format(name):
                    self.assertEqual(part["color_map"]["pixels"], FOUR_COLOURS)
        self.assertIn("color_map", self.with_mtl('map_Kd "Textures/Grüne Tür.png"', "cp1252"))

    def test_folders_nearby(self):
        self.write("models/a.mtl", "newmtl a\nmap_Kd D:\\art\\skins\\a.png\n")
        for place in ("skins/a.png", "textures/a.png", "models/a.fbm/a.png"):
            path = self.write(place, image())
            self.assertIn("color_map", self.part("models/a.obj", OBJ))
            path.unlink()

    def test_nothing_glows_for_want_of_its_texture(self):
        part = self.with_mtl("Ke 1 1 1\nmap_Ke gone.png", warnings=["not found"])
        near(part["emissive"], [0, 0, 0])

    def test_occlusion_shares_a_texture_with_roughness(self):
        material = {"pbrMetallicRoughness": {"metallicRoughnessTexture": {"index": 0}}}
        gltf = Gltf(materials=[material | {"occlusionTexture": {"index": 1}}])
        gltf.update(textures=[{"source": 0}, {"source": 1}])
        gltf.update(images=[{"uri": "rough.png"}, {"uri": "shade.png"}])
        gltf.use_material()
        self.write("rough.png", image())
        shades = [[value, 0, 0, 255] for value in (10, 20, 30, 40)]
        for shade, warnings, textures, reds in (
            (image(shades), [], 1, [10, 20, 30, 40]),
            (image(shades[:2]), [], 2, [10, 20]),
            (image(shades)[:50], ['"shade.png" is left out'], 1, [255] * 4),
        ):
            self.write("shade.png", shade)
            model = self.load("a.gltf", gltf, warnings)
            (part,) = model["parts"]
            self.assertEqual(model["textures"], textures)
            near(np.array(part["occlusion_map"]["pixels"])[:, 0], reds)
            near(np.array(part["metallic_map"]["pixels"])[:, 1:], np.array(FOUR_COLOURS)[:, 1:])

    def test_a_percent_sign_may_be_meant(self):
        self.write("50%25.png", image())
        self.assertIn("color_map", self.with_mtl("map_Kd 50%25.png"))

    def test_a_missing_or_broken_image_is_a_warning(self):
        self.write("cut.png", image()[:50])
        self.write("empty.png", b"")
        self.write("new.dds", b"DDS |")
        for name, cause in (
            ("gone.png", "not found"),
            ("cut.png", "cut short"),
            ("empty.png", "empty"),
            ("new.dds", "DDS"),
        ):
            for part in self.in_every_format(name, warnings=[f'"{name}" .*{cause}']):
                self.assertNotIn("color_map", part)
                self.assertGreater(min(part["base_color"]), 0.5)

    def test_image_formats(self):
        for kind, mode in (("PNG", "P"), ("TGA", "RGB"), ("BMP", "RGB"), ("GIF", "RGB")):
            self.write("picture", image(kind=kind, mode=mode))
            self.assertEqual(self.with_mtl("map_Kd picture")["color_map"]["pixels"], FOUR_COLOURS)
        for mode in ("RGB", "CMYK"):
            self.write("picture", image([[200, 100, 50, 255]] * 4, "JPEG", mode))
            near(
                self.with_mtl("map_Kd picture")["color_map"]["pixels"], [[200, 100, 50, 255]] * 4, 3
            )

    def test_a_grey_gives_way_to_the_texture_and_a_tint_multiplies(self):
        self.write("a.png", image())
        near(self.with_mtl("Kd 0 0 0\nmap_Kd a.png")["base_color"], [1, 1, 1, 1])
        near(self.with_mtl("Kd 1 0 0\nmap_Kd a.png")["base_color"], [1, 0, 0, 1])

    def test_options(self):
        self.write("a b.png", image())
        found = self.with_mtl("map_Kd -s 2 3 1 -clamp on -o .5 .25 a b.png")["color_map"]
        # The file's (1, 1) becomes (2.5, 3.25); meshes count v from the other edge.
        near([1, 0, 1] @ np.reshape(found["transform"], (3, 3)), [2.5, 1 - 3.25, 1])
        self.assertEqual(found["sampler"][:2], [1, 1])

    def test_an_opacity_map_becomes_alpha(self):
        self.write("a.png", image())
        self.write("mask.png", image([[0, 0, 0, 255], [200, 200, 200, 255]], mode="L"))
        part = self.with_mtl("map_Kd a.png\nmap_d mask.png")
        self.assertEqual([pixel[3] for pixel in part["color_map"]["pixels"]], [0, 200, 0, 200])
        self.assertEqual(part["alpha_mode"], BLEND)

    def test_a_bump_map_is_used_only_if_it_holds_normals(self):
        self.write("normals.png", image([[128, 128, 255, 255]] * 2))
        self.write("heights.png", image([[90, 90, 90, 255]] * 2))
        part = self.with_mtl("map_Bump -bm 0.5 normals.png")
        self.assertEqual((part["normal_map"]["linear"], part["normal_scale"]), (True, 0.5))
        self.assertNotIn("normal_map", self.with_mtl("bump heights.png", warnings=["height map"]))

    def test_many_images_keep_their_places_and_are_shared(self):
        library, text = "", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n"
        for i in range(60):
            self.write(f"{i % 30}.png", image([[i % 30, 0, 0, 255]] * 2))
            library += f"newmtl {i}\nmap_Kd {i % 30}.png\n"
            text += f"usemtl {i}\nf 1/1 2/1 3/1\n"
        self.write("a.mtl", library)
        model = self.load("a.obj", text)
        self.assertEqual(model["textures"], 30)
        reds = [part["color_map"]["pixels"][0][0] for part in model["parts"]]
        self.assertEqual(reds, [*range(30)] * 2)


if __name__ == "__main__":
    unittest.main()
