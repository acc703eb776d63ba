#!/usr/bin/env bash
# Mesa's Zink, an OpenGL driver that runs on Vulkan: here, on lavapipe.
. "$(dirname "$0")/lib/common.sh"

export LIBGL_ALWAYS_SOFTWARE=1 MESA_LOADER_DRIVER_OVERRIDE=zink GALLIUM_DRIVER=zink
EXPECTED_DRIVER=zink run_unittest second_driver_test.py
