#!/usr/bin/env bash
# Google's SwiftShader, a Vulkan driver that shares no code with Mesa. Chromium carries it.
. "$(dirname "$0")/lib/common.sh"

once swiftshader unpack chromium-common
export VK_ICD_FILENAMES=$cache/swiftshader/usr/lib/chromium/vk_swiftshader_icd.json
export VK_DRIVER_FILES=$VK_ICD_FILENAMES
EXPECTED_DRIVER=SwiftShader run_unittest second_driver_test.py
