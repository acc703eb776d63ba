"""src/sample: its depth against a ray cast, its window, and simulated drivers. Validation is on."""

import os
import pathlib
import re
import subprocess
import sys
import unittest

import numpy as np

from program import BUILD, SOURCE

sys.path.append(str(SOURCE / "tests/window"))
from desktop import PATIENCE, WindowCase, wait_for  # noqa: E402

SAMPLE, WATCHED = BUILD / "clipspace-sample", BUILD / "tests/sample/sample_watched"
SYNC = {"VK_LAYER_ENABLES": "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT"}
WIDTH, HEIGHT, NEAR, FAR, SECONDS = 240, 150, 3, 50, 2
FLOOR = [((-3.4, -0.2, -3.4), (3.4, 0, 3.4))]
LETTER = [((-0.5, 0, -0.15), (-0.15, 1.6, 0.15)), ((-0.15, 1.28, -0.15), (0.6, 1.6, 0.15)),
          ((-0.15, 0.64, -0.15), (0.35, 0.96, 0.15))]


def objects():
    """Each object's boxes, position, turn about Y and size, at the time where the spy stops."""
    yield FLOOR, np.zeros(3), 0, 1
    for i in range(1, 6):
        angle, (radius, size) = 0.3 * SECONDS + i * np.pi / 2, (0, 1.6) if i == 1 else (2.5, 0.7)
        place = radius * np.array([np.cos(angle), 0, np.sin(angle)])
        yield LETTER, place, 0.6 * np.sin(SECONDS + i), size


def ray_cast():
    """The distance along the gaze to the nearest box, at each pixel, top row first."""
    yaw, pitch = 0.35, 0.4
    back = np.array([np.sin(yaw) * np.cos(pitch), np.sin(pitch), np.cos(yaw) * np.cos(pitch)])
    right = np.array([np.cos(yaw), 0, -np.sin(yaw)])
    eye, focal = (0, 0.5, 0) + 8.5 * back, HEIGHT / 2 / np.tan(np.radians(22.5))
    x, y = np.meshgrid(*((np.arange(n) + 0.5 - n / 2) / focal for n in (WIDTH, HEIGHT)))
    rays = x[..., None] * right - y[..., None] * np.cross(back, right) - back
    nearest = np.full((HEIGHT, WIDTH), np.inf)
    for boxes, place, turn, size in objects():
        c, s = np.cos(turn), np.sin(turn)
        to_local = np.array([[c, 0, s], [0, 1, 0], [-s, 0, c]]) / size
        for box in boxes:
            t = np.array([(corner - (eye - place) @ to_local) / (rays @ to_local)
                          for corner in np.array(box)])
            enters, leaves = t.min(axis=0).max(axis=-1), t.max(axis=0).min(axis=-1)
            nearest = np.where(enters < leaves, np.minimum(nearest, enters), nearest)
    return nearest


