"""What `clipspace explain` makes of matrices whose origin is known."""

import unittest

import numpy as np
from numpy.testing import assert_allclose

import textbook as book
from program import run, run_json

USUAL = book.perspective(60, 16 / 9, 0.1, 100)
OFF_CENTER = book.frustum(-1, 3, -1, 2, 2, 10)
EYE, TARGET = (3, 2, 5), (0, 1, -1)
VIEW = book.look_at(EYE, TARGET)
TURN = book.rotate(40, (1, 2, 3))


def explain(matrix, *words, number="%.9g"):
    return run_json("explain", *words, stdin=book.as_text(matrix, number))


def reading(result, setup):
    wanted = "minus-one-to-one" if "minus-one-to-one" in setup else "zero-to-one"
    (found,) = (r for r in result["readings"] if r["depth_range"] == wanted)
    return found


def notes(result):
    return {note["id"] for note in result["notes"]}


class Projections(unittest.TestCase):
    def test_every_lens_in_every_convention_and_layout(self):
        lenses = [("perspective", book.frustum, (-1, 3, -1, 2, 2, 10)),
                  ("perspective", book.frustum, (-0.2, 0.2, -0.1, 0.1, 0.3, np.inf)),
                  ("orthographic", book.ortho, (-4, 6, -2, 3, 0.5, 50))]
        for kind, make, lens in lenses:
            for i, setup in enumerate(book.SETUPS):
                with self.subTest(lens=lens, setup=setup):
                    matrix = book.adapt(make(*lens), setup)
                    layout = ("rows", "columns")[i % 3 % 2]
                    result = explain(matrix if layout == "rows" else matrix.T)
                    self.assertEqual((result["kind"], result["layout"]), (kind, layout))
                    self.assertIn(result["handedness"], setup)
                    self.assertEqual(result["y_direction"] == "down", "flip-matrix" in setup)
                    found = reading(result, setup)
                    self.assertEqual(found["reversed"], "reversed" in setup)
                    keys = "left right bottom top near far".split()
                    assert_allclose([found[k] or np.inf for k in keys], lens, rtol=1e-4)

    def test_a_reading_for_each_range_that_fits(self):
        wide, narrow = explain(USUAL)["readings"]
        assert_allclose([wide["fov_degrees"], wide["aspect"], wide["near"]], [60, 16 / 9, 0.1], 1e-5)
        assert_allclose(narrow["near"], 2 * 0.1 * 100 / 100.1, 1e-5)
        self.assertEqual(len(explain(book.adapt(USUAL, "reversed"))["readings"]), 1)
        text = run("explain", stdin=book.as_text(USUAL, "%f")).stdout
        for words in ("60 degrees high", "16:9", "forward, near 0.1, far 100\n", "0.1 to 0.1998"):
            self.assertIn(words, text)

    def test_the_far_plane_is_only_as_good_as_the_digits(self):
        for far in (100, 3000, 1e5, 1e7):
            for number in ("%.3f", "%.5f", "%.4g", "%g", "%.3e", "%.9g"):
                result = explain(book.perspective(50, 1.5, 0.1, far), number=number)
                low, high = reading(result, "minus-one-to-one")["far_between"]
                self.assertTrue(low <= far <= (high or np.inf), (far, number, low, high))
        self.assertIn("too-few-digits", notes(explain(USUAL, number="%.2f")))
        self.assertNotIn("too-few-digits", notes(explain(USUAL, number="%f")))

    def test_a_multiple_is_the_same_lens(self):
        result = explain(3 * OFF_CENTER)
        assert_allclose(result["readings"][0]["far"], 10, 1e-5)
        assert_allclose(result["center_offset"], (0.5, 1 / 3), 1e-6)

    def test_an_oblique_near_plane(self):
        plane = np.array([0, 0.6, -0.8, -2])
        oblique = np.array([*USUAL[:2], 0.7 * plane - USUAL[3], USUAL[3]])
        result = explain(oblique)
        self.assertEqual(result["kind"], "oblique-perspective")
        assert_allclose(result["near_plane"]["minus-one-to-one"], plane, atol=1e-6)


