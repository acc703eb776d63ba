"""Runs the examples, and models their camera without any of our maths."""

import os
import subprocess

import numpy as np

from pictures import read_png
from program import BUILD

EXAMPLES = BUILD / "examples"


def run(program, *args, status=0, **variables):
    environment = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY")}
    result = subprocess.run([program, *map(str, args)], capture_output=True, text=True,
                            env=environment | variables, timeout=200)
    assert result.returncode == status, (args, result.returncode, result.stderr)
    return result


def draw(program, path, *args, **variables):
    """The picture, and what was printed, of a run that validation had nothing to say about."""
    result = run(program, "--validate", "-o", path, *args, **variables)
    assert result.stderr == "", result.stderr
    return read_png(path), result.stdout


class Pinhole:
    """A camera with +Y up and a 16:9 picture."""

    def __init__(self, eye, target, height, degrees=40):
        self.eye = np.array(eye, float)
        forward = (target - self.eye) / np.linalg.norm(target - self.eye)
        right = np.cross(forward, (0, 1, 0))
        right /= np.linalg.norm(right)
        self.axes = np.array([right, np.cross(forward, right), forward])  # Right, down, forward.
        self.size = np.array([height * 16 // 9, height])
        self.focal = height / 2 / np.tan(np.radians(degrees / 2))

    def pixel(self, point):
        """The row and the column in which a point is seen."""
        local = self.axes @ (point - self.eye)
        x, y = local[:2] / local[2] * self.focal + self.size / 2
        return int(y), int(x)

    def rays(self):
        x, y = np.meshgrid(*((np.arange(n) + 0.5 - n / 2) / self.focal for n in self.size))
        return np.stack([x, y, np.ones_like(x)], axis=-1) @ self.axes
