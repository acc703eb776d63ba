"""town.py OUT.glb [BLOCKS] [SEED] [OFFSET]: a town of BLOCKS x BLOCKS city blocks, in metres.

Camera 0 stands in a street, camera 1 looks over the roofs, and camera 2 walks and turns for eight
seconds. OFFSET moves the whole town that far along X and Z, as a map projection would.
"""

import dataclasses
import itertools
import json
import math
import random
import struct
import sys
from collections.abc import Sequence
from typing import Any

Vector = Sequence[float]
Json = dict[str, Any]

PITCH = 60.0  # From the middle of one street to the middle of the next.


@dataclasses.dataclass
class Mesh:
    positions: list[Vector] = dataclasses.field(default_factory=list)
    normals: list[Vector] = dataclasses.field(default_factory=list)
    indices: list[int] = dataclasses.field(default_factory=list)

    def add_box(self, center: Vector, half: Vector) -> None:
        for axis, sign in itertools.product(range(3), (-1, 1)):
            u, v = (axis + 1) % 3, (axis + 2) % 3
            self.indices += [len(self.positions) + i for i in (0, 1, 2, 0, 2, 3)]
            for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1)):
                signs = {axis: sign, u: a * sign, v: b}
                self.positions.append([center[i] + signs[i] * half[i] for i in range(3)])
                self.normals.append([sign if i == axis else 0 for i in range(3)])

    def add_ball(self, center: Vector, radius: float, steps: int, lobes: int = 0) -> None:
        first = len(self.positions)
        for ring, i in itertools.product(range(steps + 1), range(steps)):
            down, around = math.pi * ring / steps, 2 * math.pi * i / steps
            wide = math.sin(down)
            normal = (wide * math.cos(around), math.cos(down), wide * math.sin(around))
            bump = 0.25 * wide * math.sin(lobes * around + 5 * down) if lobes else 0
            self.positions.append([c + (radius + bump) * n for c, n in zip(center, normal)])
            self.normals.append(normal)
            if ring < steps:
                a, b = first + ring * steps + i, first + ring * steps + (i + 1) % steps
                self.indices += [a, b, b + steps, a, b + steps, a + steps]


def house(floors: int) -> Mesh:
    mesh = Mesh()
    mesh.add_box((0, 1.5 * floors, 0), (7.5, 1.5 * floors, 7.5))
    for floor, along, side in itertools.product(range(floors), (-5, 0, 5), (-7.6, 7.6)):
        mesh.add_box((along, 3 * floor + 1.6, side), (0.9, 0.7, 0.15))
        mesh.add_box((side, 3 * floor + 1.6, along), (0.15, 0.7, 0.9))
    return mesh


def tree(lobes: int) -> Mesh:
    mesh = Mesh()
    mesh.add_box((0, 1.5, 0), (0.15, 1.5, 0.15))
    mesh.add_ball((0, 4, 0), 1.6, 24, lobes)
    return mesh


def car(half_length: float) -> Mesh:
    mesh = Mesh()
    mesh.add_box((0, 0.6, 0), (0.85, 0.3, half_length))
    mesh.add_box((0, 1.15, 0.2), (0.75, 0.25, 1.0))
    for x, z in itertools.product((-0.8, 0.8), (-1.3, 1.3)):
        mesh.add_ball((x, 0.32, z), 0.32, 12)
    return mesh


def slab() -> Mesh:
    mesh = Mesh()
    mesh.add_box((0, -0.5, 0), (PITCH / 2, 0.5, PITCH / 2))
    return mesh


def yaw(angle: float) -> Vector:
    return [0, math.sin(angle / 2), 0, math.cos(angle / 2)]


