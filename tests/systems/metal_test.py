"""Every shader that the build compiles, through SPIRV-Cross to the Metal Shading Language."""

import pathlib
import re
import shlex
import struct
import subprocess
import unittest

from program import BUILD, SOURCE

STAGES = (".vert", ".frag", ".comp")
# How many of each a function may bind, from Apple's Metal feature set tables.
LIMITS = {"buffer": 31, "sampler": 16, "texture": 128}


def ninja(*args):
    return subprocess.run(["ninja", "-C", BUILD, *args], capture_output=True, text=True,
                          check=True).stdout


def compiled_shaders():
    """Builds them, and maps each output to its source. A source may have several variants."""
    shaders = {}
    for command in ninja("-t", "commands").splitlines():
        folder = BUILD
        for step in command.split(" && "):
            if step.startswith("cd "):
                folder = pathlib.Path(shlex.split(step)[1])
            elif re.match(r"\S*glslang", step):
                words = shlex.split(step)
                source = next(word for word in words if word.endswith(STAGES))
                shaders[folder / words[words.index("-o") + 1]] = folder / source
    ninja(*(path.relative_to(BUILD) for path in shaders))
    return shaders


def spirv_of(path):
    """From a binary, or from the C array that glslang writes."""
    data = path.read_bytes()
    if data.startswith(struct.pack("<I", 0x07230203)):
        return data
    words = [int(word, 16) for word in re.findall(rb"0x[0-9a-f]{8}\b", data)]
    return struct.pack(f"<{len(words)}I", *words)


def translate(spirv):
    """For Metal 2.3, which came with macOS 11."""
    return subprocess.run(["spirv-cross", "--msl", "--msl-version", "20300", "-"], input=spirv,
                          capture_output=True, timeout=60)


class Metal(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.shaders = compiled_shaders()

    def test_no_source_is_left_out(self):
        sources = {path for folder in ("shaders", "src", "examples")
                   for path in SOURCE.glob(f"{folder}/**/*") if path.suffix in STAGES}
        self.assertTrue(sources)
        self.assertEqual(sources - {path.resolve() for path in self.shaders.values()}, set())

    def test_every_shader_translates_within_metals_limits(self):
        for path in self.shaders:
            with self.subTest(path.name):
                result = translate(spirv_of(path))
                self.assertEqual(result.returncode, 0, result.stderr)
                text = result.stdout.decode()
                self.assertRegex(text, r"(?m)^(\[\[.*\]\] )?(vertex|fragment|kernel) \w+ main0\(")
                for kind, limit in LIMITS.items():
                    self.assertLessEqual(len(re.findall(rf"\[\[{kind}\(\d+\)\]\]", text)), limit)
        print(f"{len(self.shaders)} shaders translated")

    def test_a_shader_that_is_cut_short_does_not(self):
        self.assertNotEqual(translate(spirv_of(min(self.shaders))[:-4]).returncode, 0)


if __name__ == "__main__":
    unittest.main()
