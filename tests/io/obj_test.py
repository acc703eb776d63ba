"""OBJ and MTL, and through them the triangulation and the normals that all formats share."""

import unittest

import numpy as np
from probing import BLEND, OPAQUE, Case, areas, at_corners, near, primitives

CORNERS = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"


def vertices(points):
    return "".join("v %.9g %.9g %.9g\n" % tuple(point) for point in points)


def face(indices):
    return "f " + " ".join(str(index + 1) for index in indices) + "\n"


def prism(sides, scale=1.0):
    """A closed prism round the Z axis, with a polygon for each end."""
    angles = np.arange(sides) * 2 * np.pi / sides
    text = vertices(scale * np.array([np.cos(a), np.sin(a), z]) for z in (0, 3) for a in angles)
    for i in range(sides):
        text += face([i, (i + 1) % sides, (i + 1) % sides + sides, i + sides])
    return text + face(reversed(range(sides))) + face(range(sides, 2 * sides))


class Geometry(Case):
    def test_each_corner_has_its_own_indices(self):
        text = CORNERS + "vt 0.25 0.75\nvt 1 0\nvn 0 0 2\nvn 0 1 0\nf 1/2/1 -2/-2/-1 \\\n 3/1/1 # x"
        part = self.part("a.obj", text)
        near(at_corners(part, "uvs"), [[[1, 1], [0.25, 0.25], [0.25, 0.25]]])
        near(at_corners(part, "normals"), [[[0, 0, 1], [0, 1, 0], [0, 0, 1]]])

    def test_any_number_of_corners_is_joined(self):
        for count in (4, 5):
            corners = " ".join(f"{i + 1}/1" for i in range(count))
            part = self.part(
                "a.obj", vertices((i, i * i, 0) for i in range(count)) + f"vt 1 1\nf {corners}"
            )
            self.assertEqual((len(areas(part)), part["vertex_count"]), (count - 2, count))

    def test_numbers_are_read_to_the_nearest_float(self):
        random = np.random.default_rng(1)
        points = np.float32(
            random.normal(size=(500, 3)) * 10.0 ** random.integers(-30, 30, (500, 3))
        )
        read = self.part("a.obj", vertices(points))["positions"]
        np.testing.assert_array_equal(np.float32(read), points.ravel())

    def test_lines_points_and_unused_vertices(self):
        model = self.load("a.obj", CORNERS + "v 9 9 9\nl 1 2 3 1\np 2 3\n")
        self.assertEqual((model["lines"], model["points"]), (3, 2))
        near(primitives(model["parts"][0])[1], [[1, 0, 0], [0, 1, 0]])
        near(model["bounds"], [0, 0, 0, 1, 1, 0])

    def test_a_face_of_two_corners_is_an_edge(self):
        model = self.load("a.obj", CORNERS + "vt 0 0\nf 1/1 3/1\nf 1 2 3\nf 2 3\n")
        self.assertEqual((model["triangles"], model["lines"]), (1, 2))
        self.assertEqual(self.load("a.obj", CORNERS + "f 1 2\n")["lines"], 1)
        self.refuse("a.obj", CORNERS + "f 1 2 3\nf 1 2", "cut short")

    def test_vertex_colours(self):
        part = self.part("a.obj", "v 0 0 0 1 .2 0\nv 1 0 0 0 .5 1\nv 0 1 0\nf 1 2 3\n")
        near(at_corners(part, "colors")[0, :, :3], [[255, 51, 0], [0, 128, 255], [255, 255, 255]])

    def test_objects_are_named_in_utf8(self):
        text = CORNERS + "o Tür 1\nf 1 2 3\ng other\nf 1 2 3\no Tür 1\nf 3 2 1\n"
        for encoding in ("utf-8", "cp1252"):
            parts = self.load("a.obj", text.encode(encoding))["parts"]
            self.assertEqual(
                [(p["name"], len(areas(p))) for p in parts], [("Tür 1", 2), ("other", 1)]
            )

    def test_habits(self):
        for text in ("f 1 2 3\n" + CORNERS, CORNERS + "f 1//1 2//2 3//3", CORNERS + "f 1/ 2/ 3/"):
            near(at_corners(self.part("a.obj", text), "normals"), [[[0, 0, 1]] * 3])
        self.load("a.obj", CORNERS + "f 1 2 3\nsurf 0 1\nvv 1\n", ["free-form", 'line 6: "vv"'])

    def test_malformed(self):
        self.refuse("a.obj", CORNERS + "f 1 2 4\n", "line 4 uses vertex 4, but the file has only 3")
        self.refuse("a.obj", CORNERS + "vt 0 0\nf 1/1 2/1 3/2\n", "uses texture coordinate 2")
        self.refuse("a.obj", CORNERS + "f 0 1 2\n", "line 4: .* counted from 1")
        self.refuse("a.obj", CORNERS + "f -1 -2 -4 \n", 'line 4: .* found "-4"')
        self.refuse("a.obj", "v 1 2\n" + CORNERS, "line 1: expected a coordinate")
        for ending in ("f 1 2", "v 1 ", "vt 0 0\n"):
            self.refuse("a.obj", CORNERS + ending, "cut short")

    def test_concave_polygons_in_any_plane_from_any_corner(self):
        comb = [(0, 0), (5, 0), (5, 3), (4, 3), (4, 1), (3, 1), (3, 3), (1, 3), (1, 1), (0, 1)]
        dart = [(0, 0), (2, 1), (4, 0), (2, 3)]
        frame = [(0, 0), (3, 0), (3, 3), (0, 3), (0, 0), (1, 1), (1, 2), (2, 2), (2, 1), (1, 1)]
        random = np.random.default_rng(2)
        for outline, area in ((comb, 11), (dart, 4), (frame, 8)):
            text, count = "", len(outline)
            for start in range(count):
                plane = np.linalg.qr(random.normal(size=(3, 3)))[0][:2]
                text += f"o {start}\n" + vertices(np.roll(outline, start, axis=0) @ plane)
                text += face(range(start * count, (start + 1) * count))
            for part in self.load("a.obj", text)["parts"]:
                near(np.linalg.norm(areas(part), axis=1).sum(), area, 1e-4)


