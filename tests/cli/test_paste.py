"""`clipspace explain` reads a matrix however it was printed, and refuses what it would misread."""

import json
import os
import unittest

import numpy as np
from numpy.testing import assert_allclose

import textbook as book
from program import Case, run, run_json

M = book.adapt(book.frustum(-1, 3, -1, 2, 2, 10), "vulkan") + 0.0
PLAIN = book.as_text(M)


def lines(pattern, matrix=M, number="%.6f", between=", ", joint="\n"):
    """A line for each row, with its index for {i} and its numbers for {row}."""
    return joint.join(pattern.format(i=i, row=between.join(number % v for v in row))
                      for i, row in enumerate(matrix))


def cells(pattern, joint="\n"):
    return joint.join(pattern.format(n=4 * i + j, i=i, j=j, v=f"{M[i, j]:.7g}", axis="xyzw"[j],
                                     color="rgba"[j], texture="stpq"[j])
                      for i in range(4) for j in range(4))


NOTATIONS = {
    "one line": book.as_text(M, rows=" "),
    "one to a line": cells("{v}"),
    "GLM": "mat4x4(" + lines("({row})", M.T, joint=", ") + ")",
    "C": "static const float m44[4][4] = { /* 2 of 3 */\n"
         + lines("{{{row}}}, // column {i}", M.T, "%.7ff") + "\n};",
    "C, wrapped": "float m[16] = {" + cells("{v}f", ", ").replace("-2.5f, ", "-2.5f,\n") + "};",
    "GLSL": "const mat4 P2 = mat4(" + lines("vec4({row})", M.T, joint=",\n") + ");",
    "NumPy repr": repr(np.float32(M)),
    "NumPy print": str(M),
    "NumPy savetxt": "# shape 4 4\n" + book.as_text(M, "%.18e"),
    "JSON": json.dumps({"frame": 12, "size": [1280, 720], "proj": M.tolist()}, indent=2),
    "JSON typed array": "{" + cells('"{n}":{v}', ",") + "}",
    "YAML": "proj:\n" + cells("- {v}"),
    "RenderDoc": "Name,Value,Byte Offset,Type\n" + lines('proj.row{i},"{row}",,float4'),
    "RenderDoc, tabs": "proj\t\t64\tfloat4x4 (column_major)\n" + lines("proj.row{i}\t{row}\t\tfloat4"),
    "Visual Studio": cells("\t\t[{n}]\t{v}\tfloat"),
    "gdb": "$1 = {value = {" + cells("{{{axis} = {v}, {color} = {v}, {texture} = {v}}}", ", ") + "}}",
    "lldb": "(glm::mat<4, 4, float, (glm::qualifier)0>) p = {\n" + lines("  [{i}] = ({row})") + "\n}",
    "subscripts": cells("m[{i}][{j}] = {v};") ,
    "Eigen": cells("P({i},{j}) = {v}"),
    ".NET": cells("M{i}{j}:{v}", " "),
    "Blender": "<Matrix 4x4 " + lines("({row})") + ">",
    "MATLAB": "P = [" + lines("{row}", between=" ", joint="; ") + "] % 4 by 4",
    "R": "  [,1] [,2] [,3] [,4]\n" + lines("[{i},] {row}", between=" "),
    "pandas": "   0  1  2  3\n" + lines("{i}  {row}", between="  "),
    "COLLADA": '<matrix sid="node1">' + book.as_text(M, rows=" ") + "</matrix>",
    "Fortran": lines("{row}", number="%9.6f", between=""),
    "LaTeX": r"P_{1} = \begin{bmatrix} 1 & 0 & \frac{1}{2} & 0 \\ 0 & -\frac{4}{3} & - \dfrac{1}{3} & 0"
             r" \\[2pt] 0 & 0 & -1{,}25 & -25 \times 10^{-1} \\ 0 & 0 & -\sqrt{1} & 0 \end{bmatrix}",
    "fractions": "1 0 1/2 0\n0 -4/3 -1/3 0\n0 0 -5/4 -25×10⁻¹\n0 0 -1 0",
    "label": "Camera 2 projection: " + book.as_text(M, rows=" "),
    "title and footer": f"Frame 7\n\n{PLAIN}\n\nTotal 1 2 3 4\n",
    "log": lines("\x1b[32m2026-03-01 12:30:05,123\x1b[0m [INF] [0.25] cam.cpp:42: row {i}: {row}"),
    "dash in a log": "INFO - " + book.as_text(M, rows=" "),
    "in comments": lines("// {row}"),
    "spreadsheet": book.as_text(M, between="\t", rows="\r\n"),
    "CSV": book.as_text(M, between=",", rows="\r"),
    "decimal commas": PLAIN.replace(".", ","),
    "and semicolons": book.as_text(M, between=";").replace(".", ","),
    "and commas": lines("({row})").replace(".", ","),
    "and quotes": '1,0,"0,5",0\n0,"-1,333333","-0,333333",0\n0,0,"-1,25","-2,5"\n0,0,-1,0',
    "typography": lines("⎢{row}⎥", between="\u00a0").replace("-", "\u2212"),
    "full width": PLAIN.translate({c: c + 0xFEE0 for c in range(0x21, 0x7F)}),
}