class ModelsAndViews(unittest.TestCase):
    def test_a_model_is_factored(self):
        result = explain((book.translate(1, 2, 3) @ TURN @ book.scale(-2, 3, 4)).T)
        self.assertEqual((result["kind"], result["mirrored"]), ("affine", True))
        assert_allclose(result["position"] + result["scale"], [1, 2, 3, -2, 3, 4], 1e-5)
        assert_allclose(result["axes"], TURN[:3, :3].T, atol=1e-6)
        self.assertEqual(result["shear"], [0, 0, 0])

    def test_shear(self):
        sheared = book.translate(1, 2, 3)
        sheared[0, 1] = 0.5
        assert_allclose(explain(sheared)["shear"], [0.5, 0, 0], atol=1e-6)

    def test_plain_scales_are_not_taken_for_projections(self):
        for scale in ((1, 1, 1), (2, 3, 4), (0.01, 0.01, 0.01), (1, 1, -1), (-1, 2, 1)):
            self.assertEqual(explain(book.translate(5, 6, 7) @ book.scale(*scale))["kind"], "affine")

    def test_nor_is_a_small_mirrored_model(self):
        model = book.translate(1, 2, 0.5) @ TURN @ book.scale(-0.5, 0.5, 0.5)
        self.assertEqual(explain(model)["kind"], "affine")

    def test_a_view_gives_its_eye_even_when_rounded(self):
        assert_allclose(explain(VIEW, number="%.3f")["view"]["eye"], EYE, atol=0.01)

    def test_a_rotation_alone_has_no_layout_unless_something_says(self):
        self.assertEqual(explain(TURN)["layout"], "unknown")
        self.assertIn("--layout", run("explain", stdin=book.as_text(TURN)).stdout)
        assert_allclose(explain(TURN.T, "--layout", "columns")["rows"], TURN, atol=1e-6)
        glsl = "mat4(" + book.as_text(TURN.T, between=", ", rows=", ") + ")"
        assert_allclose(run_json("explain", stdin=glsl)["rows"], TURN, atol=1e-6)

    def test_a_product_is_split(self):
        for setup in book.SETUPS:
            for lens in (USUAL, OFF_CENTER):
                with self.subTest(setup):
                    view = book.look_at(EYE, TARGET, left_handed="left-handed" in setup)
                    projection = book.adapt(lens, setup)
                    result = explain((projection @ view).T, number="%f")
                    self.assertEqual(result["kind"], "view-projection")
                    assert_allclose(result["view"]["rows"], view, atol=1e-4)
                    assert_allclose(result["projection"]["rows"], projection, atol=1e-4)

    def test_random_cameras_are_recovered(self):
        random = np.random.default_rng(1)
        for i in range(30):
            eye, fov, z_near = random.normal(0, 20, 3), random.uniform(20, 110), random.uniform(0.1, 2)
            up = (0, 0, 1) if i % 2 else (0, 1, 0)
            view = np.float32(book.look_at(eye, random.normal(0, 3, 3), up))
            product = np.float32(book.adapt(book.perspective(fov, 1.5, z_near, 500), "")) @ view
            result = explain(product if i % 3 else product.T)
            found = reading(result, "")
            assert_allclose(result["view"]["eye"], eye, atol=1e-3)
            assert_allclose([found["fov_degrees"], found["near"]], [fov, z_near], 1e-3)
            self.assertEqual(result["y_direction"], "down")

    def test_a_product_winds_the_same_whatever_handedness_is_asked_for(self):
        product = book.ortho(-8, 8, -4, 4, 1, 50) @ VIEW
        right, left = (explain(product, "--from", "opengl", "--to", to)
                       for to in ("opengl", "opengl,left-handed"))
        self.assertEqual((left["rows"], left["front_face"]), (right["rows"], right["front_face"]))

    def test_an_orthographic_product(self):
        product = book.ortho(-8, 8, -4, 4, 1, 50) @ VIEW
        result = explain(product)
        self.assertEqual(result["projection"]["kind"], "orthographic")
        assert_allclose(np.array(result["projection"]["rows"]) @ result["view"]["rows"], product, atol=1e-6)
        assert_allclose(result["view"]["gaze"], -VIEW[2, :3], atol=1e-6)

    def test_a_model_in_the_product_leaves_the_planes(self):
        for scale, kind in (((3, 3, 3), "view-projection"), ((1, 2, 3), "model-view-projection")):
            result = explain(OFF_CENTER @ VIEW @ TURN @ book.scale(*scale))
            self.assertEqual(result["kind"], kind)
            found = result["readings"][0]
            assert_allclose([found["near"], found["far"]], [2, 10], 1e-4)


