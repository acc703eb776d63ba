"""FBX nodes, cameras and animation, against the format's own formulas."""

import functools
import unittest

import numpy as np
from fbx_writer import AUTOMATIC, CUBIC, STEP, WEIGHTED, Fbx, element, properties
from probing import CORNERS, FACES, FIXTURES, Case, gaze, half_height, near, primitives

TRIANGLES = np.take(CORNERS, FACES, 0)
PIVOTS = {
    "Lcl_Translation": (1, 2, 3),
    "Lcl_Rotation": (10, 70, -40),
    "Lcl_Scaling": (2, -1, 0.5),
    "RotationOffset": (0.5, 0, -1),
    "RotationPivot": (-1, 0.25, 2),
    "ScalingOffset": (0, 1, 0.5),
    "ScalingPivot": (2, -1, 1),
    "PreRotation": (-90, 20, 0),
    "PostRotation": (5, 30, 60),
    "RotationActive": True,
}


def product(*matrices):
    return functools.reduce(np.matmul, matrices)


def shift(offset):
    return np.block([[np.eye(3), np.c_[list(offset)]], [np.zeros(3), 1]])


def stretch(scale):
    return np.diag([*scale, 1])


def turn(degrees, order="xyz"):
    matrix = np.eye(4)
    for axis in map("xyz".index, order):
        angle, step = np.radians(degrees[axis]), np.eye(4)
        plane = np.ix_(*[[(axis + 1) % 3, (axis + 2) % 3]] * 2)
        step[plane] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
        matrix = step @ matrix
    return matrix


def placed(given, order="xyz"):
    inverse = np.linalg.inv
    turning, scaling = shift(given["RotationPivot"]), shift(given["ScalingPivot"])
    return product(
        *(shift(given["Lcl_Translation"]), shift(given["RotationOffset"]), turning),
        *(turn(given["PreRotation"]), turn(given["Lcl_Rotation"], order)),
        *(inverse(turn(given["PostRotation"])), inverse(turning), shift(given["ScalingOffset"])),
        *(scaling, np.diag([*given["Lcl_Scaling"], 1]), inverse(scaling)),
    )


class FbxCase(Case):
    def assert_at(self, part, matrix, tolerance=1e-4):
        near(primitives(part), TRIANGLES @ matrix[:3, :3].T + matrix[:3, 3], tolerance)

    def shifts(self, fbx, time, **options):
        parts = self.load("a.fbx", fbx.binary(), time=time, **options)["parts"]
        return [part["matrix"][12:15] for part in parts]


