"""Drawing and tracing with a user's own matrices and intrinsics, against the pinhole formula."""

import json
import pathlib
import sys
import unittest

import numpy as np
from numpy.testing import assert_allclose

from pictures import read_pfm
from program import Case, run, run_json

sys.path.append(str(pathlib.Path(__file__).parents[1] / "cli"))
import textbook as book  # noqa: E402

WIDTH, HEIGHT = 160, 120
FX, FY, CX, CY = 150.0, 170.0, 71.3, 66.8
SIZE = ("--size", f"{WIDTH}x{HEIGHT}")
INTRINSICS = ("--intrinsics", f"{FX},{FY},{CX},{CY}")
TO_OPENCV = book.scale(1, -1, -1)
VIEW = book.rotate(20, (0, 0, 1)) @ book.look_at((1.5, 2, 5), (0.3, -0.2, 0))
PROJECTION = book.frustum(-(CX + 0.5) / FX, (WIDTH - CX - 0.5) / FX,
                          (CY + 0.5 - HEIGHT) / FY, (CY + 0.5) / FY, 1, 20)


def pinhole(world):
    x, y, z, _ = TO_OPENCV @ VIEW @ [*world, 1]
    return FX * x / z + CX, FY * y / z + CY


def wall_distances():
    """How far along the gaze each pixel's ray meets the wall, or 0 where it misses."""
    pose = np.linalg.inv(TO_OPENCV @ VIEW)
    u, v = np.meshgrid(np.arange(WIDTH), np.arange(HEIGHT))
    rays = np.dstack([(u - CX) / FX, (v - CY) / FY, np.ones(u.shape)]) @ pose[:3, :3].T
    distances = -pose[2, 3] / rays[..., 2]
    reach = abs(pose[:3, 3] + rays * distances[..., None]).max(axis=2)
    return np.where(reach < 2, distances, 0), abs(reach - 2) > 0.01


