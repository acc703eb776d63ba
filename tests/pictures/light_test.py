"""Environments and a model's lights in both APIs, against sums worked with NumPy."""

import json
import unittest

import numpy as np
from pictures import FRONT, PictureCase, share_different, square
from program import run

# 100x100 pixels, with 25 to the unit.
FLAT = (*FRONT, "--ortho", 4, "--near", 1, "--far", 9, "--tone-map", "none")
X, Y = np.meshgrid((np.arange(100) + 0.5) / 25 - 2, 2 - (np.arange(100) + 0.5) / 25)


def linear(picture):
    v = picture / 255
    return np.where(v <= 0.04045, v / 12.92, ((v + 0.055) / 1.055) ** 2.4)


def rgbe(light):
    light = np.asarray(light, float)
    light = light if light.ndim == 3 else np.dstack([light] * 3)
    exponent = np.frexp(light.max(axis=2, keepdims=True))[1]
    return np.dstack([np.ldexp(light, 8 - exponent), exponent + 128]).astype(np.uint8)


def hdr(light, size=None):
    """A Radiance file of whole pixels."""
    size = size or "-Y {} +X {}".format(*np.shape(light))
    return f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n{size}\n".encode() + rgbe(light).tobytes()


def directions(height):
    """Through each texel of a panorama, and the solid angle of each."""
    turn, tilt = np.meshgrid(
        (np.arange(2 * height) + 0.5) / height * np.pi - np.pi,
        (np.arange(height) + 0.5) / height * np.pi,
    )
    ways = np.dstack([np.sin(tilt) * np.cos(turn), np.cos(tilt), np.sin(tilt) * np.sin(turn)])
    return ways, np.sin(tilt) * (np.pi / height) ** 2


def white(metallic, roughness):
    return {"pbrMetallicRoughness": {"metallicFactor": metallic, "roughnessFactor": roughness}}


def ball(radius, material, at=(0, 0, 0)):
    turn, tilt = np.meshgrid(np.linspace(0, 2 * np.pi, 49), np.linspace(0, np.pi, 25))
    p = np.dstack([np.sin(tilt) * np.cos(turn), np.cos(tilt), np.sin(tilt) * np.sin(turn)])
    a, b, c, d = p[:-1, :-1], p[:-1, 1:], p[1:, 1:], p[1:, :-1]
    normals = np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3)
    return {"corners": normals * radius + at, "normals": normals, "material": material}


class Case(PictureCase):
    api = "vulkan"

    def panorama(self, data):
        path = self.folder / "light.hdr"
        path.write_bytes(data)
        return path

    def flat(self, model, *args):
        return linear(self.draw(model, *FLAT, "--setup", self.api, *args, size="100x100"))

    def lit_wall(self, light, *more_parts, **place):
        """A white wall at z = 0, and one light that shines along -Z."""
        path = self.model({"corners": square(2), "material": white(0, 1)}, *more_parts)
        file = json.loads(path.read_text())
        file["extensionsUsed"] = ["KHR_lights_punctual"]
        file["extensions"] = {"KHR_lights_punctual": {"lights": [light]}}
        file["scenes"][0]["nodes"].append(len(file["nodes"]))
        file["nodes"].append({"extensions": {"KHR_lights_punctual": {"light": 0}}, **place})
        path.write_text(json.dumps(file))
        return path


class Light(Case):
    def test_white_balls_vanish_in_a_furnace(self):
        steps = (0, 0.25, 0.5, 0.75, 1)
        balls = [
            ball(0.38, white(m, r), (3.2 * m - 1.6, 3.2 * r - 1.6, 0)) for m in steps for r in steps
        ]
        even = self.panorama(hdr(np.full((2, 4), 0.5)))
        picture = self.flat(self.model(*balls), "--environment", even, "--backdrop")
        self.assertGreater((self.depths < 1).mean(), 0.6)
        self.assert_close(picture / 0.5, 1, 0.015)

    def test_a_small_sun_lights_a_matt_ball_by_the_cosine(self):
        ways, areas = directions(128)
        light = np.full(areas.shape, 1 / 16)
        light[40, 170] = 4096
        picture = self.flat(
            self.model(ball(2, white(0, 1))), "--environment", self.panorama(hdr(light))
        )
        inside = X**2 + Y**2 < 3
        normals = np.dstack([X, Y, np.sqrt(np.maximum(4 - X**2 - Y**2, 0))]) / 2
        direct = 4096 * areas[40, 170] * np.maximum(normals @ ways[40, 170], 0) / np.pi
        self.assertGreater(direct.max(), 0.6)
        self.assert_close(picture[inside][:, 1], 1 / 16 + direct[inside], 0.04)

    def test_a_mirror_and_the_backdrop_show_the_panorama_the_right_way_round(self):
        colors = 0.5 + 0.4 * directions(32)[0]
        args = ("--environment", self.panorama(hdr(colors)), "--backdrop")
        picture = self.flat(self.model(ball(2, white(1, 0))), *args)
        inside = X**2 + Y**2 < 2
        normals = np.dstack([X, Y, np.sqrt(np.maximum(4 - X**2 - Y**2, 0))]) / 2
        mirrored = 2 * normals[..., 2:] * normals - (0, 0, 1)
        self.assert_close(picture[inside], 0.5 + 0.4 * mirrored[inside], 0.025)

        # From +X with +Z up, the panorama's top is +Z, and its +Z is the world's -Y.
        camera = ("--eye", "9,0,0", "--target", "0,0,0", "--up", "0,0,1", "--fov", 90)
        rays = np.dstack([-np.ones_like(X), Y / 2, -X / 2])
        expected = 0.5 + 0.4 * rays / np.linalg.norm(rays, axis=2, keepdims=True)
        for setup in ("", ",reversed,left-handed"):
            picture = self.draw(
                self.model({"corners": square(0.001)}),
                *(*args, *camera, "--up-axis", "z", "--tone-map", "none"),
                *("--setup", self.api + setup),
                size="100x100",
            )
            self.assert_close(linear(picture), expected, 0.02)

    def test_a_point_light_falls_off_as_gltf_says(self):
        light = {"type": "point", "intensity": 2.5, "color": [1, 0.5, 0.25], "range": 2.2}
        model = self.lit_wall(light, translation=[0.4, -0.2, 1], scale=[3, 3, 3])
        picture = self.flat(model, "--environment", "none")
        away = np.sqrt((X - 0.4) ** 2 + (Y + 0.2) ** 2 + 1)
        lux = 2.5 * np.maximum(1 - (away / 2.2) ** 4, 0) / away**3
        # A rough surface gives 96% back diffusely, and 1% in its highlight.
        self.assert_close(picture, 0.97 * lux[..., None] / np.pi * light["color"], 0.008)
        self.assertEqual(self.said, "")

    def test_a_spot_has_gltfs_cone(self):
        cone = {"innerConeAngle": 0.3, "outerConeAngle": 0.7}
        model = self.lit_wall({"type": "spot", "intensity": 5, "spot": cone}, translation=[0, 0, 2])
        picture = self.flat(model, "--environment", "none", "--exposure", 1)
        away = np.sqrt(X**2 + Y**2 + 4)
        share = np.clip((2 / away - np.cos(0.7)) / (np.cos(0.3) - np.cos(0.7)), 0, 1) ** 2
        self.assert_close(picture[..., 0], 2 * 0.97 * 5 * share * 2 / away**3 / np.pi, 0.008)

    def test_a_directional_light_is_in_lux(self):
        tilted = [np.sin(np.pi / 6), 0, 0, np.cos(np.pi / 6)]
        model = self.lit_wall({"type": "directional", "intensity": np.pi}, rotation=tilted)
        self.assert_close(self.flat(model, "--environment", "none"), 0.5 * 0.973, 0.008)


