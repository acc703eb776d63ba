#!/usr/bin/env bash
# The window on the Wayland compositor sway.
# Packages: sway
. "$(dirname "$0")/lib/common.sh"

run_unittest wayland_test.py
