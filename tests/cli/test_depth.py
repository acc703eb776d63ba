"""`clipspace depth`: predictions against known figures, and devices against predictions."""

import re
import unittest
from xml.etree import ElementTree

import numpy as np

from program import Case, run, run_json

# The percentage that is indistinguishable, for d32f, d24 and d16, from a separate simulation.
KNOWN = {
    ("zero-to-one,forward", 10000): (77, 77, 98),
    ("zero-to-one,forward", None): (76, 76, 98),
    ("zero-to-one,reversed", 10000): (0, 76, 98),
    ("zero-to-one,reversed", None): (0, 76, 98),
    ("minus-one-to-one,forward", 10000): (77, 77, 98),
    ("minus-one-to-one,reversed", 10000): (69, 76, 98),
}
FORWARD = "vulkan,zero-to-one,forward,d32f"
REVERSED = "vulkan,zero-to-one,reversed,d32f"


def survey(line="", **options):
    return {(r["setup"], r["far"]): r for r in run_json("depth", *line.split(), **options)["rows"]}


class Predictions(Case):
    def test_known_figures(self):
        rows = survey("--predict-only")
        self.assertEqual(len(rows), 48)
        for (convention, far), figures in KNOWN.items():
            for api in ("vulkan", "opengl"):
                for format, figure in zip(("d32f", "d24", "d16"), figures):
                    row = rows[f"{api},{convention},{format}", far]
                    self.assertAlmostEqual(100 * row["predicted"]["indistinguishable"], figure, delta=1)
                    self.assertLess(row["predicted"]["swapped"], 0.001)
                    self.assertIsNone(row["measured"])
        self.assertRegex(run("depth", "--predict-only").stdout, r"\n-1\.\.1 +reversed +d32f +69\.")

    def test_multiplying_first_swaps_surfaces_unless_depth_is_reversed(self):
        rows = survey("--predict-only --premultiplied")
        self.assertGreater(rows[FORWARD, 10000]["predicted"]["swapped"], 0.1)
        self.assertEqual(rows[REVERSED, 10000]["predicted"]["swapped"], 0)

    def test_an_infinite_far_plane_alone(self):
        self.assertEqual({far for _, far in survey("--predict-only --far inf")}, {None})

    def test_the_gap_follows_the_square_of_the_distance(self):
        rows = survey("--predict-only --at 500 --gap 0.01")
        row = rows["vulkan,zero-to-one,forward,d24", None]
        np.testing.assert_allclose(row["gap"], 500**2 / 0.1 / 2**24, rtol=1e-3)
        self.assertEqual({s for (s, _), r in rows.items() if r["resolves"]},
                         {REVERSED, REVERSED.replace("vulkan", "opengl")})

    def test_the_advised_near_plane_is_just_enough(self):
        def verdict(z_near):
            text = run("depth", "--at", 500, "--gap", 0.01, "--near", z_near).stdout
            return re.search(r"\n0\.\.1 +forward +d24 +\S+ +(yes|with near \S+)", text)[1]

        advised = float(verdict(0.1).split()[-1])
        self.assertEqual(verdict(advised), "yes")
        self.assertNotEqual(verdict(advised * 0.98), "yes")

    def test_the_plot_puts_a_gap_where_its_axes_say(self):
        path = self.folder / "plot.svg"
        run("depth", "--at", 100, "--gap", 100**2 / 0.1 / 2**24, "-o", path)
        svg = ElementTree.parse(path).getroot()
        ring = svg.find("{*}circle")
        (tick,) = (t for t in svg.findall("{*}text[@text-anchor='middle']") if t.text == "100")
        self.assertEqual(ring.get("cx"), tick.get("x"))
        d24 = svg.findall("{*}path[@class='curve']")[1].get("d")
        x, y = np.float64(re.findall(r"[ML](\S+) ([\d.]+)", d24)).T
        self.assertAlmostEqual(np.interp(float(ring.get("cx")), x, y), float(ring.get("cy")), delta=0.3)

    def test_logarithmic_depth_against_its_formula(self):
        path = self.folder / "plot.svg"
        words = ("depth", "--predict-only", "--logarithmic", "--at", 500, "--gap", 0.01)
        rows = {row["format"]: row for row in run_json(*words, "-o", path)["logarithmic"]}
        for format, steps in (("d16", 2**16 - 1), ("d24", 2**24 - 1), ("d32f", 2**24)):
            stored = np.log2(1 + np.array([500, 500 + rows[format]["gap"]])) / np.log2(10001)
            self.assertAlmostEqual(np.diff(stored)[0] * steps, 1, places=5)
            self.assertEqual(rows[format]["resolves"], format != "d16")
        self.assertEqual(len(ElementTree.parse(path).findall("{*}path[@class='curve']")), 7)
        self.assertRegex(run(*words).stdout, r"(?s)logarithmic +d24 +0\.000275 +yes.*early\s+depth")
        self.assertIn("finite", run(*words, "--far", "inf", status=2).stderr)

    def test_extreme_planes_still_plot(self):
        for planes in ("--near 1e-30 --far 1e30", "--near 5 --far 5.001", "--near 1 --far inf"):
            run("depth", "--predict-only", *planes.split(), "-o", self.folder / "plot.svg")
            self.assertNotRegex((self.folder / "plot.svg").read_text(), r"nan|inf\b")

    def test_refusals(self):
        self.assertIn("between", run("depth", "--at", 20000, status=2).stderr)
        self.assertIn(".svg", run("depth", "-o", self.folder / "plot.png", status=2).stderr)
        self.assertIn("plot.svg", run("depth", "-o", self.folder / "no" / "plot.svg", status=1).stderr)
        self.assertEqual(list(self.folder.iterdir()), [])


