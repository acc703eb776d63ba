"""`compare` excuses what two correct rasterisers may do at an edge, and nothing more."""

import math
import unittest

from pictures import FRONT, PictureCase, share_different, square, unlit
from program import run, run_json

MISTAKES = (
    "no-y-flip double-y-flip flip-one-entry opengl-depth old-depth-test negative-w transposed "
    "srt-order gaze-row degrees stale-aspect tiny-near"
).split()
WHITE = unlit(1, 1, 1, 1, doubleSided=True)


class Edges(PictureCase):
    def test_multisampled_pictures_agree_although_their_samples_lie_elsewhere(self):
        for scene in ("gallery", "rails"):
            with self.subTest(scene=scene):
                found = run_json("compare", "--scene", scene, "--msaa", 4, "--size", "240x135")
                self.assertGreater(found["different_color"], found["pixels"] / 100)
                self.assertLess(found["different_surface"], found["pixels"] / 1000)
                self.assertTrue(found["agree"])

    def test_either_api_may_take_a_pixel_whose_centre_is_on_an_edge(self):
        # At 10 pixels to the unit, the top and bottom edges run through two rows of 20 centres.
        model = self.model({"corners": square(1, y=0.05), "material": WHITE})
        found = run_json("compare", model, *FRONT, "--ortho", 6.4, "--size", "64x64")
        self.assertEqual((found["different_surface"], found["edge_surface"]), (40, 40))
        self.assertTrue(found["agree"])

    def test_an_edge_that_moves_by_less_than_a_pixel_is_a_real_difference(self):
        # Near 38.4 degrees, `degrees` only zooms a little. This angle shrinks the picture by 2%.
        fov = 36.0
        for _ in range(20):
            fov = 2 * (6 * math.pi + math.atan(1.02 * math.tan(math.radians(fov / 2))))
        half = 30.8 / 50 * 5 * math.tan(math.radians(fov / 2))  # 30.8 pixels, and then 30.2.
        model = self.model({"corners": square(half), "material": WHITE})
        lens = (*FRONT, "--fov", fov, "--size", "100x100")
        for samples in (1, 4):
            found = run_json(
                "compare", model, *lens, "--msaa", samples, "--right", "mistake=degrees", status=3
            )
            self.assertEqual(found["different_surface"], 62 * 62 - 60 * 60)
            self.assertEqual(found["edge_surface"], 0)

    def test_every_mistake_that_changes_the_picture_is_caught(self):
        plain = ("--shadows", "off")
        correct = self.draw(*plain, size="160x90")
        for mistake in MISTAKES:
            setup = f"mistake={mistake}"
            with self.subTest(mistake=mistake):
                wrong = self.draw(*plain, "--setup", setup, size="160x90")
                self.assertGreater(share_different(wrong, correct), 0.001)
                # Multisampling gives the edges the most to excuse.
                words = ("--size", "160x90", "--msaa", 4, "--right", setup)
                self.assertFalse(run_json("compare", *plain, *words, status=3)["agree"])

    def test_z_fighting_is_no_edge(self):
        found = run_json(
            "compare", "--scene", "horizon", "--right", "reversed", "--size", "320x180", status=3
        )
        self.assertLess(found["edge_surface"], found["different_surface"] / 20)

    def test_two_empty_pictures_are_warned_of(self):
        away = ("--eye", "0,0,5", "--target", "0,0,9", "--size", "32x32")
        said = run("compare", self.model({"corners": square()}), *away).stderr
        self.assertIn("nothing was drawn on either side", said)


if __name__ == "__main__":
    unittest.main()
