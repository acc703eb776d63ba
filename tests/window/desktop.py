"""The real window on an X server of the test's own, driven with xdotool."""

import ctypes
import json
import queue
import struct
import subprocess
import threading
import time

import numpy as np
from display import own_display
from pictures import PictureCase
from program import BUILD, PROGRAM

PATIENCE = 90


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.05)
    return result


class State(dict):
    """What P prints under --json."""

    def option(self, name):
        words = self["arguments"]
        return words[words.index(name) + 1] if name in words else None

    def vector(self, name):
        return np.array(self.option(name).split(","), float)

    @property
    def back(self):
        return self.vector("--eye") - self.vector("--target")

    @property
    def selected(self):
        return sorted(item["object"] for item in self["selection"])


class WindowCase(PictureCase):
    command = (PROGRAM, "view", "--validate")

    @classmethod
    def setUpClass(cls):
        cls.env = cls.enterClassContext(own_display("1400x1000"))

    def set_dpi(self, dpi):
        """As a desktop does, in the root window's resources."""
        x11 = ctypes.CDLL("libX11.so.6")
        x11.XOpenDisplay.restype = x11.XDefaultRootWindow.restype = ctypes.c_void_p
        display, text = (
            ctypes.c_void_p(x11.XOpenDisplay(self.env["DISPLAY"].encode())),
            b"Xft.dpi:\t%d\n" % dpi,
        )
        resource_manager, string = ctypes.c_ulong(23), ctypes.c_ulong(31)
        x11.XChangeProperty(
            display,
            ctypes.c_ulong(x11.XDefaultRootWindow(display)),
            resource_manager,
            string,
            8,
            0,
            text,
            len(text),
        )
        x11.XCloseDisplay(display)

    def x(self, *args, check=True):
        return (
            subprocess.run(
                ["xdotool", *map(str, args)],
                env=self.env,
                capture_output=True,
                check=check,
                timeout=PATIENCE,
            )
            .stdout.decode()
            .strip()
        )

    def start(self, *args, size="640x480", json_state=True):
        self.log = self.folder / "stderr.txt"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [
                    *self.command,
                    *map(str, args),
                    "--size",
                    size,
                    *["--json"] * json_state,
                ],
                env=self.env,
                cwd=self.folder,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        self.lines = queue.Queue()
        threading.Thread(
            target=self.read_lines, args=(self.process.stdout, self.lines), daemon=True
        ).start()

    @staticmethod
    def read_lines(stream, lines):
        with stream:
            for line in stream:
                lines.put(line)

    def open(self, *args, **options):
        self.start(*args, **options)
        self.window = wait_for(
            lambda: self.x("search", "--onlyvisible", "--name", "^clipspace - ", check=False),
            "the window",
        )
        self.x("windowmove", self.window, 0, 0, "windowfocus", self.window, "mousemove", 330, 200)

    def close(self):
        self.x("key", "Escape")
        self.finish()

    def finish(self, status=0):
        self.assertEqual(self.process.wait(PATIENCE), status, self.log.read_text())
        self.assertNotIn("Sanitizer", self.log.read_text())

    def title(self):
        return self.x("getwindowname", self.window)

    def ask(self):
        self.x("key", "p")
        return self.lines.get(timeout=PATIENCE)

    def state(self):
        """Once the camera has come to rest, and what was done so far has been drawn."""
        last = State(json.loads(self.ask()))
        for _ in range(500):
            now = State(json.loads(self.ask()))
            if now["frames"] > last["frames"] and all(
                now.option(name) == last.option(name) for name in ("--eye", "--target")
            ):
                return now
            last = now
        self.fail("the camera never came to rest")

    def click(self, x, y, button=1, times=1):
        self.x("mousemove", int(x), int(y), "click", "--repeat", times, "--delay", 30, button)

    def drag(self, start, end, button=1, holding=None):
        if holding:
            self.x("keydown", holding)
        self.x(
            "mousemove",
            *map(int, start),
            "mousedown",
            button,
            "mousemove",
            *map(int, end),
            "mouseup",
            button,
        )
        if holding:
            self.x("keyup", holding)

    def press(self, name, along=0.5, button=1):
        """Clicks one of the overlay's controls."""
        x, y, width, height = self.state()["controls"][name]
        self.assertGreater(width, 0, f"{name} is scrolled away")
        self.click(x + along * width, y + height / 2, button)

    def drop(self, path):
        subprocess.run(
            [BUILD / "tests/window/drop_file", self.window, path.as_uri()],
            env=self.env,
            check=True,
            timeout=PATIENCE,
        )

    def screen(self):
        """What the X server shows in the window."""
        dump = subprocess.run(
            ["xwd", "-silent", "-nobdrs", "-id", self.window],
            env=self.env,
            capture_output=True,
            check=True,
        ).stdout
        header = struct.unpack(">25I", dump[:100])
        width, height, row_bytes = header[4], header[5], header[12]
        rows = np.frombuffer(dump[-height * row_bytes :], np.uint8).reshape(height, -1, 4)
        return rows[:, :width, 2::-1].astype(int)
