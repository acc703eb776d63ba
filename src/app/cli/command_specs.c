// What each command is for, with examples.
#include "cli/grammar.h"

const command_spec command_specs[COMMAND_COUNT] = {
    [COMMAND_VIEW] =
        {
            .name = "view",
            .operand = "[MODEL]",
            .operand_is_file = true,
            .summary = "Open the window on a model or a built-in scene",
            .description = "Opens the window. Drag to orbit, turn the wheel to zoom, hold the "
                           "right button to fly, and press H for every control. With --left or "
                           "--right it shows two setups under one camera.",
            .examples =
                {
                    {"Look at a model", "clipspace robot.glb"},
                    {"See the camera from outside", "clipspace view --scene frustum"},
                    {"Watch forward depth fight and reversed depth hold",
                     "clipspace view --scene horizon --left opengl --right vulkan,reversed"},
                },
        },
    [COMMAND_RENDER] =
        {
            .name = "render",
            .operand = "[MODEL]",
            .operand_is_file = true,
            .summary = "Draw one picture to a file, with no display",
            .description = "Draws off screen and writes a PNG. It needs -o, unless --depth-out, "
                           "--distance-out or --pick asks for something else.",
            .examples =
                {
                    {"Draw a model to a file", "clipspace render robot.glb -o robot.png"},
                    {"See a classic mistake",
                     "clipspace render --setup vulkan,mistake=no-y-flip -o upside-down.png"},
                    {"Ask what lies under a pixel", "clipspace render --pick 640,360 --json"},
                    {"Render distances for a calibrated camera",
                     "clipspace render robot.glb --size 640x480 --intrinsics 525,525,319.5,239.5 "
                     "--pose pose.txt --axes opencv --distance-out distance.pfm"},
                },
        },
    [COMMAND_COMPARE] =
        {
            .name = "compare",
            .operand = "[MODEL]",
            .operand_is_file = true,
            .summary = "Draw with two setups and measure the difference",
            .description =
                "Draws one scene with two setups and counts the pixels that show another surface "
                "or another colour. The exit status is 3 if the pictures differ.",
            .examples =
                {
                    {"Measure OpenGL against Vulkan", "clipspace compare -o sheet.png"},
                    {"Check that both ways to flip Y agree",
                     "clipspace compare robot.glb --left flip-matrix --right flip-viewport"},
                },
        },
    [COMMAND_DEPTH] =
        {
            .name = "depth",
            .summary = "Predict and measure each setup's depth precision",
            .description = "Takes 10,000 evenly spaced distances from --near to --far (0.1 and "
                           "10000 unless given) and prints, for each setup, the share of "
                           "neighbours that its depth buffer cannot tell apart or puts in the "
                           "wrong order: predicted, and measured by drawing them.",
            .examples =
                {
                    {"Compare the depth precision of every setup",
                     "clipspace depth --near 0.1 --far 10000"},
                    {"Find what separates two surfaces 1 cm apart at 500 m",
                     "clipspace depth --at 500 --gap 0.01"},
                    {"Plot resolution against distance", "clipspace depth -o plot.svg"},
                },
        },
    [COMMAND_MATRIX] =
        {
            .name = "matrix",
            .summary = "Print a projection matrix, or derive it step by step",
            .description = "Prints the projection for a lens and a setup, with the clear depth, "
                           "compare operation, front face and viewport that go with it. Unless "
                           "given, the lens is 60 degrees, from 0.1 to 100.",
            .examples =
                {
                    {"Get a reversed, infinite projection to paste",
                     "clipspace matrix --far inf --setup vulkan,reversed --format glsl"},
                    {"Derive an off-centre one",
                     "clipspace matrix --frustum -1,3,-1,2 --near 2 --far 10 --steps"},
                },
        },
    [COMMAND_EXPLAIN] =
        {
            .name = "explain",
            .operand = "[FILE]",
            .operand_is_file = true,
            .summary = "Say what a pasted matrix is, or convert it",
            .description = "Reads a 4x4, 3x4 or 3x3 matrix from FILE or standard input, as a "
                           "debugger, a log or a program's source shows it, and says what it is: a "
                           "projection and its lens, a view, a pose or a model matrix, their "
                           "product or its inverse, or a camera's intrinsics in pixels.",
            .examples =
                {
                    {"Ask what a matrix is",
                     "echo '1 0 0 0  0 -1.7 0 0  0 0 0 0.1  0 0 -1 0' | clipspace explain"},
                    {"Port a projection",
                     "clipspace explain matrix.txt --from opengl --to vulkan --format c"},
                    {"Turn intrinsics into a projection",
                     "echo '500 0 320  0 500 240  0 0 1' | clipspace explain --size 640x480 --to "
                     "opengl"},
                },
        },
    [COMMAND_TRACE] =
        {
            .name = "trace",
            .operand = "X,Y,Z",
            .summary = "Follow a point through every space, OpenGL beside Vulkan",
            .description =
                "Follows a point through local, world, view, clip, NDC and window space to its "
                "stored depth, and names the plane that clips it, if any. Unless given, the eye is "
                "at 0,0,5 and looks at the origin through a lens of 60 degrees, from 0.1 to 100.",
            .examples =
                {
                    {"Follow a point to its pixel", "clipspace trace 1,2,-3"},
                    {"Put it on a model that is turned and moved",
                     "clipspace trace 1,0,0 --rotate 0,90,0 --translate 0,1,0 --right "
                     "vulkan,reversed"},
                    {"Use your own matrices",
                     "clipspace trace 1,2,-3 --view view.txt --projection projection.txt"},
                },
        },
    [COMMAND_INFO] =
        {
            .name = "info",
            .operand = "[MODEL]",
            .operand_is_file = true,
            .summary = "List the devices, or a model's contents",
            .description =
                "Lists the devices and what they support or, given a model, what it holds.",
            .examples =
                {
                    {"List the devices", "clipspace info"},
                    {"Count a model's triangles", "clipspace info robot.glb --json"},
                },
        },
    [COMMAND_BENCH] =
        {
            .name = "bench",
            .operand = "[MODEL]",
            .operand_is_file = true,
            .summary = "Time the frames of a model or a built-in scene",
            .description = "Draws frames off screen and reports how long they took.",
            .examples =
                {
                    {"Time a large scene", "clipspace bench --scene field --count 20000"},
                    {"See what culling saves",
                     "clipspace bench --scene field --count 20000 --no-cull"},
                },
        },
};
