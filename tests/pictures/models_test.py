"""Models as drawn: the project's own fixtures, and any set named by CLIPSPACE_TEST_MODELS."""

import json
import os
import pathlib
import unittest

import numpy as np
from pictures import PictureCase, share_different, square, unlit
from program import SOURCE, run, run_json

FIXTURES = SOURCE / "tests/io/fixtures"
PUBLIC = os.environ.get("CLIPSPACE_TEST_MODELS")


def extent(covered):
    ys, xs = np.nonzero(covered)
    return xs.min(), xs.max() + 1, ys.min(), ys.max() + 1


class Fixtures(PictureCase):
    def test_the_files_camera_is_exact_in_any_shape_of_picture(self):
        for width, height in ((1000, 500), (500, 1000)):
            self.draw(FIXTURES / "wide-camera.gltf", "--camera", 0, size=f"{width}x{height}")
            half = 0.366 * height / 2
            self.assert_close(
                extent(self.depths < 1),
                (width / 2 - half, width / 2 + half, height / 2 - half, height / 2 + half),
                1,
            )
        found = run_json("render", FIXTURES / "wide-camera.gltf", "--camera", 0, "--pick", "1,1")
        self.assertIsNone(found["far"])
        self.assert_close(np.array(found["view"])[:3, 3], (0, 0, -3), 1e-6)

    def test_a_normal_map_follows_the_files_tangents(self):
        # The map leans every normal 45 degrees towards the tangent, which is +X or +Y.
        for axis, expected in (("x", (218, 128, 218)), ("y", (128, 218, 218))):
            for setup in ("vulkan", "opengl"):
                path = FIXTURES / f"reported/tangent-{axis}.gltf"
                picture = self.draw(path, "--show", "normals", "--setup", setup, size="32x32")
                self.assert_close(picture[16, 16, :3], expected, 2)

    def test_draco_keeps_tangents(self):
        camera = "--eye", "0.25,0.25,2", "--target", "0.25,0.25,0"
        path = FIXTURES / "draco-tangents.gltf"
        picture = self.draw(path, "--show", "normals", *camera, size="32x32")
        self.assert_close(picture[16, 16, :3], (128, 218, 218), 2)

    def test_a_model_stood_on_any_axis_looks_like_the_upright_one(self):
        corners = np.array([(0, 0, 0), (1, 0, 0), (0, 2, 0), (0, 0, 3)]) + 0.25
        faces = "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"

        def picture(turn, *options):
            path = self.folder / "a.obj"
            path.write_text("".join("v %g %g %g\n" % turn(*c) for c in corners) + faces)
            return self.draw(path, "--grid", "--show", "base-color", *options, size="160x90")

        upright = picture(lambda x, y, z: (x, y, z))
        for axis, turn in (
            ("z", lambda x, y, z: (x, -z, y)),
            ("-y", lambda x, y, z: (-x, -y, z)),
            ("x", lambda x, y, z: (y, -x, z)),
        ):
            # Only the coloured axes at the origin differ.
            self.assertLess(share_different(picture(turn, "--up-axis", axis), upright, 8), 0.02)
            self.assertGreater(share_different(picture(turn), upright, 8), 0.05)
        self.assertIn("needs a model", run("render", "--up-axis", "z", status=2).stderr)

    def test_an_orthographic_camera_follows_its_animation(self):
        keys = {
            "corners": [(0, 0, 5), (2, 0, 5), (2, 0, 5)],
            "uvs": [(0, 2), (0, 0), (0, 0)],
            "scale": [0, 0, 0],
        }
        model = self.model({"corners": square(0.5), "material": unlit(1, 1, 1, 1)}, keys)
        file = json.loads(model.read_text())
        file["accessors"] += [
            {**file["accessors"][1], "count": 2},
            {**file["accessors"][2], "count": 2, "type": "SCALAR"},
        ]
        file["nodes"][1] = {"camera": 0}
        file["cameras"] = [
            {"type": "orthographic", "orthographic": {"xmag": 4, "ymag": 2, "znear": 1, "zfar": 9}}
        ]
        file["animations"] = [
            {
                "channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}],
                "samplers": [{"input": 4, "output": 3}],
            }
        ]
        model.write_text(json.dumps(file))
        self.draw(model, "--camera", 0, "--time", 1, size="80x40")
        self.assertEqual(extent(self.depths < 1), (25, 35, 15, 25))
        self.assert_close(self.depths[20, 30], 0.5, 1e-6)

    def test_mirrored_nodes_face_the_same_way(self):
        for setup in ("vulkan", "opengl"):
            for z, count in ((9, 3), (-9, 0)):
                ids = self.draw(
                    FIXTURES / "mirrored.gltf",
                    "--eye",
                    f"0,0,{z}",
                    "--show",
                    "ids",
                    "--setup",
                    setup,
                )
                self.assertEqual(len(np.unique(ids[self.depths < 1], axis=0)), count)

    def test_a_texture_from_windows_is_upright(self):
        for setup in ("vulkan", "opengl"):
            picture = self.draw(
                FIXTURES / "from-windows/quad.obj",
                "--eye",
                "0,0,5",
                "--target",
                "0,0,0",
                "--show",
                "base-color",
                "--setup",
                setup,
            )
            left, right, top, bottom = extent(self.depths < 1)
            xs, ys = ((3 * left + right) // 4, (left + 3 * right) // 4), (
                (3 * top + bottom) // 4,
                (top + 3 * bottom) // 4,
            )
            self.assert_close(
                [picture[y, x] for y in ys for x in xs],
                [(255, 0, 0), (0, 255, 0), (0, 0, 255), (128, 128, 128)],
                4,
            )

    def test_a_model_is_framed_whole_and_large(self):
        for size in ("320x180", "180x320"):
            self.draw(FIXTURES / "clean.obj", size=size)
            left, right, top, bottom = extent(self.depths < 1)
            height, width = self.depths.shape
            self.assertTrue(0 < left and right < width and 0 < top and bottom < height)
            self.assertGreater(max((right - left) / width, (bottom - top) / height), 0.5)

    def test_points(self):
        self.draw(FIXTURES / "points.ply")
        self.assertEqual((self.depths < 1).sum(), 4 * 9)

    def test_info(self):
        found = run_json("info", FIXTURES / "clean.obj")
        self.assertEqual(
            (found["triangles"], found["bounds"]),
            (4, {"min": [0.5, 0.25, 0], "max": [1.5, 1.75, 2.5]}),
        )
        self.assertIn("57.3 degrees at 0, 0, 3", run("info", FIXTURES / "wide-camera.gltf").stdout)


