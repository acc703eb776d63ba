"""FBX's skins and blend shapes, against sums worked here and against exporters' own OBJ files."""

import csv
import os
import pathlib
import unittest

import numpy as np
from fbx_test import product, shift, turn
from fbx_writer import STEP, Fbx, layer
from probing import CORNERS, FACES, Case, near

POINTS = np.c_[CORNERS, np.ones(4)]


class RigCase(Case):
    def assert_posed(self, fbx, *expected, **options):
        """Each of `expected` is a tetrahedron's four corners."""
        for content in (fbx.text(), fbx.binary()):
            posed = np.concatenate(self.load("a.fbx", content, posed=1, **options)["posed"])
            corners = [np.array(points)[np.ravel(FACES), :3] for points in expected]
            near(posed, np.concatenate(corners), 1e-3)


class Skins(RigCase):
    def test_hundreds_of_joints_pull_each_vertex_but_the_last(self):
        random = np.random.default_rng(1)
        fbx = Fbx()
        slots = "Materials", np.int32([0, 0, 1, 1])
        geometry = fbx.geometry(layer("Material", "ByPolygon", slots))
        fbx.tetrahedron("a", 0, geometry, Lcl_Translation=(0, 9, 0), GeometricRotation=(0, 0, 90))
        root = fbx.node("root")
        fbx.take()
        fbx.move(root, "Rotation", "Y", {0: 0, 2: 90})
        clusters, total, pull = [], np.zeros((3, 4)), np.zeros((3, 1))
        for _ in range(300):
            place, degrees, weights = random.random(3), random.random(3) * 90, random.random((3, 1))
            joint = fbx.node("joint", root, "LimbNode", Lcl_Translation=place, Lcl_Rotation=degrees)
            unbind = shift(random.random(3))
            clusters.append((joint, dict(enumerate(weights[:, 0])), unbind))
            matrix = product(turn((0, 45, 0)), shift(place), turn(degrees), unbind)
            matrix = matrix @ turn((0, 0, 90))
            total += weights * (POINTS[:3] @ matrix.T)
            pull += weights
        fbx.skin(geometry, clusters)
        loose = product(shift((0, 9, 0)), turn((0, 0, 90)), POINTS[3])
        self.assert_posed(fbx, [*(total / pull), loose], time=1)

    def test_an_instance_has_the_shape_of_the_first_in_its_own_place(self):
        fbx = Fbx()
        geometry = fbx.geometry()
        fbx.tetrahedron("a", geometry=geometry, Lcl_Translation=(1, 0, 0))
        second = fbx.tetrahedron("b", geometry=geometry, Lcl_Translation=(1, 5, 0))
        joint = fbx.node("joint", Lcl_Rotation=(90, 0, 0))
        fbx.skin(geometry, [(joint, dict.fromkeys(range(4), 1), shift((1, 0, 0)))])
        first = POINTS @ (turn((90, 0, 0)) @ shift((1, 0, 0))).T
        self.assert_posed(fbx, first, first + (0, 5, 0, 0))
        fbx.take()
        fbx.move(second, "Visibility", "", {0: 1, 1: 0}, flags=STEP)
        self.assert_posed(fbx, first, first + (0, 5, 0, 0), time=0.5)
        self.assert_posed(fbx, first, [(1, 5, 0)] * 4, time=1.5)

    def test_maya_moves_a_skin_with_its_model_unless_the_joints_go_along(self):
        for creator, together, height in (("Maya", False, 5), ("Maya", True, 5), ("Max", False, 0)):
            fbx = Fbx(creator)
            geometry, group = fbx.geometry(), fbx.node("group", Lcl_Translation=(0, 5, 0))
            fbx.tetrahedron("a", group, geometry, Lcl_Translation=(1, 0, 0))
            joint = fbx.node("joint", group if together else 0, Lcl_Translation=(0, 0, 2))
            fbx.skin(geometry, [(joint, dict.fromkeys(range(4), 1), shift((1, 0, 0)))])
            self.assert_posed(fbx, np.add(CORNERS, (1, height, 2)))

    def test_a_vertex_that_does_not_exist_is_a_warning(self):
        fbx = Fbx()
        geometry = fbx.geometry()
        fbx.tetrahedron("a", geometry=geometry)
        fbx.skin(geometry, [(fbx.node("joint"), {4: 1}, np.eye(4))])
        self.assert_posed(fbx, CORNERS, warnings=["do not exist"])


