"""The SDL2 and Dear ImGui example in a real window, under Xvfb, with validation."""

import subprocess
import sys
import unittest

import numpy as np

from example import EXAMPLES
from program import SOURCE

sys.path.append(str(SOURCE / "tests/window"))
from desktop import WindowCase, wait_for  # noqa: E402

# The colour's swatch shows 0.9, 0.35 and 0.05 as bytes, and the ring is lit from the same numbers.
SWATCH = (230, 89, 13)


def count_orange(picture):
    return np.count_nonzero(picture[..., 0].astype(int) > picture[..., 2] + 80)


class ImGui(WindowCase):
    def test_the_panel_has_its_own_colours_shows_a_target_and_changes_the_scene(self):
        layers = {"VK_INSTANCE_LAYERS": "VK_LAYER_KHRONOS_validation"}
        process = subprocess.Popen([EXAMPLES / "example_imgui"], stdout=subprocess.PIPE,
                                   stderr=subprocess.STDOUT, text=True, env=self.env | layers)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        self.window = wait_for(
            lambda: self.x("search", "--onlyvisible", "--name", "ImGui", check=False), "a window")
        wait_for(lambda: (np.abs(self.screen()[:70, :330] - SWATCH).max(axis=-1) <= 1).sum() > 150,
                 "the swatch")
        before = self.screen()
        self.assertGreater(count_orange(before[115:270, 24:184]), 2000)
        self.assertGreater(count_orange(before[:500, 340:800]), 10000)

        # Dragging the red field to the left takes the red out of the ring.
        self.x("windowfocus", self.window, "mousemove", 60, 52)

        def drag_on():
            self.x("mousemove", 60, 52, "mouseup", 1, "sleep", 0.5, "mousedown", 1, "sleep", 0.2,
                   "mousemove", 0, 52, "sleep", 0.2)
            return np.abs(self.screen()[:500, 340:800] - before[:500, 340:800]).max() > 15

        wait_for(drag_on, "the ring to change")
        self.x("mouseup", 1, "key", "Escape")
        output, _ = process.communicate(timeout=60)
        self.assertEqual(process.returncode, 0)
        self.assertNotIn("Validation", output)


if __name__ == "__main__":
    unittest.main()
