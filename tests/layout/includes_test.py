"""Which code may include which."""

import pathlib
import re
import unittest

from program import BUILD, SOURCE

LIBRARY, APP, EXAMPLES = SOURCE / "src/clipspace", SOURCE / "src/app", SOURCE / "examples"
PUBLIC = {pathlib.Path(name).resolve()
          for name in (BUILD / "public_headers.txt").read_text().split(";")}

BELOW = {
    "math": set(),
    "core": set(),
    "scene": {"core", "math"},
    "io": {"core", "math", "scene"},
    "render": {"core", "math", "scene"},
    "vulkan": {"core", "math", "scene", "render"},
    "opengl": {"core", "math", "scene", "render"},
    "window": {"core", "math", "scene", "render"},
}
# The program's folders and top-level files, lowest first. Each may include only earlier ones.
APP_ORDER = ["platform", "cli", "devices", "maths", "explain", "depth", "manual", "drawing",
             "scenes", "state", "info", "lessons", "frame", "compare", "overlay", "viewer",
             "commands", "main"]
# Other people's headers, and the only modules that see them.
SEEN_BY = {
    r"vulkan/|volk": {"vulkan", "window"},
    r"epoxy/|GL/|EGL/": {"opengl"},
    r"GLFW/": {"window"},
    r"assimp/|draco/|stb_image|turbojpeg|libdeflate|zlib": {"io"},
}
SYSTEM_CODE = re.compile(
    r"^\s*#\s*(?:(?:el)?if.*\b(?:_WIN32|__APPLE__|__linux__|__unix__)\b|include <(?:windows|unistd|"
    r"pthread|dlfcn|fcntl|poll|dirent|io|process|sched|strings|mach/.*|sys/(?!stat\.).*)\.h>)",
    re.M)


def sources(folder):
    files = sorted(folder.rglob("*.[ch]"))
    assert files, folder
    return files


def includes(folder):
    """Each file with each name that it includes, and the library's file of that name or None."""
    for path in sources(folder):
        for name in re.findall(r'^\s*#\s*include [<"](.*?)[>"]', path.read_text(), re.M):
            places = ((base / name).resolve() for base in (path.parent, SOURCE / "src"))
            ours = [place for place in places if place.is_file() and LIBRARY in place.parents]
            yield path, name, ours[0] if ours else None


def module(path):
    return path.relative_to(LIBRARY).parts[0] if LIBRARY in path.parents else "app"


class Includes(unittest.TestCase):
    def test_they_point_one_way(self):
        self.assertEqual({path.name for path in LIBRARY.iterdir() if path.is_dir()}, set(BELOW))
        for path, name, found in includes(LIBRARY):
            self.assertFalse("app/" in name, path)
            if found and module(found) not in (module(path), "api.h"):
                self.assertIn(module(found), BELOW[module(path)], f"{path} includes {name}")

    def test_they_point_one_way_within_the_program(self):
        def part(path):
            return path.relative_to(APP).parts[0].split(".")[0]

        self.assertEqual({part(path) for path in sources(APP)}, set(APP_ORDER))
        own = [(path, name, (base / name).resolve()) for path, name, _ in includes(APP)
               for base in (APP, path.parent) if (base / name).is_file()]
        self.assertGreater(len(own), 100)
        for path, name, found in own:
            self.assertLessEqual(APP_ORDER.index(part(found)), APP_ORDER.index(part(path)),
                                 f"{path} includes {name}")

    def test_each_dependency_stays_in_its_module(self):
        for path, name, found in (*includes(LIBRARY), *includes(APP)):
            for pattern, modules in SEEN_BY.items():
                if not found and re.match(pattern, name):
                    self.assertIn(module(path), modules, f"{path} includes {name}")

    def test_the_sample_uses_only_the_maths(self):
        used = {module(found) for _, _, found in includes(SOURCE / "src/sample") if found}
        self.assertEqual(used, {"math"})

    def test_the_program_and_the_examples_use_only_public_headers(self):
        for folder in (APP, EXAMPLES):
            used = [(path, name, found) for path, name, found in includes(folder)
                    if found or name.startswith("clipspace/")]
            self.assertGreater(len(used), 10)
            for path, name, found in used:
                self.assertTrue(found in PUBLIC, f"{path} includes {name}")

    def test_a_function_is_marked_public_only_in_a_public_header(self):
        marked = {path for path in sources(LIBRARY) if "\nCLIP_API" in path.read_text()}
        self.assertIn(LIBRARY / "scene/node.h", marked)
        self.assertEqual(marked - PUBLIC, set())

    def test_code_for_one_operating_system_stands_in_one_place(self):
        platform = LIBRARY / "core/platform"
        found = {path for path in sources(LIBRARY) if SYSTEM_CODE.search(path.read_text())}
        self.assertIn(platform / "windows_files.c", found)
        # These ask only what the compiler can do there, and the maths cannot use core/.
        self.assertEqual({path for path in found if path.parent != platform},
                         {LIBRARY / "api.h", LIBRARY / "math/cpu.h",
                          LIBRARY / "math/inverse_fast.h"})
        # The program cannot reach that private folder, and may have one file of its own.
        own = [path for path in sources(APP) if SYSTEM_CODE.search(path.read_text())]
        self.assertLessEqual(len(own), 1, own)


if __name__ == "__main__":
    unittest.main()
