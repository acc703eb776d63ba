"""Dropped files, slow loads and screenshots, in the real window."""

import os
import pathlib
import shutil
import signal
import unittest

from desktop import WindowCase, wait_for
from pictures import read_png, share_different
from program import SOURCE

FIXTURES = SOURCE / "tests/io/fixtures"


def busy_children(pid):
    """Those that have mapped an OBJ file."""
    children = pathlib.Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    try:
        return [
            int(child)
            for child in children
            if ".obj" in pathlib.Path(f"/proc/{child}/maps").read_text()
        ]
    except OSError:
        return []


class Files(WindowCase):
    def test_drops(self):
        self.open("--scene", "plane", "--no-hud")
        self.drop(FIXTURES / "cut-in-faces.ply")
        wait_for(lambda: "cut short" in self.log.read_text(), "the error")
        self.assertEqual(self.state().option("--scene"), "plane")

        model = self.folder / "wide caméra.gltf"
        shutil.copy(FIXTURES / "wide-camera.gltf", model)
        self.drop(model)
        wait_for(lambda: self.title() == "clipspace - wide caméra.gltf", "the model")
        self.x("key", "c")
        self.assertEqual(self.state().option("--eye"), "0,0,3")
        self.x("key", "c")
        self.assertNotEqual(self.state().option("--eye"), "0,0,3")
        self.x("key", "bracketright")
        self.assertEqual(self.state().option("--scene"), "gallery")
        self.close()

    def test_a_dropped_panorama_lights_every_scene_and_is_in_the_command(self):
        good, bad = self.folder / "red room.HDR", self.folder / "bad.hdr"
        good.write_bytes(b"#?RADIANCE\n\n-Y 1 +X 1\n" + bytes([128, 0, 0, 128]))
        bad.write_bytes(good.read_bytes()[:-1])
        self.open("--scene", "plane", "--no-hud", "--exposure", "-1.5", "--tone-map", "none")
        self.drop(good)
        wait_for(lambda: "--environment" in self.state()["arguments"], "the panorama")
        self.drop(bad)
        wait_for(lambda: "cut short" in self.log.read_text(), "the error")
        self.x("key", "bracketright")
        state = self.state()
        self.assertEqual(state.option("--scene"), "frustum")
        self.assertEqual(state.option("--environment"), str(good))
        self.assertEqual((state.option("--exposure"), state.option("--tone-map")), ("-1.5", "none"))
        self.close()

    def test_a_key_and_a_control_choose_the_up_axis(self):
        self.open(FIXTURES / "tetrahedron.stl")
        wait_for(lambda: "up axis" in self.state()["controls"], "the model")
        self.assertNotIn("--up-axis", self.state()["arguments"])
        self.x("key", "u")
        self.assertEqual(self.state().option("--up-axis"), "z")
        self.assertEqual(self.state().option("--up"), "0,0,1")
        self.press("up axis")
        self.assertEqual(self.state().option("--up-axis"), "x")
        self.close()

    def test_it_shows_progress_and_closes_during_a_long_load(self):
        slow = self.folder / "slow.obj"
        slow.write_bytes(b"v 0 0 0\nv 1 0 0\nv 0 1 0\n" + b"f 1 2 3\n" * 12_000_000)
        self.open("--scene", "plane", "--no-hud")
        self.state()
        before = self.screen()
        self.drop(slow)
        # Stopped in the middle of its work, the reader takes as long as the test likes.
        os.kill(wait_for(lambda: busy_children(self.process.pid), "the reader")[0], signal.SIGSTOP)
        wait_for(
            lambda: share_different(self.screen()[230:262], before[230:262]) > 0.1, "the progress"
        )
        self.x("key", "g")
        self.assertIn("--grid", self.state()["arguments"])
        self.close()

    def test_a_screenshot_is_the_window_and_overwrites_nothing(self):
        taken = self.folder / "clipspace-001.png"
        taken.write_text("mine")
        self.open("--scene", "transforms", "--no-hud")
        self.state()
        shown = self.screen()
        self.x("key", "F12", "F12")
        self.close()
        self.assertEqual(taken.read_text(), "mine")
        self.assertGreater(shown.std(), 20)
        for name in ("clipspace-002.png", "clipspace-003.png"):
            self.assertEqual(share_different(read_png(self.folder / name), shown), 0)


if __name__ == "__main__":
    unittest.main()
