"""The viewer and the engine example in real windows, under Xvfb, with validation."""

import subprocess
import sys
import unittest

import numpy as np

from example import EXAMPLES, run
from program import SOURCE

sys.path.append(str(SOURCE / "tests/window"))
from desktop import WindowCase, wait_for  # noqa: E402

# A red square at the top left, and a green one at the bottom right.
MODEL = """mtllib squares.mtl
v -1 0 0\nv 0 0 0\nv 0 1 0\nv -1 1 0\nv 0 -1 0\nv 1 -1 0\nv 1 0 0
usemtl red\nf 1 2 3 4\nusemtl green\nf 5 6 7 2
"""
MATERIALS = "newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\n"


def centre_of(picture, channel):
    """The mean x and y of the pixels in which one channel dominates; NaN if there are few."""
    others = np.delete(picture, channel, axis=-1).max(axis=-1)
    y, x = np.nonzero(picture[..., channel] > others + 30)
    return (x.mean(), y.mean()) if len(x) > 500 else (np.nan, np.nan)


class Windows(WindowCase):
    def launch(self, name, *args, **variables):
        self.process = subprocess.Popen([EXAMPLES / name, *args], stdout=subprocess.PIPE,
                                        stderr=subprocess.PIPE, text=True, env=self.env | variables)
        self.addCleanup(self.process.communicate)
        self.addCleanup(self.process.kill)
        self.window = wait_for(
            lambda: self.x("search", "--onlyvisible", "--name", "^clipspace$", check=False), name)
        self.x("windowfocus", self.window, "mousemove", 50, 50)

    def see(self, what, condition):
        wait_for(lambda: condition(self.screen()), what)

    def assert_ends_cleanly(self):
        self.x("key", "Escape")
        output, errors = self.process.communicate(timeout=60)
        self.assertEqual((self.process.returncode, errors), (0, ""))
        self.assertNotIn("Validation", output)

    def test_the_viewer_shows_a_model_upright_and_orbits(self):
        (self.folder / "squares.obj").write_text(MODEL)
        (self.folder / "squares.mtl").write_text(MATERIALS)
        self.launch(
            "example_viewer", self.folder / "squares.obj",
            VK_INSTANCE_LAYERS="VK_LAYER_KHRONOS_validation",
            VK_LAYER_ENABLES="VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT")

        def red_is_above_and_to_the(side):
            def check(screen):
                (red_x, red_y), (green_x, green_y) = centre_of(screen, 0), centre_of(screen, 1)
                return red_y < 360 < green_y and (red_x - green_x) * side > 100
            return check

        self.see("the front", red_is_above_and_to_the(-1))
        with open(f"/proc/{self.process.pid}/maps") as maps:
            self.assertIn("libVkLayer_khronos_validation", maps.read())
        self.drag((300, 360), (1020, 360))
        self.see("the back", red_is_above_and_to_the(1))
        self.assert_ends_cleanly()

    def test_the_viewer_names_a_missing_model(self):
        self.assertIn("none.glb", run(EXAMPLES / "example_viewer", "none.glb", status=1).stderr)

    def test_the_engine_pass_follows_keys_and_resizes(self):
        def sea_is_coloured(screen):
            corner = screen[300:360, :80]
            return np.mean(corner[..., 0] > corner[..., 2]) > 0.2

        self.launch("example_engine", "--validate", "--height", "180")
        self.see("grass", lambda screen: 100 < centre_of(screen, 1)[0] < 220)
        self.x("windowsize", self.window, 640, 360, "key", "r", "y")
        self.see("it grow", lambda screen: 260 < centre_of(screen, 1)[0] < 380)
        self.assertFalse(sea_is_coloured(self.screen()))
        self.x("key", "p")
        self.see("positions", sea_is_coloured)
        self.assert_ends_cleanly()


if __name__ == "__main__":
    unittest.main()
