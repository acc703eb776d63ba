"""glTF's material extensions against worked values, in an even white light and in both APIs."""

import unittest

import numpy as np
from PIL import Image
from pictures import FRONT, PictureCase, square, srgb, unlit
from program import run, run_json

BLACK, WHITE = [0, 0, 0, 1], [1, 1, 1, 1]
FIRST = {"index": 0}


def material(color, roughness=0, metallic=0, **extensions):
    return {
        "pbrMetallicRoughness": {
            "baseColorFactor": color, "metallicFactor": metallic, "roughnessFactor": roughness},
        "extensions": {f"KHR_materials_{name}": value for name, value in extensions.items()},
    }


def tile(surface, x=0.0, half=0.5, **more):
    corners = square(half, x=x)
    return {"corners": corners, "normals": [(0, 0, 1)] * 6, "material": surface,
            "uvs": [(p[0], -p[1]) for p in corners]} | more


def glass(**extensions):
    return material(WHITE, transmission={"transmissionFactor": 1}, **extensions)


class Finishes(PictureCase):
    def textures(self, *texels):
        for i, texel in enumerate(texels):
            Image.new("RGBA", (1, 1), texel).save(self.folder / f"{i}.png")
        return {"images": [{"uri": f"{i}.png"} for i in range(len(texels))],
                "textures": [{"source": i} for i in range(len(texels))]}

    def light(self, path, *options, size="96x32"):
        """The linear light of a picture on which both APIs agree, under a radiance of 1."""
        even = self.folder / "even.hdr"
        even.write_bytes(b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n"
                         + bytes([128, 128, 128, 129]) * 8)
        options = "--environment", even, "--tone-map", "none", *options
        vulkan, opengl = (self.draw(path, *options, "--setup", setup, size=size)
                          for setup in ("vulkan", "opengl"))
        self.assertLess((abs(vulkan - opengl).max(axis=2) > 3).mean(), 0.01)
        linear = np.linspace(0, 1, 4096)
        return np.interp(vulkan, srgb(linear), linear)

    def head_on(self, surfaces, *behind, **more):
        """The light from each of a row of tiles, seen along their normal."""
        count = len(surfaces)
        tiles = [tile(s, i - (count - 1) / 2) for i, s in enumerate(surfaces)]
        lens = {"xmag": count / 2, "ymag": 0.5, "znear": 1, "zfar": 20}
        camera = {"corners": square(0.001, z=1), "camera": 0, "translation": [0, 0, 5]}
        path = self.model(*tiles, *behind, camera,
                          cameras=[{"type": "orthographic", "orthographic": lens}], **more)
        return self.light(path, "--camera", 0, size=f"{16 * count}x16")[8, 8::16]

    def test_what_is_mirrored_head_on(self):
        gold = {"diffuseFactor": BLACK, "specularGlossinessTexture": FIRST}
        halved = {"specularTexture": {"index": 1}, "specularColorFactor": [10, 5, 0]}
        found = self.head_on([
            material(BLACK, ior={"ior": 3}),
            material(BLACK, ior={"ior": 0}),
            material(BLACK, specular={"specularFactor": 0}),
            material(BLACK, specular=halved),
            material(BLACK, pbrSpecularGlossiness=gold),
            material(BLACK, ior={"ior": 3}, clearcoat={"clearcoatFactor": 1}),
        ], **self.textures((255, 188, 0, 255), (0, 0, 0, 128)))
        expected = [[0.25] * 3, [1] * 3, [0] * 3, [0.2, 0.1, 0], [1, 0.5, 0], [0.04 + 0.96 / 4] * 3]
        self.assert_close(found, expected, 0.012)

    def test_a_mesh_without_coordinates_reads_the_corner_of_a_map(self):
        gold = {"diffuseFactor": BLACK, "specularGlossinessTexture": FIRST}
        part = {"corners": square(), "material": material(BLACK, pbrSpecularGlossiness=gold)}
        path = self.model(part, **self.textures((255, 188, 0, 255)))
        self.assert_close(self.light(path, *FRONT, size="16x16")[8, 8], [1, 0.5, 0], 0.012)

    def test_a_white_surface_vanishes_under_any_finish(self):
        found = self.head_on([
            material(WHITE, 0.5, clearcoat={"clearcoatFactor": 1, "clearcoatRoughnessFactor": 0.4}),
            material(WHITE, 0.5, sheen={"sheenColorFactor": [1, 1, 1], "sheenRoughnessFactor": 1}),
            material(WHITE, 0.3, 1, anisotropy={"anisotropyStrength": 0.8}),
        ])
        self.assert_close(found, np.ones((3, 3)), 0.03)

    def test_sheen_is_the_integral_of_its_lobe(self):
        # Head on and fully rough, the lobe is 3 sin(angle / 2) / (2 pi) and its visibility 1 / 4.
        angle = np.linspace(0, np.pi / 2, 1000)
        share = (0.75 * np.sin(angle / 2) * np.cos(angle) * np.sin(angle)).mean() * np.pi / 2
        velvet = {"sheenColorFactor": [0, 0.5, 1], "sheenRoughnessFactor": 1}
        found = self.head_on([material(BLACK, specular={"specularFactor": 0}, sheen=velvet)])
        self.assert_close(found[0], [0, share / 2, share], 0.025)

    def test_a_film_of_a_quarter_wave_cancels_green_and_one_of_a_half_does_nothing(self):
        def coated(waves):
            film = {"iridescenceFactor": 1, "iridescenceIor": 2,
                    "iridescenceThicknessMaximum": waves * 550 / 2}
            return material(BLACK, ior={"ior": 4}, iridescence=film)

        quarter, half = self.head_on([coated(0.25), coated(0.5)])
        self.assertLess(quarter[1], 0.03)
        self.assert_close(half[1], 0.36, 0.04)

    def test_glass_dims_what_is_behind_it_by_beers_law(self):
        volume = {"thicknessFactor": 2, "attenuationDistance": 1, "attenuationColor": [1, 0.5, 0.8]}
        clear = {"specularFactor": 0}
        found = self.head_on([
            glass(),
            glass(specular=clear, volume=volume),
            glass(specular=clear, volume=volume | {"thicknessTexture": FIRST}),
        ], {"corners": square(4, z=-3), "material": unlit(0.5, 0.5, 0.5, 1)},
            **self.textures((0, 128, 0, 255)))
        expected = [[0.04 + 0.96 / 2] * 3, [0.5, 0.125, 0.32], [0.5, 0.25, 0.4]]
        self.assert_close(found, expected, 0.012)

    def test_glass_bends_light_by_snells_law_and_grows_with_its_node(self):
        # The normal leans 45 degrees up, so rays go down: by `drop` in a path of 2 * 0.5.
        drop = np.sin(np.pi / 4 - np.arcsin(np.sin(np.pi / 4) / 1.5))
        prism = tile(glass(specular={"specularFactor": 0}, volume={"thicknessFactor": 0.5}),
                     normals=[(0, np.sqrt(0.5), np.sqrt(0.5))] * 6, scale=[2, 2, 2])
        lens = {"xmag": 1, "ymag": 1, "znear": 1, "zfar": 20}
        path = self.model(
            prism, {"corners": square(2, z=-2, y=2), "material": unlit(1, 0, 0, 1)},
            {"corners": square(2, z=-2, y=-2), "material": unlit(0, 0, 1, 1)},
            {"corners": square(0.001, z=1), "camera": 0, "translation": [0, 0, 5]},
            cameras=[{"type": "orthographic", "orthographic": lens}])
        red = self.light(path, "--camera", 0, size="64x64")[:, 32, 0]
        self.assert_close(red.sum(), 32 * (1 - drop), 0.5)

    def test_anisotropy_stretches_a_lamps_highlight_along_its_direction(self):
        lamp = {"KHR_lights_punctual": {"lights": [{"type": "point", "intensity": 5}]}}
        at_the_eye = {"corners": square(0.001, z=1), "translation": [0, 0, 5],
                      "extensions": {"KHR_lights_punctual": {"light": 0}}}
        for rotation, along, across in ((0, (32, 52), (52, 32)), (np.pi / 4, (18, 46), (18, 18))):
            brush = {"anisotropyStrength": 0.7, "anisotropyRotation": rotation}
            metal = material([0.2, 0.2, 0.2, 1], 0.25, 1, anisotropy=brush)
            path = self.model(tile(metal, half=4), at_the_eye, extensions=lamp)
            light = self.light(path, *FRONT, size="64x64")[..., 0]
            self.assertGreater(light[along], light[across] + 0.02)

    def test_a_sixth_map_is_left_out_with_a_warning(self):
        coat = {"clearcoatFactor": 1, "clearcoatTexture": FIRST, "clearcoatNormalTexture": FIRST,
                "clearcoatRoughnessTexture": FIRST}
        specular = {"specularTexture": FIRST, "specularColorTexture": FIRST}
        sheen = {"sheenColorFactor": [1, 1, 1], "sheenColorTexture": FIRST}
        surface = material(WHITE, clearcoat=coat, specular=specular, sheen=sheen)
        self.draw(self.model(tile(surface), **self.textures((128, 128, 255, 255))), size="16x16")
        self.assertIn("clearcoatRoughnessTexture is left out", self.said)