class Sample(WindowCase):
    def run_watched(self, frames=1, status=0, **spy):
        variables = {f"SPY_{name.upper()}": str(value) for name, value in spy.items()}
        result = subprocess.run([WATCHED, "--validate", "--frames", str(frames)], text=True,
                                capture_output=True, env=self.env | SYNC | variables,
                                timeout=PATIENCE)
        self.assertEqual(result.returncode, status, result.stderr)
        self.assertTrue(status or not result.stderr, result.stderr)
        return result

    def depth(self, keys):
        self.run_watched(keys=keys, depth=self.folder / "depth")
        return np.fromfile(self.folder / "depth", np.float32).reshape(HEIGHT, WIDTH)

    def launch(self, program, **variables):
        self.process = subprocess.Popen([program, "--validate"], stdout=subprocess.DEVNULL,
                                        stderr=subprocess.PIPE, env=self.env | SYNC | variables)
        self.addCleanup(self.process.communicate)
        self.addCleanup(self.process.kill)
        self.window = wait_for(lambda: self.x(
            "search", "--onlyvisible", "--name", "^clipspace sample - ", check=False), "a window")
        self.x("windowfocus", self.window, "mousemove", 50, 50)

    def see(self, what, condition):
        def look():
            screen = self.screen()
            return [screen] if condition(screen) else None
        return wait_for(look, what)[0]

    def quit(self):
        self.x("key", "Escape")
        errors = self.process.communicate(timeout=PATIENCE)[1]
        self.assertEqual((self.process.returncode, errors), (0, b""))

    def test_depth_agrees_with_a_ray_cast_in_every_convention(self):
        distance = ray_cast()
        self.assertGreater(np.isfinite(distance).mean(), 0.3)
        forward = np.minimum(FAR / (FAR - NEAR) * (1 - NEAR / distance), 1)
        for keys in ("", "R", "Y", "RY"):
            expected = 1 - forward if "R" in keys else forward
            # Corners snap to 1/256 of a pixel, so a few pixels on edges show the other surface.
            self.assertLess((abs(self.depth(keys) - expected) > 2e-4).sum(), 20, keys)

    def test_without_the_conversion_near_things_are_cut_off_and_y_is_flipped(self):
        opengl = 2 * np.minimum(FAR / (FAR - NEAR) * (1 - NEAR / ray_cast()), 1) - 1
        kept, upright = opengl > 0, self.depth("CY")
        self.assertGreater((~kept).sum(), 500)
        self.assertLess((abs(upright - opengl)[kept] > 4e-4).sum(), 20)
        self.assertGreater((upright[~kept] == 1).mean(), 0.99)
        covered = (self.depth("C") < 1)[::-1]
        self.assertLess((covered != (upright < 1))[kept].mean(), 0.02)

    def test_the_window_moves_follows_its_keys_and_resizes(self):
        def height_of_the_large_letter(screen):
            rows = np.nonzero((screen[..., 1] > screen[..., 2] + 50) &
                              (screen[..., 0] > screen[..., 1] + 15))[0]
            return 1 - rows.mean() / len(screen) if len(rows) > 100 else np.nan

        self.launch(SAMPLE)
        self.x("windowsize", self.window, 320, 200)
        first = self.see("it upright", lambda s: s.shape[0] == 200 and
                         0.55 < height_of_the_large_letter(s) < 0.8)
        self.see("it move", lambda screen: (screen != first).any(axis=-1).sum() > 500)
        self.assertRegex(self.title(), r"forward depth.* matrix.*\] converted")
        self.x("key", "c")
        self.see("it upside down", lambda screen: height_of_the_large_letter(screen) < 0.45)
        self.assertIn("NOT CONVERTED", self.title())
        self.x("key", "c", "r", "y")
        wait_for(lambda: re.search(r"reversed depth.* viewport.*\] conv", self.title()), "a title")
        self.see("it upright again", lambda screen: height_of_the_large_letter(screen) > 0.55)
        self.x("windowunmap", "--sync", self.window, "windowmap", "--sync", self.window,
               "windowfocus", self.window)
        self.see("it come back", lambda screen: height_of_the_large_letter(screen) > 0.55)
        self.quit()

    def test_srgb_is_encoded_once_on_either_kind_of_surface_and_the_mouse_orbits(self):
        self.launch(WATCHED, SPY_DRIVER="unorm")
        by_shader = self.see("a picture", np.any)
        self.quit()
        self.launch(WATCHED)
        before = self.see("the same picture", lambda screen: abs(screen - by_shader).max() <= 1)
        self.assertEqual(before[0, 0].tolist(), [32, 32, 32])

        def covered(screen):
            return (screen != 32).any(axis=-1).mean()

        self.click(50, 50, button=5, times=5)
        far = self.see("it recede", lambda screen: covered(screen) < covered(before) / 2.5)
        self.drag((50, 20), (50, 140))
        self.see("it from above", lambda screen: covered(screen) > covered(far) * 1.3)
        self.quit()

    def test_two_frames_are_in_flight_and_each_image_has_its_own_semaphore(self):
        output = self.run_watched(frames=12).stdout
        fences = re.findall(r"wait (\S+)", output)
        self.assertEqual(fences, fences[:2] * 6)
        self.assertNotEqual(fences[0], fences[1])
        pairs = set(re.findall(r"present (\d+) (\S+)", output))
        self.assertEqual([len(set(column)) for column in zip(*pairs)], [len(pairs)] * 2)

    def test_it_goes_on_whatever_the_swapchain_answers(self):
        output = self.run_watched(frames=6, acquire=".otts", present="..os", create="..o").stdout
        steps = "".join(line[0] for line in output.splitlines() if not line.startswith("wait"))
        # s is a new swapchain, p a present. A suboptimal image is presented before the rebuild.
        self.assertEqual(steps, "sp" "sp" "ssp" "sp" "spp")

    def test_on_wayland_it_takes_the_window_size_and_a_mode_that_cannot_block(self):
        self.assertIn("240x150 mailbox", self.run_watched(frames=3, driver="wayland").stdout)
        self.assertIn("240x150 fifo", self.run_watched().stdout)

    def test_it_closes_while_minimised_or_given_no_image(self):
        for variables in ({"SPY_DRIVER": "minimised"}, {"SPY_ACQUIRE": "t" * 100_000}):
            self.launch(WATCHED, **variables)
            self.quit()

    def test_a_failure_ends_it_with_the_cause(self):
        for spy, cause in (({"present": "l"}, "the GPU was lost"), ({"allocate": "mm"}, "memory"),
                           ({"driver": "old"}, "is older than Vulkan 1.3")):
            self.assertIn(cause, self.run_watched(status=1, **spy).stderr)
        for args, status, cause in (([], 1, "DISPLAY"), (["--frames", "-1"], 2, "Usage")):
            result = subprocess.run([SAMPLE, *args], capture_output=True, text=True, env={})
            self.assertEqual(result.returncode, status)
            self.assertRegex(result.stderr, f"{cause}|platform")

    def test_it_is_short_and_looks_at_every_result(self):
        files = [path for path in (SOURCE / "src/sample").iterdir()
                 if path.suffix in (".c", ".h", ".vert", ".frag")]
        text = "".join(path.read_text() for path in files)
        self.assertLessEqual(text.count("\n"), 1000)
        header = pathlib.Path(os.environ["VULKAN_HEADERS"], "vulkan/vulkan_core.h").read_text()
        can_fail = set(re.findall(r"VkResult VKAPI_CALL (\w+)", header))
        self.assertIn("vkQueueSubmit", can_fail)
        self.assertEqual(can_fail & set(re.findall(r"[;{}]\s*(?://.*\s*)*(vk\w+)\(", text)), set())


if __name__ == "__main__":
    unittest.main()