class Traps(unittest.TestCase):
    def test_each_is_seen(self):
        in_column_4 = OFF_CENTER.copy()
        in_column_4[:2, 2:] = [[0, -1], [0, -2 / 3]]
        one_entry = book.adapt(OFF_CENTER, "flip-viewport")
        one_entry[1, 1] *= -1
        cases = [
            ("negative-w", -book.scale(1, 1, -1) @ OFF_CENTER, ""),
            ("negative-w", -USUAL @ VIEW, ""),
            ("offset-in-column-4", in_column_4, ""),
            ("flip-one-entry", one_entry, ""),
            ("depth-range", book.scale(1, -1, 1) @ USUAL, ""),
            ("degrees", book.perspective(np.degrees(45), 1.5, 0.1, 100), ""),
            ("degrees", book.perspective(np.degrees(60), 1.5, 0.1, 100), ""),
            ("radians", book.perspective(np.radians(60), 1.5, 0.1, 100), ""),
            ("tiny-near", book.perspective(60, 1.5, 1e-4, 1000), ""),
            ("upside-down", USUAL, "--from vulkan"),
            ("wrong-direction", USUAL, "--from opengl,reversed"),
            ("box-behind", book.ortho(-2, 2, -2, 2, -10, -2), "--from opengl"),
            ("gaze-row", book.scale(1, 1, -1) @ VIEW, ""),
            ("scale-after-rotation", book.translate(1, 2, 3) @ book.scale(1, 2, 3) @ TURN, ""),
            ("normal-matrix", book.translate(1, 2, 3) @ book.scale(1, 2, 3), ""),
            ("clip-correction", book.adapt(np.eye(4), "vulkan"), ""),
            ("flattened", book.scale(1, 0, 1), ""),
            ("zero", np.zeros((4, 4)), ""),
        ]
        for trap, matrix, words in cases:
            with self.subTest(trap):
                self.assertIn(trap, notes(explain(matrix, *words.split())))

    def test_a_sound_matrix_shows_none(self):
        self.assertEqual(notes(explain(USUAL, "--from", "opengl")), set())
        self.assertEqual(notes(explain(VIEW)), set())

    def test_the_steps_of_a_derivation_are_known(self):
        squish = [[-2, 0, 0, 0], [0, -2, 0, 0], [0, 0, -12, -20], [0, 0, 1, 0]]
        self.assertEqual(explain(squish)["kind"], "squish")
        central = book.translate(0, 0, -0.2).T
        self.assertEqual(explain(central, "--layout", "rows")["kind"], "central-projection")


class Conversion(unittest.TestCase):
    def test_between_conventions(self):
        for lens in (OFF_CENTER, book.ortho(-1, 1, -1, 1, -1, 1)):
            for source, goal in zip(book.SETUPS, book.SETUPS[5:] + book.SETUPS[:5]):
                result = explain(book.adapt(lens, source), "--from", source, "--to", goal)
                assert_allclose(result["rows"], book.adapt(lens, goal), atol=1e-6)

    def test_doubles_are_rounded_once(self):
        text = repr(book.perspective(60, 1, 0.1, 1e7).tolist())
        result = run_json("explain", "--from", "opengl", "--to", "reversed", stdin=text)
        assert_allclose(result["rows"][2][2], 1e-8, 1e-6)

    def test_it_does_not_guess(self):
        def refusal(matrix, line, status):
            return run("explain", *line.split(), stdin=book.as_text(matrix), status=status).stderr

        self.assertIn("--from", refusal(USUAL, "--to vulkan", 2))
        self.assertIn("is affine", refusal(VIEW, "--from opengl --to vulkan", 1))
        self.assertIn("not what --from says", refusal(USUAL, "--from opengl,reversed --to vulkan", 0))
        self.assertIn("far plane was lost", refusal(
            book.perspective(60, 1, 0.1, 1e6), "--from opengl --to reversed", 0))

    def test_one_reading_needs_no_source(self):
        result = explain(book.adapt(OFF_CENTER, "reversed"), "--to", "opengl")
        assert_allclose(result["rows"], OFF_CENTER, atol=1e-6)


if __name__ == "__main__":
    unittest.main()
