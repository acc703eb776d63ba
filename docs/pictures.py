"""pictures.py PROGRAM: draws every picture in docs/images again. `./dev pictures` runs it."""

import pathlib
import subprocess
import sys

from PIL import Image

IMAGES = pathlib.Path(__file__).resolve().parent / "images"
SMOOTH = "--msaa 4 --sample-shading"
MISTAKES = (
    "no-y-flip double-y-flip flip-one-entry opengl-depth old-depth-test negative-w transposed "
    "srt-order gaze-row degrees stale-aspect tiny-near"
).split()

COMMANDS = {
    "window.png": "render --hud --pick 845,345 --msaa 4",
    "compare.png": "compare --size 640x360 --right mistake=opengl-depth",
    "depth-precision.svg": "depth --predict-only",
    "horizon.png": "render --scene horizon --size 800x450",
    "horizon-reversed.png": "render --scene horizon --size 800x450 --setup reversed",
    "squish.png": f"render --scene frustum --size 800x450 --set squish=2 {SMOOTH}",
    "clip-opengl.png": f"render --scene frustum --size 800x450 --set squish=3 --setup opengl {SMOOTH}",
    "clip-vulkan.png": f"render --scene frustum --size 800x450 --set squish=3 {SMOOTH}",
    **{
        f"{scene}.png": f"render --scene {scene} --size 800x450 {SMOOTH}"
        for scene in (
            "transforms",
            "hierarchy",
            "plane",
            "frustum",
            "rails",
            "mirror",
            "glass",
            "field",
            "town",
            "orbit",
        )
    },
    **{
        f"mistake-{name}.png": f"render --setup mistake={name} --size 320x180 --msaa 4"
        for name in MISTAKES
    },
    "town-roofs.png": f"render --scene town --size 800x450 --set roofs=1 {SMOOTH}",
    "town-night.png": f"render --scene town --size 800x450 --set night=1 {SMOOTH}",
    "town-outside.png": f"render --scene town --size 800x450 --outside {SMOOTH}",
    "orbit-near.png": f"render --scene orbit --size 800x450 --set log-distance=-2.4 {SMOOTH}",
    "orbit-far.png": f"render --scene orbit --size 800x450 --set log-distance=7.2 {SMOOTH}",
    "mistake-float-world.png": "render --scene orbit --setup mistake=float-world --size 320x180",
    "mistake-none.png": "render --size 320x180 --msaa 4",
}


def draw(program: str, name: str, command: str) -> None:
    path = IMAGES / name
    result = subprocess.run([program, *command.split(), "-o", path], capture_output=True, text=True)
    if result.returncode not in (0, 3):  # 3: compare found the difference that it was to show.
        sys.exit(f"clipspace {command}: {result.stderr}")
    if path.suffix == ".png":
        with Image.open(path) as image:
            image.save(path, optimize=True)
    print(path)


def draw_game(program: str) -> None:
    """At twice the size and then halved, as the game does not multisample on a software driver."""
    path, keys = IMAGES / "game.png", "..WWWW "
    game = pathlib.Path(program).parent / "examples/example_game"
    script = ["--frames", str(len(keys)), "--keys", keys]
    subprocess.run([game, "--height", "900", *script, "-o", path], check=True)
    with Image.open(path) as image:
        image.convert("RGB").reduce(2).save(path, optimize=True)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for name, command in COMMANDS.items():
        draw(sys.argv[1], name, command)
    draw_game(sys.argv[1])


if __name__ == "__main__":
    main()