class OwnCamera(Case):
    def setUp(self):
        super().setUp()
        self.wall = self.folder / "wall.obj"
        self.wall.write_text("v -2 -2 0\nv 2 -2 0\nv 2 2 0\nv -2 2 0\nf 1 2 3 4\n")

    def file(self, matrix):
        path = self.folder / f"matrix {len(list(self.folder.iterdir()))}.txt"
        path.write_text(book.as_text(matrix))
        return path

    def cameras(self):
        """One camera, given in every way."""
        f = self.file
        mirror = book.scale(1, 1, -1)
        vulkan = book.adapt(PROJECTION, "")
        angles = np.degrees(np.arctan([-(CX + 0.5) / FX, (WIDTH - CX - 0.5) / FX,
                                       (CY + 0.5 - HEIGHT) / FY, (CY + 0.5) / FY]))
        return [
            (*INTRINSICS, "--view", f(TO_OPENCV @ VIEW), "--axes", "opencv"),
            (*INTRINSICS, "--pose", f(np.linalg.inv(TO_OPENCV @ VIEW)), "--axes", "opencv"),
            ("--fovs", ",".join(map(str, angles)), "--pose", f(np.linalg.inv(VIEW))),
            ("--projection", f(vulkan), "--view", f(VIEW)),
            ("--projection", f(vulkan @ mirror), "--view", f(mirror @ VIEW)),
            ("--projection", f(vulkan @ TO_OPENCV), "--view", f(TO_OPENCV @ VIEW),
             "--axes", "opencv"),
            ("--projection", f(PROJECTION), "--from", "gl", "--view", f(TO_OPENCV @ VIEW),
             "--axes", "opencv"),
        ]

    def check(self, *words, size=SIZE):
        path = self.folder / "distances.pfm"
        result = run_json("render", self.wall, *size, *words, "--pick", "101,33",
                          "--distance-out", path)
        assert_allclose(pinhole(result["pick"]["world"]), (101, 33), atol=0.05, rtol=0)
        expected, sure = wall_distances()
        self.assertTrue(0.1 < (expected == 0).mean() < 0.9)
        assert_allclose(read_pfm(path)[sure], expected[sure], rtol=1e-4)

    def test_a_pick_reprojects_and_distances_are_along_the_gaze(self):
        for camera in self.cameras():
            with self.subTest(camera):
                self.check(*camera)

    def test_files_from_computer_vision(self):
        k = np.array([[FX, 0, CX], [0, FY, CY], [0, 0, 1]])
        extrinsic = TO_OPENCV @ VIEW
        self.check("--projection", self.file(k), "--view", self.file(extrinsic[:3]),
                   "--axes", "opencv")
        self.check("--projection", self.file(k @ extrinsic[:3]))
        open3d = self.folder / "open3d.json"
        open3d.write_text(json.dumps({
            "class_name": "PinholeCameraParameters",
            "extrinsic": extrinsic.T.ravel().tolist(),
            "intrinsic": {"height": HEIGHT, "width": WIDTH,
                          "intrinsic_matrix": k.T.ravel().tolist()},
        }))
        self.check("--projection", open3d, "--view", open3d, size=())

    def test_in_other_setups(self):
        for setup in ("opengl", "reversed,flip-viewport,left-handed"):
            with self.subTest(setup):
                self.check(*self.cameras()[-1], "--setup", setup)
                self.check(*self.cameras()[0], "--setup", setup, "--far", "inf")

    def test_a_tilted_near_plane_is_kept(self):
        oblique = book.adapt(PROJECTION, "")
        oblique[2, :2] = 0.02, -0.03
        self.check("--projection", self.file(oblique), "--view", self.file(VIEW))

    def test_trace_lands_on_the_pinhole_pixel(self):
        for camera in self.cameras():
            with self.subTest(camera):
                side = run_json("trace", "0.5,1,-1", *SIZE, *camera)["right"]
                assert_allclose(np.subtract(side["window"][:2], 0.5), pinhole((0.5, 1, -1)),
                                atol=0.05, rtol=0)
                if "opencv" in camera:
                    assert_allclose(side["view"], (TO_OPENCV @ VIEW @ [0.5, 1, -1, 1])[:3], 1e-5)

    def test_trace_uses_a_matrix_as_it_is(self):
        product = PROJECTION @ VIEW
        for words in (("--projection", self.file(PROJECTION), "--view", self.file(VIEW)),
                      ("--projection", self.file(product))):
            for side in run_json("trace", "0.5,1,-1", *words).values():
                assert_allclose(side["clip"], product @ [0.5, 1, -1, 1], 1e-5)

    def test_a_left_handed_world_stays_mirrored_and_faces_forward(self):
        view = book.look_at((1, 1, 5), (0, 0, 0), left_handed=True)
        projection = book.adapt(PROJECTION, "left-handed")
        result = run_json("render", self.wall, *SIZE, "--view", self.file(view), "--projection",
                          self.file(projection), "--pick", "101,33")
        clip = projection @ view @ [*result["pick"]["world"], 1]
        assert_allclose((clip[:2] / clip[3] + 1) / 2 * (WIDTH, HEIGHT), (101.5, 33.5), atol=0.05)

    def test_a_projection_for_another_setup_is_warned_of_or_converted(self):
        words = (self.wall, *SIZE, "--projection", self.file(PROJECTION), "--view", self.file(VIEW))
        self.assertIn("upside down", run("compare", *words, status=3).stderr)
        self.assertEqual(run("compare", *words, "--from", "opengl").stderr, "")

    def test_without_a_size_the_picture_takes_the_shape_of_the_lens(self):
        square = self.file(book.adapt(book.ortho(-3, 3, -3, 3, 0, 9), ""))
        result = run_json("render", self.wall, "--projection", square, "--view", self.file(VIEW),
                          "--pick", "360,360", "--outside")
        self.assertEqual((result["width"], result["height"]), (720, 720))
        assert_allclose((result["near"], result["far"]), (0, 9), atol=1e-6)

    def test_refusals(self):
        def message(*words, status=2):
            return run("render", self.wall, "--pick", "0,0", *words, status=status).stderr

        self.assertIn("missing.txt", message("--view", "missing.txt", status=1))
        self.assertIn("scales", message("--pose", self.file(VIEW @ book.scale(2, 2, 2))))
        self.assertIn("multiplied in", message("--projection", self.file(PROJECTION @ VIEW)))
        self.assertIn("own planes", message("--projection", self.file(PROJECTION), "--near", 1))


if __name__ == "__main__":
    unittest.main()