class Gltf:
    def __init__(self) -> None:
        self.json: Json = {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}]}
        self.data = bytearray()

    def add(self, kind: str, item: Json) -> int:
        self.json.setdefault(kind, []).append(item)
        return len(self.json[kind]) - 1

    def add_accessor(self, rows: Sequence[Vector], code: str = "f") -> int:
        packed = b"".join(struct.pack(f"<{len(row)}{code}", *row) for row in rows)
        view = {"buffer": 0, "byteOffset": len(self.data), "byteLength": len(packed)}
        self.data += packed
        accessor = {
            "bufferView": self.add("bufferViews", view),
            "count": len(rows),
            "type": "SCALAR" if len(rows[0]) == 1 else f"VEC{len(rows[0])}",
            "componentType": 5126 if code == "f" else 5125,
            "min": [min(column) for column in zip(*rows)],
            "max": [max(column) for column in zip(*rows)],
        }
        return self.add("accessors", accessor)

    def add_mesh(self, mesh: Mesh, color: Vector) -> int:
        paint = {"baseColorFactor": [*color, 1], "metallicFactor": 0, "roughnessFactor": 0.7}
        primitive = {
            "attributes": {
                "POSITION": self.add_accessor(mesh.positions),
                "NORMAL": self.add_accessor(mesh.normals),
            },
            "indices": self.add_accessor([[index] for index in mesh.indices], "I"),
            "material": self.add("materials", {"pbrMetallicRoughness": paint}),
        }
        return self.add("meshes", {"primitives": [primitive]})

    def place(self, mesh: int, x: float, z: float, angle: float = 0) -> None:
        translation = [round(x, 2), 0, round(z, 2)]
        self.add("nodes", {"mesh": mesh, "translation": translation, "rotation": yaw(angle)})

    def write(self, path: str) -> None:
        self.add("buffers", {"byteLength": len(self.data)})
        text = json.dumps(self.json, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        with open(path, "wb") as file:
            file.write(struct.pack("<4sII", b"glTF", 2, 28 + len(text) + len(self.data)))
            file.write(struct.pack("<I4s", len(text), b"JSON") + text)
            file.write(struct.pack("<I4s", len(self.data), b"BIN\0") + self.data)


def add_cameras(gltf: Gltf) -> None:
    lens = {"yfov": 1.0, "znear": 0.2, "zfar": 20000}
    camera = {"camera": gltf.add("cameras", {"type": "perspective", "perspective": lens})}
    downwards = [math.sin(-0.15), 0, 0, math.cos(-0.15)]
    gltf.add("nodes", camera | {"translation": [0.5, 1.7, 12], "rotation": yaw(0.35)})
    gltf.add("nodes", camera | {"translation": [0, 70, 0], "rotation": downwards})
    walker = gltf.add("nodes", camera)
    times = gltf.add_accessor([[0], [4], [8]])
    tracks: dict[str, list[Vector]] = {
        "translation": [(0, 1.7, 40), (0, 1.7, 0), (-40, 1.7, 0)],
        "rotation": [yaw(0), yaw(0.8), yaw(1.6)],
    }
    channels = [
        {"sampler": i, "target": {"node": walker, "path": path}} for i, path in enumerate(tracks)
    ]
    samplers = [{"input": times, "output": gltf.add_accessor(keys)} for keys in tracks.values()]
    gltf.add("animations", {"channels": channels, "samplers": samplers})


def write_town(path: str, blocks: int = 24, seed: int = 1, offset: int = 0) -> None:
    gltf, rng = Gltf(), random.Random(seed)
    between = rng.uniform
    houses = [
        gltf.add_mesh(
            house(rng.randint(3, 9)), [between(0.4, 0.8), between(0.3, 0.6), between(0.2, 0.5)]
        )
        for _ in range(40)
    ]
    trees = [
        gltf.add_mesh(tree(rng.randint(3, 7)), [0.1, between(0.25, 0.45), 0.08]) for _ in range(6)
    ]
    cars = [gltf.add_mesh(car(between(1.8, 2.3)), [rng.random() for _ in "rgb"]) for _ in range(8)]
    ground = gltf.add_mesh(slab(), [0.2, 0.2, 0.21])

    gltf.add("nodes", {"name": "town", "translation": [offset, 0, offset]})
    add_cameras(gltf)
    middles = [(i - blocks // 2 + 0.5) * PITCH for i in range(blocks)]
    for x, z in itertools.product(middles, middles):
        gltf.place(ground, x, z)
        for a, b in itertools.product((-15.5, 0, 15.5), repeat=2):
            gltf.place(rng.choice(houses), x + a, z + b, rng.randrange(4) * math.pi / 2)
        for along, side in itertools.product((-20, -7, 7, 20), (-1, 1)):
            gltf.place(rng.choice(trees), x + 25 * side, z + along, between(0, 6))
            gltf.place(rng.choice(trees), x + along, z + 25 * side, between(0, 6))
            gltf.place(rng.choice(cars), x + 27.5 * side, z + along + between(-2, 2))
    nodes = gltf.json["nodes"]
    nodes[0]["children"] = list(range(1, len(nodes)))
    gltf.write(path)


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 5:
        sys.exit(__doc__)
    write_town(sys.argv[1], *map(int, sys.argv[2:]))
