"""Help, suggestions, refusals and exit statuses."""

import os
import shlex
import subprocess
import unittest

from program import PROGRAM, Case, run

COMMANDS = "view render compare depth matrix explain trace info bench".split()

REFUSALS = {
    "rendr": 'did you mean "render"',
    "frobnicate": "choose view, render",
    "horizon": "--scene horizon",
    "render --ouput a.png": "did you mean --output",
    "matrix -fov 60": "did you mean --fov",
    "matrix --zzzzzz": "clipspace matrix --help",
    "matrix --setup vulcan": 'did you mean "vulkan"',
    "matrix --setup gl,revresed": 'did you mean "gl,reversed"',
    "--setup no-y-flip": "mistake=no-y-flip",
    "--setup mistake=degres": 'did you mean "mistake=degrees"',
    "--scene galery": 'did you mean "gallery"',
    "--show wire": 'did you mean "wireframe"',
    "matrix --format msl": "choose text, c, glsl, hlsl, wgsl, rust, numpy or json",
    "matrix --setup forward,reversed": "both forward and reversed",
    "matrix --setup opengl,flip-viewport": "flip-viewport is for vulkan",
    "matrix --setup metal,minus-one-to-one": "no clip control",
    "matrix --setup ,": "unknown setup word",
    "--setup mistake=degrees,mistake=tiny-near": "one mistake at a time",
    "matrix --setup mistake=degrees": "mistake=degrees",
    "compare --left direct3d": "cannot draw with direct3d",
    "matrix --msaa 4": "--msaa does not apply to matrix",
    "matrix --json=yes": "takes no value",
    "matrix --near": "needs a value",
    "render -o --json": "needs a value",
    "matrix extra": 'unexpected argument "extra"',
    "matrix --json --format c": "not both",
    "matrix --fov 180": "below 180",
    "matrix --fov nan": "--fov takes",
    "matrix --fov 0x10": "--fov takes",
    "matrix --fov 60kg": "--fov takes",
    "matrix --near 0,1": "--near takes",
    "matrix --near 1e999": "--near takes",
    "matrix --near 0": "--near must be a positive",
    "matrix --near 5 --far 5": "less than --far",
    "matrix --near 200": "less than --far (100)",
    "matrix --ortho 2 --far inf": "finite --far",
    "matrix --frustum 1,1,0,1": "no width",
    "matrix --fov 50 --ortho 2": "not both",
    "matrix --size 0x10": "--size takes",
    "matrix --ortho 2 --steps squish": "--steps squish",
    "trace": "needs a point",
    "trace 1,2": "three numbers",
    "trace 1,2,3 --eye 0,0,0": "same point",
    "trace 1,2,3 --eye 0,4,0": "another --up",
    "trace 1,2,3 --rotate 90,0,0,0": "axis that is not zero",
    "explain --format c": "needs --to",
    "depth --gap 1": "needs --at",
    "render": "needs -o",
    "render a.obj --scene field -o a.png": "not both",
    "render --pick 1280,0": "outside the 1280x720",
    "render -o a.png --frustum -1,1,-1,1": "needs --near",
    "render -o a.png --near -1": "--near must be a positive",
    "render -o a --depth-out a": "same file",
    "bench --count 5": "--scene field",
    "bench --scene field --count 10000001": "--count takes",
    "bench --camera 0": "needs a model",
    "bench --msaa 3": "--msaa takes",
    "bench --clip-plane 0,0,0,1": "not all zero",
    "bench" + " --clip-plane 1,0,0,1" * 5: "at most 4",
    "bench" + " --set a=1" * 17: "at most 16",
    "view --difference": "--left or --right",
    "view --setup opengl --left vulkan": "not both",
    "matrix --near 1deg": "--near takes",
    "matrix --ortho 0,1,0,1,-1,1 --near 2": "not both",
    "matrix --ortho 0,1,0,1,2": "--ortho takes",
    "matrix --frustum inf,1,0,1": "--frustum takes",
    "matrix --hfov 90 --fov 60": "not both",
    "matrix --aspect 16:0": "--aspect takes",
    "matrix --fovs 45,45,45,45": "signed angles",
    "matrix --intrinsics 0,1,1,1": "FX and FY positive",
    "matrix --setup vulkan,infinite": "--far inf",
    "trace 1 2 3 4": 'unexpected argument "4"',
    "trace (1,2,3]": "three numbers",
    "trace 1,2,3 --setup gl": "--left and --right",
    "trace 1,2,3 --view a --eye 1,1,1": "not both",
    "render -o a.png --from gl": "--projection",
    "render --distance-out a.png": "name the file .pfm",
    "render --aspect 1 --pick 720,0": "outside the 720x720",
    "matrix --fovx 90": "did you mean --hfov",
    "trace 1,2,3 --pos 1,1,1": "did you mean --eye",
    "render --no-shadows": "did you mean --shadows off",
}

