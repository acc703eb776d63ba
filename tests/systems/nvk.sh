#!/usr/bin/env bash
# Mesa's Vulkan driver for NVIDIA, NVK, over a kernel driver that does nothing.
# Packages: rsync
. "$(dirname "$0")/lib/debian13.sh"

check_gpu_driver nvk