class Normals(Case):
    def test_a_box_stays_sharp(self):
        part = self.part("a.obj", prism(4))
        flat = areas(part) / np.linalg.norm(areas(part), axis=1, keepdims=True)
        near(at_corners(part, "normals"), np.stack([flat] * 3, axis=1))
        self.assertEqual(part["vertex_count"], 24)

    def test_a_cylinder_is_round_with_flat_ends_at_any_size(self):
        for scale in (1e-20, 1, 1e20):
            part = self.part("a.obj", prism(16, scale))
            normals, positions = at_corners(part, "normals"), at_corners(part, "positions") / scale
            near(normals[:32], positions[:32] * [1, 1, 0])
            near(np.abs(normals[32:, :, 2]), 1)

    def test_a_texture_seam_does_not_show(self):
        text = "v 0 0 1\nv 9 0 0\nv 0 1 1\nv -9 0 0\nvt 0 0\nvt 1 1\nf 1/1 2/1 3/1\nf 1/2 3/2 4/2\n"
        near(at_corners(self.part("a.obj", text), "normals")[:, 0], [[0, 0, 1]] * 2)

    def test_unsound_normals_are_replaced(self):
        for normal in ("0 0 0", "nan nan nan"):
            part = self.part("a.obj", CORNERS + f"vn {normal}\nf 1//1 2//1 3//1\nf 1//1 1//1 2//1")
            near(part["normals"], [0, 0, 1] * 3)


class Materials(Case):
    def material(self, statements, heading=""):
        self.write(
            "my paints.mtl", f"{heading}newmtl unused\nmap_Kd no.png\nnewmtl a #1\n{statements}"
        )
        return self.part("a.obj", "mtllib my paints.mtl\nusemtl a #1\n" + CORNERS + "f 1 2 3")

    def test_colours_are_srgb_unless_from_blender(self):
        near(self.material("Kd 1 0.5 0")["base_color"], [1, 0.21404, 0, 1])
        near(self.material("Kd 1 0.5 0", "# Blender MTL File\n")["base_color"], [1, 0.5, 0, 1])

    def test_opacity(self):
        for statements, alpha in (
            ("d .25", 0.25),
            ("Tr .25", 0.75),
            ("Tr 1", 1),
            ("Tr .4\nd 1", 1),
        ):
            part = self.material(statements)
            near(part["base_color"][3], alpha)
            self.assertEqual(part["alpha_mode"], OPAQUE if alpha == 1 else BLEND)

    def test_roughness(self):
        near(self.material("Ks 1 1 1\nNs 30")["roughness"], 0.5)
        self.assertGreater(self.material("Ks 0 0 0\nNs 900")["roughness"], 0.8)
        part = self.material("Ns 900\nPr 0.75\nPm 1\nKe 0 1 0")
        near([part["roughness"], part["metallic"], *part["emissive"]], [0.75, 1, 0, 1, 0])

    def test_a_name_is_the_same_in_any_encoding(self):
        self.write("a.mtl", "newmtl grün\nKd 0 1 0".encode("cp1252"))
        part = self.part("a.obj", "mtllib a.mtl\n" + CORNERS + "usemtl grün\nf 1 2 3\n")
        near(part["base_color"], [0, 1, 0, 1])

    def test_libraries(self):
        self.write("one.mtl", "newmtl red\r\n\tKd 1 0 0\r\n".encode("utf-16"))
        self.write("Two.MTL", "\ufeffnewmtl blue\rkd 0 0 1")
        body = CORNERS + "usemtl red\nf 1 2 3\nusemtl blue\nf 1 2 3\n"
        red, blue = self.load("a.obj", "mtllib one.mtl C:\\work\\two.mtl\n" + body)["parts"]
        near([red["base_color"], blue["base_color"]], [[1, 0, 0, 1], [0, 0, 1, 1]])
        self.load("a.obj", "mtllib one.mtl\n" + body, ['material "blue" is in no'])
        self.load("a.obj", "mtllib gone.mtl\n" + body, ['"gone.mtl" not found'])
        unnamed = self.load("one.obj", body, ['using "one.mtl"', '"blue"'])
        near(unnamed["parts"][0]["base_color"], [1, 0, 0, 1])
        renamed = self.load("one.obj", "mtllib gone.mtl\n" + body, ['using "one.mtl"', '"blue"'])
        near(renamed["parts"][0]["base_color"], [1, 0, 0, 1])


if __name__ == "__main__":
    unittest.main()
