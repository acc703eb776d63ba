#!/usr/bin/env bash
# AMD's Vulkan driver RADV over a kernel driver that does nothing.
# Packages: rsync
. "$(dirname "$0")/lib/debian13.sh"

check_gpu_driver radv
