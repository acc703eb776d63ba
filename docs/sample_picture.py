"""sample_picture.py SAMPLE: photographs the sample's window on X11. `./dev pictures` runs it."""

import pathlib
import struct
import subprocess
import sys
import time

from PIL import Image

WIDTH, HEIGHT = 480, 300


def photograph(window: str) -> Image.Image:
    dump = subprocess.check_output(["xwd", "-silent", "-nobdrs", "-id", window])
    header = struct.unpack(">25I", dump[:100])
    width, height, row_bytes = header[4], header[5], header[12]
    pixels = dump[-height * row_bytes:]
    image = Image.frombytes("RGB", (width, height), pixels, "raw", "BGRX", row_bytes)
    return image.resize((WIDTH, HEIGHT), Image.Resampling.LANCZOS)


def main() -> None:
    sheet = Image.new("RGB", (3 * WIDTH, HEIGHT))
    with subprocess.Popen([sys.argv[1]]) as sample:
        search = ["xdotool", "search", "--sync", "--name", "^clipspace sample - "]
        window = subprocess.check_output(search, text=True, timeout=60).strip()
        for i, next_key in enumerate(("c", "y", "Escape")):
            time.sleep(1)
            sheet.paste(photograph(window), (i * WIDTH, 0))
            subprocess.run(["xdotool", "windowfocus", window, "key", next_key], check=True)
    sheet.save(pathlib.Path(__file__).parent / "images/sample.png", optimize=True)
    sys.exit(sample.returncode)


if __name__ == "__main__":
    main()
