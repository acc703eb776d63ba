"""FetchContent from a git repository of this tree, as shared libraries, and their installation."""

import re
import shutil
import unittest

from outside import HERE, MATHS_OUTPUT, Outside, build, symbols, tool
from program import SOURCE


class Fetched(Outside):
    def commit_the_tree(self, name):
        repository = self.folder / name
        repository.mkdir()
        for part in ("assets", "cmake", "docs", "examples", "shaders", "src"):
            if (SOURCE / part).exists():
                shutil.copytree(SOURCE / part, repository / part)
        for part in ("CMakeLists.txt", "LICENSE", "README.md"):
            shutil.copy(SOURCE / part, repository)
        for command in ("init -q -b main", "add .", "commit -q -m Test"):
            tool("git", "-c", "user.name=Test", "-c", "user.email=test@example.org",
                 *command.split(), cwd=repository, GIT_CONFIG_GLOBAL="/dev/null")
        return repository

    def test_the_maths_builds_with_no_other_library_and_installs_nothing_unasked(self):
        repository = self.commit_the_tree("for-maths")
        folder = build(HERE / "maths", self.folder / "maths", f"-DREPOSITORY={repository.as_uri()}")
        self.assertEqual(tool(folder / "maths"), MATHS_OUTPUT)
        tool("cmake", "--install", folder, "--prefix", self.folder / "empty")
        self.assertFalse((self.folder / "empty").exists())

    def test_a_host_builds_it_and_what_is_installed_outlives_the_checkout(self):
        repository = self.commit_the_tree("for-host")
        folder = build(HERE / "host", self.folder / "host", f"-DREPOSITORY={repository.as_uri()}",
                       "-DBUILD_SHARED_LIBS=ON")
        self.assert_host_works(folder / "host")
        self.assertEqual(list(folder.rglob("example_*")), [], "only the libraries were asked for")

        build(HERE / "host", folder, "-DCLIPSPACE_APP=ON", "-DCLIPSPACE_INSTALL=ON")
        prefix = self.folder / "prefix"
        tool("cmake", "--install", folder, "--prefix", prefix)
        shutil.rmtree(folder)
        shutil.rmtree(repository)
        self.assert_program_renders(prefix / "bin/clipspace")
        again = build(HERE / "host", self.folder / "again", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.assert_host_works(again / "host")

        headers = "".join(path.read_text() for path in prefix.rglob("*.h"))
        declared = set(re.findall(r"^CLIP_API\b[^(;]*?(\w+)\(", headers, re.M))
        exported = set().union(*map(symbols, prefix.rglob("*.so")))
        self.assertGreater(len(declared), 100)
        self.assertEqual(exported - {"_end", "_edata", "__bss_start"}, declared)  # The linker's.


if __name__ == "__main__":
    unittest.main()
