"""Every shader that the build embeds, through SPIRV-Tools' validator."""

import re
import struct
import subprocess
import unittest

from program import BUILD, SOURCE


def words_of(path):
    return [int(word, 16) for word in re.findall(r"0x[0-9a-f]{8}\b", path.read_text())]


def validate(words):
    return subprocess.run(["spirv-val", "--target-env", "vulkan1.3", "-"], capture_output=True,
                          input=struct.pack(f"<{len(words)}I", *words), timeout=60)


class Spirv(unittest.TestCase):
    def test_every_shader_is_valid_for_vulkan(self):
        built = [*BUILD.glob("generated/*.spv.inc"), *BUILD.glob("examples/*_shaders/*.h"),
                 *BUILD.glob("src/sample/*.h")]
        names = {".".join(path.name.split(".")[:2]) for path in built}
        stages = {p.name for p in SOURCE.glob("shaders/*") if p.suffix in (".vert", ".frag")}
        self.assertEqual(stages - names, set())
        for path in built:
            with self.subTest(path.name):
                result = validate(words_of(path))
                self.assertEqual(result.returncode, 0, result.stderr)

    def test_a_shader_that_is_cut_short_is_not(self):
        words = words_of(BUILD / "generated/mesh.frag.spv.inc")
        self.assertNotEqual(validate(words[:-1]).returncode, 0)


if __name__ == "__main__":
    unittest.main()
