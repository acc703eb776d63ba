"""`clipspace explain` on the matrices that people paste into bug reports, and others like them."""

import json
import unittest
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose

import textbook as book
from program import run, run_json

USUAL = book.perspective(60, 16 / 9, 0.1, 100)
EYE, GAZE, UP = (3, 2, 5), (-0.507, -0.169, -0.845), (-0.087, 0.986, -0.145)
VIEW = book.look_at(EYE, (0, 1, 0))
OPENCV = book.scale(1, -1, -1)
REMAP = book.adapt(np.eye(4), "flip-viewport")
K = np.array([[580, 0, 310.5, 0], [0, 590, 245.25, 0], [0, 0, 1, 0], [0, 0, 0, 1]])
POSE = book.translate(1, 2, 3) @ book.rotate(40, (1, 2, 3))


def sample(name, *words):
    return run_json("explain", Path(__file__).parent / "matrices" / f"{name}.txt", *words)


def explain(matrix, *words):
    text = matrix if isinstance(matrix, str) else book.as_text(matrix)
    return run_json("explain", *words, stdin=text)


def notes(result):
    return [note["id"] for note in result["notes"]]


def flat(matrix):
    return ", ".join(f"{v:.7g}" for v in np.ravel(matrix))


def nested(matrix):
    return json.dumps(np.asarray(matrix).tolist())


def lens(result):
    return [result["readings"][0][key] for key in ("fov_degrees", "aspect", "near", "far")]


def camera(found):
    return [found["eye"], found["gaze"], found["up"]]


def intrinsics(result):
    return [result["intrinsics"][key] for key in ("fx", "fy", "cx", "cy")]


class Notation(unittest.TestCase):
    def test_a_matrix_typed_transposed_is_told_so_first(self):
        results = [sample("cglm-transposed"), sample("cgmath-transposed"),
                   explain(f"mat4({flat(USUAL)})"), explain(f"glm::mat4({flat(VIEW)})"),
                   explain(f"mat4x4<f32>({flat(book.translate(0, 0, -5))})"),
                   explain(f"Mat4::from_cols_array(&[{flat(USUAL @ VIEW)}])"),
                   explain(f"mat4({flat(book.ortho(0, 800, 0, 600, -1, 1))})"),
                   explain(f"nalgebra::Matrix4::new({flat(USUAL.T)})")]
        for result in results:
            self.assertEqual(notes(result)[0], "transposed")
            self.assertRegex(result["summary"], "^This matrix is transposed")
            assert_allclose(result["original_rows"], np.transpose(result["rows"]), atol=1e-6)
        self.assertEqual(results[0]["layout"], "columns")
        self.assertIn("depth remap", results[1]["summary"])

    def test_a_matrix_that_may_go_either_way_is_not(self):
        for text in (f"mat4({flat(USUAL.T)})", f"transpose(mat4({flat(USUAL)}))",
                     f"Matrix4::new({flat(USUAL)})", f"Matrix4::new({flat(USUAL.T)})",
                     f"array({nested(USUAL.T)})", f"glm::mat4 proj:\n{book.as_text(USUAL)}"):
            result = explain(text)
            self.assertNotIn("transposed", notes(result), text)
            assert_allclose(result["rows"], USUAL, atol=1e-6)

    def test_a_rotation_is_read_as_its_notation_says(self):
        assert_allclose(sample("glam-rotation")["euler_degrees"], [0, 0, 30], atol=1e-4)
        turn = book.rotate(40, (1, 2, 3))
        for text in (f"matrix3d({flat(turn.T)})", f"Matrix4 {nested(turn.T)}",
                     f"simd_float4x4({nested(turn.T)})", f"mat3({flat(turn.T[:3, :3])})",
                     f"array({nested(turn[:3, :3])})", f"new THREE.Matrix4().set({flat(turn)})"):
            assert_allclose(explain(text)["rows"], turn, atol=1e-6, err_msg=text)

    def test_css_perspective(self):
        result = sample("css")
        self.assertEqual((result["kind"], result["layout"]), ("central-projection", "columns"))
        assert_allclose([result["perspective"], *result["euler_degrees"]], [500, 0, 30, 0], 1e-4)
        moved = book.translate(0, 0, -1 / 800).T @ book.translate(10, 20, -300)
        result = explain(f"matrix3d({flat(moved.T)})")
        assert_allclose([result["perspective"], *result["position"]], [800, 10, 20, -300], 1e-5)

    def test_twelve_numbers(self):
        godot = sample("godot-transform")
        assert_allclose(godot["position"] + godot["euler_degrees"], [1, 2, 3, 0, 30, 0], atol=1e-4)
        assert_allclose(sample("json-3x4")["position"], [3, -4, 2])
        r, t = POSE[:3, :3], POSE[:3, 3]
        for text in (flat(POSE[:3]), book.as_text(POSE[:3]), f"mat4x3({flat(POSE[:3].T)})",
                     f"Transform3D({flat(r)}, {flat(t)})", f"CFrame.new({flat(t)}, {flat(r)})",
                     f'{{"R": {nested(r)}, "t": {nested(t)}}}',
                     f"R:\n{book.as_text(r)}\nt: {flat(t)}"):
            result = explain(text)
            assert_allclose(result["rows"], POSE, atol=1e-6, err_msg=text)
            self.assertNotEqual(result["layout"], "unknown", text)

    def test_four_lines_of_three_need_the_layout(self):
        columns, r_and_t = book.as_text(POSE[:3].T), book.as_text([*POSE[:3, :3], POSE[:3, 3]])
        self.assertEqual(explain(columns)["layout"], "unknown")
        assert_allclose(explain(columns, "--layout", "columns")["rows"], POSE, atol=1e-6)
        assert_allclose(explain(r_and_t, "--layout", "rows")["rows"], POSE, atol=1e-6)

    def test_a_2d_transform(self):
        result = explain("0 -2 100\n2 0 50\n0 0 1")
        self.assertIn("2D", result["summary"])
        assert_allclose(result["position"] + result["euler_degrees"], [100, 50, 0, 0, 0, 90], 1e-5)