@unittest.skipUnless(PUBLIC, "CLIPSPACE_TEST_MODELS names no folder")
class Public(PictureCase):
    def test_both_apis_agree(self):
        models = [
            path
            for path in sorted(pathlib.Path(PUBLIC).iterdir())
            if path.suffix in (".glb", ".gltf", ".obj", ".ply", ".stl", ".dae")
        ]
        self.assertTrue(models)
        for model in models:
            with self.subTest(model.name):
                self.assertGreater(
                    run_json("compare", model, "--size", "400x300", "--validate")["covered"], 0
                )

    def test_pass_marks_are_green_and_none_is_red(self):
        for name, eye in (("TextureSettingsTest", "0,0,20"), ("AlphaBlendModeTest", "0,4,8")):
            picture = self.draw(
                f"{PUBLIC}/{name}.glb", "--eye", eye, "--show", "base-color", size="1000x600"
            )
            red, green, blue = picture.transpose(2, 0, 1)
            self.assertEqual(((red > 150) & (green < 80) & (blue < 80)).sum(), 0, name)
            self.assertGreater(((green > 150) & (red < 80) & (blue < 80)).sum(), 100, name)

    def test_every_mapped_bump_leans_as_the_real_one_beside_it(self):
        normals = self.draw(
            f"{PUBLIC}/NormalTangentTest.glb",
            "--eye",
            "0,0,5",
            "--target",
            "0,0,0",
            "--ortho",
            2.4,
            "--show",
            "normals",
            size="600x600",
        )
        runs = lambda covered: np.flatnonzero(
            np.diff(covered, prepend=False, append=False)
        ).reshape(-1, 2)
        rows = runs((self.depths < 1).any(axis=1))[:5]
        for top, bottom in rows:
            columns = runs(self.depths[(top + bottom) // 2] < 1)
            self.assertEqual(len(columns), 6)
            for left, right in columns:
                x, y = (left + right) // 2, (top + bottom) // 2
                self.assertGreater(normals[y, x + 12, 0], normals[y, x - 12, 0] + 60)
                self.assertGreater(normals[y - 12, x, 1], normals[y + 12, x, 1] + 60)
        self.assertEqual(len(rows), 5)


if __name__ == "__main__":
    unittest.main()
