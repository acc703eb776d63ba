"""`compare`: OpenGL and Vulkan agree where they should, and it notices where they do not."""

import unittest

import numpy as np
from pictures import FRONT, PictureCase, read_png, square, unlit
from program import run, run_json

SCENES = (
    "gallery",
    "transforms",
    "hierarchy",
    "plane",
    "frustum",
    "rails",
    "mirror",
    "glass",
    "field",
    "town",
)
SMALL = ("--size", "400x225", "--validate")


class Compare(PictureCase):
    def assert_agree(self, *args):
        with self.subTest(args=args):
            found = run_json("compare", *args, *SMALL)
            self.assertEqual(found["pixels"], 400 * 225)
            self.assertGreater(found["covered"], found["pixels"] / 50)
            self.assertLessEqual(found["different_surface"], found["pixels"] / 1000)
            self.assertLessEqual(found["different_color"], found["pixels"] / 100)

    def test_every_scene(self):
        for scene in SCENES:
            self.assert_agree(
                "--scene", scene, "--time", 1.3, *(("--count", 500) if scene == "field" else ())
            )
        self.assert_agree("--scene", "frustum", "--set", "squish=1.6")
        # Its ground is a texture seen almost edge on, where each API may choose another mipmap.
        self.assertTrue(run_json("compare", "--scene", "orbit", *SMALL)["agree"])

    def test_every_show_mode(self):
        for show in ("base-color", "normals", "depth", "linear-depth", "ids"):
            self.assert_agree("--show", show)
        self.assert_agree("--show", "wireframe", "--scene", "transforms")

    def test_shadows_and_mirrors_in_other_conventions(self):
        self.assert_agree(
            "--left", "opengl,zero-to-one,reversed,left-handed", "--right", "minus-one-to-one,d24"
        )
        self.assert_agree(
            "--scene",
            "mirror",
            "--left",
            "opengl,reversed",
            "--right",
            "flip-viewport,reversed,left-handed",
        )

    def test_counts_are_those_of_the_geometry(self):
        # At 10 pixels to the unit the square covers 20x20 pixels, wholly above the middle.
        model = self.model(
            {"corners": square(1, y=2), "material": unlit(1, 0, 0, 1, doubleSided=True)}
        )
        lens = (*FRONT, "--ortho", 10, "--size", "100x100")
        found = run_json("compare", model, *lens, "--right", "mistake=no-y-flip", status=3)
        self.assertEqual(
            [found[key] for key in ("pixels", "covered", "different_surface", "different_color")],
            [10000, 800, 800, 800],
        )

    def test_depth_difference_is_that_of_the_format(self):
        model = self.model({"corners": square(1)})
        found = run_json(
            "compare",
            model,
            *FRONT,
            "--near",
            0.1,
            "--far",
            100,
            "--left",
            "d16",
            "--right",
            "reversed",
        )
        exact = (1 - 0.1 / 5) / (1 - 0.1 / 100)
        stored = round(exact * 65535) / 65535
        self.assert_close(found["max_depth_difference"], abs(stored - exact), 2e-7)
        self.assert_close(
            found["max_distance_difference"], abs(0.1 / (1 - stored * 0.999) - 5), 5e-5
        )

    def test_another_part_of_the_same_object_is_another_surface(self):
        model = self.model({"corners": square(1) + square(1, z=-1), "material": unlit(1, 1, 1, 1)})
        found = run_json(
            "compare",
            model,
            *FRONT,
            "--ortho",
            10,
            "--size",
            "100x100",
            "--right",
            "mistake=old-depth-test",
            status=3,
        )
        self.assertEqual((found["different_surface"], found["different_color"]), (400, 0))

    def test_two_devices_are_named_and_warned_of(self):
        model = self.model({"corners": square()})
        self.assertNotIn("different devices", run("compare", model, *SMALL).stderr)
        # Mesa leaks an option's default when the environment overrides it.
        (self.folder / "leaks").write_text("leak:libvulkan_lvp.so\nleak:swrast_dri.so\n")
        renamed = {
            "force_gl_renderer": "Another GPU",
            "LSAN_OPTIONS": f"suppressions={self.folder}/leaks:print_suppressions=0",
        }
        result = run("compare", model, *SMALL, env=renamed)
        self.assertIn("on Another GPU", result.stdout)
        self.assertRegex(result.stderr, 'different devices, "Another GPU" and ".+"')

    def test_sheet_and_words(self):
        sheet = self.folder / "sheet.png"
        said = run(
            "compare", *SMALL, "--right", "mistake=stale-aspect", "-o", sheet, status=3
        ).stdout
        for words in (
            "opengl,minus-one-to-one",
            "different surface",
            "as stored",
            "as distance",
            "The pictures differ.",
        ):
            self.assertIn(words, said)
        page = read_png(sheet)
        self.assertGreater((page == (255, 50, 220)).all(axis=2).sum(), 10000)
        np.testing.assert_array_equal(
            page[38 : 38 + 225, 12 : 12 + 400], self.draw("--setup", "opengl", size="400x225")
        )


if __name__ == "__main__":
    unittest.main()