REFUSALS = {
    "": "found no numbers",
    "hello": "found no numbers",
    PLAIN[:-2]: "found 15 numbers",
    PLAIN + " 1": "found 17 numbers",
    "Frame 7\n" + PLAIN[:-2]: "found 15 numbers",
    "Camera 2 projection: " + PLAIN[:-2]: "found 15 numbers",
    "1,5 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0": "found 15 numbers",
    "1 0 0 0 1 0 0 0": "a 3x3 has 9",
    "mat4(sx, 0, 0, 0, 0, sy, 0, 0, 0, 0, A, -1, 0, 0, B, 0)": '"sx" stands where a number',
    "1 0 0 0\n0 1 0 0\n0": "rows of unequal length",
    "1 0 0 0\n0 1 0 0\n0 0 1 0\nrow: 0 0 1": "found 15 numbers",
    "[1, 0, 0, 0, 1, 0, 0, 0, 1] [2, 0, 0, 0, 2, 0, 0, 0, 2]": "one matrix at a time",
    PLAIN + "\n" + PLAIN: "one matrix at a time",
    "[[1,0,0],[0,0,1,0,0],[0,0,1,0],[0,0,0,1]]": "rows of 3, 5, 4 and 4",
    PLAIN.replace("-1.25", "-nan(ind)"): 'line 3: number 11, "-nan(ind)", is not finite',
    PLAIN.replace("-1.25", "-1.#INF00"): "not finite",
    PLAIN.replace("-1.25", "1/0"): "not finite",
    PLAIN.replace("-1.25", "1e35"): "out of range",
    PLAIN.replace("-1.25", "(1.25)"): "parentheses",
    PLAIN.replace("-2.5", "2.5-"): "sign after",
    PLAIN.replace("-1.25", "2*n"): "formula",
    PLAIN.replace("-1.25", "-1,25"): "cannot tell what the comma",
    "1 0 0 1,250\n0 1 0 0\n0 0 1 0\n0 0 0 1": "a fraction or thousands",
    "\x89PNG\r\n\x1a\n\0\0\0\rIHDR": "binary",
    "1 " * 100000: "far more text",
    PLAIN + " " * 2**20: "1 MiB",
}


class Paste(Case):
    def assert_reads(self, data):
        assert_allclose(run_json("explain", stdin=data)["rows"], M, atol=1e-6)

    def test_notations(self):
        for name, text in NOTATIONS.items():
            with self.subTest(name, text=text):
                self.assert_reads(text)

    def test_encodings(self):
        text = "Größe 2:\n" + PLAIN.replace("-", "\u2013")
        for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
            self.assert_reads(("\ufeff" + text).encode(encoding))
        for encoding in ("utf-16-le", "utf-16-be", "cp1252"):
            self.assert_reads(text.encode(encoding))

    def test_its_own_output(self):
        for format in ("text", "c", "glsl", "numpy", "json"):
            lens = "--frustum -1,3,-1,2 --near 2 --far 10".split()
            self.assert_reads(run("matrix", *lens, "--format", format).stdout)

    def test_commas_among_points_group_thousands(self):
        for cell, between in (("1,250.5", "\t"), ('"1,250.5"', ",")):
            text = f"1 0 0 {cell}\n0 1 0 0\n0 0 1 0\n0 0 0 1".replace(" ", between)
            self.assertEqual(run_json("explain", stdin=text)["position"], [1250.5, 0, 0])

    def test_refusals_say_what_was_found(self):
        for text, expected in REFUSALS.items():
            with self.subTest(text[:200]):
                result = run("explain", stdin=text, status=1)
                self.assertIn(expected, result.stderr)
                self.assertEqual(result.stdout, "")

    def test_files(self):
        (self.folder / "m.txt").write_text(PLAIN)
        self.assertEqual(run_json("explain", self.folder / "m.txt")["kind"], "perspective")
        self.assertIn("none.txt: No such", run("explain", self.folder / "none.txt", status=1).stderr)
        self.assertIn("directory", run("explain", self.folder, status=1).stderr)

    @unittest.skipUnless(os.path.exists("/dev/zero"), "needs an endless file")
    def test_endless_input_is_refused(self):
        self.assertIn("1 MiB", run("explain", "/dev/zero", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
