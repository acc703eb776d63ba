"""The camera's controls, resizing and sleeping, in the real window."""

import json
import shlex
import time
import unittest

import numpy as np
import rays
from desktop import WindowCase, wait_for
from pictures import share_different


class Camera(WindowCase):
    def open_solids(self, *args, **options):
        self.solids = rays.write_solids(self.folder / "it's solid.gltf")
        self.open(
            self.solids,
            "--eye",
            "0,0,5",
            "--target",
            "0,0,0",
            "--fov",
            60,
            "--no-hud",
            *args,
            **options,
        )

    def shows(self, picture):
        wait_for(
            lambda: self.screen().shape == picture.shape
            and share_different(self.screen(), picture) < 0.0005,
            "the picture",
        )

    def test_orbit_pan_zoom_and_keys(self):
        self.open_solids()
        self.drag((300, 200), (420, 200))  # A quarter of the height is an eighth of a turn.
        self.assert_close(self.state().back, (-5 * 0.5**0.5, 0, 5 * 0.5**0.5), 1e-3)
        self.x("key", "3")
        self.assert_close(self.state().back, (5, 0, 0), 1e-3)
        self.x("key", "7")
        self.assert_close(self.state().back, (0, 5, 0), 1e-3)
        self.x("key", "KP_1")
        self.assert_close(self.state().back, (0, 0, 5), 1e-3)

        height = 2 * 5 * np.tan(np.radians(30))
        self.drag((300, 200), (300, 320), button=2, holding="shift")
        self.assert_close(self.state().vector("--target"), (0, height / 4, 0), 1e-3)
        self.x("key", "5")
        self.assert_close(float(self.state().option("--ortho")), height, 1e-3)
        self.x("key", "5", "click", "--repeat", 3, 4)
        self.assert_close(self.state().back, (0, 0, 5 * np.exp(-0.45)), 1e-3)

        self.x("key", "Home")
        corners = np.concatenate(list(rays.SOLIDS.values()))
        self.assert_close(
            self.state().vector("--target"), (corners.min(axis=0) + corners.max(axis=0)) / 2, 1e-3
        )
        self.assertEqual(self.state().selected, [])
        self.close()

    def test_fly(self):
        self.open_solids()
        self.state()
        self.x("mousedown", 3, "keydown", "w")
        wait_for(lambda: "0,0,5" not in json.loads(self.ask())["arguments"], "the camera to move")
        self.x("keyup", "w")
        flown = self.state()
        self.assertLess(flown.vector("--eye")[2], 5)
        self.assert_close(flown.back, (0, 0, 5), 1e-4)
        self.x("mousemove_relative", 60, 0)
        turned = self.state()
        self.x("mouseup", 3)
        self.assert_close(turned.vector("--eye"), flown.vector("--eye"), 1e-3)
        self.assertLess(turned.back[0], -0.5)
        self.close()

    def test_fifty_resizes(self):
        self.open_solids()
        for i in range(50):
            self.x("windowsize", self.window, 1 + i * 97 % 700, 1 + i * 61 % 500)
            self.ask()
        self.x("windowsize", self.window, 500, 300)
        self.shows(
            self.draw(
                self.solids, "--eye", "0,0,5", "--target", "0,0,0", "--fov", 60, size="500x300"
            )
        )
        self.close()

    def test_printed_command_line_draws_the_same_picture(self):
        self.open_solids("--setup", "opengl", "--clip-plane", "1,0,0,1", json_state=False)
        self.drag((300, 200), (340, 230))
        self.x("key", "g", "5", "F3", "l")
        last = None
        while (line := self.ask()) != last:
            last = line
            time.sleep(0.3)
        program, command, *words = shlex.split(line)
        self.assertEqual((program, command, words[0]), ("clipspace", "view", str(self.solids)))
        self.assertIn("opengl,reversed", words)
        self.shows(self.draw(*words, size="640x480"))
        self.close()

    def test_own_matrices_hold_until_the_camera_moves(self):
        solids = rays.write_solids(self.folder / "solids.gltf")
        view, projection = self.folder / "my view.txt", self.folder / "projection.txt"
        view.write_text("0.8 0.6 0 0\n-0.6 0.8 0 0\n0 0 1 -5\n0 0 0 1")
        projection.write_text("1.2 0 0.2 0\n0 1.6 0 0\n0 0 -1.25 -2.25\n0 0 -1 0")
        own = ("--view", view, "--projection", projection, "--from", "opengl")
        self.open(solids, *own, "--no-hud", "--msaa", 1, "--lod", "off")
        self.shows(self.draw(solids, *own, size="640x480"))
        self.assertEqual(self.state().option("--view"), str(view))
        self.drag((300, 200), (330, 200))
        moved = self.state()
        self.assertEqual((moved.option("--view"), moved.option("--from")), (None, "opengl"))
        self.shows(self.draw(solids, *moved["arguments"], size="640x480"))
        self.close()

    def test_it_sleeps_while_nothing_moves(self):
        self.open("--paused", size="400x300")
        before = self.state()
        self.x("mousemove", 350, 180)
        time.sleep(1)
        after = json.loads(self.ask())
        self.assertLessEqual(after["frames"], before["frames"] + 1)  # The one that follows a key.
        self.assertIsNone(before.option("--time"))
        self.x("key", "space")
        wait_for(lambda: self.state().option("--time"), "the animation")
        self.close()

    def test_frames(self):
        self.start("--frames", 3, "--scene", "plane", size="200x200")
        self.finish()
        self.assertEqual(json.loads(self.lines.get(timeout=10))["frames"], 3)


if __name__ == "__main__":
    unittest.main()
