"""The program for Windows, under Wine, against the same program for Linux."""

import json
import os
import pathlib
import shutil
import subprocess
import unittest

from contents import scenes
from desktop import PATIENCE, WindowCase, wait_for
from pictures import read_png, share_different
from program import SOURCE

BUILD = pathlib.Path(os.environ["WINDOWS_BUILD"])
WINE = ["wine", BUILD / "clipspace.exe"]
MODEL = SOURCE / "tests/io/fixtures/from-windows"


class Windows(WindowCase):
    command = (*WINE, "view")  # Wine has no validation layer.

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # One server for all the tests, since starting it takes seconds. It serves only our prefix.
        os.makedirs(os.environ["WINEPREFIX"], exist_ok=True)
        subprocess.run(["wineserver", "--persistent"], env=cls.env, check=True)
        cls.addClassCleanup(subprocess.run, ["wineserver", "--kill"], env=cls.env)
        subprocess.run(["wine", "wineboot"], env=cls.env, check=True, timeout=600,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def wine(self, *args, status=0, **variables):
        result = subprocess.run([*WINE, *map(str, args)], env=self.env | variables, cwd=self.folder,
                                capture_output=True, encoding="utf-8", timeout=PATIENCE)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result

    def copy_model(self):
        shutil.copytree(MODEL, self.folder / "模型")
        (self.folder / "模型/quad.obj").rename(self.folder / "模型/größe.obj")
        return "模型\\größe.obj"

    def test_every_scene_is_drawn_as_on_linux(self):
        for scene in scenes():
            with self.subTest(scene[1]):
                self.wine("render", *scene, "--size", "320x180", "-o", "windows.png")
                drawn = read_png(self.folder / "windows.png")
                self.assertLess(share_different(drawn, self.draw(*scene)), 0.001)

    def test_file_names_need_not_be_ascii(self):
        model = self.copy_model()
        self.assertEqual(json.loads(self.wine("info", model, "--json").stdout)["triangles"], 2)
        self.wine("render", model, "--size", "320x180", "-o", "é.png")
        drawn = read_png(self.folder / "é.png")
        self.assertLess(share_different(drawn, self.draw(MODEL / "quad.obj")), 0.001)
        (self.folder / "матрица.txt").write_text("1 0 0 0  0 -1.7 0 0  0 0 0 0.1  0 0 -1 0")
        self.assertIn("perspective", self.wine("explain", "матрица.txt").stdout.lower())
        self.assertIn("fehlt-ß.obj", self.wine("info", "fehlt-ß.obj", status=1).stderr)

    def test_opengl_is_compared_and_measured(self):
        self.assertIn("agree", self.wine("compare", "--size", "320x180").stdout)
        self.wine("compare", "--size", "320x180", "--right", "mistake=no-y-flip", status=3)
        self.assertIn("opengl", self.wine("depth").stdout)

    def test_advice_is_for_windows(self):
        no_driver = self.wine("render", "-o", "a.png", status=1, VK_ICD_FILENAMES="/none").stderr
        self.assertIn("GPU's maker", no_driver)
        self.assertIn("Vulkan SDK", self.wine("render", "--validate", "-o", "a.png",
                                              status=1).stderr)
        self.assertEqual((BUILD / "clipspace.exe").read_bytes().count(b"Debian"), 0)

    def test_the_plain_sample_presents(self):
        subprocess.run(["wine", next(BUILD.glob("**/clipspace-sample.exe")), "--frames", "3"],
                       env=self.env, stdout=subprocess.DEVNULL, check=True, timeout=PATIENCE)

    def test_the_window_shows_a_model_and_takes_input(self):
        model = self.copy_model()
        self.open(model, "--no-hud", size="480x320")
        wait_for(lambda: "größe.obj" in self.title(), "the model")
        expected = self.draw(MODEL / "quad.obj", size="480x320")
        wait_for(lambda: share_different(self.screen(), expected) < 0.005, "the picture")
        before = self.state().option("--eye")
        self.drag((200, 150), (280, 150))
        wait_for(lambda: self.state().option("--eye") != before, "the camera to turn")
        self.x("windowsize", self.window, 400, 300)
        wait_for(lambda: self.state().option("--size") == "400x300", "the new size")
        self.close()


if __name__ == "__main__":
    unittest.main()
