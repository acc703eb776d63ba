"""Compiles the maths commands to WebAssembly, and packs them into one HTML file with the page.

Usage: build.py OUTPUT.html. It needs clang, lld and wasi-libc, and cJSON's header.
"""

import base64
import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

WEB = Path(__file__).resolve().parent
SOURCE = WEB.parent
C_FILES = [
    "web/*.c", "app/cli/*.c", "app/maths/*.c", "app/explain/*.c", "app/depth/*.c",
    "app/commands/explain.c", "app/commands/matrix.c", "app/commands/trace.c",
    "clipspace/math/*.c", "clipspace/core/error.c", "clipspace/core/unicode.c",
]
# These need a device, or a processor that WebAssembly is not.
LEFT_OUT = re.compile(r"measure\.c|batch.*")
SCRIPTS = ["program.js", "report.js", "drawing.js", "address.js", "page.js"]  # Imports first.
LARGEST_PAGE = 1_000_000

CLANG = [os.environ.get("WASM_CC", "clang"), "--target=wasm32-wasi", "-Os"]
CJSON_HEADER = Path(os.environ.get("CJSON_HEADER", "/usr/include/cjson/cJSON.h"))


def version() -> str:
    found = re.search(r"project\(clipspace VERSION (\S+)",
                      (SOURCE.parent / "CMakeLists.txt").read_text(encoding="utf-8"))
    assert found
    return found[1]


def compile_program(folder: Path) -> bytes:
    # A copy, because the header's own folder may hold another C library's headers too.
    shutil.copy(CJSON_HEADER, folder)
    flags = ["-std=c11", "-ffp-contract=off", "-Wall", f'-DCLIPSPACE_VERSION="{version()}"',
             f"-I{SOURCE}", f"-I{SOURCE / 'app'}", f"-I{folder}"]
    sources = [path for pattern in C_FILES for path in sorted(SOURCE.glob(pattern))
               if not LEFT_OUT.fullmatch(path.name)]

    def compile_one(source: Path) -> str:
        output = str(folder / f"{source.parent.name}-{source.stem}.o")
        subprocess.run([*CLANG, *flags, "-c", str(source), "-o", output], check=True)
        return output

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = list(pool.map(compile_one, sources))
    # The page never asks for JSON, so cJSON is not linked.
    unlinked, program = folder / "unlinked.txt", folder / "program.wasm"
    unlinked.write_text("\n".join(re.findall(r"cJSON_\w+", CJSON_HEADER.read_text())))
    subprocess.run([*CLANG, *objects, "-o", str(program), f"-Wl,--allow-undefined-file={unlinked}",
                    "-Wl,--strip-all,--stack-first,-z,stack-size=1048576"], check=True)
    return program.read_bytes()


def read(name: str) -> str:
    return (WEB / name).read_text(encoding="utf-8")


def policy_hash(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def make_page(program: bytes) -> str:
    # Joined into one module, the scripts need no imports, which a page from a file may not make.
    script = re.sub(r"^import .*\n|^export ", "", "\n".join(map(read, SCRIPTS)), flags=re.M)
    style = read("page.css")
    parts = {
        "policy": f"default-src 'none'; img-src data:; style-src {policy_hash(style)}; "
                  f"script-src {policy_hash(script)} 'wasm-unsafe-eval'; form-action 'none'",
        "style": style,
        "script": script,
        "program": base64.b64encode(program).decode(),
        "version": version(),
    }
    return re.sub(r"@(\w+)@", lambda found: parts[found[1]], read("page.html"))


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        try:
            page = make_page(compile_program(Path(folder))).encode()
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"cannot build the page: {error}")
    if len(page) > LARGEST_PAGE:
        sys.exit(f"the page has grown to {len(page)} bytes, over its limit of {LARGEST_PAGE}")
    output = Path(sys.argv[1])
    output.parent.mkdir(parents=True, exist_ok=True)
    output.write_bytes(page)


if __name__ == "__main__":
    main()