class LightInOpenGL(Light):
    api = "opengl"


class Environments(Case):
    def test_the_apis_agree_on_the_studio_the_sky_and_the_town_at_night(self):
        model = self.model(ball(1, white(1, 0.2), (-1, 0, 0)), ball(1, white(0, 0.6), (1, 0, 0)))
        for args in (
            (model, "--backdrop"),
            (model, "--backdrop", "--environment", "sky"),
            ("--scene", "town", "--set", "night=1"),
        ):
            pictures = [
                self.draw(*args, "--setup", api, size="160x90") for api in ("vulkan", "opengl")
            ]
            self.assertGreater(pictures[0].std(), 15)
            self.assertLess(share_different(*pictures), 0.01)

    def test_a_model_is_in_the_studio_by_default(self):
        model = self.model(ball(1, white(1, 0.1)))
        np.testing.assert_array_equal(self.flat(model), self.flat(model, "--environment", "studio"))

    def test_every_layout_of_a_file_gives_the_same_light(self):
        light = np.repeat(np.random.default_rng(1).uniform(0.1, 1, (3, 2, 3)), 4, axis=1)
        head = hdr(light)[: -8 * 3 * 4]
        packed = repeated = head
        for row in rgbe(light):
            packed += bytes([2, 2, 0, 8])
            for channel in row.T:
                packed += bytes([128 + 4, channel[0], 4, *channel[4:]])
            repeated += bytes([*row[0], 1, 1, 1, 3, *row[4], 1, 1, 1, 3])
        files = (hdr(light), packed, repeated, hdr(light[::-1, ::-1], "+Y 3 -X 8"))
        model = self.model(ball(2, white(1, 0)))
        first, *others = (self.flat(model, "--environment", self.panorama(f)) for f in files)
        self.assertGreater(first.std(), 0.1)
        for other in others:
            np.testing.assert_array_equal(other, first)

    def test_bad_files_are_refused_by_name(self):
        good = hdr(np.ones((2, 8)))
        head = good[: -2 * 8 * 4]
        for data, words in (
            (b"", "not a Radiance"),
            (b"\x89PNG\r\n", "not a Radiance"),
            (good[:20], "cut short"),
            (good[:-1], "row 2 of 2"),
            (head + bytes([2, 2, 0, 8, 0]) * 9, "row 1 of 2"),
            (head + bytes([2, 2, 0, 8, 128 + 9, 1]) * 9, "row 1 of 2"),
            (good.replace(b"rgbe", b"xyze"), "FORMAT"),
            (good.replace(b"-Y 2", b"-Y 0"), "its size"),
            (good.replace(b"-Y 2", b"-Y 4294967298"), "limit"),
        ):
            out = self.folder / "refused.png"
            said = run("render", "--environment", self.panorama(data), "-o", out, status=1).stderr
            self.assertRegex(said, f"light.hdr: .*{words}")
            self.assertFalse(out.exists())

    def test_a_misspelt_name_is_not_taken_for_a_file(self):
        out = self.folder / "refused.png"
        said = run("render", "--environment", "stuido", "-o", out, status=2).stderr
        self.assertIn('"studio"', said)

    def test_an_impossible_light_is_left_out_with_a_warning(self):
        for light in ({"type": "laser"}, {"type": "point", "intensity": -1}):
            self.flat(self.lit_wall(light))
            self.assertIn("the light of node 1", self.said)


if __name__ == "__main__":
    unittest.main()
