"""lighthouse.py [FILE]: writes lighthouse.glb, a model that looks wrong under any flip.

The lamp is at the top (+Y), the door and the sign face the viewer (+Z), and the cottage is on the
right (+X). The stripes climb to the right, and the sign is a texture that reads "TEA".
"""

import json
import math
import pathlib
import struct
import sys
import zlib
from collections.abc import Sequence
from typing import Any

Point = tuple[float, float, float]

# Each material's linear colour and roughness.
PAINTS: dict[str, tuple[Point, float]] = {
    "sea": ((0.02, 0.22, 0.42), 0.3),
    "rock": ((0.3, 0.27, 0.25), 0.9),
    "grass": ((0.17, 0.42, 0.08), 0.9),
    "white": ((0.88, 0.86, 0.8), 0.6),
    "red": ((0.72, 0.05, 0.04), 0.5),
    "iron": ((0.04, 0.05, 0.07), 0.5),
    "wood": ((0.3, 0.14, 0.05), 0.8),
    "lamp": ((1.0, 0.7, 0.2), 0.3),
    "sign": ((1.0, 1.0, 1.0), 0.8),
}
SIGN = """\
.....................
.###.###..#......#...
..#..#...#.#......#..
..#..##..###..######.
..#..#...#.#......#..
..#..###.#.#.....#...
....................."""


class Part:
    """A node of the model: for each material, triangles as a list of vertices."""

    def __init__(self, name: str, at: Point = (0, 0, 0)) -> None:
        self.name, self.at = name, at
        self.vertices: dict[str, list[tuple[float, ...]]] = {}

    def face(self, paint: str, corners: Sequence[Point], normals: Sequence[Point] = ()) -> None:
        """Three or four corners, counter-clockwise from outside. It is flat without normals."""
        (ax, ay, az), (bx, by, bz) = ([q - p for p, q in zip(corners[0], c)] for c in corners[1:3])
        flat = (ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx)
        if math.hypot(*flat) == 0:
            return
        for i in (0, 1, 2, 0, 2, 3)[:3 * (len(corners) - 2)]:
            normal = normals[i] if normals else flat
            uv = ((0, 1), (1, 1), (1, 0), (0, 0))[i] if paint == "sign" else ()
            values = (*corners[i], *(n / math.hypot(*normal) for n in normal), *uv)
            self.vertices.setdefault(paint, []).append(tuple(round(v, 5) + 0.0 for v in values))

    def box(self, paint: str, low: Point, high: Point) -> None:
        (x, y, z), (X, Y, Z) = low, high
        self.prism(paint, [(x, y), (X, y), (X, Y), (x, Y)], z, Z)

    def prism(self, paint: str, outline: list[tuple[float, float]], z: float, Z: float) -> None:
        """An outline in the XY plane, counter-clockwise, drawn out from z to Z."""
        self.face(paint, [(x, y, Z) for x, y in outline])
        self.face(paint, [(x, y, z) for x, y in reversed(outline)])
        for a, b in zip(outline, outline[1:] + outline[:1]):
            self.face(paint, [(*a, z), (*b, z), (*b, Z), (*a, Z)])

    def lathe(self, paint: str, profile: list[tuple[float, float]], sides: int = 12,
              rough: float = 0) -> None:
        """(radius, height) pairs from the bottom up, turned about Y. `rough` dents it like rock."""
        def point(side: int, radius: float, height: float) -> Point:
            dent = 1 + rough * math.sin((side % sides) ** 2 * 1.7 + height * 23)
            return around(math.tau * (side % sides) / sides, radius * dent, height)

        for low, high in zip(profile, profile[1:]):
            for i in range(sides):
                self.face(paint, [point(i, *low), point(i + 1, *low), point(i + 1, *high)])
                self.face(paint, [point(i, *low), point(i + 1, *high), point(i, *high)])


def around(angle: float, radius: float, height: float) -> Point:
    """Angle 0 is at +Z, and a quarter turn is at +X."""
    return radius * math.sin(angle), height, radius * math.cos(angle)


def island() -> Part:
    part = Part("island")
    part.lathe("sea", [(0, 0), (2.5, 0), (2.5, 0.12), (0, 0.12)], sides=40)
    part.lathe("rock", [(2.05, 0.1), (1.9, 0.34), (1.72, 0.55)], sides=15, rough=0.07)
    part.lathe("grass", [(1.72, 0.55), (1.5, 0.65), (0, 0.65)], sides=15, rough=0.07)
    return part


def tower() -> Part:
    part = Part("tower", (-0.55, 0.65, -0.15))
    for column in range(18):
        for row in range(12):
            grid = [(column + 1, row), (column + 1, row + 1), (column, row + 1), (column, row)]
            angles = [math.tau * ((i + j) % 18) / 18 for i, j in grid]
            corners = [around(a, 0.56 - j / 60, 0.15 + j / 6) for a, (_, j) in zip(angles, grid)]
            part.face("red" if column // 3 % 2 else "white", corners,
                      [around(angle, 1, 0.1) for angle in angles])
    part.lathe("rock", [(0.66, 0), (0.64, 0.15), (0, 0.15)])
    part.lathe("iron", [(0.34, 2.08), (0.55, 2.2), (0.55, 2.25), (0, 2.25)])
    part.lathe("iron", [(0.51, 2.44), (0.54, 2.44), (0.54, 2.47), (0.51, 2.47), (0.51, 2.44)])
    for i in range(12):
        x, _, z = around(math.tau * i / 12, 0.52, 0)
        part.box("iron", (x - 0.012, 2.25, z - 0.012), (x + 0.012, 2.45, z + 0.012))
    part.lathe("lamp", [(0.27, 2.25), (0.27, 2.72)], sides=8)
    part.lathe("red", [(0, 2.72), (0.42, 2.72), (0.05, 3.05), (0, 3.25)], sides=8)
    part.box("wood", (-0.14, 0.15, 0.4), (0.14, 0.62, 0.58))
    return part