class Inverses(unittest.TestCase):
    def test_of_a_projection(self):
        result = sample("inverse-projection")
        self.assertEqual(result["kind"], "inverse-projection")
        assert_allclose(lens(result), [60, 16 / 9, 0.1, 100], 1e-4)
        self.assertIn("near 0.1 and far 100", result["summary"])
        box = explain(np.linalg.inv(book.ortho(-8, 8, -4, 4, 1, 50)))
        self.assertEqual((box["kind"], notes(box)[0]), ("inverse-projection", "ambiguous"))

    def test_of_a_product_in_every_convention(self):
        for setup in book.SETUPS[::3]:
            view = book.look_at(EYE, (0, 1, 0), left_handed="left-handed" in setup)
            result = explain(np.linalg.inv(book.adapt(USUAL, setup) @ view).T)
            self.assertEqual(result["kind"], "inverse-view-projection")
            assert_allclose(camera(result["view"]), [EYE, GAZE, UP], atol=1e-3)

    def test_converted_it_stays_an_inverse(self):
        result = explain(np.linalg.inv(USUAL), "--from", "opengl", "--to", "vulkan")
        assert_allclose(result["rows"], np.linalg.inv(book.adapt(USUAL, "")), atol=1e-5)


class ComputerVision(unittest.TestCase):
    def test_intrinsics_in_every_form(self):
        for name, expected in (("pixel-intrinsics-4x4", [500, 500, 320, 240]),
                               ("padded-intrinsics", [580.1, 580.9, 320.5, 241.5]),
                               ("intrinsics-3x3", [2200.5, 2200.7, 1030.3, 770.9])):
            result = sample(name)
            self.assertEqual((result["kind"], intrinsics(result)), ("intrinsics", expected))
        self.assertIn("51.3 degrees", sample("pixel-intrinsics-4x4")["summary"])
        k = K[:3, :3]
        for text in (flat(k), flat(k.T), flat(K[:3]), f"Camera 2 (640 x 480)\n{book.as_text(k)}",
                     f'{{"K": {nested(k)}, "dist": [0.1, 0.2, 0, 0, 0.3], "size": [640, 480]}}',
                     f"K: !!opencv-matrix\n rows: 3\n cols: 3\n dt: d\n data: [{flat(k)}]"):
            self.assertEqual(intrinsics(explain(text)), [580, 590, 310.5, 245.25], text)

    def test_a_camera_matrix_at_any_scale(self):
        result = sample("camera-matrix")
        self.assertEqual(result["kind"], "camera-matrix")
        assert_allclose(intrinsics(result)[:2] + result["view"]["eye"], [2800, 2800, *EYE], 1e-4)
        for factor in (1, 0.003, -7):
            result = explain(factor * (K @ OPENCV @ VIEW)[:3])
            assert_allclose(intrinsics(result), [580, 590, 310.5, 245.25], 1e-5)
            assert_allclose(camera(result["view"]), [EYE, GAZE, UP], atol=1e-3)

    def test_the_projection_lands_on_the_pinhole_formulas_pixel(self):
        point, skewed = np.array([0.4, 1.3, -0.2, 1]), K.copy()
        skewed[0, 1] = 3
        u, v, w, _ = skewed @ OPENCV @ VIEW @ point
        for setup, down in (("opengl", -1), ("vulkan,reversed", 1), ("direct3d,left-handed", -1)):
            words = ("--size", "640x480", "--to", setup, "--near", "1", "--far", "50")
            view = book.scale(1, 1, -1 if "left" in setup else 1) @ VIEW
            for rows in (explain(skewed[:3, :3], *words)["rows"] @ view,
                         explain((skewed @ OPENCV @ VIEW)[:3], *words)["rows"]):
                x, y, _, distance = rows @ point
                pixel = (x / distance + 1) * 320 - 0.5, (down * y / distance + 1) * 240 - 0.5
                assert_allclose(pixel, (u / w, v / w), atol=1e-2)
        refusal = run("explain", "--to", "vulkan", stdin=flat(K), status=2).stderr
        self.assertIn("--size 640x480", refusal)

    def test_a_projection_gives_its_intrinsics_back(self):
        rows = np.array(explain(K, "--size", "640x480")["projection"]["rows"])
        for matrix, words in ((rows, ()), (rows @ OPENCV, ("--axes", "opencv"))):
            result = explain(matrix, "--size", "640x480", *words)
            assert_allclose(intrinsics(result), [580, 590, 310.5, 245.25], 1e-6)
            self.assertEqual(result["y_direction"], "down")

    def test_an_extrinsic_has_opencvs_axes(self):
        result = sample("opencv-extrinsic")
        assert_allclose(camera(result["view"]), [EYE, GAZE, UP], atol=1e-3)
        self.assertEqual((intrinsics(result)[0], result["size"]), (600, [1280, 720]))

    def test_a_rigid_matrix_has_four_readings(self):
        for role, axes, matrix in (("view", "opengl", VIEW), ("view", "opencv", OPENCV @ VIEW),
                                   ("pose", "opengl", np.linalg.inv(VIEW)),
                                   ("pose", "opencv", np.linalg.inv(OPENCV @ VIEW))):
            result = explain(matrix)
            (found,) = (c for c in result["cameras"] if (c["role"], c["axes"]) == (role, axes))
            assert_allclose(camera(found), [EYE, GAZE, UP], atol=1e-3)
            self.assertIn(f"the {role}: at (3, 2, 5), looking along {GAZE}", result["summary"])
            settled = explain(matrix, "--axes", axes)
            self.assertEqual((len(result["cameras"]), len(settled["cameras"])), (4, 2))
            assert_allclose(camera(settled[role]), [EYE, GAZE, UP], atol=1e-3)
        assert_allclose(camera(sample("arkit-pose")["pose"]), [EYE, GAZE, UP], atol=1e-3)

    def test_euler_angles(self):
        assert_allclose(sample("blender-rotation")["euler_degrees"], [60, 0, 0], atol=1e-2)
        turns = book.rotate(70, (0, 0, 1)) @ book.rotate(-20, (0, 1, 0)) @ book.rotate(9, (1, 0, 0))
        result = explain(book.translate(1, 2, 3) @ turns)
        assert_allclose(result["euler_degrees"], [9, -20, 70], 1e-5)


