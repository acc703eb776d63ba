"""FBX's polygons, the layers over them, and its materials."""

import unittest

import numpy as np
from fbx_writer import Fbx, element, layer, properties
from probing import CORNERS, FACES, FOUR_COLOURS, Case, at_corners, image, near, primitives

UVS = np.array([(0, 0), (1, 0), (0.25, 1), (0.5, 0.75)])
MAPPED = layer("UV", "ByVertice", ("UV", UVS), Name="first")


def showing(*layers, **options):
    fbx = Fbx()
    return fbx, fbx.tetrahedron("a", geometry=fbx.geometry(*layers, **options))


class Meshes(Case):
    def test_every_way_to_map_a_layer(self):
        corners, backwards = np.ravel(FACES), np.int32([3, 2, 1, 0])
        for mapping, indices, chosen in (
            ("ByVertice", None, corners),
            ("ByControlPoint", backwards, 3 - corners),
            ("ByPolygon", None, np.repeat(range(4), 3)),
            ("ByPolygon", backwards, np.repeat(backwards, 3)),
            ("ByPolygonVertex", np.int32(list(range(4)) * 3), list(range(4)) * 3),
            ("AllSame", None, [0] * 12),
        ):
            arrays = [("UV", UVS)] + ([] if indices is None else [("UVIndex", indices)])
            fbx, _ = showing(layer("UV", mapping, *arrays))
            for content in (fbx.text(), fbx.binary()):
                uvs = at_corners(self.part("a.fbx", content), "uvs").reshape(-1, 2)
                near(uvs, UVS[chosen] * (1, -1) + (0, 1))

    def test_normals_colours_and_a_second_set_of_coordinates(self):
        normals = np.float64([(0, 0, 1), (0, 1, 0), (1, 0, 0), (0, -1, 0)])
        colours = ("Colors", [1.0, 0.0, 0.2, 1.0]), ("ColorIndex", np.int32([0, 0, -1, 0]))
        fbx, _ = showing(
            layer("Normal", "ByPolygonVertex", ("Normals", np.repeat(normals, 3, 0))),
            MAPPED,
            layer("UV", "AllSame", ("UV", [0.5, 0.25])),
            layer("Color", "ByPolygon", *colours),
        )
        part = self.part("a.fbx", fbx.binary())
        near(at_corners(part, "normals")[:, 1], normals)
        near(at_corners(part, "second_uvs")[3, 2], [0.5, 0.75])
        near(at_corners(part, "colors")[1:3, 0], [[255, 0, 51, 255], [255] * 4])

    def test_polygons_lines_and_points(self):
        fbx, _ = showing(faces=[(0, 1), (0, 1, 3, 2), (3,)])
        model = self.load("a.fbx", fbx.text())
        self.assertEqual([model[kind] for kind in ("triangles", "lines", "points")], [2, 1, 1])
        fbx = Fbx()
        runs = element("PointsIndex", np.int32([0, 1, ~2, 3, ~0]))
        line = fbx.add("Geometry", "G::", "Line", element("Points", np.ravel(CORNERS)), runs)
        fbx.tetrahedron("a", geometry=line)
        expected = np.take(CORNERS, [(0, 1), (1, 2), (3, 0)], 0)
        near(primitives(self.part("a.fbx", fbx.binary())), expected)

    def test_instances_share_meshes_and_have_their_own_materials(self):
        fbx = Fbx()
        slots = "Materials", np.int32([1, 0, 1, 1])
        geometry = fbx.geometry(layer("Material", "ByPolygon", slots))
        for reds in ((0.1, 0.2), (0.3,)):
            model = fbx.tetrahedron("a", geometry=geometry)
            for red in reds:
                fbx.attach(model, "Material", "", properties({"DiffuseColor": (red, 0, 0)}))
        model = self.load("a.fbx", fbx.text())
        self.assertEqual(model["meshes"], 2)
        found = sorted((part["base_color"][0], len(part["indices"])) for part in model["parts"])
        near(found, [(0.1, 3), (0.2, 9), (0.3, 3), (0.6, 9)])

    def test_faults(self):
        self.refuse("a.fbx", showing(faces=[(0, 1, 4)])[0].text(), "uses vertex 4, but has only 4")
        text = showing()[0].text()
        for damaged in ("0.5,0.25", "0.5,0.25,x", "0.5,0.25,0.0,0.0"):
            wrong = text.replace("a: 0.5,0.25,0.0", "a: " + damaged)
            self.refuse("a.fbx", wrong, "Vertices does not hold its 12 numbers")
        fbx, _ = showing(layer("UV", "ByPolygonVertex", ("UV", UVS)))
        self.load("a.fbx", fbx.text(), ["lacks some of the values"])


class Materials(Case):
    def material(self, **given):
        fbx, model = showing(MAPPED, layer("UV", "ByVertice", ("UV", UVS), Name="second"))
        return fbx, fbx.attach(model, "Material", "", properties(given))

    def test_colours_are_scaled_by_their_factors(self):
        given = {"DiffuseColor": (1, 0.5, 0), "DiffuseFactor": 0.8, "EmissiveColor": (0, 1, 0)}
        given |= {"EmissiveFactor": 2.0, "TransparentColor": (1, 1, 1), "TransparencyFactor": 0.25}
        part = self.part("a.fbx", self.material(**given)[0].binary())
        near(part["base_color"] + part["emissive"], [0.8, 0.4, 0, 0.75, 0, 2, 0])
        part = self.part("a.fbx", self.material(Opacity=0.5, **given)[0].binary())
        near(part["base_color"][3], 0.5)

    def test_an_embedded_image_in_pieces_serves_every_texture_of_its_name(self):
        fbx, material = self.material()
        for slot, path, pieces in (
            ("3dsMax|Parameters|base_color_map", "D:\\art\\Skin.png", ()),
            ("EmissiveColor", "skin.PNG", (image()[:20], image()[20:])),
        ):
            name = element("RelativeFilename", path)
            texture = fbx.attach(material, "Texture", "", name, slot=[slot])
            fbx.attach(texture, "Video", "Clip", name, *[element("Content", *pieces)] * any(pieces))
        for content in (fbx.text(), fbx.binary()):
            part = self.part("a.fbx", content)
            for kind in ("color_map", "emissive_map"):
                self.assertEqual(part[kind]["pixels"], FOUR_COLOURS)

    def test_how_a_texture_is_placed(self):
        self.write("skin.png", image())
        fbx, material = self.material()
        given = {"UVSet": "second", "WrapModeV": 1}
        given |= {"Translation": (0.25, 0.5, 0), "Scaling": (2, 3, 1)}
        layers = fbx.attach(material, "LayeredTexture", "", slot=["DiffuseColor"])
        for name in ("skin.png", "other.png"):
            fbx.attach(layers, "Texture", "", element("FileName", name), properties(given))
        fbx.attach(material, "Texture", "", element("FileName", "a.png"), slot=["SpecularColor"])
        found = self.part("a.fbx", fbx.text(), warnings=["layered", "specular"])["color_map"]
        self.assertEqual(found["uv_set"], 1)
        self.assertNotEqual(found["sampler"][0], found["sampler"][1])
        # The file's (1, 1) goes to (2.25, 3.5). We count v from the top.
        near(np.array([1, 0, 1]) @ np.reshape(found["transform"], (3, 3)), [2.25, 1 - 3.5, 1])


if __name__ == "__main__":
    unittest.main()
