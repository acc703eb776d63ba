"""The shader code that `matrix` prints: the GLSL runs on OpenGL, and the HLSL compiles."""

import ctypes as c
import pathlib
import subprocess
import sys
import unittest

import numpy as np
from numpy.testing import assert_allclose

from program import Case, run

sys.path.append(str(pathlib.Path(__file__).parents[1] / "cli"))
import textbook as book  # noqa: E402

LENSES = {
    "--frustum -1,3,-1,2,2,10": book.frustum(-1, 3, -1, 2, 2, 10),
    "--fov 35 --aspect 3:4 --near 0.5 --far inf": book.perspective(35, 0.75, 0.5, np.inf),
    "--ortho -2,8,6,-1,-1,12": book.ortho(-2, 8, 6, -1, -1, 12),
}
# Each as the Vulkan setup that has its clip space.
SETUPS = {setup: setup for setup in book.SETUPS[::3]} | {
    "opengl": "minus-one-to-one,flip-viewport",
    "opengl,zero-to-one,reversed,left-handed": "reversed,flip-viewport,left-handed",
}

# An element holds uv and depth, and gets back the position, the distance and the clip position.
MAIN = """
layout(local_size_x = 1) in;
layout(std430, binding = 0) buffer Items { mat2x4 items[]; };
void main() {
    vec3 given = items[gl_WorkGroupID.x][0].xyz;
    vec3 view = view_position_from_depth(given.xy, given.z);
    items[gl_WorkGroupID.x] =
        mat2x4(vec4(view, distance_from_depth(given.z)), clip_from_view * vec4(view, 1));
}
"""


class OpenGL:
    """Just enough of OpenGL 4.5, with no window, to run a compute shader."""

    def __init__(self):
        self.egl = c.CDLL("libEGL.so.1")
        self.egl.eglGetProcAddress.restype = c.c_void_p
        surfaceless, opengl, major, minor, none = 0x31DD, 0x30A2, 0x3098, 0x30FB, 0x3038
        display = c.c_void_p(self.call("eglGetPlatformDisplayEXT", surfaceless, None, None))
        self.egl.eglInitialize(display, None, None)
        self.egl.eglBindAPI(opengl)
        version = (c.c_int * 5)(major, 4, minor, 5, none)
        context = c.c_void_p(self.call("eglCreateContext", display, None, None, version))
        assert context and self.egl.eglMakeCurrent(display, None, None, context)

    def call(self, name, *arguments):
        address = self.egl.eglGetProcAddress(name.encode())
        result = c.c_void_p if name.startswith("egl") else c.c_uint
        return c.CFUNCTYPE(result)(address)(*arguments)

    def compute(self, source, items):
        compute_shader, storage, dynamic_read, every_barrier = 0x91B9, 0x90D2, 0x88E9, -1
        text = c.c_char_p(source.encode())
        program = self.call("glCreateShaderProgramv", compute_shader, 1, c.byref(text))
        log = c.create_string_buffer(4096)
        self.call("glGetProgramInfoLog", program, len(log), None, log)
        assert not log.value, log.value
        buffer, size = c.c_uint(), c.c_ssize_t(items.nbytes)
        data = c.c_void_p(items.ctypes.data)
        self.call("glCreateBuffers", 1, c.byref(buffer))
        self.call("glNamedBufferData", buffer, size, data, dynamic_read)
        self.call("glBindBufferBase", storage, 0, buffer)
        self.call("glUseProgram", program)
        self.call("glDispatchCompute", len(items), 1, 1)
        self.call("glMemoryBarrier", every_barrier)
        self.call("glGetNamedBufferSubData", buffer, c.c_ssize_t(0), size, data)


class ShaderText(Case):
    def test_the_glsl_takes_stored_depth_back_to_the_point(self):
        gl = OpenGL()
        points = np.random.default_rng(1).uniform((-1, -1, -9, 1), (1, 1, -3, 1), (20, 4))
        for lens, opengl in LENSES.items():
            for setup, as_vulkan in SETUPS.items():
                with self.subTest(lens=lens, setup=setup):
                    view = points @ book.scale(1, 1, -1 if "left-handed" in setup else 1)
                    clip = view @ book.adapt(opengl, as_vulkan).T
                    upright = points @ opengl.T
                    across, up, depth = (upright[:, :3] / upright[:, 3:] + 1).T / 2
                    items = np.zeros((len(points), 8), np.float32)
                    items[:, 0] = across
                    items[:, 1] = up if "opengl" in setup else 1 - up
                    items[:, 2] = 1 - depth if "reversed" in setup else depth
                    code = run("matrix", *lens.split(), "--setup", setup, "--format", "glsl").stdout
                    gl.compute(f"#version 450\n{code}{MAIN}", items)
                    assert_allclose(items, np.c_[view[:, :3], -points[:, 2], clip], atol=3e-5)

    def test_the_hlsl_compiles(self):
        path = self.folder / "depth.hlsl"
        path.write_text(run("matrix", "--setup", "d3d12", "--format", "hlsl").stdout + """
            float4 main(float3 p : TEXCOORD0) : SV_Target {
                return mul(clip_from_view, float4(view_position_from_depth(p.xy, p.z), 1));
            }""")
        subprocess.run(["glslangValidator", "-D", "-V", "-S", "frag", "-e", "main", path.name],
                       cwd=self.folder, check=True)


if __name__ == "__main__":
    unittest.main()
