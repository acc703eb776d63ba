#!/usr/bin/env bash
# A system that has none of the libraries and no font: everything is built from local copies of the
# pinned releases, which Debian 13 has as source packages.
# Packages: libxrandr-dev libxinerama-dev libxcursor-dev libxi-dev libxext-dev
. "$(dirname "$0")/lib/common.sh"

fetch_pinned() {
    fetch_sources trixie "$@"
    # Debian's volk and Vulkan headers stand in for the pinned ones, which are a little newer.
    mkdir -p volk vulkan_headers/include
    cp /usr/include/volk.[ch] volk
    cp -r /usr/include/{vulkan,vk_video} vulkan_headers/include
}

once pinned-sources fetch_pinned cjson glfw3 libdeflate libepoxy libstb meshoptimizer
PINNED_SOURCES=$cache/pinned-sources run_unittest fetched_test.py
