"""run.py BUILD [maths] [frames] [town] [scene] [lights] [hitches] [first-picture]

Every speed target, each beside its peer.

Rows that need glTF sample models take them from the folder named by CLIPSPACE_TEST_MODELS.
"""

import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

SUPPORT = pathlib.Path(__file__).resolve().parents[1] / "support"
sys.path.append(str(SUPPORT))
sys.dont_write_bytecode = True

from display import own_display

ROUNDS = 7

# What each of bench_frames' lines is about, and the most that ours may be of its peer.
FRAME_TARGETS = {
    "switches": ("field, 20,000 objects / every switch off", 1 / 20),
    "memory": ("heap for each of 1 million objects / the target", 1),
    "million": ("CPU time, 1 million objects / a cglm loop", 1 / 10),
    "still": ("ten times as many still objects / without them", 1.3),
    "replay": ("2CylinderEngine / replaying its commands", 1.05),
}
TOWN_TARGETS = {
    "street": ("the town's street / its visible objects alone", 1.8),
    "wide": ("a town of 16 times the objects / that town", 2),
    "shadows": ("walking with shadows / without", 2.5),
    "occlusion": ("the street / with --no-occlusion", 1),
    "roofs": ("the roofs / with --no-occlusion", 1.1),
    "gallery": ("gallery / with --no-occlusion", 1.1),
    "model": ("2CylinderEngine / with --no-occlusion", 1.1),
}
SCENE_TARGETS = {
    "ray-nodes": ("a ray among 100,000 nodes / among 1,000", 4),
    "ray-grazing": ("  the same, from anywhere to anywhere", 4),
    "ray-triangles": ("a ray on 1 million triangles / on 10,000", 4),
    "posing": ("posing 1,000 copies of 24 joints / the target", 1),
    "blending": ("  each a blend of two clips / the target", 1),
    "crowd": ("  each 1,000 of 4,000 copies / 1,000 alone", 1.25),
}


def print_row(what: str, ours: float, peer: float, unit: str, most: float) -> None:
    ratio = ours / peer
    shown = (
        f"{1 / ratio:.1f}x less, target {1 / most:.0f}x"
        if most < 0.5
        else f"{ratio:.2f}x, target {most:g}x"
    )
    print(
        f"{what:52} {ours:8.1f} /{peer:8.1f} {unit:5}  {shown}{'' if ratio <= most else '  MISSED'}",
        flush=True,
    )


def sample_models(*names: str) -> list[pathlib.Path]:
    paths = [pathlib.Path(os.environ.get("CLIPSPACE_TEST_MODELS", ""), name) for name in names]
    for path in paths:
        if not path.exists():
            print(f"({path.name} is left out: it is not in CLIPSPACE_TEST_MODELS)")
    return [path for path in paths if path.exists()]


def bench_maths(build: pathlib.Path) -> None:
    subprocess.run([build / "bench_math"], check=True)


def bench_frames(build: pathlib.Path) -> None:
    print_rows([build / "bench_frames", *sample_models("2CylinderEngine.glb")], FRAME_TARGETS)


def bench_town(build: pathlib.Path) -> None:
    seed = os.environ.get("CLIPSPACE_TOWN_SEED", "1")
    blocks = int(os.environ.get("CLIPSPACE_TOWN_BLOCKS", "24"))
    with tempfile.TemporaryDirectory() as folder:
        towns = [pathlib.Path(folder, name) for name in ("town.glb", "wide.glb")]
        for town, side in zip(towns, (blocks, 4 * blocks)):
            subprocess.run([sys.executable, SUPPORT / "town.py", town, str(side), seed], check=True)
        models = sample_models("2CylinderEngine.glb")
        print_rows([build / "bench_town", *towns, *models], TOWN_TARGETS)


def bench_scene(build: pathlib.Path) -> None:
    print_rows([build / "bench_scene"], SCENE_TARGETS)
    keeper = SUPPORT.parents[1] / "assets/keeper.glb"
    print_rows([build / "bench_animation", keeper], SCENE_TARGETS)


