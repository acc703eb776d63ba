"""What `cmake --install` and `cpack` make of this build."""

import os
import re
import shlex
import shutil
import sys
import unittest

from outside import HERE, MATHS_OUTPUT, Outside, build, symbols, tool
from program import BUILD, SOURCE


class Installed(Outside):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        tool("cmake", "--install", BUILD, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved here")
        cls.lib = next(cls.prefix.rglob("pkgconfig")).parent
        cls.find = f"-DCMAKE_PREFIX_PATH={cls.prefix}"

    def pkg_config(self, name):
        path = str(self.lib / "pkgconfig")
        return shlex.split(tool("pkg-config", "--cflags", "--libs", name, PKG_CONFIG_PATH=path))

    def test_the_program_comes_with_its_manual_and_completion(self):
        self.assert_program_renders(self.prefix / "bin/clipspace")
        for name in ("man/man1/clipspace.1", "bash-completion/completions/clipspace",
                     "zsh/site-functions/_clipspace", "fish/vendor_completions.d/clipspace.fish"):
            self.assertIn("render", (self.prefix / "share" / name).read_text())

    def test_no_description_names_the_checkout_or_the_first_prefix(self):
        files = [*self.lib.rglob("*.cmake"), *self.lib.rglob("*.pc")]
        self.assertGreater(len(files), 5)
        for path in files:
            for folder in (SOURCE, BUILD, self.folder):
                self.assertNotIn(f"{folder}/", path.read_text(), path)
            self.assertNotRegex(path.read_text(), r'[";:=\s](-[LI])?/\w+/', "an absolute path")

    def test_a_host_with_its_own_windows_links_without_glfw(self):
        folder = build(HERE / "host", self.folder / "no glfw", self.find,
                       "-DCMAKE_DISABLE_FIND_PACKAGE_glfw3=ON")
        self.assertNotIn("glfw.so", (folder / "build.ninja").read_text())
        flags = self.pkg_config("clipspace-no-glfw")
        self.assertNotIn("-lglfw", flags)
        tool(os.environ["CC"], HERE / "host/main.c", next(folder.rglob("own_libraries.c.o")),
             "-I", folder / "host_shaders", *flags, "-o", folder / "plain")

    def test_the_docs_come_with_the_pictures_pages_and_examples_that_they_link_to(self):
        pages = list((self.prefix / "share/doc/clipspace").rglob("*.md"))
        self.assertGreater(len(pages), 10)
        for page in pages:
            for link in re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text()):
                if not re.search("src/(?!sample)|tests/|shaders/|cmake/", link):  # Not installed.
                    self.assertTrue((page.parent / link).exists(), f"{page.name} links to {link}")

    def test_a_host_links_through_cmake_and_through_pkg_config(self):
        folder = build(HERE / "host", self.folder / "host", self.find)
        self.assert_host_works(folder / "host")
        tool(os.environ["CC"], HERE / "host/main.c", next(folder.rglob("own_libraries.c.o")),
             "-I", folder / "host_shaders", *self.pkg_config("clipspace"), "-o", folder / "plain")
        self.assert_host_works(folder / "plain", LD_LIBRARY_PATH=str(self.lib))

    def test_the_maths_links_alone_through_both(self):
        folder = build(HERE / "maths", self.folder / "maths", self.find)
        self.assertEqual(tool(folder / "maths"), MATHS_OUTPUT)
        flags = self.pkg_config("clipspace-math")
        self.assertEqual([f for f in flags if f.startswith("-l")], ["-lclipspace_math", "-lm"])
        tool(os.environ["CXX"], HERE / "maths/main.cpp", *flags, "-o", folder / "plain")
        self.assertEqual(tool(folder / "plain", LD_LIBRARY_PATH=str(self.lib)), MATHS_OUTPUT)

    def test_a_copy_of_the_examples_builds(self):
        source = shutil.copytree(SOURCE / "examples", self.folder / "my examples")
        folder = build(source, source / "build", self.find)
        for name in ("game", "engine"):
            tool(folder / f"example_{name}", "--height", 18, "-o", folder / f"{name}.png")
            self.assertEqual((folder / f"{name}.png").read_bytes()[1:4], b"PNG")

    def test_a_copy_of_the_sample_builds_and_runs(self):
        source = shutil.copytree(SOURCE / "src/sample", self.folder / "my sample")
        folder = build(source, source / "build", self.find)
        tool(sys.executable, SOURCE / "tests/support/display.py", folder / "clipspace-sample",
             "--frames", 2, "--validate")

    def test_every_symbol_starts_with_clip(self):
        libraries = [*self.lib.glob("*.a"), *self.lib.glob("*.so")]
        self.assertEqual(len(libraries), 2)
        names = symbols(libraries[0]) | symbols(libraries[1])
        self.assertIn("clip_vulkan_create", names)
        self.assertEqual([name for name in names if not name.startswith("clip_")], [])

    def test_each_header_compiles_alone_as_c_and_as_cpp(self):
        include = self.prefix / "include"
        headers = [path for path in include.rglob("*.h") if path.parent.name != "shaders"]
        self.assertGreater(len(headers), 30)
        for language, compiler, standard in (("c", "CC", "c11"), ("cpp", "CXX", "c++11")):
            sources = [self.folder / f"{h.parent.name}_{h.stem}.{language}" for h in headers]
            for header, source in zip(headers, sources):
                source.write_text(f"#include <{header.relative_to(include)}>\n" * 2 + "int any;\n")
            # <windows.h> defines `near` and `far` as nothing.
            tool(os.environ[compiler], f"-std={standard}", "-fsyntax-only", "-Wall", "-Wextra",
                 "-Wpedantic", "-Wconversion", "-Wshadow", "-Wundef", "-Werror",
                 "-Dnear=", "-Dfar=", "-I", include, *sources)

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's tools")
    def test_the_deb_asks_for_what_the_program_links_and_opens(self):
        tool("cpack", "-B", self.folder / "deb", cwd=BUILD)
        (package,) = (self.folder / "deb").glob("clipspace_*.deb")
        root = self.folder / "root"
        tool("dpkg-deb", "--extract", package, root)
        self.assert_program_renders(root / "usr/bin/clipspace")
        self.assertTrue((root / "usr/include/clipspace/shaders/material.glsl").exists())

        def field(name):
            text = tool("dpkg-deb", "-f", package, name)
            return set(re.findall(r"(?:^|[,|] )([a-z][\w.+-]+)", text))

        # Any library's name in a binary is either linked or opened at run time.
        binaries = [root / "usr/bin/clipspace", *root.rglob("*.so")]
        names = re.findall(rb"\0(lib(?!clipspace)[\w+-]+\.so\.\d\w*)(?=\0)",
                           b"".join(path.read_bytes() for path in binaries))
        self.assertIn(b"libvulkan.so.1", names)
        for name in set(names):
            owners = re.findall(r"^[\w.+-]+", tool("dpkg-query", "-S", f"*/{name.decode()}"), re.M)
            optional = name.startswith((b"libwebp", b"libtiff"))
            asked = field("Recommends" if optional else "Depends")
            self.assertTrue(asked & set(owners), f"{name} comes from {owners}")
        self.assertIn("vulkan-icd", field("Depends"))
        self.assertIn("libegl1", field("Recommends"))
        if shutil.which("lintian"):
            self.assertNotRegex(tool("lintian", "--fail-on", "error", package), "(?m)^E:")


if __name__ == "__main__":
    unittest.main()
