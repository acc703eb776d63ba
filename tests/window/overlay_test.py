"""Picking, the overlay's controls and the two-setup view, in the real window."""

import math
import unittest

import rays
from desktop import WindowCase, wait_for
from pictures import share_different

EDGES = rays.perspective(40, 4 / 3)


class Overlay(WindowCase):
    def open_solids(self, *args):
        self.solids = rays.write_solids(self.folder / "solids.gltf")
        self.open(self.solids, *rays.CAMERA, "--fov", 40, *args)

    def test_clicks_select_the_point_that_a_ray_meets(self):
        self.open_solids()
        for (x, y), key in (((235, 210), "F3"), ((430, 300), "F1"), ((300, 120), "F4")):
            name, point, _ = rays.cast(x + 0.5, y + 0.5, (640, 480), EDGES)
            self.click(x, y)
            (chosen,) = self.state()["selection"]
            self.assertEqual(chosen["object"], name)
            self.assert_close(chosen["world"], point, 1e-3)
            self.x("key", key)
        self.assertEqual(self.state().option("--setup"), "opengl,reversed,d24")
        self.x("key", "Tab")
        orange = lambda: (abs(self.screen() - (255, 170, 39)).max(axis=2) < 3).sum()
        wait_for(lambda: orange() > 500, "the outline")
        self.click(630, 300)
        self.assertEqual(self.state().selected, [])
        wait_for(lambda: orange() == 0, "the outline to go")

        self.click(430, 300, times=2)
        turned = self.state()
        self.assert_close(
            turned.vector("--target"), rays.cast(430.5, 300.5, (640, 480), EDGES)[1], 2e-3
        )
        self.assert_close(turned.vector("--eye"), rays.EYE, 2e-3)
        self.close()

    def test_rectangles(self):
        self.open_solids("--no-hud", "--setup", "reversed,flip-viewport")
        for left, top, right, bottom in (
            (420, 280, 470, 330),
            (150, 100, 260, 230),
            (10, 10, 630, 470),
            (600, 10, 630, 40),
        ):
            self.drag((right, bottom), (left, top), holding="ctrl")
            names = {
                rays.cast(x + 0.5, y + 0.5, (640, 480), EDGES)[0]
                for x in range(left, right, 14)
                for y in range(top, bottom, 14)
            }
            state = self.state()
            self.assertEqual(state.selected, sorted(names - {None}))
            self.assert_close(state.vector("--eye"), rays.EYE, 1e-6)
        self.close()

    def test_controls(self):
        self.open("--scene", "plane", size="1000x740")
        self.press("transforms")
        before = self.state()
        self.assertEqual(self.title(), "clipspace - transforms")
        x, y, width, _ = before["controls"]["angle"]
        self.drag((x + 5, y + 5), (x + 0.75 * width, y + 300))
        for name, along in (
            ("mirror", 0.5),
            ("fov", 1 / 3),
            ("near", 0.5),
            ("depth", 0.5),
            ("show", 0.5),
        ):
            self.press(name, along)
        self.press("format", button=3)
        x, y, width, _ = self.state()["controls"]["far"]
        self.drag((x + 5, y + 5), (x + width + 50, y + 5))
        after = self.state()
        self.assertEqual(
            [word for word in after["arguments"] if "=" in word], ["angle=90", "mirror=1"]
        )
        self.assertEqual(
            [after.option(name) for name in ("--fov", "--far", "--setup", "--show")],
            ["50", "inf", "vulkan,reversed,d16", "base-color"],
        )
        self.assertGreater(float(after.option("--near")), 0)
        self.assertEqual(after.option("--eye"), before.option("--eye"))

        for name in ("compare two", "from outside"):
            place = self.state()["controls"][name]
            self.press(name)
            self.assertEqual(self.state()["controls"][name], place)
            self.press(name)

        self.press("projection")
        self.press("Scenes")
        self.assertIsNotNone(self.state().option("--ortho"))
        self.assertNotIn("gallery", self.state()["controls"])
        self.close()

    def test_framing_follows_the_window_until_the_camera_is_moved(self):
        solids = rays.write_solids(self.folder / "solids.gltf")
        self.open(solids)
        first = self.state()
        self.x("windowsize", self.window, 700, 400)
        wait_for(lambda: self.state().option("--size") == "700x400", "the new size")
        framed = self.state()
        self.assertGreater(math.hypot(*framed.back), math.hypot(*first.back))
        free = slice(45, 290), slice(145, None)
        replayed = self.draw(solids, *framed["arguments"], size="700x400")[free]
        self.assertGreater(replayed.std(), 10)
        wait_for(lambda: share_different(self.screen()[free], replayed) < 0.0005, "the picture")

        self.x("click", 4)
        zoomed = self.state()
        self.x("key", "Tab")
        self.assertEqual(self.state().option("--eye"), zoomed.option("--eye"))
        self.x("key", "Tab", "Home")
        self.assert_close(self.state().vector("--eye"), framed.vector("--eye"), 1e-2)
        self.close()

    def test_escape_closes_the_help_before_the_window(self):
        self.open("--scene", "plane", "--no-hud")
        self.state()
        plain = self.screen()
        self.x("key", "h")
        wait_for(lambda: share_different(self.screen(), plain) > 0.2, "the help")
        self.x("key", "Escape")
        self.state()
        wait_for(lambda: share_different(self.screen(), plain) == 0, "the help to go")
        self.close()

    def test_multisampling_switches_turn_the_samples_on(self):
        self.open("--scene", "plane", size="640x480")
        for name in ("Try these", "Picture", "alpha-to-coverage", "sample-mask: half"):
            self.press(name)
        state = self.state()
        self.assertEqual((state.option("--msaa"), state.option("--sample-mask")), ("4", "55555555"))
        self.assertIn("--alpha-to-coverage", state["arguments"])
        self.close()

    def test_the_overlay_grows_with_the_desktops_scale(self):
        heights = []
        self.addCleanup(self.set_dpi, 96)
        for dpi in (96, 192):
            self.set_dpi(dpi)
            size = f"{660 * dpi // 96}x{480 * dpi // 96}"
            self.open("--scene", "plane", size=size)
            self.assertEqual(self.state().option("--size"), size)  # Pixels at any scale.
            self.press("angle", 80 / 300)
            self.assertEqual(self.state().option("--set"), "angle=-70")
            heights.append(self.state()["controls"]["angle"][3])
            self.close()
        self.assert_close(heights[1] / heights[0], 2, 0.1)

    def test_a_drag_outside_moves_the_observer_and_in_the_inset_the_camera(self):
        self.open_solids("--outside", "--no-hud")
        self.drag((300, 300), (380, 300))
        self.assertEqual(self.state().option("--set"), "orbit=28")
        self.assert_close(self.state().vector("--eye"), rays.EYE, 1e-6)
        self.drag((560, 60), (600, 60))
        self.assertLess(self.state().vector("--eye")[0], 1)
        self.close()

    def test_two_setups_with_a_divider(self):
        self.open_solids("--left", "opengl,mistake=stale-aspect", "--right", "vulkan", "--no-hud")
        left, right = (
            self.draw(self.solids, *rays.CAMERA, "--fov", 40, "--setup", setup, size="640x480")[
                260:
            ]
            for setup in ("opengl,mistake=stale-aspect", "vulkan")
        )
        self.assertGreater(share_different(left[:, 210:310], right[:, 210:310]), 0.01)

        def divided_at(x):
            seen = self.screen()[260:]
            return (
                max(
                    share_different(seen[:, : x - 2], left[:, : x - 2]),
                    share_different(seen[:, x + 2 :], right[:, x + 2 :]),
                )
                < 0.0005
            )

        wait_for(lambda: divided_at(320), "both sides")
        self.drag((320, 300), (200, 300))
        wait_for(lambda: divided_at(200), "the divider to move")
        self.x("key", "x")
        differing = abs(left - right).max(axis=2) > 2
        wait_for(
            lambda: ((self.screen()[260:] == (255, 220, 40)).all(axis=2) != differing).mean()
            < 0.001,
            "the difference",
        )
        self.x("key", "Left", "F2", "F3", "Right", "F4", "F1")
        state = self.state()
        self.assertEqual(
            (state.option("--left"), state.option("--right")),
            ("opengl,zero-to-one,reversed,mistake=stale-aspect", "opengl,d24"),
        )
        self.close()

    def test_a_setup_that_cannot_run_is_refused_and_the_last_one_stays(self):
        self.env = self.env | {"MESA_GL_VERSION_OVERRIDE": "4.1"}
        self.open_solids()
        self.state()
        self.x("key", "F1")
        self.assertEqual(self.state().option("--setup"), "vulkan")
        self.assertIn("4.5", self.log.read_text())
        self.close()


if __name__ == "__main__":
    unittest.main()