def bench_lights(build: pathlib.Path) -> None:
    targets = {
        "lamps": ("256 small lamps / 8 large, 2 to a pixel", 2.0),
        "studio": ("2CylinderEngine in the studio / under the gradient", 1.15),
    }
    print_rows([build / "bench_lights", *sample_models("2CylinderEngine.glb")], targets)


def bench_hitches(build: pathlib.Path) -> None:
    targets = {
        "budget": ("worst frame while a load arrives / the target", 1),
        "at-once": ("  the same / with no budget", 1),
    }
    with tempfile.TemporaryDirectory() as folder:
        print_rows([build / "bench_hitches", folder], targets)


def print_rows(command: list[pathlib.Path], targets: dict[str, tuple[str, float]]) -> None:
    lines = subprocess.check_output(command, text=True)
    for name, ours, peer, unit in (line.split("\t") for line in lines.splitlines()):
        what, most = targets[name]
        print_row(what, float(ours), float(peer), unit, most)


def resident_mib(pid: int) -> float:
    """Of a process and its children now. A page that they share counts once."""
    total = 0.0
    try:
        for task in pathlib.Path(f"/proc/{pid}/task").iterdir():
            total += sum(
                resident_mib(int(child)) for child in (task / "children").read_text().split()
            )
        fields = dict(
            line.split(":")
            for line in pathlib.Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()[1:]
        )
        return total + int(fields["Pss"].split()[0]) / 1024
    except (OSError, KeyError):
        return total


def measure(command: list[str], env: dict[str, str], watch: bool) -> tuple[float, float]:
    """Milliseconds and peak MiB. Watching slows it, but sees parent and child together."""
    start, peak = time.perf_counter(), 0.0
    process = subprocess.Popen(
        command, env=env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while not (ended := os.wait4(process.pid, os.WNOHANG if watch else 0))[0]:
        peak = max(peak, resident_mib(process.pid))
    process.returncode = os.waitstatus_to_exitcode(ended[1])
    if process.returncode != 0:
        sys.exit(f"{' '.join(command)} failed")
    return 1e3 * (time.perf_counter() - start), max(peak, ended[2].ru_maxrss / 1024)


def race_f3d(
    build: pathlib.Path, model: pathlib.Path, picture: pathlib.Path, env: dict[str, str]
) -> None:
    commands = [
        [str(build / "clipspace"), "render", str(model), "-o", str(picture)],
        ["f3d", str(model), "--resolution", "1280,720", "--output", str(picture)],
    ]
    for command in commands:  # Fills the file cache and Mesa's shader cache.
        measure(command, env, watch=False)
    rounds = [
        [measure(command, env, watch=False)[0] for command in commands] for _ in range(ROUNDS)
    ]
    print_row(f"{model.name} to PNG / f3d", *map(statistics.median, zip(*rounds)), "ms", 1 / 3)
    print_row(
        "  peak memory", *(measure(command, env, watch=True)[1] for command in commands), "MiB", 0.7
    )


def bench_first_picture(build: pathlib.Path) -> None:
    models = sample_models("2CylinderEngine.glb", "DamagedHelmet.glb")
    with tempfile.TemporaryDirectory() as folder, own_display("1400x900") as env:
        for name in ("million.obj", "million.glb"):
            models.append(pathlib.Path(folder, name))
            subprocess.run(
                [sys.executable, SUPPORT / "large_models.py", "1000000", models[-1]], check=True
            )
        for model in models:
            race_f3d(build, model, pathlib.Path(folder, "picture.png"), env)


def main() -> None:
    parts = {
        "maths": bench_maths,
        "frames": bench_frames,
        "town": bench_town,
        "scene": bench_scene,
        "lights": bench_lights,
        "hitches": bench_hitches,
        "first-picture": bench_first_picture,
    }
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(parts):
        sys.exit(__doc__)
    build = pathlib.Path(sys.argv[1]).resolve()
    subprocess.run([build / "clipspace", "info"], check=True)
    for name in sys.argv[2:] or parts:
        print(f"\n== {name}", flush=True)
        parts[name](build)


if __name__ == "__main__":
    main()
