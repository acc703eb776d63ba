"""Occlusion culling as the program shows it: in bench's counts and in the outside view."""

import unittest

import numpy as np
from pictures import PictureCase, square, unlit
from program import run_json


class Program(PictureCase):
    def walled(self, offset=0):
        """A white wall that hides one white square, and another square behind the camera."""
        white = {"material": unlit(1, 1, 1, 1) | {"doubleSided": True}}
        white["translation"] = [offset, 0, 0]
        parts = [square(1, z=0), square(1.5, z=-6), square(1, z=6)]
        model = self.model(*({"corners": corners} | white for corners in parts))
        return model, "--eye", f"{offset},0,3", "--target", f"{offset},0,0", "--far", 12

    def test_bench_counts_what_is_drawn(self):
        bench = ("bench", *self.walled(), "--size", "64x36", "--frames", 1)
        self.assertEqual(run_json(*bench)["objects"], 1)
        self.assertEqual(run_json(*bench, "--no-occlusion")["objects"], 2)

    def test_the_outside_view_shows_hidden_objects_in_blue(self):
        def count(rgb, *args):
            picture = self.draw(*args, "--outside", "--set", "orbit=45", size="800x450")
            return (np.abs(picture[..., :3].astype(int) - rgb).max(axis=2) <= 2).sum()

        blue, dark = (0x48, 0x78, 0xFF), (0x48, 0x4C, 0x58)
        self.assertGreater(count(blue, *self.walled()), 100)
        self.assertGreater(count(blue, *self.walled(10_000_000)), 100)
        self.assertGreater(count(dark, *self.walled()), 100)
        self.assertEqual(count(blue, *self.walled(), "--no-occlusion"), 0)


if __name__ == "__main__":
    unittest.main()
