"""COLLADA's skins, morph targets and clips, against sums worked here."""

import unittest

import numpy as np
from probing import CORNERS, FACES, FIXTURES, Case, near

COLLADA = (FIXTURES / "tetrahedron.dae").read_text()
TWO_PARTS = COLLADA.replace('<triangles count="4"', '<triangles count="2"').replace(
    "0 1 3 0 3 2",
    '0 1 3</p></triangles><triangles count="2" material="paint">'
    '<input semantic="VERTEX" source="#vertices" offset="0"/><p>0 3 2',
)


def source(name, kind, values, stride=1):
    array = {"name": "Name_array", "IDREF": "IDREF_array"}.get(kind, "float_array")
    values = np.ravel(values)
    params = "".join(f'<param name="{axis}" type="{kind}"/>' for axis in "XYZ"[: stride % 15])
    return (
        f'<source id="{name}"><{array} id="{name}-array" count="{len(values)}">'
        f'{" ".join(map(str, values))}</{array}><technique_common>'
        f'<accessor source="#{name}-array" count="{len(values) // stride}" stride="{stride}">'
        f"{params}</accessor></technique_common></source>"
    )


def animation(name, target, times, values):
    return f"""<animation id="{name}">
        {source(name + "-in", "float", times)}{source(name + "-out", "float", values)}
        <sampler id="{name}-keys"><input semantic="INPUT" source="#{name}-in"/>
        <input semantic="OUTPUT" source="#{name}-out"/></sampler>
        <channel source="#{name}-keys" target="{target}"/></animation>"""


def put(text, library, content):
    closing = f"</library_{library}>"
    if closing not in text:
        text = text.replace("<scene>", f"<library_{library}>{closing}<scene>")
    return text.replace(closing, content + closing)


def controlled(text, controller):
    text = text.replace('geometry url="#shape"', f'controller url="#{controller}"')
    return text.replace("</instance_geometry>", "</instance_controller>")


def skinned(text, base="shape"):
    """The last vertex is shared between a joint that stands still and one that rises."""
    unbind = [np.eye(4), np.eye(4)]
    unbind[0][1, 3] = -2
    skin = f"""<controller id="skin"><skin source="#{base}">
        <bind_shape_matrix>1 0 0 5 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix>
        {source("joints", "name", ["Hip", "Head"])}{source("pulls", "float", [1, 0.25, 0.75])}
        {source("unbind", "float4x4", unbind, 16)}
        <joints><input semantic="JOINT" source="#joints"/>
        <input semantic="INV_BIND_MATRIX" source="#unbind"/></joints>
        <vertex_weights count="4"><input semantic="JOINT" source="#joints" offset="0"/>
        <input semantic="WEIGHT" source="#pulls" offset="1"/>
        <vcount>1 1 1 2</vcount><v>0 0 0 0 0 0 0 1 1 2</v></vertex_weights></skin></controller>"""
    joints = """<node id="hip" sid="Hip" type="JOINT"><translate>0 2 7</translate></node>
        <node id="head" sid="Head" type="JOINT"><translate sid="at">0 0 7</translate></node>"""
    text = put(text, "controllers", skin).replace('<node id="Eye">', joints + '<node id="Eye">')
    text = put(text, "animations", animation("nod", "head/at.Y", [0, 4], [0, 16]))
    return controlled(text, "skin")


def morphed(text, method="NORMALIZED"):
    """The first target moves the last vertex by 4 in x, and the second by 2 in z."""
    for name, offset in (("wide", (4, 0, 0)), ("tall", (0, 0, 2))):
        points = last_moved(offset) - np.multiply(CORNERS, method == "RELATIVE")
        text = put(text, "geometries", f"""<geometry id="{name}"><mesh>
            {source(name + "-points", "float", points, 3)}<vertices id="{name}-vertices">
            <input semantic="POSITION" source="#{name}-points"/></vertices></mesh></geometry>""")
    morph = f"""<controller id="morph"><morph source="#shape" method="{method}">
        {source("targets", "IDREF", ["wide", "tall"])}{source("weights", "float", [0.5, 0])}
        <targets><input semantic="MORPH_TARGET" source="#targets"/>
        <input semantic="MORPH_WEIGHT" source="#weights"/></targets></morph></controller>"""
    text = put(text, "controllers", morph)
    return put(text, "animations", animation("grow", "weights(1)", [0, 2], [0, 1]))


