"""The project's fixtures, and any folder of models named by CLIPSPACE_TEST_MODELS."""

import csv
import os
import pathlib
import unittest

import numpy as np
from probing import CORNERS, FIXTURES, Case, areas, at_corners, gaze, near, primitives


class Fixtures(Case):
    def test_tetrahedra(self):
        names = "clean.obj bom.obj utf16.obj indented.obj bom.gltf unpadded.glb draco.glb"
        for name in names.split():
            with self.subTest(name):
                self.assert_tetrahedron(self.load(FIXTURES / name))

    def test_a_thread_reads_what_a_process_does(self):
        for path in [*FIXTURES.glob("*.*"), FIXTURES / "from-windows/quad.obj"]:
            with self.subTest(path.name):
                self.assertEqual(self.probe(path, trusted=1), self.probe(path, trusted=0))

    def test_points(self):
        near(primitives(self.part(FIXTURES / "points.ply"))[:, 0], CORNERS)

    def test_cut_short(self):
        self.refuse(FIXTURES / "cut-in-header.ply", None, "cut short")
        self.refuse(FIXTURES / "cut-in-faces.ply", None, "cut short.* 2 of its 4 face")

    def test_wide_camera(self):
        (camera,) = self.load(FIXTURES / "wide-camera.gltf")["cameras"]
        self.assertEqual((camera["fov_y"], camera["aspect"], camera["z_far"]), (1, 2, None))
        near(camera["eye"], [0, 0, 3])
        near(gaze(camera), [0, 0, -1])

    def test_mirrored_nodes_share_a_one_sided_mesh(self):
        model = self.load(FIXTURES / "mirrored.gltf")
        self.assertEqual((model["triangles"], model["meshes"]), (3, 1))
        for part in model["parts"]:
            handedness = np.linalg.det(np.reshape(part["matrix"], (4, 4)))
            self.assertGreater(areas(part)[0, 2] * handedness, 0)
            self.assertFalse(part["double_sided"])

    def test_from_windows(self):
        part = self.part(FIXTURES / "from-windows/quad.obj")
        near(part["base_color"], [1, 1, 1, 1])
        self.assertEqual(part["color_map"]["pixels"][0], [255, 0, 0, 255])
        near(at_corners(part, "uvs"), primitives(part)[..., :2] * [0.5, -0.5] + 0.5)


@unittest.skipUnless(os.environ.get("CLIPSPACE_TEST_MODELS"), "CLIPSPACE_TEST_MODELS is not set")
class Collection(Case):
    """expected.tsv has a row for a file: its name, its triangles and its bounds at rest."""

    def test_every_model(self):
        folder = pathlib.Path(os.environ["CLIPSPACE_TEST_MODELS"]).resolve()
        with open(folder / "expected.tsv", newline="") as table:
            expected = {row[0]: row[1:] for row in list(csv.reader(table, delimiter="\t"))[1:]}
        kinds = ".gltf .glb .obj .ply .stl .off .fbx .dae".split()
        names = {path.name for path in folder.iterdir() if path.suffix.lower() in kinds}
        self.assertTrue(expected)
        for name in sorted(names | expected.keys()):
            with self.subTest(name):
                model = self.probe(folder / name)
                self.assertNotIn("status", model)
                if name in expected:
                    triangles, *bounds = map(float, expected[name])
                    self.assertEqual(model["triangles"], triangles)
                    near(model["bounds"], bounds, 2e-5 * np.abs(bounds).max())


if __name__ == "__main__":
    unittest.main()
