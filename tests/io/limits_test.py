"""Files past a limit are refused at once, and those within it load."""

import resource
import struct
import unittest
import zlib

import large_models
import program
from probing import FIXTURES, Case, Gltf, image, near


def cap():
    """Too little memory and time for any of these files to be taken at its word."""
    resource.setrlimit(resource.RLIMIT_CPU, (3, 3))
    if not program.SANITIZED:  # AddressSanitizer reserves terabytes of addresses.
        resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))


def chain(length):
    return Gltf(nodes=[{"children": [i + 1]} for i in range(length - 1)] + [{"mesh": 0}])


class Limits(Case):
    def over(self, name, content, pattern, **options):
        self.refuse(name, content, pattern, "limit", before=cap, **options)

    def test_counts_in_headers(self):
        self.over("a.off", "OFF\n353535235358 6 0\n", "353535235358 vertices are over the limit")
        header = "ply\nformat binary_little_endian 1.0\nelement vertex %d\nproperty float x\n"
        self.over("a.ply", header % 4e9 + "end_header\n", "vertices are over the limit")
        gltf = Gltf()
        gltf["accessors"][0] = {"count": 3 * 10**9, "type": "VEC3", "componentType": 5126}
        self.over("a.gltf", gltf, "1000000000 triangles are over the limit of 100000000")

    def test_counts_that_assimp_would_believe(self):
        collada = (FIXTURES / "tetrahedron.dae").read_text()
        self.over(
            "a.dae",
            collada.replace('triangles count="4', 'triangles count="400000000'),
            "400000000 triangles",
        )
        deep = "<node>" * 10**5 + "</node>" * 10**5
        self.over(
            "a.dae", collada.replace("<instance_camera", deep + "<instance_camera"), "nesting"
        )
        fbx = (FIXTURES / "tetrahedron.fbx").read_text()
        self.over("a.fbx", fbx.replace("Index: *12", "Index: *1200000000"), "400000000 triangles")
        self.over("a.fbx", fbx, "2 nodes are over", max_nodes=1)

    def test_counts_that_the_file_has_no_room_for(self):
        header = "ply\nformat ascii 1.0\nelement vertex 200000000\nproperty float x\nend_header\n"
        self.refuse("a.ply", header, "cut short", before=cap)
        self.refuse("a.off", "OFF\n200000000 1 0\n0 0 0\n", "cut short", before=cap)
        self.refuse("a.stl", bytes(80) + struct.pack("<I", 9 * 10**7), "cut short", before=cap)

    def test_file_size(self):
        with open(self.folder / "hollow.obj", "wb") as file:
            file.truncate(5 << 30)
        self.over("hollow.obj", None, "5368709120 bytes are over the limit of 4294967296")
        self.write("a.bin", bytes(5000))
        self.over("a.gltf", Gltf().text("a.bin"), "a.bin: its 5000 bytes", max_file_bytes=4999)

    def test_triangles(self):
        for name in (
            "clean.obj",
            "unpadded.glb",
            "draco.glb",
            "tetrahedron.dae",
            "tetrahedron.fbx",
        ):
            self.load(FIXTURES / name, max_triangles=4)
            self.over(FIXTURES / name, None, "4 triangles are over", max_triangles=3)

    def test_nodes_and_nesting(self):
        self.load("a.gltf", chain(512))
        self.over("a.gltf", chain(513), "513 levels of nesting")
        self.over("a.gltf", chain(10), "10 nodes are over the limit of 9", max_nodes=9)
        self.refuse("a.gltf", "[" * 10**5 + "]" * 10**5, "nested too deeply", before=cap)

    def test_nodes_that_multiply(self):
        doubling = Gltf(nodes=[{"children": [i + 1] * 2} for i in range(60)] + [{"mesh": 0}])
        self.over("a.gltf", doubling, "nodes are over the limit", max_nodes=1000)

    def test_texture_size(self):
        header = b"IHDR" + struct.pack(">IIBBBBB", 60000, 60000, 8, 6, 0, 0, 0)
        png = image()
        self.write("a.png", png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:])
        self.write("a.mtl", "newmtl a\nmap_Kd a.png\n")
        text = "mtllib a.mtl\nusemtl a\n" + (FIXTURES / "clean.obj").read_text()
        self.over("a.obj", text, '"a.png": 60000x60000 pixels are over the limit of 16384')

    def test_memory_in_a_process_and_on_a_thread(self):
        large_models.write_obj(self.folder / "a.obj", 50_000)
        for trusted in (0, 1):
            self.over("a.obj", None, "limit of memory", max_memory_bytes=10**6, trusted=trusted)
            self.load("a.obj", max_memory_bytes=10**8, trusted=trusted)

    def test_generated_models_agree(self):
        large_models.write_obj(self.folder / "a.obj", 100_001)
        large_models.write_glb(self.folder / "a.glb", 100_001)
        obj, glb = self.load("a.obj", before=cap), self.load("a.glb", before=cap)
        self.assertEqual((obj["triangles"], glb["triangles"]), (100_001, 100_001))
        self.assertEqual(obj["parts"][0]["vertex_count"], glb["parts"][0]["vertex_count"])
        near(obj["bounds"], glb["bounds"])


if __name__ == "__main__":
    unittest.main()
