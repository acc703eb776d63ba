"""Our CMake code uses nothing that CMake's own manual marks as newer than 3.22."""

import functools
import json
import os
import pathlib
import re
import unittest

from program import SOURCE

MANUAL = pathlib.Path(os.environ["CMAKE_MANUAL"])
NEWER = r"\.\. versionadded:: (?:3\.(?:2[3-9]|[3-9]\d)|[4-9]\.)"
ALLOWED = {"LINUX", "SYSTEM"}  # We set the first. The second is also an old keyword.


def newer_names():
    """Commands, variables, properties and modules whose whole page is newer."""
    others = ("policy", "envvar")  # A new environment variable may have an old variable's name.
    return {page.stem for page in MANUAL.glob("*/*.rst") if page.parent.name not in others and
            re.match(rf"\S+\n-+\n+{NEWER}", page.read_text())}


@functools.cache
def newer_keywords(command):
    """The keywords that a command's page, with what it includes, marks as newer."""
    pages = [MANUAL / f"command/{command}.rst", MANUAL / "command/FIND_XXX.txt"]
    if command.startswith("fetchcontent_"):
        pages = [MANUAL / f"../Modules/{m}.cmake" for m in ("FetchContent", "ExternalProject")]
    elif command not in ("find_file", "find_library", "find_path", "find_program"):
        pages.pop()
    text = "".join(page.read_text() for page in pages if page.exists())
    words = set(re.findall(rf"(?m)^ *``([A-Z_]+)[^\n]*\n+ +{NEWER}[\d.]*\n\n", text))
    return words | {"FILE_SET"} | ({"SYSTEM"} if command == "add_subdirectory" else set())


def too_new(code):
    code = re.sub(r"(?m)(^|\s)#.*", "", code)
    found = set(re.findall(r"[\w.]+", code)) & newer_names() - ALLOWED
    for command, arguments in re.findall(r"(?ms)^ *(\w+)\((.*?)\) *$", code):
        found |= set(re.findall(r"\w+", arguments)) & newer_keywords(command.lower())
    return found


@unittest.skipUnless(MANUAL.is_dir(), "needs CMake's manual")
class OldCMake(unittest.TestCase):
    def test_nothing_is_newer(self):
        files = [SOURCE / "CMakeLists.txt", *SOURCE.glob("cmake/*.cmake*")]
        files += [path for folder in ("src", "examples", "tests")
                  for path in (SOURCE / folder).rglob("CMakeLists.txt")]
        code = "\n".join(path.read_text() for path in files)
        self.assertEqual(too_new(code), set())
        self.assertEqual(set(re.findall(r"cmake_minimum_required\((.*)\)", code)), {"VERSION 3.22"})
        self.assertEqual(json.loads((SOURCE / "CMakePresets.json").read_text())["version"], 3)
        self.assertNotIn("--fresh", (SOURCE / "dev").read_text())

    def test_newer_things_are_noticed(self):
        if not (MANUAL / "command/block.rst").exists():
            self.skipTest("this manual is older than 3.25")
        code = ("block()\nfind_program(a b VALIDATOR c)\nget_property(a TARGET b HEADER_SET)\n"
                "FetchContent_Declare(a DOWNLOAD_EXTRACT_TIMESTAMP ON)\n")
        self.assertEqual(too_new(code),
                         {"block", "VALIDATOR", "HEADER_SET", "DOWNLOAD_EXTRACT_TIMESTAMP"})


if __name__ == "__main__":
    unittest.main()