def cottage() -> Part:
    part = Part("cottage", (0.75, 0.65, -0.1))
    part.box("white", (-0.45, 0, -0.5), (0.45, 0.55, 0.5))
    part.prism("white", [(-0.45, 0.55), (0.45, 0.55), (0, 0.91)], -0.5, 0.5)
    part.prism("red", [(0, 0.91), (0.55, 0.47), (0.55, 0.55), (0, 0.99)], -0.57, 0.57)
    part.prism("red", [(-0.55, 0.47), (0, 0.91), (0, 0.99), (-0.55, 0.55)], -0.57, 0.57)
    part.box("rock", (0.17, 0.7, -0.3), (0.33, 1.12, -0.14))
    part.box("wood", (-0.3, 0, 0.45), (-0.08, 0.42, 0.52))
    part.box("lamp", (0.08, 0.22, 0.45), (0.3, 0.42, 0.51))
    return part


def sign() -> Part:
    part = Part("sign", (0.25, 0.65, 1.15))
    part.box("wood", (-0.03, 0, -0.06), (0.03, 0.3, -0.02))
    part.box("wood", (-0.39, 0.17, -0.02), (0.39, 0.5, 0.02))
    part.face("sign", [(-0.36, 0.2, 0.03), (0.36, 0.2, 0.03), (0.36, 0.47, 0.03),
                       (-0.36, 0.47, 0.03)])
    return part


def sign_png() -> bytes:
    def chunk(data: bytes) -> bytes:
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    rows = SIGN.split("\n")
    pixels = b"".join(b"\0" + bytes(30 if c == "#" else 240 for c in row) for row in rows)
    header = struct.pack(">IIBBBBB", len(rows[0]), len(rows), 8, 0, 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header) +
            chunk(b"IDAT" + zlib.compress(pixels, 0)) + chunk(b"IEND"))


class Glb:
    """A binary glTF file in the making."""

    def __init__(self) -> None:
        self.json: dict[str, Any] = {"asset": {"version": "2.0", "generator": "lighthouse.py"}}
        self.data = b""

    def add(self, kind: str, **item: Any) -> int:
        self.json.setdefault(kind, []).append(item)
        return len(self.json[kind]) - 1

    def view(self, data: bytes, **more: int) -> int:
        start = len(self.data)
        self.data += data + b"\0" * (-len(data) % 4)
        return self.add("bufferViews", buffer=0, byteOffset=start, byteLength=len(data), **more)

    def floats(self, rows: list[tuple[float, ...]]) -> int:
        layout = struct.Struct(f"<{len(rows[0])}f")
        data = b"".join(layout.pack(*row) for row in rows)
        columns = list(zip(*layout.iter_unpack(data)))
        return self.add("accessors", bufferView=self.view(data, target=34962), count=len(rows),
                        componentType=5126, type=f"VEC{len(columns)}",
                        min=[min(c) for c in columns], max=[max(c) for c in columns])

    def primitive(self, paint: str, vertices: list[tuple[float, ...]]) -> dict[str, Any]:
        number = {vertex: i for i, vertex in enumerate(dict.fromkeys(vertices))}
        attributes = {name: self.floats([vertex[i:i + 3] for vertex in number])
                      for name, i in (("POSITION", 0), ("NORMAL", 3), ("TEXCOORD_0", 6))
                      if i < len(vertices[0])}
        data = struct.pack(f"<{len(vertices)}H", *(number[vertex] for vertex in vertices))
        indices = self.add("accessors", bufferView=self.view(data, target=34963),
                           count=len(vertices), componentType=5123, type="SCALAR")
        return {"attributes": attributes, "indices": indices, "material": list(PAINTS).index(paint)}

    def write(self, path: pathlib.Path) -> None:
        self.add("buffers", byteLength=len(self.data))
        text = json.dumps(self.json, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        body = (struct.pack("<I4s", len(text), b"JSON") + text +
                struct.pack("<I4s", len(self.data), b"BIN") + self.data)
        path.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body)


def main() -> None:
    glb = Glb()
    image = glb.add("images", bufferView=glb.view(sign_png()), mimeType="image/png")
    nearest = glb.add("samplers", magFilter=9728, wrapS=33071, wrapT=33071)
    texture = glb.add("textures", source=image, sampler=nearest)
    for name, (color, roughness) in PAINTS.items():
        pbr: dict[str, Any] = {"baseColorFactor": [*color, 1], "metallicFactor": 0,
                               "roughnessFactor": roughness}
        if name == "sign":
            pbr["baseColorTexture"] = {"index": texture}
        glb.add("materials", name=name, pbrMetallicRoughness=pbr,
                emissiveFactor=(0.9, 0.55, 0.1) if name == "lamp" else (0, 0, 0))
    nodes = []
    for part in (island(), tower(), cottage(), sign()):
        primitives = [glb.primitive(*item) for item in part.vertices.items()]
        mesh = glb.add("meshes", name=part.name, primitives=primitives)
        nodes.append(glb.add("nodes", name=part.name, mesh=mesh, translation=part.at))
    glb.json["scene"] = glb.add("scenes", nodes=nodes)
    default = pathlib.Path(__file__).with_suffix(".glb")
    glb.write(pathlib.Path(sys.argv[1]) if len(sys.argv) > 1 else default)


if __name__ == "__main__":
    main()
