"""With the overlay on, scenes and models are framed in the area that it leaves free."""

import unittest

import numpy as np
import rays
from pictures import PictureCase
from program import run_json


def camera_options(found):
    """The options for the camera whose matrices `render --json` printed."""
    view, projection = np.array(found["view"]), np.array(found["projection"])
    eye = np.linalg.inv(view)[:3, 3]
    fov = np.degrees(2 * np.arctan(1 / abs(projection[1, 1])))
    eye, target = (",".join(map(str, point)) for point in (eye, eye - 10 * view[2, :3]))
    return "--eye", eye, "--target", target, "--fov", fov


class Framing(PictureCase):
    def assert_framed(self, content, size):
        ids = (*content, "--show", "ids")
        found = run_json("render", *ids, "--hud", "--size", size, "--pick", "0,0")
        covered = self.draw(*ids, "--hud", size=size)
        # Drawn from the printed matrices alone, with no overlay.
        bare = self.draw(*ids, *camera_options(found), size=size)
        objects = bare.any(axis=2)
        self.assertLess((bare != covered).any(axis=2)[objects].mean(), 0.002)
        self.assertFalse(objects[[0, -1]].any() or objects[:, [0, -1]].any())
        rows, columns = np.nonzero(objects)
        self.assertGreater(max(np.ptp(rows) / len(bare), np.ptp(columns) / len(bare[0])), 1 / 3)

    def test_no_object_is_under_the_overlay_or_cut_off(self):
        solids = rays.write_solids(self.folder / "solids.gltf")
        for content, size in (
            (("--scene", "horizon", "--setup", "reversed"), "640x480"),
            (("--scene", "gallery"), "960x540"),
            (("--scene", "hierarchy"), "640x400"),
            ((solids,), "900x400"),
            ((solids,), "640x800"),
        ):
            with self.subTest(content=content, size=size):
                self.assert_framed(content, size)

    def test_a_camera_that_was_given_stays(self):
        words = ("render", *rays.CAMERA, "--pick", "0,0", "--size", "320x240")
        bare, covered = run_json(*words), run_json(*words, "--hud")
        self.assertEqual(bare["view"], covered["view"])
        self.assertEqual(bare["projection"], covered["projection"])


if __name__ == "__main__":
    unittest.main()
