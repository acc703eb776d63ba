"""Runs the program under test and reads what it writes."""

import json
import os
import pathlib
import re
import subprocess
import tempfile
import unittest

PROGRAM = os.environ["CLIPSPACE"]
BUILD = pathlib.Path(os.environ["CLIPSPACE_BUILD"])
SOURCE = pathlib.Path(__file__).resolve().parents[2]
SANITIZED = os.environ.get("CLIPSPACE_SANITIZED") == "1"


def run(*args, status=0, stdin=b"", env=None, timeout=120, **options):
    """Runs clipspace with no display, and checks its exit status unless that is None."""
    environment = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY")}
    result = subprocess.run(
        [PROGRAM, *map(str, args)],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env=environment | (env or {}),
        timeout=timeout,
        **options,
    )
    result.stdout, result.stderr = result.stdout.decode(), result.stderr.decode()
    # A load reports its progress only if it is slow, which depends on the machine.
    result.stderr = re.sub(r"(?m)^clipspace: loading .*, \d+%\n", "", result.stderr)
    assert "Sanitizer" not in result.stderr and "runtime error" not in result.stderr, result.stderr
    assert status is None or result.returncode == status, (args, result.returncode, result.stderr)
    return result


def run_json(*args, **options):
    return json.loads(run(*args, "--json", **options).stdout)


class Case(unittest.TestCase):
    """A test with a scratch folder of its own."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
