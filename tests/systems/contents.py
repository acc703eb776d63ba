"""What there is to draw, found from the program and the tree so that nothing new is left out."""

import re

from program import SOURCE, run


def choices(pattern, *command):
    """The list in the help text, "a, b or c", that follows `pattern`."""
    text = " ".join(run("--help", *command).stdout.split())
    listed = re.search(pattern + r" ((?:[\w-]+, )+[\w-]+ or [\w-]+)", text)
    return re.split(", | or ", listed[1])


def scenes():
    """The arguments that draw each built-in scene, with the largest kept small."""
    return [
        ("--scene", name, "--time", 1.3, *(("--count", 500) if name == "field" else ()))
        for name in choices("--scene takes")
    ]


def show_modes():
    return choices("--show MODE .*? Choose", "render")


def models():
    return sorted(path for path in SOURCE.glob("assets/**/*") if path.suffix in (".glb", ".gltf"))
