"""One API on another driver, named by EXPECTED_DRIVER, against the other API on Mesa's usual."""

import os
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor

from contents import scenes
from display import own_display
from pictures import PictureCase
from program import BUILD, PROGRAM, run, run_json

DRIVER = os.environ["EXPECTED_DRIVER"]
SMALL = ("--size", "320x180", "--validate")


class SecondDriver(PictureCase):
    @classmethod
    def setUpClass(cls):
        devices = [d for d in run_json("info")["devices"] if d["chosen"] and DRIVER in d["name"]]
        assert len(devices) == 1, f"{DRIVER} is not in use"
        cls.api = devices[0]["api"]

    def assert_agree(self, *cases):
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            results = pool.map(lambda args: run("compare", *args, *SMALL, status=None), cases)
        for args, result in zip(cases, results):
            with self.subTest(" ".join(map(str, args))):
                self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
                self.assertNotRegex(result.stdout, "of which 0 show")
                self.assertNotRegex(result.stderr, "VUID|Validation")

    def test_every_scene_agrees(self):
        # With forward depth `horizon` z-fights on purpose, and no two drivers fight alike.
        reverse = ("--left", "opengl,zero-to-one,reversed", "--right", "reversed")
        self.assert_agree(*(scene + (reverse if "horizon" in scene else ()) for scene in scenes()))

    def test_multisampling_clipped_shadows_and_other_conventions_agree(self):
        self.assert_agree(
            ("--msaa", 4),
            ("--clip-plane", "0,-1,0,0.4", "--shadows", "on"),
            ("--scene", "hierarchy", "--left", "opengl,zero-to-one,reversed",
             "--right", "flip-viewport"),
        )

    def test_a_mistake_is_still_told_apart(self):
        run("compare", "--right", "mistake=flip-one-entry,vulkan", "--scene", "transforms",
            "--frustum", "-0.05,0.1,-0.02,0.06", "--near", 0.1, *SMALL, status=3)

    def test_depth_is_measured(self):
        self.assertIn(DRIVER, run("depth", "--validate").stdout)

    def test_the_window_and_the_plain_sample_present(self):
        view = [PROGRAM, "view", "--scene", "plane", "--setup", self.api, *SMALL]
        with own_display("1024x768") as environment:
            for command in (view, [BUILD / "clipspace-sample", "--validate"]):
                result = subprocess.run([*command, "--frames", "3"], env=environment,
                                        capture_output=True, timeout=120)
                self.assertEqual(result.returncode, 0, result.stderr)


if __name__ == "__main__":
    unittest.main()