class Variants(PictureCase):
    def setUp(self):
        super().setUp()
        mappings = [{"material": 1, "variants": [1]}, {"material": 2, "variants": [0]}]
        primitive = {"attributes": {"POSITION": 0}, "material": 0,
                     "extensions": {"KHR_materials_variants": {"mappings": mappings}}}
        names = [{"name": name} for name in ("Deep Blue", "green", "untouched")]
        self.path = self.model({"corners": square()}, meshes=[{"primitives": [primitive]}],
                               materials=[unlit(*color, 1) for color in np.eye(3)],
                               extensions={"KHR_materials_variants": {"variants": names}})

    def test_each_is_listed_and_drawn(self):
        listed = run_json("info", self.path)["variants"]
        self.assertEqual(listed, ["Deep Blue", "green", "untouched"])
        for word, channel in (("Deep Blue", 2), (1, 1), ("untouched", 0), ("default", 0)):
            picture = self.draw(self.path, *FRONT, "--variant", word, size="16x16")
            self.assert_close(picture[8, 8], 255 * np.eye(3)[channel], 0)

    def test_one_that_is_not_there_is_refused(self):
        for word, message in (("gren", "green"), (3, "its last, counted from 0, is 2")):
            said = run("render", self.path, "--variant", word, "-o", self.folder / "a.png",
                       status=2)
            self.assertIn(message, said.stderr)


if __name__ == "__main__":
    unittest.main()
