"""The maths on processors and systems other than this one, through cross-compilers and qemu."""

import os
import platform
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILT = Path(os.environ["CLIPSPACE_BUILD"]) / "tests" / "math"


class Platforms(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_tool(self, tool: str, *arguments: str | Path) -> str:
        self.need(tool)
        done = subprocess.run([tool, *arguments], capture_output=True, text=True, timeout=200)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def need(self, tool: str) -> None:
        if not shutil.which(tool):
            self.skipTest(f"{tool} is not installed")

    def cross_compile(self, system: str, compiler: str) -> Path:
        """Builds the maths alone with warnings as errors, and links the batch test against it."""
        self.need(compiler)
        self.run_tool("cmake", "-S", ROOT, "-B", self.folder, "-GNinja", "-DCLIPSPACE_MATH_ONLY=ON",
                      "-DCLIPSPACE_WERROR=ON", f"-DCMAKE_SYSTEM_NAME={system}",
                      f"-DCMAKE_C_COMPILER={compiler}", "-DCMAKE_C_FLAGS_RELEASE=-O1")
        self.run_tool("cmake", "--build", self.folder)
        program = self.folder / "batch.exe"
        self.run_tool(compiler, "-std=c11", "-O1", "-static", "-I", ROOT / "src", HERE / "batch.c",
                      *self.folder.rglob("libclipspace_math.a"), "-lm", "-o", program)
        return program

    def test_neon_agrees_with_the_scalar_reference(self) -> None:
        program = self.cross_compile("Linux", "aarch64-linux-gnu-gcc")
        self.assertIn("neon: ok", self.run_tool("qemu-aarch64", program))

    def test_it_links_for_windows(self) -> None:
        program = self.cross_compile("Windows", "x86_64-w64-mingw32-gcc")
        self.assertEqual(program.read_bytes()[:2], b"MZ")

    @unittest.skipUnless(platform.machine() == "x86_64", "needs an x86-64 build")
    def test_the_same_build_runs_without_avx2(self) -> None:
        old = ("qemu-x86_64", "-cpu", "Nehalem")
        self.assertNotIn("avx2", self.run_tool(*old, BUILT / "test_math_batch"))
        for name in ("glm", "matrices", "traps"):  # These reach the inverse and the look-at.
            self.run_tool(*old, BUILT / f"test_math_{name}")

    @unittest.skipUnless(platform.machine() == "x86_64", "needs an x86-64 compiler")
    def test_the_inline_product_of_a_caller_built_with_avx(self) -> None:
        # The batch test compares that product with the library's, which is built without.
        program = self.folder / "batch"
        library = BUILT.parents[1] / "src" / "clipspace" / "math" / "libclipspace_math.a"
        if not library.exists():
            self.skipTest("needs the static library")
        self.run_tool("cc", "-std=c11", "-O1", "-mavx", "-I", ROOT / "src", HERE / "batch.c",
                      library, "-lm", "-o", program)
        self.assertIn("scalar: ok", self.run_tool("qemu-x86_64", "-cpu", "SandyBridge", program))

    @unittest.skipUnless(platform.machine() == "x86_64", "needs an x86-64 compiler")
    def test_the_inline_inverse_of_a_caller_built_with_avx2(self) -> None:
        program = self.folder / "helpers"
        library = BUILT.parents[1] / "src" / "clipspace" / "math" / "libclipspace_math.a"
        if not library.exists():
            self.skipTest("needs the static library")
        self.run_tool("cc", "-std=c11", "-O1", "-mavx2", "-I", ROOT / "src", "-I", HERE.parent,
                      HERE / "helpers.c", library, "-lcmocka", "-lm", "-o", program)
        self.run_tool("qemu-x86_64", "-cpu", "Haswell", program)


if __name__ == "__main__":
    unittest.main(verbosity=2)