class Slips(unittest.TestCase):
    def test_the_lens_is_found_under_the_slip(self):
        left_at_one = book.adapt(USUAL, "left-handed")
        left_at_one[3, 3] = 1
        for result, slip, fov in ((sample("cgmath-product"), "transposed-remap", 45),
                                  (explain(REMAP.T @ USUAL @ VIEW), "transposed-remap", 60),
                                  (explain(USUAL @ REMAP), "remap-on-right", 60),
                                  (sample("last-entry-one"), "last-entry-one", 60),
                                  (explain(left_at_one), "last-entry-one", 60)):
            self.assertEqual(notes(result)[0], slip)
            self.assertIn("near 0.1 and far 100", result["summary"])
            assert_allclose(result["fov_degrees"], fov, 1e-5)

    def test_a_camera_one_unit_back_is_no_slip(self):
        result = explain(book.perspective(60, 1.5, 1, 100) @ book.translate(0, 0, -1))
        self.assertEqual(result["kind"], "view-projection")

    def test_each_is_named(self):
        no_near = book.adapt(USUAL, "")
        no_near[2] = no_near[3]
        for slip, result in (
            ("near-zero", sample("near-zero")),
            ("near-zero", explain(no_near)),
            ("whole-angle", sample("fov-180")),
            ("whole-angle", explain(book.perspective(200, 1.5, 0.1, 100))),
            ("swapped-arguments", sample("swapped-arguments")),
            ("swapped-arguments", explain(book.perspective(np.degrees(4 / 3), np.pi / 3, 1, 99))),
            ("swapped-arguments", explain(book.perspective(16 / 9, 45, 0.1, 100))),
            ("wrong-order", explain(VIEW @ USUAL)),
            ("which-library", explain(f"Matrix4::new({flat(REMAP)})")),
            ("viewport", explain(book.translate(640, 360, 0.5) @ book.scale(640, -360, 0.5))),
            ("aspect", explain(book.perspective(60, 1, 0.1, 100), "--size", "800x600")),
            ("inverse-intrinsics", explain(np.linalg.inv(K[:3, :3]))),
        ):
            self.assertIn(slip, notes(result))
        self.assertIn("26.3 degrees high, aspect 16:9, off centre", sample("near-zero")["summary"])

    def test_an_infinite_projection_is_no_slip(self):
        for setup in ("vulkan,reversed", "vulkan", "minus-one-to-one"):
            matrix = book.adapt(book.perspective(60, 1.5, 0.1, np.inf), setup)
            for text in (book.as_text(matrix), book.as_text(matrix, "%f"), matrix @ VIEW):
                result = explain(text)
                self.assertLessEqual(set(notes(result)), {"depth-range", "upright"})
                self.assertIn("far infinite", result["summary"])


if __name__ == "__main__":
    unittest.main()
