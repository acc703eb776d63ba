"""Far from the origin the program draws what it draws at the origin, in the file's coordinates."""

import unittest

import numpy as np
from pictures import PictureCase, matte, read_png, share_different, square, write_gltf
from program import run, run_json

FAR = np.array([10_000_000.123, 312.5, -9_000_000.456])
EYE, TARGET = np.array([1.21, 1.7, 6.03]), np.array([0.4, 0.8, -3.07])


def text(numbers):
    return ",".join(map(repr, map(float, numbers)))


def looking(offset):
    return "--eye", text(EYE + offset), "--target", text(TARGET + offset)


def ball(steps=16):
    """Triangles' corners."""
    down, around = np.meshgrid(*(np.linspace(0, n * np.pi, steps + 1) for n in (1, 2)))
    p = np.stack([np.sin(down) * np.cos(around), np.cos(down), np.sin(down) * np.sin(around)], -1)
    a, b, c, d = p[:-1, :-1], p[1:, :-1], p[1:, 1:], p[:-1, 1:]
    return np.stack([a, b, c, a, c, d], 2).reshape(-1, 3)


class Far(PictureCase):
    def street(self, offset):
        """Walls with windows a centimetre before them, ground and a ball; and a camera."""
        ground = np.array(square(12))[:, [0, 2, 1]] * [1, 1, -1]
        parts = [{"corners": ground, "name": "ground", "translation": [0, 0, 0]},
                 {"corners": 0.3 * ball(), "translation": [0.6, 0.5, 2.2]}]
        for i in range(5):
            place = np.array([2.3 * i - 4.4, 1.01, -3.07 - 0.1 * i])
            parts.append({"corners": square(), "name": f"wall {i}", "translation": place})
            parts.append({"corners": square(0.11), "material": matte(0, 0, 1, 1),
                          "translation": place + [0.3, 0.4, 0.01]})
        parts.append({"corners": square(1e-3), "translation": EYE, "camera": 0})
        for part in parts:
            part["translation"] = list(part["translation"] + offset)
        cameras = [{"type": "perspective", "perspective": {"yfov": 1, "znear": 0.1}}]
        return write_gltf(self.folder / f"street{offset[0]:.0f}.gltf", parts, cameras=cameras)

    def assert_alike(self, far, near):
        self.assertGreater(len(np.unique(near.reshape(-1, 3), axis=0)), 10)
        self.assertLess(share_different(far, near), 0.001)

    def test_a_picture_10000_km_out_is_the_one_at_the_origin(self):
        def plane(offset):
            return "--clip-plane", text([-0.6, 0, -0.8, 1.9 + np.dot([0.6, 0, 0.8], offset)])

        for arguments in (
            lambda _: (),
            lambda _: ("--camera", 0, "--setup", "opengl"),
            lambda offset: (*looking(offset), "--shadows", "on", "--setup", "reversed"),
            lambda offset: (*looking(offset), *plane(offset), "--ortho", 7),
        ):
            with self.subTest(arguments(FAR)):
                far, near = (self.draw(self.street(o), *arguments(o)) for o in (FAR, 0 * FAR))
                self.assert_alike(far, near)

    def test_a_scan_in_map_coordinates_is_round(self):
        pictures = []
        for offset in (FAR, 0 * FAR):
            corners = ball() + offset
            faces = "".join(f"f {i + 1} {i + 2} {i + 3}\n" for i in range(0, len(corners), 3))
            path = self.folder / "ball.obj"
            path.write_text("".join(f"v {x:.6f} {y:.6f} {z:.6f}\n" for x, y, z in corners) + faces)
            pictures.append(self.draw(path))
        self.assert_alike(*pictures)

    def test_numbers_are_the_files_own(self):
        street = self.street(FAR)
        info = run_json("info", street)
        self.assert_close(info["bounds"]["min"], FAR + [-12, 0, -12], 1e-5)
        self.assert_close(info["cameras"][0]["eye"], FAR + EYE, 1e-6)
        self.assertIn("at 10000001.333, 314.2, -8999994.426", run("info", street).stdout)

        point = FAR + [0.4, 0.8, -3.27]  # On the middle wall.
        aim = "--eye", text(FAR + EYE), "--target", text(point), "--size", "101x101"
        result = run_json("render", street, *aim, "--pick", "50,50")
        self.assertEqual(result["pick"]["object"], "wall 2")
        self.assert_close(result["pick"]["world"], point, 1e-5)
        self.assert_close(result["view"] @ np.append(FAR + EYE, 1), [0, 0, 0, 1], 1e-6)

    def test_float_world_positions_spoil_only_what_is_far_out(self):
        for offset, spoilt in ((FAR, True), (0 * FAR, False)):
            view = self.street(offset), *looking(offset)
            wrong = self.draw(*view, "--setup", "mistake=float-world")
            self.assertEqual(share_different(wrong, self.draw(*view)) > 0.02, spoilt)


class Orbit(PictureCase):
    SITE = np.array([6000000.3, 6371000, 6000000.6])

    def middle(self, power):
        """What lies where the camera aims, and the picture."""
        picture = self.folder / "orbit.png"
        result = run_json("render", "--scene", "orbit", "--set", f"log-distance={power}",
                          "--size", "161x91", "--pick", "80,54", "--validate", "-o", picture)
        self.assertIn("reversed", result["setup"])
        self.assertIsNone(result["far"])
        return result["pick"], read_png(picture)

    def test_the_slider_runs_from_a_millimetre_to_the_planet(self):
        letter, _ = self.middle(-2.5)
        self.assertEqual(letter["object"], "letter, 1 mm high")
        self.assert_close(letter["world"], self.SITE + [0, 0.0525, 0], 2e-4)
        planet, picture = self.middle(7.2)
        self.assertEqual(planet["object"], "planet")
        radius = np.linalg.norm(planet["world"] - self.SITE * [1, 0, 1])
        self.assert_close(radius, 6371e3, 1e4)
        edges = np.concatenate([picture[0], picture[-1], picture[:, 0], picture[:, -1]])
        self.assertLess(edges.max(), 30)  # Space lies all round it.


if __name__ == "__main__":
    unittest.main()
