"""A build that fetches every library, from the local copies in PINNED_SOURCES, and has no font."""

import hashlib
import os
import pathlib
import shutil
import subprocess
import sys
import unittest

from pictures import read_png, share_different
from program import SOURCE, run

sys.path.append(str(SOURCE / "tests/install"))
from outside import HERE, Outside, build, tool  # noqa: E402

COPIES = pathlib.Path(os.environ["PINNED_SOURCES"])
FOLDERS = {"CJSON": "cjson", "GLFW": "glfw3", "LIBDEFLATE": "libdeflate", "LIBEPOXY": "libepoxy",
           "MESHOPTIMIZER": "meshoptimizer", "STB": "libstb", "VOLK": "volk",
           "VULKAN_HEADERS": "vulkan_headers"}
LOCAL = [f"-DFETCHCONTENT_SOURCE_DIR_CLIPSPACE_{name}={COPIES / folder}"
         for name, folder in FOLDERS.items()]
ON_A_DISPLAY = (sys.executable, SOURCE / "tests/support/display.py")


class Fetched(Outside):
    def test_the_pins_are_the_archives_that_debian_took_unchanged(self):
        for name in ("cjson", "glfw3", "libdeflate", "libepoxy"):
            (archive,) = COPIES.glob(f"{name}_*.orig.tar.gz")
            self.assertIn(hashlib.sha256(archive.read_bytes()).hexdigest(),
                          (SOURCE / "cmake/Fetch.cmake").read_text(), archive.name)

    def test_never_says_what_is_missing(self):
        result = subprocess.run(
            ["cmake", "-S", SOURCE, "-B", self.folder / "never", "-DCLIPSPACE_FETCH=NEVER",
             "-DCMAKE_DISABLE_FIND_PACKAGE_glfw3=ON"], capture_output=True, text=True)
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("glfw was not found", result.stderr)

    def test_a_host_in_c_builds_it_all_and_what_it_installs_stands_alone(self):
        folder = build(HERE / "host", self.folder / "build", "-DREPOSITORY=unused", *LOCAL,
                       f"-DFETCHCONTENT_SOURCE_DIR_CLIPSPACE={SOURCE}", "-DCLIPSPACE_FETCH=ALWAYS",
                       "-DCLIPSPACE_APP=ON", "-DCLIPSPACE_INSTALL=ON", "-DCLIPSPACE_ASSIMP=OFF",
                       "-DCLIPSPACE_FONT=", f"-DCLIPSPACE_FONT_URL={self.folder.as_uri()}/none")
        self.assert_host_works(folder / "host")
        tool(*ON_A_DISPLAY, next(folder.rglob("clipspace-sample")), "--frames", 2, "--validate")
        prefix = self.folder / "prefix"
        tool("cmake", "--install", folder, "--prefix", prefix)
        shutil.rmtree(folder)

        program = prefix / "bin/clipspace"
        self.assertNotRegex(tool("ldd", program), "glfw|cjson|epoxy|meshopt")
        self.assertIn("agree", tool(program, "compare", "--size", "160x90"))
        tool(*ON_A_DISPLAY, program, "view", "--frames", 2, "--size", "160x90", "--validate")
        model = ("render", SOURCE / "assets/lighthouse.glb", "--size", "640x360", "-o")
        usual, fetched = self.folder / "usual.png", self.folder / "fetched.png"
        for options, least, most in (((), 0, 0.001), (("--hud",), 0.005, 0.1)):  # Other letters.
            run(*model, usual, *options)
            tool(program, *model, fetched, *options)
            self.assertTrue(least <= share_different(read_png(usual), read_png(fetched)) < most)

        again = build(HERE / "host", self.folder / "again", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.assert_host_works(again / "host")


if __name__ == "__main__":
    unittest.main()
