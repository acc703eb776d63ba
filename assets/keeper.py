"""keeper.py [FILE]: writes keeper.glb, a lighthouse keeper who can stand ("idle") and "walk".

He is one mesh with 24 joints and a morph target that shuts his eyes. He is 1 unit tall, stands on
y = 0 and faces +Z. He walks on the spot, at a pace that suits 0.6 units a second.
"""

import math
import pathlib
import struct
import sys
from collections.abc import Callable, Sequence

from lighthouse import Glb, Point

Weights = dict[str, float]
Pose = dict[str, Point]  # Each joint's turn about X, Y and Z, in degrees.

# Linear colours.
COAT, SKIN, CHEEK = (0.92, 0.55, 0.02), (0.87, 0.5, 0.33), (0.85, 0.27, 0.2)
RED, NAVY, WHITE, BLACK = (0.62, 0.04, 0.03), (0.02, 0.05, 0.16), (0.9, 0.9, 0.88), (0.01,) * 3

# Each joint's parent, and its place at rest.
JOINTS: dict[str, tuple[str, Point]] = {
    "root": ("", (0, 0, 0)),
    "hips": ("root", (0, 0.3, 0)),
    "spine": ("hips", (0, 0.39, 0)),
    "chest": ("spine", (0, 0.49, 0)),
    "neck": ("chest", (0, 0.58, 0)),
    "head": ("neck", (0, 0.63, 0)),
    "hat": ("head", (0, 0.8, 0)),
    "scarf.1": ("chest", (0.05, 0.585, -0.11)),
    "scarf.2": ("scarf.1", (0.05, 0.52, -0.15)),
    "scarf.3": ("scarf.2", (0.05, 0.45, -0.17)),
}
SIDES = {"left": 1, "right": -1}
for _side, _x in SIDES.items():
    for _name, _parent, _out, _height in (
            ("shoulder", "chest", 0.05, 0.54), ("arm", "shoulder", 0.125, 0.53),
            ("forearm", "arm", 0.185, 0.43), ("hand", "forearm", 0.225, 0.34),
            ("thigh", "hips", 0.072, 0.3), ("shin", "thigh", 0.072, 0.175),
            ("foot", "shin", 0.072, 0.05)):
        JOINTS[f"{_name}.{_side}"] = (_parent if _parent in JOINTS else f"{_parent}.{_side}",
                                      (_x * _out, _height, 0))


def down_chain(*joints: str, blend: float = 0.03) -> Callable[[Point], Weights]:
    """Weights that pass from joint to joint, over `blend` either side of each one's height."""
    def weigh(point: Point) -> Weights:
        weights, left = {}, 1.0
        for joint, following in zip(joints, joints[1:]):
            height, start = JOINTS[following][1][1], JOINTS[joint][1][1]
            past = (point[1] - height) * math.copysign(1, height - start)
            t = min(max(0.5 + past / (2 * blend), 0), 1)
            weights[joint] = left * (1 - t * t * (3 - 2 * t))
            left -= weights[joint]
        return {**weights, joints[-1]: left}
    return weigh


class Figure:
    """The mesh, as a list for each attribute."""

    def __init__(self) -> None:
        self.positions: list[Point] = []
        self.colors: list[Sequence[float]] = []
        self.weights: list[Weights] = []
        self.blink: list[Point] = []
        self.triangles: list[tuple[int, int, int]] = []

    def rings(self, color: Sequence[float], weigh: Callable[[Point], Weights],
              rings: Sequence[tuple[Point, float]], depth: float = 1, sides: int = 12,
              droop: float = 0) -> None:
        """Level circles (centre, radius), from the bottom up, joined into a smooth surface.

        `depth` scales them along Z, and `droop` tips them down at the back.
        """
        below: list[int] = []
        for (x, y, z), radius in rings:
            ring = []
            for i in range(sides if radius else 1):
                across = radius * math.sin(math.tau * i / sides)
                along = radius * math.cos(math.tau * i / sides) * depth
                ring.append(len(self.positions))
                self.positions.append((x + across, y + droop * along, z + along))
                self.colors.append(color)
                self.weights.append(weigh(self.positions[-1]))
                self.blink.append((0, 0, 0))
            for i in range(sides if below else 0):
                a, b, c, d = (r[k % len(r)] for r, k in
                              ((below, i), (below, i + 1), (ring, i + 1), (ring, i)))
                self.triangles += [t for t in ((a, b, c), (a, c, d)) if len(set(t)) == 3]
            below = ring

    def ball(self, color: Sequence[float], joint: str, at: Point, size: Point,
             sides: int = 10) -> None:
        steps = sides // 2 + 1
        angles = [math.pi * i / steps for i in range(steps + 1)]
        self.rings(color, down_chain(joint),
                   [((at[0], at[1] - size[1] * math.cos(a), at[2]), round(size[0] * math.sin(a), 6))
                    for a in angles], size[2] / size[0], sides)

    def normals(self) -> list[list[float]]:
        sums = [[0.0] * 3 for _ in self.positions]
        for corners in self.triangles:
            a, b, c = (self.positions[i] for i in corners)
            u, v = ([q - p for p, q in zip(a, far)] for far in (b, c))
            for i in corners:
                for k in range(3):
                    sums[i][k] += u[k - 2] * v[k - 1] - u[k - 1] * v[k - 2]
        return [[n / math.hypot(*normal) for n in normal] for normal in sums]


