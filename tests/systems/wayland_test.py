"""The window on sway. The compositor's screen is an X window, so that xdotool can be its keyboard
and mouse; the program sees only Wayland."""

import contextlib
import json
import os
import pathlib
import pwd
import subprocess
import tempfile
import time
import unittest

import numpy as np
from desktop import PATIENCE, State, WindowCase, wait_for
from display import own_display
from pictures import share_different
from program import BUILD, run

CONFIG = """
output X11-1 resolution 1400x1000
xwayland disable
swaybg_command -
for_window [title=".*"] floating enable, border none, move position 0 0
"""


@contextlib.contextmanager
def own_compositor(x_environment):
    """Yields the variables by which a program finds it."""
    with tempfile.TemporaryDirectory() as name:
        folder, user = pathlib.Path(name), {}
        (folder / "config").write_text(CONFIG)
        if os.getuid() == 0:  # sway does not run as root.
            nobody = pwd.getpwnam("nobody")
            os.chown(folder, nobody.pw_uid, nobody.pw_gid)
            user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        found_by = {"XDG_RUNTIME_DIR": name, "SWAYSOCK": f"{name}/commands"}
        environment = found_by | {"PATH": os.environ["PATH"], "DISPLAY": x_environment["DISPLAY"],
                                  "WLR_BACKENDS": "x11", "WLR_RENDERER": "pixman"}
        with (folder / "log").open("w") as log, subprocess.Popen(
            ["sway", "--config", folder / "config"], env=environment, stderr=log, **user
        ) as sway:
            try:
                wait_for(lambda: (folder / "commands").exists() or sway.poll() is not None, "sway")
                assert sway.poll() is None, (folder / "log").read_text()
                yield found_by | {"WAYLAND_DISPLAY": "wayland-1"}
            finally:
                sway.terminate()


class Wayland(WindowCase):
    @classmethod
    def setUpClass(cls):
        cls.x_env = cls.enterClassContext(own_display("1400x1000"))
        cls.env = {k: v for k, v in cls.x_env.items() if k != "DISPLAY"}
        cls.env |= cls.enterClassContext(own_compositor(cls.x_env))

    def setUp(self):
        super().setUp()
        self.sway("workspace 1; output X11-1 scale 1")

    def sway(self, *args):
        return json.loads(subprocess.run(["swaymsg", "--raw", *args], env=self.env, check=True,
                                         stdout=subprocess.PIPE, timeout=PATIENCE).stdout)

    def x(self, *args, check=True):
        subprocess.run(["xdotool", *map(str, args)], env=self.x_env, check=check, timeout=PATIENCE)

    def node(self):
        """What the compositor knows of the window, or None."""
        nodes = [self.sway("--type", "get_tree")]
        for node in nodes:
            if node.get("pid") == self.process.pid:
                return node
            nodes += node["nodes"] + node["floating_nodes"]
        self.assertIsNone(self.process.poll(), self.log.read_text())

    def open(self, *args, **options):
        self.start(*args, **options)
        wait_for(self.node, "the window")
        self.x("mousemove", 300, 200)

    def wait_for_size(self, size):
        wait_for(lambda: self.state().option("--size") == size, f"a size of {size}")

    def screen(self, width, height):
        dump = subprocess.run(["xwd", "-silent", "-root"], env=self.x_env, capture_output=True,
                              check=True).stdout
        rows = np.frombuffer(dump[-1000 * 1400 * 4:], np.uint8).reshape(1000, 1400, 4)
        return rows[:height, :width, 2::-1].astype(int)

    def assert_shows(self, size, *args):
        """The screen has, pixel for pixel, what `render` draws, but for the cursor."""
        expected = self.draw(*args, size=size)
        height, width = expected.shape[:2]
        wait_for(lambda: share_different(self.screen(width, height), expected) < 0.005, size)

    def test_keys_mouse_and_resizing(self):
        scene = ("--scene", "transforms")
        self.open(*scene, "--paused", "--no-hud", size="480x320")
        self.assert_shows("480x320", *scene)
        before = self.state()
        self.drag((200, 150), (280, 150))
        turned = wait_for(lambda: (s := self.state()).option("--eye") != before.option("--eye")
                          and s, "the camera to turn")
        self.assert_close(np.linalg.norm(turned.back), np.linalg.norm(before.back), 1e-3)
        self.x("click", 4)
        wait_for(lambda: np.linalg.norm(self.state().back) < 0.99 * np.linalg.norm(before.back),
                 "the camera to zoom")
        self.sway("resize set 400 300")
        self.wait_for_size("400x300")
        self.close()

    def test_size_is_in_pixels_and_clicks_land_at_any_scale(self):
        for scale in (1.5, 2):
            with self.subTest(scale=scale):
                self.sway(f"output X11-1 scale {scale}")
                self.open("--scene", "plane", "--no-hud", size="360x240")
                wait_for(lambda: self.node()["rect"]["width"] < 360, "the window to shrink")
                self.wait_for_size("360x240")
                self.close()

                # In the desktop's units this size would not fit the screen.
                self.open("--scene", "plane", size="1080x840")
                self.wait_for_size("1080x840")
                self.sway("move position 0 0")
                # Without fractional scaling, GLFW 3.3 draws at 2 and the compositor shrinks that.
                on_screen = self.node()["rect"]["width"] * scale / 1080
                x, y, width, height = self.state()["controls"]["angle"]
                self.click((x + width * 80 / 300) * on_screen, (y + height / 2) * on_screen)
                angle = wait_for(lambda: self.state().option("--set"), "the slider to move")
                self.assert_close(float(angle.removeprefix("angle=")), -70, 5)
                self.assertEqual(self.state().option("--size"), "1080x840")
                self.close()

    def hide_and_close(self):
        self.sway("workspace 2")
        wait_for(lambda: not self.node()["visible"], "the window to be hidden")
        time.sleep(1)  # For a present that would block to do so.
        self.sway(f"[pid={self.process.pid}] kill")
        self.finish()

    def test_a_hidden_window_goes_on_at_the_screens_pace_and_closes(self):
        start = time.monotonic()
        self.open("--scene", "hierarchy", "--no-hud", size="64x48")
        before = State(json.loads(self.ask()))
        self.hide_and_close()
        after = State(json.loads(self.lines.get(timeout=PATIENCE)))
        self.assertNotEqual(after.option("--time"), before.option("--time"))
        self.assertLess(after["frames"], 61 * (time.monotonic() - start))

    def test_the_plain_sample_closes_while_hidden(self):
        self.log = self.folder / "stderr.txt"
        with self.log.open("w") as log:
            self.process = subprocess.Popen([BUILD / "clipspace-sample", "--validate"],
                                            env=self.env, stdout=log, stderr=log)
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        wait_for(self.node, "the window")
        self.hide_and_close()

    def test_a_glfw_without_wayland_is_named_as_the_cause(self):
        if "glfw-wayland" not in self.env.get("LD_LIBRARY_PATH", ""):
            self.skipTest("the system's own GLFW has Wayland")
        said = run("view", env=self.env | {"LD_LIBRARY_PATH": ""}, status=1).stderr
        self.assertIn("this GLFW has only X11", said)

    def test_the_desktop_is_told_the_programs_name(self):
        version = subprocess.run(["pkg-config", "--atleast-version=3.4", "glfw3"])
        if version.returncode != 0:
            self.skipTest("GLFW cannot set an app_id before 3.4")
        self.open("--scene", "plane", size="64x48")
        self.assertEqual(self.node()["app_id"], "clipspace")


if __name__ == "__main__":
    unittest.main()