class Nodes(FbxCase):
    def test_pivots_in_every_order_and_encoding(self):
        orders = ["xyz", "xzy", "yzx", "yxz", "zxy", "zyx"]
        for version, encode in ((7400, Fbx.text), (7400, Fbx.binary), (7500, Fbx.binary)):
            fbx = Fbx(version=version)
            for number, order in enumerate(orders):
                fbx.tetrahedron(order, RotationOrder=number, **PIVOTS)
            parts = self.load("a.fbx", encode(fbx))["parts"]
            self.assertEqual([part["name"] for part in parts], orders)
            for part in parts:
                self.assert_at(part, placed(PIVOTS, part["name"]))

    def test_a_geometric_transform_does_not_reach_the_children(self):
        fbx = Fbx()
        geometric = {"Translation": (1, 2, 3), "Rotation": (30, 40, 50), "Scaling": (1, 2, 3)}
        parent = fbx.tetrahedron(
            "a", **{"Geometric" + k: v for k, v in geometric.items()}, **PIVOTS
        )
        fbx.tetrahedron("b", parent)
        first, second = self.load("a.fbx", fbx.text())["parts"]
        own = product(shift((1, 2, 3)), turn((30, 40, 50)), np.diag([1, 2, 3, 1]))
        self.assert_at(first, placed(PIVOTS) @ own)
        self.assert_at(second, placed(PIVOTS))

    def test_the_rotation_space_may_be_off_or_only_for_limits(self):
        plain = PIVOTS | {"PreRotation": (0, 0, 0), "PostRotation": (0, 0, 0)}
        for given in ({"RotationActive": False}, {"RotationSpaceForLimitOnly": True}):
            fbx = Fbx()
            fbx.tetrahedron("a", RotationOrder=5, **PIVOTS | given)
            self.assert_at(self.part("a.fbx", fbx.text()), placed(plain))

    def test_the_three_ways_to_inherit_scale(self):
        move, own, degrees = np.array([1, 2, 3]), stretch((1, 2, 0.5)), (10, 70, -40)
        child = {"Lcl_Translation": move, "Lcl_Rotation": degrees, "Lcl_Scaling": (1, 2, 0.5)}
        fbx = Fbx()
        parent = fbx.node("parent", Lcl_Rotation=(0, 0, 30), Lcl_Scaling=(2, 3, 4))
        for kind in range(3):
            fbx.tetrahedron("child", parent, InheritType=kind, **child)
        fbx.take()
        fbx.move(parent, "Scaling", "X", {0: 2, 2: -2})
        for time, x in ((0, 2), (0.5, 1), (1, 0)):
            scale, parts = stretch((x, 3, 4)), self.load("a.fbx", fbx.text(), time=time)["parts"]
            start = turn((0, 0, 30)) @ shift(move * (x, 3, 4))
            self.assert_at(parts[0], product(start, turn(degrees), scale, own))
            self.assert_at(parts[1], product(start, scale, turn(degrees), own))
            self.assert_at(parts[2], product(start, turn(degrees), own))

    def test_the_reported_files(self):
        folder = FIXTURES / "reported"
        near(self.load(folder / "scale-compensate.fbx")["bounds"], [2, -1, -1, 4, 1, 1])
        for name in ("hidden.fbx", "lod-group.fbx"):
            model = self.load(folder / name)
            self.assertEqual(model["triangles"], 12)
            near(model["bounds"], [-1, -1, -1, 1, 1, 1])
        for time in (0.5, 2.5):
            near(self.part(folder / "cycle-after-last-key.fbx", time=time)["matrix"][12], 5)

    def test_what_is_hidden(self):
        for creator, shown in (("FBX SDK", "cd"), ("Blender", "bcd")):
            fbx = Fbx(creator)
            hidden = fbx.tetrahedron("a", Visibility=0.0)
            fbx.tetrahedron("b", hidden)
            fbx.tetrahedron("c", hidden, Visibility_Inheritance=0)
            levels = fbx.node("levels", 0, "LodGroup")
            fbx.tetrahedron("d", levels, Visibility=0.0)
            fbx.tetrahedron("e", fbx.node("coarse", levels))
            off = fbx.add("CollectionExclusive", "L::", "DisplayLayer", properties({"Show": False}))
            fbx.link(fbx.tetrahedron("f"), off)
            parts = self.load("a.fbx", fbx.binary())["parts"]
            self.assertEqual("".join(part["name"] for part in parts), shown)
        fbx = Fbx()
        fbx.tetrahedron("a", Visibility=0.0)
        self.load("a.fbx", fbx.text(), ["hides all"])

    def test_what_is_not_shown_as_it_was_made_is_a_warning(self):
        fbx = Fbx()
        geometry = fbx.geometry(element("Smoothness", 2), element("PreviewDivisionLevels", 2))
        model = fbx.tetrahedron("a", geometry=geometry)
        fbx.add("Geometry", "Geometry::", "NurbsSurface", element("Type", "NurbsSurface"))
        fbx.attach(geometry, "Deformer", "VertexCacheDeformer")
        fbx.attach(model, "NodeAttribute", "Light")
        fbx.skin(geometry, [], element("SkinningType", "DualQuaternion"))
        expected = ["free-form", "vertex caches", "lights", "dual-quaternion", "subdivision"]
        self.assert_tetrahedron(self.load("a.fbx", fbx.text(), expected))

    def test_embedded_audio_and_an_end_of_zero(self):
        for version in (7400, 7500):
            fbx = Fbx(version=version)
            fbx.add("Audio", "Audio::a", "Clip", element("Content", b"RIFF" + bytes(99)))
            fbx.tetrahedron("a")
            self.assert_tetrahedron(self.load("a.fbx", fbx.binary(["Content", "Vertices"])))

    def test_faults(self):
        fbx = Fbx()
        fbx.tetrahedron("a")
        whole = fbx.binary()
        for size in (24, 100, len(whole) // 2, whole.index(b"Connections") - 13):
            self.refuse("a.fbx", whole[:size], "cut short")
        self.refuse("a.fbx", whole.replace(b"\0", b" "), "saving it as text")
        self.refuse("a.fbx", Fbx(version=6100).text(), "FBX 6.1 is not supported", "unsupported")


class Cameras(FbxCase):
    def camera(self, lens, creator="FBX SDK", **options):
        fbx = Fbx(creator)
        fbx.tetrahedron("a")
        fbx.camera(lens)
        (camera,) = self.load("a.fbx", fbx.binary(), **options)["cameras"]
        return camera

    def test_each_way_to_give_an_angle(self):
        film = {"FilmWidth": 2.0, "FilmHeight": 1.0, "AspectWidth": 400.0, "AspectHeight": 100.0}
        focal = {"ApertureMode": 3, "FocalLength": 25.4}
        for lens, tangent, aspect in (
            ({"FieldOfView": 90.0}, 1, 2),
            ({"ApertureMode": 1, "FieldOfView": 90.0}, 0.5, 2),
            ({"ApertureMode": 0, "FieldOfViewX": 120.0, "FieldOfViewY": 90.0}, 1, 3**0.5),
            (focal, 0.5, 2),
            (focal | {"GateFit": 1}, 0.5, 4),
            (focal | {"GateFit": 2}, 0.25, 4),
            (focal | {"GateFit": 3}, 0.25, 4),
            (focal | {"GateFit": 4}, 0.5, 4),
        ):
            with self.subTest(lens):
                camera = self.camera(film | lens)
                near([np.tan(camera["fov_y"] / 2), camera["aspect"]], [tangent, aspect], 1e-12)

    def test_orthographic(self):
        lens = {"CameraProjectionType": 1, "OrthoZoom": 2.0, "GateFit": 2}
        lens |= {"AspectWidth": 300.0, "AspectHeight": 100.0}
        for creator, width in (("FBX SDK", 60), ("Blender (stable FBX IO)", 200)):
            camera = self.camera(lens, creator)
            self.assertTrue(camera["orthographic"])
            near(half_height(camera), width / 3 / 2, 1e-4)

    def test_a_shifted_lens_is_a_warning(self):
        self.camera({"FilmOffsetX": 0.1}, warnings=["lens shift"])

    def test_it_follows_its_target(self):
        fbx = Fbx()
        fbx.tetrahedron("a")
        target = fbx.node("target")
        fbx.link(target, fbx.camera({}, Lcl_Translation=(0, 0, 4)), "LookAtProperty")
        fbx.take()
        fbx.move(target, "Translation", "X", {0: 0, 2: 6})
        (camera,) = self.load("a.fbx", fbx.text(), time=1)["cameras"]
        near([gaze(camera), camera["up"]], [[0.6, 0, -0.8], [0, 1, 0]])


class Animation(FbxCase):
    def test_whole_turns_about_a_pivot_under_a_pre_rotation(self):
        fbx = Fbx()
        fbx.take()
        fbx.move(fbx.tetrahedron("a", **PIVOTS), "Rotation", "Y", {0: 0, 2: 720})
        for time in (0, 0.3, 1.4):
            expected = placed(PIVOTS | {"Lcl_Rotation": (10, 360 * time, -40)})
            self.assert_at(self.part("a.fbx", fbx.text(), time=time), expected, 0.01)

    def test_an_automatic_first_key_leaves_the_slope_into_the_second(self):
        fbx = Fbx()
        fbx.take()
        options = {"flags": [AUTOMATIC, CUBIC], "slopes": (4, -8)}
        fbx.move(fbx.tetrahedron("a"), "Translation", "X", {0: 0, 2: 8}, **options)
        halfway = (0 + 3 * (4 * 2 / 3) + 3 * (8 + 8 * 2 / 3) + 8) / 8
        near(self.load("a.fbx", fbx.text(), time=1)["parts"][0]["matrix"][12], halfway, 0.01)

    def test_steps_and_curves(self):
        fbx = Fbx()
        fbx.take()
        for options in (
            {"flags": STEP},
            {"flags": CUBIC, "slopes": (6, -2)},
            {"flags": WEIGHTED, "slopes": (6, -2), "weights": (9999, 0)},
            {"flags": AUTOMATIC},
        ):
            fbx.move(
                fbx.tetrahedron("same name"), "Translation", "X", {0: 0, 1: 8, 2: 0}, **options
            )
        # A Bezier curve halfway is (a + 3b + 3c + d) / 8, in time as in value.
        for time, index, value in (
            (0.999, 0, 0),
            (1, 0, 8),
            (0.5, 1, 5),
            (0.875, 2, 6.25),
            (0.5, 3, 5),
        ):
            for encode in (Fbx.text, Fbx.binary):
                part = self.load("a.fbx", encode(fbx), time=time)["parts"][index]
                near(part["matrix"][12], value, 0.01)

    def test_a_take_plays_from_its_start_to_its_stop(self):
        fbx = Fbx()
        fbx.take(start=1, stop=3)
        fbx.move(fbx.tetrahedron("a"), "Translation", "Z", {0: 0, 4: 8})
        near(self.load("a.fbx", fbx.text())["duration"], 2)
        near(self.shifts(fbx, 0.5), [[0, 0, 3]])

    def test_of_blenders_takes_each_object_gets_its_own(self):
        fbx = Fbx()
        models = {name: fbx.tetrahedron(name) for name in "ab"}
        for name, model in models.items():
            for action, axis in ("aX", "bY"):
                fbx.take(f"{name}|{action}Action")
                fbx.move(model, "Translation", axis, {0: 0, 2: 2})
        near(self.shifts(fbx, 1), [[1, 0, 0], [0, 1, 0]])

    def test_takes_are_named_clips(self):
        fbx = Fbx()
        model = fbx.tetrahedron("a")
        fbx.take("Empty")
        fbx.take("Walk")
        fbx.move(model, "Translation", "X", {0: 0, 2: 2})
        fbx.take("Jump", stop=4)
        fbx.move(model, "Translation", "Y", {0: 0, 2: 6}, others={"Z": 7.0})
        clips = self.load("a.fbx", fbx.text())["animations"]
        self.assertEqual(clips, [{"name": "Walk", "duration": 2}, {"name": "Jump", "duration": 4}])
        near(self.shifts(fbx, 1), [[1, 0, 0]])
        near(self.shifts(fbx, 1, animation=1), [[0, 3, 7]])

    def test_every_way_to_go_on_beyond_the_keys(self):
        cases = {
            ("C", -1): (1, 1, 9, 9),
            ("K", -1): (-21, -1, 13, 35),
            ("R", -1): (3, 7, 5, 3),
            ("R", 1): (1, 7, 5, 9),
            ("A", -1): (-21, -1, 13, 35),
            ("A", 1): (-7, -1, 13, 17),
            ("M", -1): (7, 3, 5, 3),
        }
        # The keys run from 1 to 9 in one second. The times are 2.75 and 0.25 before the first, and
        # 0.5 and 3.25 after the last.
        fbx = Fbx()
        fbx.take(stop=8)
        for way in cases:
            fbx.move(fbx.tetrahedron("a"), "Translation", "X", {3: 1, 4: 9}, Pre=way, Post=way)
        for i, time in enumerate((0.25, 2.75, 4.5, 7.25)):
            for content in (fbx.text(), fbx.binary()):
                parts = self.load("a.fbx", content, time=time)["parts"]
                places = [part["matrix"][12] for part in parts]
                near(places, [values[i] for values in cases.values()], 1e-4)

    def test_a_mirrored_curve_is_the_curve_backwards(self):
        fbx = Fbx()
        fbx.take()
        options = {"flags": WEIGHTED, "slopes": (6, -2), "weights": (9999, 0), "Post": ("M", -1)}
        fbx.move(fbx.tetrahedron("a"), "Translation", "X", {0: 0, 1: 8}, **options)
        near(self.shifts(fbx, 2 - 0.875), [[6.25, 0, 0]], 0.01)

    def test_layers(self):
        by_axis = {"RotationAccumulationMode": 1}
        for given, shifted, scaled, rotation in (
            ({"Weight": 50.0}, 2 + 2, 4 * 3, turn((0, 90, 0)) @ turn((30, 0, 0))),
            ({"ScaleAccumulationMode": 1} | by_axis, 6, 13, turn((60, 90, 0))),
            ({"BlendMode": 1}, 4, 9, turn((60, 90, 0))),
            ({"BlendMode": 2, "Weight": 50.0} | by_axis, 3, 6, turn((30, 90, 0))),
            ({"Mute": True}, 2, 4, turn((0, 90, 0))),
        ):
            fbx = Fbx()
            model = fbx.tetrahedron("a")
            fbx.take()
            fbx.move(model, "Translation", "X", {0: 2})
            fbx.move(model, "Scaling", "Z", {0: 4})
            fbx.move(model, "Rotation", "Y", {0: 90})
            fbx.add_layer(**given)
            fbx.move(model, "Translation", "X", {0: 4})
            fbx.move(model, "Scaling", "Z", {0: 9})
            fbx.move(model, "Rotation", "X", {0: 60})
            expected = product(shift((shifted, 0, 0)), rotation, stretch((1, 1, scaled)))
            self.assert_at(self.part("a.fbx", fbx.text(), time=1), expected, 1e-3)

    def test_a_take_shows_and_hides(self):
        fbx = Fbx()
        parent = fbx.node("parent", Visibility=0.0)
        fbx.tetrahedron("a", parent)
        fbx.take()
        fbx.move(parent, "Visibility", "", {0: 0, 1: 1, 1.5: 0}, flags=STEP)
        for time, size in ((0.99, 0), (1, 1), (1.6, 0)):
            self.assert_at(self.part("a.fbx", fbx.text(), time=time), stretch([size] * 3))

    def test_keys_out_of_order_are_left_out(self):
        fbx = Fbx()
        fbx.take()
        fbx.move(fbx.tetrahedron("a"), "Translation", "X", {2: 5, 0: 5})
        near(self.shifts(fbx, 1, warnings=["out of order"]), [[0, 0, 0]])


if __name__ == "__main__":
    unittest.main()