def column(*profile: tuple[float, float], x: float = 0) -> list[tuple[Point, float]]:
    """Rings from (radius, height) pairs."""
    return [((x, height, 0), radius) for radius, height in profile]


def add_head(figure: Figure) -> None:
    figure.ball(SKIN, "head", (0, 0.72, 0), (0.15, 0.14, 0.14), 18)
    figure.ball(WHITE, "head", (0, 0.635, 0.055), (0.118, 0.075, 0.1), 14)
    figure.ball(WHITE, "head", (0, 0.72, -0.045), (0.14, 0.085, 0.11), 14)
    figure.ball(CHEEK, "head", (0, 0.712, 0.147), (0.028, 0.024, 0.026))
    for x in SIDES.values():
        figure.ball(WHITE, "head", (x * 0.036, 0.68, 0.138), (0.044, 0.02, 0.024))
        figure.ball(SKIN, "head", (x * 0.148, 0.715, 0.005), (0.02, 0.03, 0.024), 8)
        figure.ball(WHITE, "head", (x * 0.058, 0.784, 0.115), (0.028, 0.01, 0.014), 8)
        first = len(figure.positions)
        figure.ball(BLACK, "head", (x * 0.056, 0.747, 0.124), (0.014, 0.02, 0.01), 8)
        figure.blink[first:] = [(0, (0.744 - y) * 0.85, 0.002) for _, y, _ in
                                figure.positions[first:]]
    figure.rings(COAT, down_chain("hat"),
                 column((0, 0.81), (0.13, 0.805), (0.2, 0.777), (0.212, 0.78), (0.2, 0.794),
                        (0.145, 0.828), (0.132, 0.85), (0.122, 0.9), (0.09, 0.945), (0.045, 0.965),
                        (0, 0.97)), sides=18, droop=0.24)
    figure.rings(RED, down_chain("hat"), column((0.143, 0.825), (0.143, 0.842), (0.128, 0.87)),
                 sides=18, droop=0.24)


def add_body(figure: Figure) -> None:
    def coat(point: Point) -> Weights:
        """The hem swings a little with the leg that is under it."""
        hem = min(max((0.32 - point[1]) * 5, 0), 0.4)
        left = min(max(0.5 + point[0] * 6, 0), 1)
        trunk = down_chain("hips", "spine", "chest", blend=0.05)(point)
        return {"thigh.left": hem * left, "thigh.right": hem * (1 - left),
                **{joint: weight * (1 - hem) for joint, weight in trunk.items()}}

    figure.rings(COAT, coat, column((0, 0.27), (0.16, 0.24), (0.178, 0.232), (0.18, 0.25),
                                    (0.17, 0.31), (0.162, 0.37), (0.153, 0.43), (0.14, 0.49),
                                    (0.12, 0.545), (0.08, 0.585), (0, 0.6)), 0.86, 18)
    for joint, y, z in (("hips", 0.31, 0.146), ("spine", 0.39, 0.137), ("chest", 0.47, 0.125)):
        figure.ball(NAVY, joint, (0, y, z), (0.015, 0.015, 0.009), 8)
    figure.rings(RED, down_chain("neck"), column((0.09, 0.545), (0.122, 0.553), (0.133, 0.577),
                                                 (0.122, 0.602), (0.08, 0.615)), 0.92, 16)
    figure.rings(RED, down_chain("scarf.1", "scarf.2", "scarf.3"),
                 [((0.05, y, z), radius) for y, z, radius in (
                     (0.375, -0.18, 0), (0.38, -0.18, 0.042), (0.42, -0.175, 0.042),
                     (0.45, -0.17, 0.04), (0.485, -0.162, 0.038), (0.52, -0.15, 0.035),
                     (0.56, -0.128, 0.032), (0.59, -0.1, 0.028))], 0.3, 8)


