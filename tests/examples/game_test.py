"""The game, played by a script and in a window, with validation."""

import itertools
import pathlib
import re
import subprocess
import sys
import tempfile
import unittest

import numpy as np

from example import BUILD, EXAMPLES, Pinhole, draw, run
from pictures import read_png
from program import SOURCE

sys.path.append(str(SOURCE / "tests/window"))
from desktop import WindowCase, wait_for  # noqa: E402

RIGGED = BUILD / "tests/examples/game_rigged"
HEIGHT = 270

# Each part's keys, one for each tenth of a second. A picture is taken at the end of each part.
SCRIPT = {
    "start": ".", "plain": "B", "later": "....", "hit": " ", "missed": ".... ",
    "walking": "W" * 7, "at the rock": "S" * 35, "restarted": "R",
    "turned": "D" * 8, "walked": "W" * 10 + ".....", "at the sea": "D" + "W" * 80,
    "over": "." * 350,
}
FRAMES = dict(zip(SCRIPT, itertools.accumulate(map(len, SCRIPT.values()))))
STEPS = [f"{FRAMES['walking'] - i}-no-lamps" for i in range(4)]
DIGITS = {"111101101101111": "0", "010110010010111": "1"}


def read_score(picture, left=4, top=4, size=1):
    """Three digits of 3 x 5 squares, measured in ninetieths of the height."""
    def lit(column, row):
        y, x = (np.array([top, left]) + size * np.array([row + 0.5, column + 0.5])) * unit
        return "01"[int(picture[int(y), int(x), 0] > 240)]

    unit = len(picture) / 90
    return "".join(DIGITS.get("".join(lit(4 * digit + i % 3, i // 3) for i in range(15)), "?")
                   for digit in range(3))


def minimap(picture):
    """Its red, green and blue, and the world's x and z at each pixel. It spans 30 units."""
    unit = len(picture) // 90
    pixels = picture[3 * unit:27 * unit, -27 * unit:-3 * unit, :3].astype(int)
    places = (np.indices(pixels.shape[:2])[::-1].transpose(1, 2, 0) + 0.5) / (24 * unit) * 30 - 15
    inside = np.linalg.norm(places, axis=-1) < 14
    return *pixels[inside].T, places[inside]


def keeper_on_map(picture):
    red, _, blue, places = minimap(picture)
    marked = places[(red > 230) & (red > blue + 60)]
    return marked.mean(axis=0) if len(marked) else np.full(2, np.nan)


def wisp_place(number, seconds):
    angle, away = 2.4 * number, 1.5 + number * 5 % 7
    phase = 0.8 * seconds + angle
    return np.array([away * np.sin(angle) + 0.4 * np.sin(phase), 1.45 + 0.12 * np.sin(3 * phase),
                     -away * np.cos(angle) + 0.4 * np.cos(phase)])


def wisp_on_map(picture, place):
    red, _, blue, places = minimap(picture)
    nearest = np.linalg.norm(places - place[::2], axis=-1).argmin()
    return blue[nearest] > 200 and red[nearest] < 150


class Scripted(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        names = FRAMES | {"no shadows": f"{FRAMES['later']}-no-shadows",
                          "no lamps": f"{FRAMES['later']}-no-lamps"} | dict(zip(STEPS, STEPS))
        for name in names.values():
            (cls.folder / f"{name}.png").touch()
        draw(RIGGED, cls.folder / "last.png", "--height", HEIGHT, "--frames", FRAMES["over"],
             "--keys", "".join(SCRIPT.values()).rstrip("."), PICTURES=str(cls.folder))
        cls.at = {part: read_png(cls.folder / f"{name}.png")[..., :3].astype(int)
                  for part, name in names.items()}
        # He starts at z = 3 on ground 0.6 high, and looks along -Z.
        cls.camera = Pinhole((0, 3.7, 7.8), (0, 2.2, 0), HEIGHT, degrees=50)

    def round_about(self, picture, point, reach):
        y, x = self.camera.pixel(np.array(point))
        return picture[y - reach:y + reach + 1, x - reach:x + reach + 1]

    def test_he_walks_and_turns_at_his_speeds(self):
        turn = 8 * 0.1 * 2
        for part, place in {"start": (0, 3), "restarted": (0, 3), "turned": (0, 3),
                            "walked": (2.4 * np.sin(turn), 3 - 2.4 * np.cos(turn))}.items():
            # The arrow's middle is half a unit behind its node.
            heading = turn if part in ("turned", "walked") else 0
            middle = place - 0.45 * np.array([np.sin(heading), -np.cos(heading)])
            np.testing.assert_allclose(keeper_on_map(self.at[part]), middle, atol=0.3, err_msg=part)

    def test_a_rock_and_the_sea_stop_him(self):
        # Unhindered he would have reached z = 9.7, and x = 21. The rock begins at z = 6.5.
        np.testing.assert_allclose(keeper_on_map(self.at["at the rock"]), (0, 6.8), atol=0.5)
        self.assertTrue(10 < np.linalg.norm(keeper_on_map(self.at["at the sea"])) < 13.5)

    def test_his_boots_take_turns_when_he_walks_and_stand_together_when_he_stops(self):
        def left_boot_lower_by(part):
            near = self.round_about(self.at[part], (0, 0.7, 3), 14)
            red = (near[..., 0] > 1.8 * near[..., 1]) & (near[..., 0] > 30)
            return np.nonzero(red[:, :14])[0].mean() - np.nonzero(red[:, 15:])[0].mean()

        walking = [left_boot_lower_by(step) for step in STEPS]
        self.assertGreater(max(walking), 3)
        self.assertLess(min(walking), -3)
        self.assertLess(abs(left_boot_lower_by("no lamps")), 3)

    def test_the_minimap_shows_each_wisp(self):
        for number in range(6):
            self.assertTrue(wisp_on_map(self.at["start"], wisp_place(number, 0.1)), number)

    def test_a_hit_scores_and_moves_the_wisp_and_a_miss_does_not(self):
        scores = [read_score(self.at[part]) for part in ("later", "hit", "missed", "restarted")]
        self.assertEqual(scores, ["000", "001", "001", "000"])
        picture, seconds = self.at["at the rock"], FRAMES["at the rock"] / 10
        self.assertFalse(wisp_on_map(picture, wisp_place(0, seconds)))
        self.assertTrue(wisp_on_map(picture, wisp_place(6, seconds)))

    def test_the_round_ends(self):
        self.assertEqual(read_score(self.at["over"], 80 - 16.5, 37.5, 3), "000")
        red, _, blue, _ = minimap(self.at["over"])
        self.assertFalse(np.any((blue > 200) & (red < 150)))

    def test_bloom_spreads_bright_light_and_nothing_else(self):
        def blue_round_wisp(part):
            return self.round_about(self.at[part], wisp_place(0, FRAMES[part] / 10), 10)[0, :, 2]

        self.assertGreater(blue_round_wisp("start").mean(), blue_round_wisp("plain").mean() + 20)
        sky = np.s_[:10, 200:300]
        np.testing.assert_array_equal(self.at["start"][sky], self.at["plain"][sky])

    def test_the_grass_waves_while_the_camera_stands_still(self):
        moved = np.abs(self.at["plain"] - self.at["later"]).max(axis=-1) > 8
        self.assertGreater(moved[-50:, -100:].mean(), 0.2)
        self.assertLess(moved[:75, -180:-100].mean(), 0.01)

    def test_the_sun_casts_shadows(self):
        darker = (self.at["no shadows"] - self.at["later"]).sum(axis=-1)
        self.assertGreater((darker > 15).sum(), 2000)
        self.assertGreaterEqual(darker.min(), -3)

    def test_the_wisps_and_the_lantern_light_the_grass_in_their_colours(self):
        light = self.at["later"] - self.at["no lamps"]
        below_wisp = wisp_place(0, 0.6) * (1, 0.5, 1)
        red, _, blue = self.round_about(light, below_wisp, 8).mean(axis=(0, 1))
        self.assertGreater(blue, max(red, 10))
        red, _, blue = self.round_about(light, (0.7, 0.7, 3), 8).mean(axis=(0, 1))
        self.assertGreater(red, max(blue, 10))

    def test_the_game_itself_counts_shots_with_frames_in_flight(self):
        _, text = draw(EXAMPLES / "example_game", self.folder / "game.png", "--height", 18,
                       "--frames", 5, "--keys", " " * 5)
        self.assertEqual(text, "Score: 1. Shots: 2.\n")

    def test_failures_are_named(self):
        game = EXAMPLES / "example_game"
        self.assertIn("usage:", run(game, "--frames", "none", status=1).stderr)
        self.assertIn("no display", run(game, status=1).stderr)


class Window(WindowCase):
    def test_keys_and_a_gamepad_play_it(self):
        gamepad = self.folder / "gamepad"
        process = subprocess.Popen([RIGGED, "--validate", "--height", "90"], text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                   env=self.env | {"GAMEPAD": str(gamepad)})
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        self.window = wait_for(
            lambda: self.x("search", "--onlyvisible", "--name", "^Wisps", check=False), "a window")

        def see(what, condition):
            wait_for(lambda: condition(self.screen()), what)

        see("the score", lambda screen: read_score(screen) == "000")
        self.x("windowfocus", self.window, "windowsize", self.window, 240, 180, "key", "space")
        see("a hit", lambda screen: len(screen) == 180 and read_score(screen) == "001")
        self.x("keydown", "Up")
        see("him walk on", lambda screen: keeper_on_map(screen)[1] < 2)
        self.x("keyup", "Up", "key", "r")
        see("a new round", lambda screen: read_score(screen) == "000")
        gamepad.touch()
        see("him walk back", lambda screen: keeper_on_map(screen)[1] > 4.5)
        self.x("key", "Escape")
        output, errors = process.communicate(timeout=60)
        self.assertEqual((process.returncode, errors), (0, ""))
        self.assertGreater(int(re.search(r"Shots: (\d+)", output)[1]), 0)


if __name__ == "__main__":
    unittest.main()
