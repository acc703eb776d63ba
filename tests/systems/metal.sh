#!/usr/bin/env bash
# Every shader translated to Metal's language, as MoltenVK translates it.
# Packages: spirv-cross
. "$(dirname "$0")/lib/common.sh"

run_unittest metal_test.py
