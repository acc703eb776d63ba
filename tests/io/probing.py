"""Loads models through model_probe, and builds the small ones that the tests need."""

import base64
import io
import json
import os
import pathlib
import struct
import subprocess

import numpy as np
import program
from PIL import Image

FIXTURES = pathlib.Path(__file__).parent / "fixtures"
CORNERS = [(0.5, 0.25, 0), (1.5, 0.25, 0), (0.5, 1.75, 0), (0.5, 0.25, 2.5)]
FACES = [(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)]
TRIANGLE = [(0, 0, 0), (1, 0, 0), (0, 1, 0)]
FOUR_COLOURS = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [128, 128, 128, 255]]
OPAQUE, MASK, BLEND = range(3)


def near(actual, expected, tolerance=1e-5):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance, equal_nan=False)


def image(pixels=FOUR_COLOURS, kind="PNG", mode="RGBA"):
    """The bytes of an image two pixels wide."""
    file = io.BytesIO()
    Image.fromarray(np.uint8(pixels).reshape(-1, 2, 4)).convert(mode).save(file, kind)
    return file.getvalue()


def at_corners(part, attribute):
    """An attribute for each corner of each primitive."""
    values = np.reshape(part[attribute], (part["vertex_count"], -1))
    return values[np.reshape(part["indices"], (-1, 3 - part["topology"]))]


def primitives(part):
    """The corners of each primitive in world space."""
    matrix = np.reshape(part["matrix"], (4, 4))
    return at_corners(part, "positions") @ matrix[:3, :3] + matrix[3, :3]


def areas(part):
    """Each triangle's normal by its winding, as long as its area."""
    a, b, c = np.moveaxis(primitives(part), 1, 0)
    return np.cross(b - a, c - a) / 2


def gaze(camera):
    direction = np.subtract(camera["target"], camera["eye"])
    return direction / np.linalg.norm(direction)


def half_height(camera):
    distance = np.linalg.norm(np.subtract(camera["target"], camera["eye"]))
    return np.tan(camera["fov_y"] / 2) * distance


class Gltf(dict):
    """A glTF document whose first node shows one primitive."""

    TYPES = {"i1": 5120, "u1": 5121, "i2": 5122, "u2": 5123, "u4": 5125, "f4": 5126}

    def __init__(self, positions=TRIANGLE, indices=None, **members):
        super().__init__(asset={"version": "2.0"}, accessors=[], bufferViews=[])
        self.data = b""
        self.primitive = {"attributes": {"POSITION": self.accessor(positions)}}
        if indices is not None:
            self.primitive["indices"] = self.accessor(np.ravel(indices), "u2")
        self.update(meshes=[{"primitives": [self.primitive]}], nodes=[{"mesh": 0}])
        self.update({"scenes": [{"nodes": [0]}]} | members)

    def view(self, data, **members):
        self.data += b"\0" * (-len(self.data) % 4)
        view = {"buffer": 0, "byteOffset": len(self.data), "byteLength": len(data)}
        self["bufferViews"].append(view | members)
        self.data += data
        return len(self["bufferViews"]) - 1

    def accessor(self, values, dtype="f4", **members):
        array = np.array(values, "<" + dtype)
        width = array.size // len(array)
        accessor = {
            "bufferView": self.view(array.tobytes()),
            "componentType": self.TYPES[dtype],
            "count": len(array),
            "type": {1: "SCALAR", 16: "MAT4"}.get(width, f"VEC{width}"),
        }
        self["accessors"].append(accessor | members)
        return len(self["accessors"]) - 1

    def use_material(self):
        """Gives the primitive the first material, and both sets of texture coordinates."""
        self.primitive["material"] = 0
        uvs = self.accessor([(0, 0)] * self["accessors"][0]["count"])
        self.primitive["attributes"] |= {"TEXCOORD_0": uvs, "TEXCOORD_1": uvs}

    def text(self, uri=None):
        uri = uri or "data:application/octet-stream;base64," + base64.b64encode(self.data).decode()
        buffers = [{"byteLength": len(self.data), "uri": uri}]
        return json.dumps(self | {"buffers": buffers}, indent=1, ensure_ascii=False)

    def binary(self):
        text = json.dumps(self | {"buffers": [{"byteLength": len(self.data)}]}).encode()
        text += b" " * (-len(text) % 4)
        body = struct.pack("<I4s", len(text), b"JSON") + text
        body += struct.pack("<I4s", len(self.data), b"BIN") + self.data
        return struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body


class Case(program.Case):
    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        content = content.text() if isinstance(content, Gltf) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def probe(self, name, content=None, before=None, timeout=60, **options):
        path = self.folder / name if content is None else self.write(name, content)
        # On a thread, the sanitizers can also report what the reader leaks.
        options = {"trusted": int(program.SANITIZED)} | options
        command = [os.environ["MODEL_PROBE"], path, *(f"{k}={v}" for k, v in options.items())]
        result = subprocess.run(command, capture_output=True, timeout=timeout, preexec_fn=before)
        self.assertEqual(result.stderr, b"")
        return json.loads(result.stdout.decode())

    def load(self, name, content=None, warnings=(), **options):
        """Loads a model that must give one warning for each of the given patterns."""
        model = self.probe(name, content, **options)
        self.assertNotIn("status", model)
        self.assertEqual(len(model["warnings"]), len(warnings), model["warnings"])
        for warning, pattern in zip(model["warnings"], warnings):
            self.assertRegex(warning, pattern)
        return model

    def part(self, name, content=None, **options):
        (part,) = self.load(name, content, **options)["parts"]
        return part

    def refuse(self, name, content, pattern, status="bad-file", **options):
        result = self.probe(name, content, **options)
        self.assertEqual(result.get("status"), status, result)
        self.assertIn(pathlib.Path(name).name + ": ", result["message"])
        self.assertRegex(result["message"], pattern)

    def assert_tetrahedron(self, model):
        self.assertEqual(model["triangles"], 4)
        near(model["bounds"], [0.5, 0.25, 0, 1.5, 1.75, 2.5], 1e-3)
        (part,) = model["parts"]
        near(np.linalg.det(primitives(part)).sum() / 6, 1 * 1.5 * 2.5 / 6, 1e-3)  # Its volume.
