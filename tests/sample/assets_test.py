"""The models in assets/ are what their scripts write, and the lighthouse shows each flip."""

import subprocess
import sys
import unittest

import numpy as np

from pictures import read_png, share_different
from program import SOURCE, Case, run

MODEL = SOURCE / "assets/lighthouse.glb"


class Scripts(Case):
    def test_each_writes_the_same_file(self):
        made = self.folder / "made.glb"
        for model in (MODEL, MODEL.with_stem("keeper")):
            script = model.with_suffix(".py")
            subprocess.run([sys.executable, "-B", script, made], check=True)
            self.assertTrue(made.read_bytes() == model.read_bytes(), f"run {script}")


class Lighthouse(Case):
    def test_it_opens_without_a_warning_and_no_flip_leaves_it_alike(self):
        def from_z(z):
            path = self.folder / "picture.png"
            result = run("render", MODEL, "--size", "96x96", "--eye", f"0,1.9,{z}",
                         "--target", "0,1.9,0", "-o", path)
            self.assertNotIn("warning", result.stderr)
            return read_png(path)

        front = from_z(7)
        for flipped in (np.flipud(front), np.fliplr(front), np.fliplr(from_z(-7))):
            self.assertGreater(share_different(front, flipped, tolerance=40), 0.04)


if __name__ == "__main__":
    unittest.main()