def last_moved(offset):
    return np.add(CORNERS, np.outer([0, 0, 0, 1], offset))


class Rigs(Case):
    def assert_posed(self, text, points, **options):
        model = self.load("a.dae", text, posed=1, **options)
        near(np.concatenate(model["posed"]), points[np.ravel(FACES)], 1e-4)
        return model

    def test_the_joints_alone_place_a_skin_unless_blender_wrote_it(self):
        for text in (COLLADA, TWO_PARTS):
            self.assert_posed(skinned(text), last_moved((0, 0, 0)) + (5, 0, 7))
            model = self.assert_posed(skinned(text), last_moved((0, 3, 0)) + (5, 0, 7), time=1)
            self.assertEqual([clip["duration"] for clip in model["animations"]], [4])
        tool = "<authoring_tool>Blender</authoring_tool>"
        text = skinned(COLLADA).replace("<asset>", "<asset>" + tool)
        self.assert_posed(text, last_moved((0, 3, 0)) + (5 + 4, 0, 7), time=1)

    def test_morphs_at_rest_and_moving(self):
        for text in (
            morphed(COLLADA),
            controlled(morphed(TWO_PARTS), "morph"),
            controlled(morphed(COLLADA, "RELATIVE"), "morph"),
        ):
            self.assert_posed(text, last_moved((2, 0, 0)))
            self.assert_posed(text, last_moved((2, 0, 1)) + (4, 0, 0), time=1)

    def test_a_morph_under_a_skin(self):
        text = skinned(morphed(TWO_PARTS), "morph")
        self.assert_posed(text, last_moved((2, 3, 1)) + (5, 0, 7), time=1)

    def test_clips_are_stretches_of_some_animations(self):
        clips = """<animation_clip id="a" name="Slide" start="0.5" end="1.5">
            <instance_animation url="#slide"/></animation_clip>
            <animation_clip id="Grow"><instance_animation url="#grow"/></animation_clip>"""
        text = put(morphed(COLLADA), "animation_clips", clips)
        model = self.assert_posed(text, last_moved((2, 0, 0)) + (6, 0, 0), time=1, animation=0)
        expected = [{"name": "Slide", "duration": 1}, {"name": "Grow", "duration": 2}]
        self.assertEqual(model["animations"], expected)
        self.assert_posed(text, last_moved((2, 0, 1)), time=1, animation=1)
        self.load("a.dae", skinned(text), ["belong to no clip"])

    def test_clips_that_each_move_one_node_stay_apart(self):
        text = put(COLLADA, "animations", animation("back", "Tetrahedron/place.X", [0, 2], [0, -2]))
        text = put(text, "animations", animation("away", "Eye/at.Z", [0, 2], [0, 1]))
        text = text.replace("<translate>0 -9", '<translate sid="at">0 -9')
        for name in ("slide", "away", "back"):
            clip = f'<animation_clip><instance_animation url="#{name}"/></animation_clip>'
            text = put(text, "animation_clips", clip)
        for index, x in enumerate((4, 0, -1)):
            self.assert_posed(text, np.add(CORNERS, (x, 0, 0)), time=1, animation=index)

    def test_what_is_left_out_is_a_warning(self):
        self.load("a.dae", morphed(COLLADA).replace(">wide ", ">lost "), ["does not match"])
        self.load("a.dae", morphed(COLLADA).replace("weights(1)", "other(1)"), ["is left out"])
        self.load("a.dae", skinned(COLLADA).replace("Hip Head", "Hip Tail"), ["Tail.* not in"])


if __name__ == "__main__":
    unittest.main()