def moved(vertex, offset):
    return np.add(CORNERS, np.outer(np.arange(4) == vertex, offset))


class Shapes(RigCase):
    def test_a_slider_passes_through_its_shapes_and_beyond(self):
        fbx = Fbx()
        geometry = fbx.geometry()
        fbx.tetrahedron("a", geometry=geometry)
        fbx.slider(geometry, [{0: (9, 9, 9)}], [100])
        slider = fbx.slider(geometry, [{3: (4, 0, 0)}, {3: (0, 6, 0)}], [25, 100], percent=12.5)
        fbx.take(stop=4)
        fbx.move(slider, "DeformPercent", "", {0: -50, 4: 150})
        self.assert_posed(fbx, moved(3, (2, 0, 0)))
        for percent, offset in (
            (-25, (-4, 0, 0)),
            (25, (4, 0, 0)),
            (50, (8 / 3, 2, 0)),
            (100, (0, 6, 0)),
            (137.5, (-2, 9, 0)),
        ):
            self.assert_posed(fbx, moved(3, offset), time=(percent + 50) / 50)

    def test_blender_weighs_each_vertex_and_a_skin_comes_after(self):
        fbx = Fbx("Blender")
        geometry = fbx.geometry()
        fbx.tetrahedron("a", geometry=geometry)
        fbx.slider(geometry, [{1: (0, 8, 0), 2: (5, 5, 5)}], [50, 0], percent=50.0)
        joint = fbx.node("joint", Lcl_Scaling=(3, 3, 3))
        fbx.skin(geometry, [(joint, dict.fromkeys(range(4), 1), np.eye(4))])
        self.assert_posed(fbx, 3 * moved(1, (0, 2, 0)))


def read_obj(path):
    """The points that faces use, and the number of triangles."""
    rows = [line.split() for line in path.read_text().splitlines() if line.strip()]
    points = np.float64([row[1:4] for row in rows if row[0] == "v"])
    faces = [[int(word.split("/")[0]) - 1 for word in row[1:]] for row in rows if row[0] == "f"]
    return points[np.unique(np.concatenate(faces))], sum(len(face) - 2 for face in faces)


@unittest.skipUnless(os.environ.get("CLIPSPACE_TEST_FBX"), "CLIPSPACE_TEST_FBX is not set")
class Twins(Case):
    """twins.tsv pairs an FBX file with an OBJ of its shape, at rest or at a frame."""

    def mismatch(self, fbx, points, triangles, **options):
        """How far a point of either is from the other's nearest, as a share of the size."""
        model = self.probe(fbx, posed=1, **options)
        self.assertEqual(model.get("triangles"), triangles, model.get("message"))
        ours = np.unique(np.concatenate(model["posed"]), axis=0)
        distances = np.sqrt(sum((ours[:, [i]] - points[:, i]) ** 2 for i in range(3)))
        return max(distances.min(0).max(), distances.min(1).max()) / np.ptp(points, axis=0).max()

    def test_every_pose(self):
        folder = pathlib.Path(os.environ["CLIPSPACE_TEST_FBX"]).resolve()
        with open(folder / "twins.tsv", newline="") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        self.assertTrue(rows)
        # A take starts at frame 0 or 1, and all of a file's rows must agree on which.
        worst = {row["fbx"]: [0, 0] for row in rows}
        for row in rows:
            twin = read_obj(folder / row["obj"])
            for start in (0, 1):
                options = {}
                if row["frame"]:
                    options["time"] = (int(row["frame"]) - start) / int(row["frames_a_second"])
                found = self.mismatch(folder / row["fbx"], *twin, **options)
                worst[row["fbx"]][start] = max(worst[row["fbx"]][start], found)
        for name, mismatches in worst.items():
            with self.subTest(name):
                self.assertLess(min(mismatches), 1e-4)


if __name__ == "__main__":
    unittest.main()
