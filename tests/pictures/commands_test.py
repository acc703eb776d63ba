"""What the drawing commands say and leave behind when something is wrong, and their reports."""

import os
import unittest

from pictures import PictureCase, read_png, share_different, square, write_gltf
from program import SOURCE, run, run_json

NO_DRIVER = {"VK_ICD_FILENAMES": "/nonexistent.json", "VK_DRIVER_FILES": "/nonexistent.json"}


class Commands(PictureCase):
    def assert_refused(self, status, words, *args, **options):
        with self.subTest(args=args):
            result = run(*args, status=status, cwd=self.folder, **options)
            self.assertIn(words, result.stderr)
            self.assertEqual(result.stderr.count("clipspace: "), 1, result.stderr)
            self.assertEqual(os.listdir(self.folder), [])

    def test_failures(self):
        cut = SOURCE / "tests/io/fixtures/cut-in-faces.ply"
        for command in (("render", "-o", "x.png"), ("compare",), ("bench",), ("info",), ("view",)):
            self.assert_refused(1, "absent.glb", *command, "absent.glb")
        self.assert_refused(1, "cut short", "render", cut, "-o", "x.png")
        self.assert_refused(1, "nowhere/x.png", "render", "-o", "nowhere/x.png")
        self.assert_refused(
            1, "nowhere/x.pfm", "render", "-o", "x.png", "--depth-out", "nowhere/x.pfm"
        )
        self.assert_refused(1, "disk is full", "render", "--size", "64x64", "-o", "/dev/full")
        self.assert_refused(1, "Vulkan driver", "render", "-o", "x.png", env=NO_DRIVER)
        self.assert_refused(1, "display", "view")
        self.assert_refused(1, "no such card", "render", "-o", "x.png", "--device", "no such card")
        self.assert_refused(1, "64 samples", "render", "-o", "x.png", "--msaa", 64)

    def test_wrong_usage(self):
        render, clean = ("render", "-o", "x.png"), SOURCE / "tests/io/fixtures/clean.obj"
        self.assert_refused(2, '"angle"', *render, "--scene", "transforms", "--set", "angel=3")
        self.assert_refused(
            2, "-180 to 180", *render, "--scene", "transforms", "--set", "angle=400"
        )
        self.assert_refused(2, "no cameras", *render, clean, "--camera", 0)
        self.assert_refused(
            2, "no camera 1", *render, clean.with_name("wide-camera.gltf"), "--camera", 1
        )
        self.assert_refused(2, "--scene transforms", *render, "--set", "angle=3")
        self.assert_refused(2, "--inside", *render, "--inside", "--set", "squish=1")
        self.assert_refused(2, "PNG", "render", "-o", "x.JPG")
        self.assert_refused(2, "PFM", "render", "--depth-out", "x.png")
        self.assert_refused(2, "--up", *render, "--eye", "0,9,0")
        self.assert_refused(2, "--target", *render, "--eye", "0,0.55,0")

    def test_a_scene_wholly_outside_near_and_far_is_warned_of(self):
        for option, warned in (("--near=6", True), ("--far=4", True), ("--far=6", False)):
            self.draw(self.model({"corners": square()}), "--eye", "0,0,5", option, size="8x8")
            self.assertEqual("nothing is in view" in self.said, warned)

    def test_opengl_needs_no_vulkan(self):
        run(
            "render",
            "--setup",
            "opengl",
            "--size",
            "64x64",
            "-o",
            self.folder / "x.png",
            env=NO_DRIVER,
        )
        self.assertGreater(read_png(self.folder / "x.png").std(), 10)

    def test_a_models_text_stays_text(self):
        name = 'a"\x1b[2J\n'
        model = write_gltf(self.folder / "\x1b[1m.gltf", [{"corners": square(), "name": name}])
        self.assertEqual(run_json("render", model, "--pick", "640,360")["pick"]["object"], name)
        self.assertNotIn(
            "\x1b", run("render", model, "--pick", "640,360").stdout + run("info", model).stdout
        )

    def test_overlay_leaves_the_middle_alone_in_both_apis(self):
        bare, covered = (self.draw("--fov", 45, *hud, size="640x480") for hud in ((), ("--hud",)))
        self.assertGreater(share_different(bare[:30], covered[:30]), 0.5)
        self.assertEqual(share_different(bare[40:370, 140:], covered[40:370, 140:]), 0)
        self.assertGreater((covered[-90:] == (255, 190, 80)).all(axis=2).sum(), 0)
        in_opengl = self.draw("--fov", 45, "--hud", "--setup", "opengl", size="640x480")
        self.assertLess(share_different(covered[40:370], in_opengl[40:370]), 0.002)

    def test_devices(self):
        devices = run_json("info")["devices"]
        self.assertEqual([d["api"] for d in devices if d["chosen"]], ["vulkan", "opengl"])
        self.assertIn(devices[0]["name"], run("info").stdout)
        self.assertIn("d32f", devices[0]["depth_formats"])

    def test_bench_counts_what_it_draws(self):
        found = run_json(
            "bench",
            self.model({"corners": square()}, {"corners": square(z=1)}),
            "--frames",
            5,
            "--size",
            "64x64",
        )
        self.assertEqual(
            [found[key] for key in ("frames", "draws", "objects", "triangles")], [5, 2, 2, 4]
        )
        self.assertTrue(
            0 < found["cpu_ms"]["median"] <= found["frame_ms"]["median"] <= found["frame_ms"]["p99"]
        )


if __name__ == "__main__":
    unittest.main()