def add_limbs(figure: Figure, side: str) -> None:
    def chain(*joints: str) -> Callable[[Point], Weights]:
        return down_chain(*(f"{joint}.{side}" for joint in joints))

    x = SIDES[side]
    figure.rings(COAT, chain("arm", "forearm"), [((x * out, y, 0), radius) for out, y, radius in (
        (0.22, 0.355, 0), (0.222, 0.345, 0.046), (0.217, 0.36, 0.048), (0.198, 0.4, 0.045),
        (0.185, 0.43, 0.045), (0.168, 0.46, 0.047), (0.14, 0.51, 0.05), (0.12, 0.545, 0.042),
        (0.11, 0.562, 0))])
    figure.ball(SKIN, f"hand.{side}", (x * 0.231, 0.32, 0), (0.036, 0.04, 0.038))
    figure.ball(SKIN, f"hand.{side}", (x * 0.218, 0.325, 0.034), (0.014, 0.02, 0.016), 6)
    leg = chain("thigh", "shin", "foot")
    figure.rings(NAVY, leg, column((0.042, 0.12), (0.046, 0.15), (0.048, 0.175), (0.051, 0.2),
                                   (0.056, 0.26), (0.05, 0.31), x=x * 0.072))
    figure.rings(RED, leg, column((0.045, 0.03), (0.046, 0.07), (0.05, 0.11), (0.057, 0.135),
                                  (0.055, 0.143), (0.04, 0.14), x=x * 0.072))
    boot = [((x * 0.072, y, z), radius) for y, z, radius in (
        (0, 0.024, 0), (0, 0.024, 0.052), (0.006, 0.024, 0.057), (0.018, 0.024, 0.056),
        (0.04, 0.024, 0.054), (0.062, 0.018, 0.044), (0.078, 0.01, 0))]
    figure.rings(BLACK, chain("foot"), boot[:4], 1.45)
    figure.rings(RED, chain("foot"), boot[3:], 1.45)


def idle(phase: float) -> Pose:
    """He breathes, and looks to either side."""
    breath, look = math.sin(2 * phase), math.sin(phase) * (1.5 - 0.5 * math.sin(phase) ** 2)
    pose: Pose = {"spine": (1.5 * breath, 4 * look, 0), "chest": (-2.5 * breath, 5 * look, 0),
                  "neck": (0, 8 * look, 0), "head": (-3 + breath, 16 * look, -3 * look)}
    for i in (1, 2, 3):
        pose[f"scarf.{i}"] = (5 + 5 * math.sin(3 * phase - i), 0, 4 * math.sin(2 * phase - i))
    for side, x in SIDES.items():
        pose[f"shoulder.{side}"] = (0, 0, 3 * x * breath)
        pose[f"arm.{side}"] = (3 * breath, 0, -x * (4 + 2 * breath))
        pose[f"forearm.{side}"] = (-14 - 3 * breath, 0, 0)
    return pose


def walk(phase: float) -> Pose:
    """Two steps. The left leg is in front at phase 0."""
    swing, bounce = math.cos(phase), math.sin(2 * phase)
    pose: Pose = {"hips": (0, -6 * swing, 0), "spine": (4, 5 * swing, -2 * math.sin(phase)),
                  "chest": (1 + bounce, 7 * swing, 0), "neck": (-2, -3 * swing, 0),
                  "head": (-4 + 2 * bounce, -3 * swing, 2 * math.sin(phase)),
                  "hat": (2.5 * math.sin(2 * phase - 1), 0, 0)}
    for i in (1, 2, 3):
        pose[f"scarf.{i}"] = (16 + 11 * math.sin(2 * phase - i), 0, 8 * math.sin(phase - i))
    for side, x in SIDES.items():
        forward, lifted = x * swing, max(-x * math.sin(phase), 0)
        thigh, knee = -30 * forward - 4 - 24 * lifted ** 2, 8 + 62 * lifted ** 2
        roll = -14 * max(forward, 0) ** 3 + 24 * max(-forward, 0) ** 3 + 16 * lifted ** 2
        pose[f"thigh.{side}"] = (thigh, 6 * swing, 0)
        pose[f"shin.{side}"] = (knee, 0, 0)
        pose[f"foot.{side}"] = (roll - thigh - knee, 0, 0)
        pose[f"arm.{side}"] = (34 * forward, 0, 0)
        pose[f"forearm.{side}"] = (-30 + 16 * forward, 0, 0)
        pose[f"hand.{side}"] = (8 * x * math.cos(phase - 1), 0, 0)
    return pose


def hip_height(pose: Pose) -> float:
    """The height at which the lowest heel or toe touches the ground."""
    reaches = []
    for side in SIDES:
        angle = reach = 0.0
        for joint, length in (("thigh", 0.125), ("shin", 0.125), ("foot", 0.05)):
            angle += math.radians(pose.get(f"{joint}.{side}", (0, 0, 0))[0])
            reach += length * math.cos(angle)
        reaches += [reach + z * math.sin(angle) for z in (-0.052, 0.1)]
    return max(reaches)


