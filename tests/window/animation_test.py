"""Choosing an animation or a variant, scrubbing, and clicking a skinned vertex, in the window."""

import math
import unittest

from desktop import WindowCase
from pictures import square, write_gltf
from program import SOURCE


class Animation(WindowCase):
    def test_a_clicked_vertex_shows_its_joints_and_follows_the_slider(self):
        self.open(SOURCE / "assets/keeper.glb", "--animation", "none", "--eye", "0.185,0.43,3",
                  "--target", "0.185,0.43,0", "--fov", 30)
        self.click(320, 240)
        (elbow,) = self.state()["selection"]
        self.assert_close(elbow["world"], [0.185, 0.43, 0.045], 1e-5)
        self.assertEqual({joint["name"]: round(joint["weight"], 4) for joint in elbow["joints"]},
                         {"arm.left": 0.5, "forearm.left": 0.5})

        self.press("play", button=3)
        self.press("time", along=0.5)
        state = self.state()
        self.assertEqual(state.option("--animation"), "1")
        self.assertIn("--paused", state["arguments"])
        self.assert_close(float(state.option("--time")), 0.4, 0.02)
        (moved,) = state["selection"]
        self.assertEqual(moved["vertex"], elbow["vertex"])
        self.assertGreater(math.dist(moved["world"], elbow["world"]), 0.05)

        self.x("key", "n")
        self.assertEqual(self.state().option("--animation"), "none")
        self.close()

    def test_the_variant_control_goes_round_and_is_replayed(self):
        variants = {"KHR_materials_variants": {"variants": [{"name": "oak"}, {"name": "ash"}]}}
        model = write_gltf(self.folder / "a.gltf", [{"corners": square()}], extensions=variants)
        self.open(model, "--variant", "oak")
        self.press("variant")
        self.assertEqual(self.state().option("--variant"), "1")
        self.press("variant")
        self.assertNotIn("--variant", self.state()["arguments"])
        self.close()


if __name__ == "__main__":
    unittest.main()
