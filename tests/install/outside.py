"""Builds the outside projects in this folder, and checks what they and the program do."""

import os
import pathlib
import re
import subprocess
import tempfile
import unittest

import numpy as np
from PIL import Image

HERE = pathlib.Path(__file__).resolve().parent
HOST_OUTPUT = "volk untouched\n" + "0 0 255\n" * 3 + "1 triangle\n"
MATHS_OUTPUT = "125.00 25.00 0.75\n"  # x = 100 + 100 / 4, y = 50 - 50 / 2, z = 3/2 * (1 - 1/2).


def tool(*command, cwd="/", stdin="", **variables):
    environment = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY")}
    done = subprocess.run(list(map(str, command)), input=stdin, capture_output=True, text=True,
                          cwd=cwd, env=environment | variables, timeout=280)
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def build(source, folder, *options):
    tool("cmake", "-S", source, "-B", folder, "-GNinja", *options)
    tool("cmake", "--build", folder)
    return folder


def symbols(library):
    """The names that a static or shared library offers to the linker."""
    listing = tool("nm", "--defined-only", "-g" if library.suffix == ".a" else "-D", library)
    return set(re.findall(r"^\w+ \w (\S+)$", listing, re.M))


class Outside(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = pathlib.Path(scratch.name)

    def assert_host_works(self, program, **variables):
        self.assertEqual(tool(program, self.folder / "host.png", **variables), HOST_OUTPUT)

    def assert_program_renders(self, program):
        """The default scene and the overlay need the embedded shaders, assets and font."""
        picture = self.folder / "gallery.png"
        picture.unlink(missing_ok=True)
        tool(program, "render", "--hud", "--size", "320x180", "-o", picture)
        with Image.open(picture) as image:
            pixels = np.asarray(image.convert("RGB"))
        self.assertEqual(pixels.shape, (180, 320, 3))
        self.assertGreater(len(np.unique(pixels.reshape(-1, 3), axis=0)), 500)
