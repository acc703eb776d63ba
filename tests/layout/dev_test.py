"""./dev, in a copy that has the real program, and system tools that only take notes."""

import json
import os
import shutil
import subprocess
import unittest

from PIL import Image

from program import PROGRAM, SOURCE, Case

NOTE = 'echo "${0##*/} $*" >> "$NOTES"'
STAND_INS = {
    "apt-get": NOTE + '; exit "${APT_STATUS:-0}"',
    "apt-cache": '[[ " $UNKNOWN " != *" $2 "* ]]',
    "sudo": NOTE + '; "$@"',
    "cmake": NOTE + "; echo building; cat",  # It is noisy, and would swallow standard input.
    "ctest": NOTE,
    "id": 'echo "${USER_ID:-0}"',
    "dpkg-query": 'shift 2; for p; do [[ " $ABSENT " == *" $p "* ]] && printf not-; '
                  'echo "installed $p"; done',
}


class Dev(Case):
    def setUp(self):
        super().setUp()
        self.root, self.tools, self.here = (self.folder / n for n in ("a checkout", "bin", "here"))
        for folder in (self.root / "build", self.tools, self.here):
            folder.mkdir(parents=True)
        shutil.copy(SOURCE / "dev", self.root)
        (self.root / "build/clipspace").symlink_to(PROGRAM)
        for name in ("bash", "env", "cat", "dirname", "getconf", "grep"):
            (self.tools / name).symlink_to(shutil.which(name))
        for name, script in STAND_INS.items():
            (self.tools / name).write_text(f"#!/usr/bin/env bash\n{script}\n")
            (self.tools / name).chmod(0o755)

    def dev(self, *args, status=0, stdin="", **variables):
        notes = self.folder / "notes"
        notes.write_text("")
        dropped = ("DISPLAY", "WAYLAND_DISPLAY", "CLIPSPACE_NO_INSTALL")
        environment = {k: v for k, v in os.environ.items() if k not in dropped}
        environment |= {"PATH": str(self.tools), "NOTES": str(notes)} | variables
        result = subprocess.run([self.root / "dev", *args], input=stdin, capture_output=True,
                                text=True, cwd=self.here, env=environment, timeout=120)
        self.assertEqual(result.returncode, status, result.stderr)
        result.notes = notes.read_text()
        return result

    def test_it_installs_only_what_is_missing_and_says_so(self):
        self.assertNotIn("apt-get", self.dev("build", USER_ID="1000").notes)
        self.assertNotIn("apt-get", self.dev("build", ABSENT="xvfb").notes)
        result = self.dev("test", ABSENT="libglfw3-dev xvfb")
        self.assertIn("installing libglfw3-dev xvfb\n", result.stderr)
        self.assertRegex(result.notes, r"apt-get install( -\S+)* libglfw3-dev xvfb\n")
        self.assertNotIn("sudo", result.notes)
        self.assertNotIn("apt-get", self.dev("test", ABSENT="xvfb", CLIPSPACE_NO_INSTALL="1").notes)

    def test_a_library_that_apt_does_not_have_is_left_to_cmake(self):
        volk = "libvulkan-volk-dev"
        self.assertIn(volk, self.dev("build", ABSENT=volk).notes)
        self.assertNotIn("apt-get", self.dev("build", ABSENT=volk, UNKNOWN=volk).notes)
        notes = self.dev("build", ABSENT=f"gcc {volk}", UNKNOWN=volk).notes
        self.assertRegex(notes, r"apt-get install( -\S+)* gcc\n")

    def test_the_sample_is_built_alone_and_gets_its_arguments(self):
        (self.root / "build/clipspace-sample").symlink_to(shutil.which("echo"))
        result = self.dev("sample", "--frames", "3")
        self.assertEqual(result.stdout, "--frames 3\n")
        self.assertIn("--target clipspace-sample", result.notes)

    def test_wayland_without_x_gets_the_glfw_that_has_it(self):
        (self.root / "build/glfw-wayland").mkdir()
        (self.root / "build/clipspace-sample").symlink_to(shutil.which("env"))
        loaded = f"LD_LIBRARY_PATH={self.root}/build/glfw-wayland"
        for version, x_display, expected in (("3.3.8-1", "", True), ("3.3.8-1", ":0", False),
                                             ("3.4-3", "", False)):
            (self.tools / "dpkg-query").write_text(f"#!/usr/bin/env bash\necho {version}\n")
            result = self.dev("sample", WAYLAND_DISPLAY="wayland-0", DISPLAY=x_display)
            self.assertEqual(loaded in result.stdout, expected)

    def test_check_runs_every_system_asked_for_and_fails_if_one_does(self):
        (self.tools / "sed").symlink_to(shutil.which("sed"))
        (self.root / "tests/systems").mkdir(parents=True)
        for name, text in (("bad", "exit 1"), ("good", "# Packages: sway")):
            script = self.root / f"tests/systems/{name}.sh"
            script.write_text(f"#!/usr/bin/env bash\n{text}\n")
            script.chmod(0o755)
        self.assertRegex(self.dev("check", "good", ABSENT="sway").notes, "install .* sway")
        self.assertRegex(self.dev("check", "bad", "good", status=1).stdout,
                         "FAILED +bad\n.* ok +good")
        self.assertEqual(self.dev("check", "good", "beos", status=2).notes, "")

    def test_another_user_goes_through_sudo_or_is_told_what_to_run(self):
        self.assertRegex(self.dev("build", ABSENT="cmake", USER_ID="1000").notes, "sudo .* install")
        (self.tools / "sudo").unlink()
        result = self.dev("build", status=1, ABSENT="cmake", USER_ID="1000")
        self.assertIn("apt-get install cmake", result.stderr)

    def test_a_failed_installation_stops_it(self):
        self.assertNotIn("cmake", self.dev("build", status=1, ABSENT="gcc", APT_STATUS="100").notes)

    def test_without_apt_it_lists_what_is_needed_and_goes_on(self):
        (self.tools / "apt-get").unlink()
        result = self.dev("build")
        self.assertRegex(result.stderr, "(?s)Vulkan SDK.*untried.*dnf install.*pacman -S.*brew install")
        self.assertIn("cmake --build --preset release", result.notes)

    def test_tests_use_the_presets(self):
        self.assertRegex(self.dev("test").notes, "ctest --preset test")
        self.assertRegex(self.dev("test", "--sanitize", "-R", "io").notes,
                         "--build --preset sanitize\nctest --preset sanitize .* -R io")
        self.dev("tset", status=2)

    def test_other_commands_pass_through_with_their_input_output_and_status(self):
        result = self.dev("run", "--json", "explain", stdin="1 0 0 0 0 1 0 0 0 0 1 0 5 6 7 1")
        self.assertEqual(json.loads(result.stdout)["kind"], "affine")
        self.assertIn("render", self.dev("run", "--help").stdout)
        self.dev("run", "matrx", status=2)

    def test_with_no_display_it_writes_a_picture(self):
        (self.here / "a model.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
        picture = self.root / "build/clipspace.png"
        for args in (["a model.obj"], ["view", "--frames", "3"], ["--show", "depth"]):
            self.assertIn(str(picture), self.dev("run", *args, "--size", "64x32").stderr)
            with Image.open(picture) as image:
                self.assertEqual(image.size, (64, 32))
            picture.unlink()
        self.dev("run", "--size", "64x32", "--right", "vulkan,mistake=no-y-flip")
        picture.unlink()
        self.assertNotIn("picture is in", self.dev("run", "missing.obj", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
