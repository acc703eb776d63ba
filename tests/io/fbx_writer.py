"""Builds FBX files, in text and in binary. An element is (name, values, children)."""

import base64
import struct
import zlib

import numpy as np
from probing import CORNERS, FACES

TICKS = 46186158000
STEP, LINEAR, AUTOMATIC, CUBIC, WEIGHTED = 0x2, 0x4, 0x108, 0xC08, 0x3000C08


class Name(str):
    """An object's name, as "Class::name"."""


class Letter(str):
    """One character, which in text has no quotes."""


def element(name, *values, children=()):
    return name, values, list(children)


def properties(given):
    def one(name, value):
        name = name if "|" in name else name.replace("_", " ")
        if isinstance(value, (bool, int)):
            kind = "bool" if isinstance(value, bool) else "enum"
            return element("P", name, kind, "", "", int(value))
        if isinstance(value, np.int64):
            return element("P", name, "KTime", "Time", "", value)
        if isinstance(value, float):
            return element("P", name, "double", "Number", "", value)
        if isinstance(value, str):
            return element("P", name, "KString", "", "", value)
        kind = name if name.startswith("Lcl") else "Vector3D"
        return element("P", name, kind, "", "A" * name.startswith("Lcl"), *map(float, value))

    return element("Properties70", children=[one(*item) for item in given.items()])


def layer(kind, mapping, *arrays, **fields):
    """A LayerElement, from its values and perhaps their indices, each as (name, array)."""
    reference = "IndexToDirect" if len(arrays) > 1 or kind == "Material" else "Direct"
    fields |= {"MappingInformationType": mapping, "ReferenceInformationType": reference}
    children = [element(*item) for item in fields.items()]
    children += [element(name, np.ravel(values)) for name, values in arrays]
    return element("LayerElement" + kind, 0, children=children)


