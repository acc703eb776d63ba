"""`clipspace matrix` against the textbook."""

import re
import unittest

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import textbook as book
from program import run, run_json

OFF_CENTER = "--frustum -1,3,-1,2 --near 2 --far 10"
LENSES = {
    "": book.perspective(60, 16 / 9, 0.1, 100),
    "--fov 35 --size 600x800 --near 0.5 --far inf": book.perspective(35, 0.75, 0.5, np.inf),
    OFF_CENTER: book.frustum(-1, 3, -1, 2, 2, 10),
    "--ortho 0,800,600,0 --near -1 --far 3": book.ortho(0, 800, 600, 0, -1, 3),
}


def matrix(line):
    return run_json("matrix", *line.split())


class Matrix(unittest.TestCase):
    def test_every_lens_in_every_convention(self):
        for lens, opengl in LENSES.items():
            for setup in book.SETUPS:
                with self.subTest(lens=lens, setup=setup):
                    rows = matrix(f"{lens} --setup {setup}")["rows"]
                    assert_allclose(rows, book.adapt(opengl, setup), rtol=2e-7)

    def test_each_api_has_its_own_convention(self):
        opengl = LENSES[OFF_CENTER]
        assert_allclose(matrix(f"{OFF_CENTER} --setup opengl")["rows"], opengl, rtol=2e-7)
        for api in ("direct3d", "metal", "webgpu"):
            rows = matrix(f"{OFF_CENTER} --setup {api}")["rows"]
            assert_allclose(rows, book.adapt(opengl, "flip-viewport"), rtol=2e-7)

    def test_reversed_depth_keeps_a_distant_far_plane(self):
        assert_allclose(matrix("--far 1e7 --setup reversed")["rows"][2][2], 1e-8, rtol=1e-6)

    def test_the_state_that_goes_with_it(self):
        state = matrix("--setup reversed,flip-viewport --far inf")
        self.assertEqual((state["clear_depth"], state["depth_compare"]), (0, "greater"))
        self.assertEqual((state["viewport"]["y"], state["viewport"]["height"]), (720, -720))
        self.assertEqual((state["front_face"], state["far"]), ("counter-clockwise", None))
        self.assertEqual(matrix("--ortho 0,8,6,0")["front_face"], "clockwise")
        text = run("matrix", "--setup", "opengl,zero-to-one,reversed").stdout
        for words in ("GL_GREATER", "GL_CCW", "glClipControl"):
            self.assertIn(words, text)

    def test_pasteable_formats_hold_the_same_floats(self):
        rows = np.float32(matrix(OFF_CENTER)["rows"])
        printed = {f: run("matrix", *OFF_CENTER.split(), "--format", f).stdout
                   for f in ("c", "glsl", "hlsl", "wgsl", "rust", "numpy")}
        names = {"np": np}
        exec(printed["numpy"], names)
        assert_array_equal(names["clip_from_view"], rows)
        for format, shape in (("c", r"const float \w+\[16\] = \{((?:-?\d+\.\d+f,)+)\};"),
                              ("glsl", r"const mat4 \w+ = mat4\(([-\d.,]+\d)\);"),
                              ("hlsl", r"static const float4x4 \w+ = float4x4\(([-\d.,]+\d)\);"),
                              ("wgsl", r"const \w+ = mat4x4<f32>\(([-\d.,]+\d)\);"),
                              ("rust", r"const [A-Z_]+: \[\[f32; 4\]; 4\] = \[((?:\[[-\d., ]+\],){4})\];")):
            code = re.sub(r" *//.*|\n *|(?<=,) +", "", printed[format])
            numbers = np.float32(re.findall(r"[-\d.]+", re.match(shape, code)[1])).reshape(4, 4)
            assert_array_equal(numbers if format == "hlsl" else numbers.T, rows)

    def test_other_ways_to_give_a_lens(self):
        t = np.tan(np.radians([-50, 40, -45, 30]))
        lenses = {
            "--hfov 90 --aspect 4:3": book.frustum(-0.1, 0.1, -0.075, 0.075, 0.1, 100),
            "--hfov 90 --size 200x100": book.frustum(-0.1, 0.1, -0.05, 0.05, 0.1, 100),
            "--fov 50 --aspect 2.39 --size 64x64": book.perspective(50, 2.39, 0.1, 100),
            "--ortho 6 --aspect 1/2": book.ortho(-1.5, 1.5, -3, 3, 0.1, 100),
            "--fovs -50,40,-45,30": book.frustum(*0.1 * t, 0.1, 100),
            "--intrinsics 100,200,29.5,19.5 --size 80x60 --near 1":
                book.frustum(-0.3, 0.5, -0.2, 0.1, 1, 100),
            f"{OFF_CENTER} --axes opencv": LENSES[OFF_CENTER] @ book.scale(1, -1, -1),
        }
        for lens, opengl in lenses.items():
            with self.subTest(lens):
                assert_allclose(matrix(f"{lens} --setup gl")["rows"], opengl, rtol=2e-7)
        steps = matrix(f"{OFF_CENTER} --axes opencv --steps")
        assert_allclose(steps["steps"][-1]["product"], steps["rows"], atol=1e-6)

    def test_steps_multiply_to_the_matrix(self):
        for route in ("", "factors", "squish", "central"):
            result = matrix(f"{OFF_CENTER} --steps {route} --setup reversed")
            product = np.eye(4)
            for step in result["steps"]:
                product = step["factor"] @ product
                assert_allclose(step["product"], product, atol=1e-5)
            assert_allclose(result["steps"][-2]["product"], LENSES[OFF_CENTER], atol=1e-6)
            assert_allclose(product, result["rows"], atol=1e-5)
            text = run("matrix", *f"{OFF_CENTER} --steps {route}".split()).stdout
            self.assertEqual(text.count("product so far"), len(result["steps"]))


if __name__ == "__main__":
    unittest.main()
