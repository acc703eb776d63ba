"""A scene that changes while frames are in flight: see parcels.c."""

import colorsys
import pathlib
import tempfile
import unittest

import numpy as np

from example import BUILD, Pinhole, draw

WATCHED = BUILD / "tests/examples/parcels"
FRAMES, HEIGHT = 99, 180
STEP = 480 + 6 * FRAMES - 1  # The last one taken.


def on_track(step, height, behind=0.0):
    angle = 2 * np.pi * step / 560
    return np.array([3.2 * np.sin(angle) - behind * np.cos(angle), height,
                     3.2 * np.cos(angle) + behind * np.sin(angle)])


class Parcels(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.path = pathlib.Path(folder.name) / "parcels.png"
        cls.picture, cls.text = draw(WATCHED, cls.path, "--frames", FRAMES, "--height", HEIGHT)
        counts = [line.split()[1:] for line in cls.text.splitlines() if line.startswith("spy")]
        cls.stalls, cls.objects = np.array(counts, int).T

    def test_each_parcel_is_where_it_should_be_in_its_own_colour(self):
        camera = Pinhole((0, 5.5, 9.5), (0, -0.6, 0), HEIGHT)
        newest = STEP // 40
        places = {n: on_track(40 * n + 340, 0.3) for n in range(newest - 7, newest + 1)}
        places |= {newest - 10 + i: on_track(STEP, 0.75 + 0.6 * i, behind=0.2) for i in range(3)}
        for number, place in places.items():
            towards = (camera.eye - place) * (1, 0, 1)
            place += 0.3 * towards / np.linalg.norm(towards)  # On the side that is seen.
            hue, saturation, _ = colorsys.rgb_to_hsv(*self.picture[camera.pixel(place)] / 255)
            with self.subTest(number):
                self.assertLess(abs((360 * hue - 137.5 * number + 180) % 360 - 180), 12)
                self.assertGreater(saturation, 0.2)

    def test_a_renderer_that_saw_none_of_the_changes_draws_the_same(self):
        fresh, _ = draw(WATCHED, self.path, "--frames", FRAMES, "--height", HEIGHT,
                        SKIPPED_FRAMES=str(FRAMES - 1))
        np.testing.assert_array_equal(self.picture, fresh)

    def test_no_frame_waits_for_the_one_before_it(self):
        self.assertEqual(list(self.stalls[:-1]), [0] * FRAMES)
        self.assertGreater(self.stalls[-1], 0, "reading the picture back must count as a stall")

    def test_nothing_piles_up(self):
        self.assertIn("15 delivered. The scene holds 23 nodes, 15 meshes, 12 materials and "
                      "12 textures.", self.text)
        self.assertGreater(self.objects[:-1].min(), 24)
        self.assertLessEqual(self.objects[-34:].max(), self.objects[:33].max())
        self.assertEqual(self.objects[-1], 0)

    def test_a_removed_parcel_cannot_be_reached(self):
        self.assertIn("refused as stale-handle", self.text)


if __name__ == "__main__":
    unittest.main()