class Fbx:
    def __init__(self, creator="FBX SDK", version=7400, **settings):
        self.creator, self.version, self.settings = creator, version, settings
        self.objects, self.links = [], []

    def add(self, kind, name, subclass="", *children):
        number = np.int64(2**60 + len(self.objects))  # Too large for a double to tell apart.
        self.objects.append(element(kind, number, Name(name), subclass, children=children))
        return number

    def link(self, source, target, *slot):
        self.links.append(element("C", "OP" if slot else "OO", source, np.int64(target), *slot))

    def node(self, name, parent=0, subclass="Null", **given):
        version = element("Version", 232)
        model = self.add("Model", "Model::" + name, subclass, version, properties(given))
        self.link(model, parent)
        return model

    def geometry(self, *more, points=CORNERS, faces=FACES):
        corners = np.int32([i for *rest, last in faces for i in (*rest, ~last)])
        points = np.float64(points).ravel()
        arrays = element("Vertices", points), element("PolygonVertexIndex", corners)
        return self.add("Geometry", "Geometry::", "Mesh", *arrays, *more)

    def tetrahedron(self, name, parent=0, geometry=None, **given):
        model = self.node(name, parent, "Mesh", DefaultAttributeIndex=0, **given)
        self.link(geometry or self.geometry(), model)
        return model

    def attach(self, target, kind, subclass, *children, slot=()):
        """Adds an object and links it to another."""
        source = self.add(kind, kind + "::", subclass, *children)
        self.link(source, target, *slot)
        return source

    def skin(self, geometry, clusters, *more):
        """Each cluster is (joint, {vertex: weight}, joint_from_model), bound at the origin."""
        skin = self.attach(geometry, "Deformer", "Skin", *more)
        for joint, weights, matrix in clusters:
            arrays = {
                "Indexes": np.int32(list(weights)),
                "Weights": np.float64(list(weights.values())),
                "Transform": np.float64(matrix).T.ravel(),
                "TransformLink": np.eye(4).ravel(),
            }
            parts = [element(*item) for item in arrays.items()]
            self.link(joint, self.attach(skin, "Deformer", "Cluster", *parts))

    def slider(self, geometry, shapes, stops, percent=0.0):
        """Each shape is {vertex: offset}."""
        morpher = self.attach(geometry, "Deformer", "BlendShape")
        parts = element("DeformPercent", percent), element("FullWeights", np.float64(stops))
        slider = self.attach(morpher, "Deformer", "BlendShapeChannel", *parts)
        for shape in shapes:
            offsets = element("Vertices", np.float64(list(shape.values())).ravel())
            vertices = element("Indexes", np.int32(list(shape)))
            self.attach(slider, "Geometry", "Shape", vertices, offsets)
        return slider

    def camera(self, lens, **given):
        model = self.node("Eye", 0, "Camera", DefaultAttributeIndex=0, **given)
        self.link(self.add("NodeAttribute", "NodeAttribute::", "Camera", properties(lens)), model)
        return model

    def take(self, name="Take", start=0, stop=2):
        span = {"LocalStart": np.int64(start * TICKS), "LocalStop": np.int64(stop * TICKS)}
        self.stack = self.add("AnimationStack", "AnimStack::" + name, "", properties(span))
        self.add_layer()

    def add_layer(self, **given):
        self.layer = self.attach(self.stack, "AnimationLayer", "", properties(given))

    def move(
        self, model, what, axis, keys, flags=LINEAR, slopes=(0, 0), weights=(3333, 3333), **options
    ):
        """Adds a curve through {seconds: value} to the last layer. `flags` may be a list, by key.

        Options: `Pre` and `Post` as (letter, repetitions), and `others` for the axes without keys.
        """
        each = np.atleast_1d(flags)
        data = np.float32([*slopes, 0, 0])
        data.view("<u4")[2] = weights[0] | weights[1] << 16
        arrays = {
            "KeyTime": np.int64([time * TICKS for time in keys]),
            "KeyValueFloat": np.float32(list(keys.values())),
            "KeyAttrFlags": np.int32(each),
            "KeyAttrDataFloat": np.tile(data, len(each)),
            "KeyAttrRefCount": np.int32([len(keys) // len(each)] * len(each)),
        }
        parts = [element("Default", 0.0), element("KeyVer", 4009)]
        parts += [element(*item) for item in arrays.items()]
        for side in options.keys() & {"Pre", "Post"}:
            letter, count = options[side]
            fields = element("Type", Letter(letter)), element("Repetition", count)
            parts.append(element(side + "-Extrapolation", children=fields))
        others = {f"d|{name}": value for name, value in options.get("others", {}).items()}
        channel = self.attach(self.layer, "AnimationCurveNode", "", properties(others))
        self.link(channel, model, "Lcl " + what if axis else what)
        self.attach(channel, "AnimationCurve", "", *parts, slot=["d|" + (axis or what)])

    def sections(self):
        header = [element("FBXHeaderVersion", 1003), element("FBXVersion", self.version)]
        program = properties({"LastSaved|ApplicationName": self.creator})
        header.append(element("SceneInfo", children=[program]))
        kinds = sorted({kind for kind, _, _ in self.objects})
        types = [element("ObjectType", kind, children=[element("Count", 1)]) for kind in kinds]
        return [
            element("FBXHeaderExtension", children=header + [element("Creator", self.creator)]),
            element("GlobalSettings", children=[properties(self.settings)]),
            element("Definitions", children=types),
            element("Objects", children=self.objects),
            element("Connections", children=self.links),
        ]

    def text(self):
        def spell(value):
            value = base64.b64encode(value).decode() if isinstance(value, bytes) else value
            return f'"{value}"' if type(value) in (str, Name) else str(value)

        def write(name, values, children):
            if values and isinstance(values[0], np.ndarray):
                array = values[0].view("<i4") if name == "KeyAttrDataFloat" else values[0]
                return f"{name}: *{len(array)} {{\na: {','.join(map(str, array))}\n}}\n"
            line = ", ".join(map(spell, values))
            body = "".join(write(*child) for child in children)
            return f"{name}: {line}" + (f" {{\n{body}}}\n" if children or not values else "\n")

        comment = '; FBX 7.4.0 project file\n; A comment may hold: "{\n'
        return comment + "".join(write(*section) for section in self.sections())

    def binary(self, endless=()):
        """The elements named in `endless` get 0 as their end."""
        word = "Q" if self.version >= 7500 else "I"
        end = bytes(struct.calcsize(f"<3{word}B"))

        def pack(value):
            if isinstance(value, np.ndarray):
                data = zlib.compress(value.tobytes())
                kind = {"<f8": b"d", "<f4": b"f", "<i8": b"l", "<i4": b"i"}[value.dtype.str]
                return kind + struct.pack("<3I", len(value), 1, len(data)) + data
            if isinstance(value, Letter):
                return b"C" + value.encode()
            if isinstance(value, bytes):
                return b"R" + struct.pack("<I", len(value)) + value
            if isinstance(value, str):
                parts = reversed(value.split("::")) if isinstance(value, Name) else [value]
                data = "\0\1".join(parts).encode()
                return b"S" + struct.pack("<I", len(data)) + data
            kind = {float: "dD", int: "iI", np.int64: "qL"}[type(value)]
            return kind[1].encode() + struct.pack("<" + kind[0], value)

        def write(start, name, values, children):
            data = b"".join(map(pack, values))
            body = name.encode() + data
            for child in children:
                body += write(start + len(end) + len(body), *child)
            body += end if children or not values else b""
            sizes = start + len(end) + len(body), len(values), len(data), len(name)
            return struct.pack(f"<3{word}B", sizes[0] * (name not in endless), *sizes[1:]) + body

        file = b"Kaydara FBX Binary  \0\x1a\0" + struct.pack("<I", self.version)
        for section in self.sections():
            file += write(len(file), *section)
        return file + end
