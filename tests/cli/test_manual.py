"""The manual page and shell completion, in whichever of the tools are installed."""

import re
import shutil
import subprocess
import unittest

from program import BUILD, run

MANUAL = BUILD / "manual"

# What is typed, and exactly what should be offered.
OFFERS = {
    "clipspace mat": {"matrix"},
    "clipspace matrix --f": {"--format", "--fov", "--fovs", "--frustum", "--far"},
    "clipspace --sce": {"--scene"},
    "clipspace render --scene g": {"gallery", "glass"},
    "clipspace trace --left opengl,rev": {"opengl,reversed"},
}


def output(*command):
    result = subprocess.run(command, capture_output=True, text=True, check=True, cwd=MANUAL)
    assert result.stderr == "", result.stderr
    return result.stdout


def bash_offers(line):
    script = 'source ./clipspace; COMP_LINE=$1 COMP_POINT=${#1}; _clipspace; echo "${COMPREPLY[@]}"'
    return set(output("bash", "-c", script, "-", line).split())


class Manual(unittest.TestCase):
    @unittest.skipUnless(shutil.which("groff"), "needs groff")
    def test_the_page_sets_cleanly_and_has_every_option(self):
        page = output("groff", "-man", "-ww", "-Tascii", "-P-cbou", "clipspace.1")
        for command in ("view", "render", "depth", "explain", "trace"):
            for option in re.findall(r"--[a-z-]+", run(command, "--help").stdout):
                self.assertIn(option, page)

    def test_bash(self):
        for line, expected in OFFERS.items():
            self.assertEqual(bash_offers(line), expected)
        self.assertEqual(bash_offers("clipspace --show=wi"), {"wireframe"})
        self.assertEqual(bash_offers("clipspace --setup d16,mistake=ga"), {"gaze-row"})

    @unittest.skipUnless(shutil.which("fish"), "needs fish")
    def test_fish(self):
        for line, expected in OFFERS.items():
            text = output("fish", "-N", "-c", f"source clipspace.fish; complete -C '{line}'")
            self.assertEqual({offer.split("\t")[0] for offer in text.splitlines()}, expected)

    @unittest.skipUnless(shutil.which("zsh"), "needs zsh")
    def test_zsh_can_read_its_script(self):
        self.assertEqual(output("zsh", "-n", "_clipspace"), "")


if __name__ == "__main__":
    unittest.main()