def quaternion(degrees: Point) -> tuple[float, ...]:
    """A turn about Z, then X, then Y."""
    (sx, cx), (sy, cy), (sz, cz) = ((math.sin(h), math.cos(h))
                                    for h in (math.radians(d) / 2 for d in degrees))
    return (sx * cy * cz + cx * sy * sz, cx * sy * cz - sx * cy * sz,
            cx * cy * sz - sx * sy * cz, cx * cy * cz + sx * sy * sz)


def accessor(glb: Glb, rows: Sequence[Sequence[float]], code: str = "f", **view: int) -> int:
    """Rows of floats ("f"), bytes ("B") or shorts ("H"), rounded so that all systems agree."""
    layout = struct.Struct(f"<{len(rows[0])}{code}")
    data = b"".join(layout.pack(*(round(v, 6) + 0.0 if code == "f" else v for v in row))
                    for row in rows)
    columns = list(zip(*layout.iter_unpack(data)))
    return glb.add("accessors", bufferView=glb.view(data, **view), count=len(rows),
                   componentType={"f": 5126, "B": 5121, "H": 5123}[code],
                   type={1: "SCALAR", 16: "MAT4"}.get(len(columns), f"VEC{len(columns)}"),
                   min=[min(c) for c in columns], max=[max(c) for c in columns])


def add_mesh(glb: Glb, figure: Figure) -> int:
    def attribute(rows: Sequence[Sequence[float]], code: str = "f") -> int:
        return accessor(glb, rows, code, target=34962)

    pulls = [[(list(JOINTS).index(joint), weight) for joint, weight in weights.items()
              if weight > 1e-6] for weights in figure.weights]
    pulls = [pull + [(0, 0)] * (4 - len(pull)) for pull in pulls]
    attributes = {"POSITION": attribute(figure.positions), "NORMAL": attribute(figure.normals()),
                  "COLOR_0": attribute(figure.colors),
                  "JOINTS_0": attribute([[joint for joint, _ in pull] for pull in pulls], "B"),
                  "WEIGHTS_0": attribute([[weight for _, weight in pull] for pull in pulls])}
    indices = accessor(glb, [[i] for corners in figure.triangles for i in corners], "H",
                       target=34963)
    material = glb.add("materials", name="keeper",
                       pbrMetallicRoughness={"metallicFactor": 0, "roughnessFactor": 0.55})
    return glb.add("meshes", name="keeper", extras={"targetNames": ["blink"]}, primitives=[
        {"attributes": attributes, "indices": indices, "material": material,
         "targets": [{"POSITION": attribute(figure.blink)}]}])


def add_clip(glb: Glb, move: Callable[[float], Pose], seconds: float, keys: int,
             blinks: Sequence[tuple[float, float]] = ()) -> None:
    poses = [move(math.tau * (i % keys) / keys) for i in range(keys + 1)]
    times = accessor(glb, [[seconds * i / keys] for i in range(keys + 1)])
    tracks = [(node, "rotation", times, [quaternion(pose.get(joint, (0, 0, 0))) for pose in poses])
              for node, joint in enumerate(JOINTS)]
    tracks.append((1, "translation", times, [(0, hip_height(pose), 0) for pose in poses]))
    if blinks:
        tracks.append((len(JOINTS), "weights", accessor(glb, [[time] for time, _ in blinks]),
                       [(weight,) for _, weight in blinks]))
    glb.add("animations", name=move.__name__,
            samplers=[{"input": when, "output": accessor(glb, rows)} for *_, when, rows in tracks],
            channels=[{"sampler": i, "target": {"node": node, "path": path}}
                      for i, (node, path, *_) in enumerate(tracks)])


def main() -> None:
    figure = Figure()
    add_head(figure)
    add_body(figure)
    for side in SIDES:
        add_limbs(figure, side)

    glb = Glb()
    glb.json["asset"]["generator"] = "keeper.py"
    for name, (parent, place) in JOINTS.items():
        start = JOINTS[parent][1] if parent else (0, 0, 0)
        node = glb.add("nodes", name=name,
                       translation=[round(b - a, 6) for a, b in zip(start, place)])
        if parent:
            glb.json["nodes"][list(JOINTS).index(parent)].setdefault("children", []).append(node)
    binds = [(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, -z, 1)
             for _, (x, y, z) in JOINTS.values()]
    skin = glb.add("skins", joints=list(range(len(JOINTS))),
                   inverseBindMatrices=accessor(glb, binds))
    keeper = glb.add("nodes", name="keeper", mesh=add_mesh(glb, figure), skin=skin)
    glb.json["scene"] = glb.add("scenes", nodes=[0, keeper])
    add_clip(glb, idle, 4, 40, [(0, 0), (1.9, 0), (2, 1), (2.15, 0)])
    add_clip(glb, walk, 0.8, 24)
    default = pathlib.Path(__file__).with_suffix(".glb")
    glb.write(pathlib.Path(sys.argv[1]) if len(sys.argv) > 1 else default)


if __name__ == "__main__":
    main()
