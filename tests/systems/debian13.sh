#!/usr/bin/env bash
# The whole test suite and the Wayland check on Debian 13: newer compilers, GLFW, Mesa and layers.
# Packages: rsync
. "$(dirname "$0")/lib/debian13.sh"

enter_debian13
status=0
in_debian13 ./dev test ${CLIPSPACE_CHECK_ONLY:+-R "$CLIPSPACE_CHECK_ONLY"} || status=1
[[ -n ${CLIPSPACE_CHECK_ONLY:-} ]] || in_debian13 ./dev check wayland || status=1
exit "$status"
