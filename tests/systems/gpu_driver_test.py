"""The real Vulkan driver named by GPU_DRIVER, over one of Mesa's kernel drivers that do nothing.
It reports real limits, compiles shaders and records commands, but draws nothing."""

import os
import pathlib
import re
import unittest

from contents import models, scenes, show_modes
from program import Case, run, run_json

DRIVER = os.environ["GPU_DRIVER"]
# For each driver: its files' names, how to choose a GPU, and how its compiler reports a shader.
RADV = {
    "icd": "radeon", "shim": "amdgpu", "variable": "AMDGPU_GPU_ID",
    "gpus": ("navi21", "polaris10", "renoir", "navi31"),
    "report": {"RADV_DEBUG": "shaderstats,nocache"},
    "registers": r"^VGPRs: (\d+)", "spills": r"^(?:Spilled VGPRs|Scratch size): (\d+)",
}
NVK = {
    "icd": "nouveau", "shim": "nouveau", "variable": "NOUVEAU_CHIPSET",
    "gpus": ("162", "172"),  # Turing and Ampere.
    "report": {"NAK_DEBUG": "print", "MESA_SHADER_CACHE_DISABLE": "true"},
    "registers": r"^Num GPRs: (\d+)", "spills": r"^SLM size: (\d+)",
}
SPEC = {"radv": RADV, "nvk": NVK}[DRIVER]


def environment(gpu):
    shim = next(pathlib.Path("/usr/lib").glob(f"*/lib{SPEC['shim']}_noop_drm_shim.so"))
    return SPEC["report"] | {
        "VK_DRIVER_FILES": f"/usr/share/vulkan/icd.d/{SPEC['icd']}_icd.json",
        "LD_PRELOAD": str(shim), SPEC["variable"]: gpu,
    }


def pictures():
    """Between them, these use every shader and most of their variants."""
    return [
        *scenes(),
        *((path, "--shadows", "on") for path in models()),
        *(("--scene", "transforms", "--show", mode) for mode in show_modes()),
        ("--msaa", 1, "--setup", "minus-one-to-one,reversed,d16"),
        ("--msaa", 8, "--sample-shading", "--clip-plane", "0,-1,0,0.4"),
    ]


class GpuDriver(Case):
    def assert_clean(self, gpu, pictures):
        device = run_json("info", env=environment(gpu))["devices"][0]
        self.assertIn(DRIVER, device["name"].lower())
        registers, spills = [], 0
        for args in pictures:
            with self.subTest(gpu=gpu, args=" ".join(map(str, args))):
                result = run("render", *args, "--size", "64x36", "--validate",
                             "-o", self.folder / "blank.png", env=environment(gpu))
                said = result.stdout + result.stderr
                self.assertEqual(re.findall(r"(?m)^clipspace: (?:warning|valid).*", said), [])
                used = [int(n) for n in re.findall(SPEC["registers"], said, re.M)]
                spilled = [int(n) for n in re.findall(SPEC["spills"], said, re.M)]
                self.assertTrue(used and spilled, "the compiler reported no shader")
                registers += used
                spills += sum(n > 0 for n in spilled)
                self.assertEqual(max(spilled), 0, "a shader spills registers to memory")
        print(f"{device['name']}: {len(registers)} shaders, at most {max(registers, default=0)} "
              f"registers, {spills} spills")

    def test_everything_is_valid_and_spills_no_register(self):
        self.assert_clean(SPEC["gpus"][0], pictures())

    def test_so_is_the_default_scene_on_other_generations(self):
        for gpu in SPEC["gpus"][1:]:
            self.assert_clean(gpu, scenes()[:1])

    @unittest.skipUnless(DRIVER == "radv", "only AMD's OpenGL driver is tried here")
    def test_one_gpu_with_two_names_is_one_device(self):
        result = run("compare", "--size", "64x36", env=environment("navi21"), status=None)
        self.assertRegex(result.stdout, r"(?s)\(radeonsi, .*\(RADV ")
        self.assertNotIn("different devices", result.stderr)


if __name__ == "__main__":
    unittest.main()
