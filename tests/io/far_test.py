"""Every reader keeps a millimetre in map coordinates, where a float's step is half a metre."""

import struct
import unittest

import numpy as np
from fbx_writer import Fbx, element
from probing import CORNERS, FACES, FIXTURES, Case, Gltf, at_corners, near

FAR = np.array([512345.678, 5412346.789, -7312.345])
SMALL = np.array(CORNERS) * 0.013
POINTS = SMALL + FAR
DAE = (FIXTURES / "tetrahedron.dae").read_text()
DAE_CORNERS = "0.5 0.25 0 1.5 0.25 0 0.5 1.75 0 0.5 0.25 2.5"


def lines(rows, before=""):
    return "".join(before + " ".join(map(str, row)) + "\n" for row in rows)


def obj(points, first=1):
    return lines(points, "v ") + lines(np.add(FACES, first), "f ")


def ply_header(kind):
    vertices = "".join(f"property double {axis}\n" for axis in "xyz")
    faces = "element face 4\nproperty list uchar int vertex_indices\n"
    return f"ply\nformat {kind} 1.0\nelement vertex 4\n{vertices}{faces}end_header\n"


def fbx_with(points, *more, **given):
    fbx = Fbx()
    model = fbx.node("Scan", 0, "Mesh", DefaultAttributeIndex=0, **given)
    faces = element("PolygonVertexIndex", np.int32([(a, b, ~c) for a, b, c in FACES]).ravel())
    corners = element("Vertices", np.ravel(points))
    fbx.link(fbx.add("Geometry", "Geometry::", "Mesh", corners, faces, *more), model)
    return fbx, model


def corners_of(model):
    """Of all triangles, in the world, with the nodes' places in doubles."""
    return np.concatenate([
        at_corners(part, "positions") @ np.reshape(part["matrix"], (4, 4))[:3, :3] + part["place"]
        for part in model["parts"]])


class Far(Case):
    def check(self, name, content, points=POINTS, faces=FACES, **options):
        model = self.load(name, content, **options)
        near(corners_of(model), points[np.array(faces)], 1e-6)
        near(model["exact_bounds"], [*points.min(0), *points.max(0)], 1e-6)

    def test_text_formats(self):
        self.check("a.obj", obj(POINTS))
        self.check("a.off", "OFF\n4 4 0\n" + lines(POINTS) + lines(FACES, "3 "))
        self.check("a.ply", ply_header("ascii") + lines(POINTS) + lines(FACES, "3 "))
        facets = "".join(f"facet\n{lines(POINTS[list(f)], 'vertex ')}endfacet\n" for f in FACES)
        self.check("a.stl", f"solid scan\n{facets}endsolid scan\n")

    def test_binary_ply(self):
        faces = b"".join(struct.pack("<B3i", 3, *face) for face in FACES)
        self.check("a.ply", ply_header("binary_little_endian").encode() + POINTS.tobytes() + faces)

    def test_a_point_cloud(self):
        model = self.load("a.obj", lines(POINTS, "v "))
        near(corners_of(model)[:, 0], POINTS, 1e-6)

    def test_each_object_has_an_offset_of_its_own(self):
        places = [SMALL, POINTS, SMALL - FAR]
        text = "".join(f"o part{i}\n" + obj(p, 4 * i + 1) for i, p in enumerate(places))
        faces = np.concatenate([np.add(FACES, 4 * i) for i in range(3)])
        self.check("a.obj", text, np.concatenate(places), faces)

    def test_a_tiny_model_a_short_way_out(self):
        model = self.load("a.obj", obj(SMALL * 1e-3 + 47.3))
        near(corners_of(model), (SMALL * 1e-3 + 47.3)[np.array(FACES)], 1e-9)

    def test_an_ordinary_model_keeps_its_vertices(self):
        part = self.part("a.obj", obj(np.add(CORNERS, 300)))
        near(at_corners(part, "positions"), np.add(CORNERS, 300)[np.array(FACES)])

    def test_gltf_nodes(self):
        matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, *FAR, 1]
        for place in ({"translation": list(FAR)}, {"matrix": matrix}):
            self.check("a.gltf", Gltf(SMALL, FACES, nodes=[{"mesh": 0} | place]))
        upright = {"rotation": [-0.5**0.5, 0, 0, 0.5**0.5], "children": [1]}
        nodes = [upright, {"mesh": 0, "translation": list(FAR)}]
        self.check("a.gltf", Gltf(SMALL, FACES, nodes=nodes), POINTS[:, [0, 2, 1]] * [1, 1, -1])

    def test_floats_that_are_far_already_are_centred_too(self):
        points = np.multiply(CORNERS, 4) + 4e6
        self.check("a.gltf", Gltf(points, FACES), points)
        self.assertLess(np.abs(self.part("a.gltf")["positions"]).max(), 10)

    def test_a_far_node_moves_smoothly_between_its_keys(self):
        gltf = Gltf(SMALL, FACES, nodes=[{"mesh": 0, "translation": list(FAR)}])
        keys = np.array([[6e6, 0, 0], [6e6 + 1, 0, 0]])
        sampler = {"input": gltf.accessor([0, 1]), "output": gltf.accessor(keys)}
        channel = {"sampler": 0, "target": {"node": 0, "path": "translation"}}
        gltf["animations"] = [{"samplers": [sampler], "channels": [channel]}]
        self.check("a.gltf", gltf, SMALL + [6e6 + 0.123, 0, 0], time=0.123)

    def test_fbx(self):
        for fbx, _ in (fbx_with(POINTS), fbx_with(SMALL, Lcl_Translation=FAR),
                       fbx_with(SMALL, GeometricTranslation=FAR)):
            self.check("a.fbx", fbx.text())
            self.check("a.fbx", fbx.binary())

    def test_fbx_with_a_mesh_for_each_material(self):
        layer = element("LayerElementMaterial", 0, children=[
            element("MappingInformationType", "ByPolygon"),
            element("ReferenceInformationType", "IndexToDirect"),
            element("Materials", np.int32([1, 0, 1, 0]))])
        used = element("Layer", 0, children=[element("LayerElement", children=[
            element("Type", "LayerElementMaterial"), element("TypedIndex", 0)])])
        fbx, model = fbx_with(POINTS, layer, used)
        for name in "AB":
            shading = element("ShadingModel", "phong")
            fbx.link(fbx.add("Material", "Material::" + name, "", shading), model)
        self.check("a.fbx", fbx.binary(), faces=np.array(FACES)[[1, 3, 0, 2]])

    def test_collada(self):
        scan = DAE.replace(DAE_CORNERS, "\n" + lines(POINTS))
        self.check("a.dae", scan)
        self.check("a.dae", scan.replace('shape"', 'R&amp;D"'))
        still = DAE[:DAE.index("<library_animations")] + DAE[DAE.index("<library_visual"):]
        still = still.replace(DAE_CORNERS, lines(SMALL))
        matrix = np.column_stack([np.eye(4, 3), [*FAR, 1]])
        for node in ('<node id="Tetrahedron">', "<node>"):
            for place in (f"<translate>{lines([FAR])}</translate>",
                          f"<matrix>{lines(matrix)}</matrix>"):
                text = still.replace('<translate sid="place">0 0 0</translate>', place)
                self.check("a.dae", text.replace('<node id="Tetrahedron">', node))


if __name__ == "__main__":
    unittest.main()