# Near a word that means something else, or that the command would refuse.
NO_GUESS = [
    "matrix --fog 1", "explain --top 1", "bench --cull", "bench --no-grid", "--ouput a.png",
    "matrix --format msl", "matrix --format js", "matrix --setup d15", "matrix --setup opencv",
    "matrix --axes opencl", "matrix --setup no-y-flip", "render --setup metl",
    "matrix --setup opengl,flip-viewprt", "matrix --setup forward,reversd",
]

# What people type, and the plain spelling.
SAME = {
    "matrix --setup OpenGL,Reverse_Z,LH": "matrix --setup opengl,reversed,left-handed",
    "matrix --setup d3d12": "matrix --setup direct3d",
    "trace 1 -2 3 --left vk --right webgl": "trace 1,-2,3 --left vulkan --right opengl",
    "trace 1, 2, 3 --eye (4, 5, 6)": "trace 1,2,3 --eye 4,5,6",
    "trace '(1, 2, 3)' --eye 'glm::vec3(4.0f, 5.f, 6)'": "trace 1,2,3 --eye 4,5,6",
    "trace '[1 \u22122 3]'": "trace 1,-2,3",
    "trace --scale 2 1,2,3 --rotate 90deg 0 1 0": "trace 1,2,3 --scale 2,2,2 --rotate 90,0,1,0",
    "matrix --fov 45deg --near 0.5f --size 800 600": "matrix --fov 45 --near 0.5 --size 800x600",
    "matrix --fov 1.5707963267948966rad": "matrix --fov 90",
    "matrix --ortho 0 800 600 0 -1 1": "matrix --ortho 0,800,600,0 --near -1 --far 1",
    "matrix --frustum -1,1,-1,1,2,inf": "matrix --frustum -1,1,-1,1 --near 2 --far inf",
}

SLIPS = {
    "matrix --fov 0.785": "0.785rad",
    "matrix --hfov 1.57": "1.57rad",
    "matrix --fovs -0.9,0.7,-0.8,0.8": "-0.9rad,0.7rad",
    "trace 1,2,3 --rotate 0,1.57,0": "1.57rad",
    "matrix --setup opengl --setup reversed": "only the last --setup",
    "matrix --ortho 0,800,600,0": "--near -1 --far 1",
    "matrix --ortho 0,800,600,0,0.1,100": "end it with -1,1",
    "matrix --intrinsics 525,525,319.5,239.5": "--size",
    "matrix --fov 0.785deg": None,
    "matrix --ortho -5,5,-5,5": None,
    "matrix --ortho 0,800,600,0 --near 0": None,
    "trace 1,2,3 --rotate 1,2,3": None,
}


class Usage(Case):
    def test_wrong_usage_gets_one_line_and_status_2(self):
        for line, expected in REFUSALS.items():
            with self.subTest(line):
                result = run(*line.split(), status=2, cwd=self.folder)
                self.assertIn(expected, result.stderr)
                self.assertEqual((result.stdout, result.stderr.count("\n")), ("", 1))

    def test_no_guess_misleads(self):
        for line in NO_GUESS:
            with self.subTest(line):
                self.assertNotIn("did you mean", run(*line.split(), status=2).stderr)

    def test_what_people_type(self):
        for typed, plain in SAME.items():
            with self.subTest(typed):
                result = run(*shlex.split(typed))
                self.assertEqual((result.stdout, result.stderr), (run(*plain.split()).stdout, ""))

    def test_likely_slips_are_warned_of(self):
        for line, advice in SLIPS.items():
            with self.subTest(line):
                warning = run(*line.split()).stderr
                self.assertIn(advice, warning) if advice else self.assertEqual(warning, "")

    def test_a_file_is_not_a_misspelt_command(self):
        (self.folder / "rendr").write_text("")
        self.assertNotIn("did you mean", run("rendr", status=1, cwd=self.folder).stderr)

    def test_messages_cannot_drive_the_terminal(self):
        message = run("matrix", "--setup", "\x1b[2J\udcff", status=2).stderr
        self.assertIn(r"\x1b[2J\xff", message)

    def test_version(self):
        self.assertRegex(run("--version").stdout, r"^clipspace \d+\.\d+\.\d+\n$")

    def test_help_lists_the_commands_and_fits_a_terminal(self):
        overview = run("--help").stdout
        self.assertEqual(run("help").stdout, overview)
        for command in COMMANDS:
            self.assertRegex(overview, rf"\n  {command} ")
            text = run(command, "-h").stdout
            self.assertIn(f"Usage: clipspace {command}", text)
            self.assertLessEqual(max(map(len, text.split("Examples:")[0].splitlines())), 80)
        self.assertNotIn("--msaa", run("help", "matrix").stdout)

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs a device that is always full")
    def test_a_failed_write_fails_the_run(self):
        for words in (["matrix"], ["matrix", "--json"], ["--help"]):
            with open("/dev/full", "w") as full:
                result = subprocess.run([PROGRAM, *words], stdout=full, stderr=subprocess.PIPE)
            self.assertEqual(result.returncode, 1)
            self.assertIn(b"cannot write to standard output", result.stderr)


if __name__ == "__main__":
    unittest.main()