class Measurements(Case):
    def test_devices_round_as_one_of_the_two_predictions_says(self):
        result = run_json("depth", "--validate")
        other = survey("--predict-only --reciprocal")
        self.assertTrue(result["devices"]["vulkan"])
        for row in result["rows"]:
            with self.subTest(setup=row["setup"], far=row["far"]):
                if row["measured"] is None:
                    # Every Vulkan device has these, and may lack the rest.
                    self.assertNotRegex(row["setup"], "vulkan,zero-to-one.*d16")
                    continue
                predictions = row["predicted"], other[row["setup"], row["far"]]["predicted"]
                misses = [max(abs(p[k] - row["measured"][k]) for k in p) for p in predictions]
                # Hardware may round in yet other places, but Mesa's CPU drivers are known.
                if "llvmpipe" in result["devices"][row["setup"].split(",")[0]]:
                    self.assertLess(min(misses), 0.02)
        self.assertEqual(result["rows"][6]["setup"], REVERSED)
        self.assertEqual(result["rows"][6]["measured"], {"indistinguishable": 0, "swapped": 0})

    def test_the_prediction_shown_is_the_one_for_the_device(self):
        result = run_json("depth")
        if "llvmpipe" not in result["devices"]["vulkan"]:
            self.skipTest("only Mesa's software drivers are known")
        self.assertEqual(result["arithmetic"]["vulkan"], "reciprocal")
        first = result["rows"][0]
        self.assertAlmostEqual(first["predicted"]["indistinguishable"], 0.77, delta=0.01)
        self.assertAlmostEqual(first["predicted_for_device"]["swapped"], 0.168, delta=0.01)
        text = run("depth").stdout
        self.assertTrue(text.startswith("Use reversed depth"))
        rows = re.findall(r"(?m)^-?[01]\.\.1 +\w+ +\w+ +(\S+) / ?(\S+) +(\S+) / ?(\S+)", text)
        self.assertGreaterEqual(len(rows), 4)
        np.testing.assert_allclose(np.float64(rows)[:, :2], np.float64(rows)[:, 2:], atol=2)

    def test_multiplying_first_costs_on_a_device_too(self):
        separate, together = survey(), survey("--premultiplied")
        self.assertGreater(together[FORWARD, 10000]["measured"]["swapped"],
                           separate[FORWARD, 10000]["measured"]["swapped"] + 0.05)
        self.assertEqual(together[REVERSED, 10000]["measured"], {"indistinguishable": 0, "swapped": 0})

    def test_without_a_driver_the_predictions_remain(self):
        missing = str(self.folder / "none.json")
        environment = dict.fromkeys(
            ("VK_DRIVER_FILES", "VK_ICD_FILENAMES", "__EGL_VENDOR_LIBRARY_FILENAMES"), missing)
        result = run("depth", env=environment)
        self.assertIn("cannot measure vulkan", result.stderr)
        self.assertRegex(result.stdout, r"\n0\.\.1 +forward +d32f +77\.\d / 0\.0 +4\d\.\d /1\d")

    def test_a_driver_that_draws_nothing_is_not_said_to_round(self):
        if "llvmpipe" not in run("depth").stdout:
            self.skipTest("only Mesa's software drivers can be told to draw nothing")
        idle = {"LP_NO_RAST": "1"}
        result = run("depth", env=idle)
        self.assertNotIn("round", result.stdout)
        for api in ("vulkan", "opengl"):
            self.assertIn(f"{api} was not measured: nothing was drawn", result.stdout)
            self.assertIn(f"setups of {api}", result.stderr)
        rows = run_json("depth", env=idle)["rows"]
        self.assertEqual([row["measured"] for row in rows], [None] * 48)

    def test_a_device_asked_for_by_name_must_exist(self):
        self.assertIn("no-such", run("depth", "--device", "no-such", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
