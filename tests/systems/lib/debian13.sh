# shellcheck shell=bash
# A Debian 13 system in a folder, with a copy of this checkout at /src. The copy keeps its build
# folder and changes only where files differ, so a second run builds little.
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

system=$cache/debian13

bootstrap() {
    local sources
    sources=$(apt_line deb trixie)
    "$cache/mmdebstrap/usr/bin/mmdebstrap" --mode=root --variant=apt --dpkgopt=force-unsafe-io \
        trixie . "$sources"
}

# in_debian13 COMMAND...: the mounts are private to the command, and end with it.
in_debian13() {
    # shellcheck disable=SC2016 # The inner shell expands these.
    unshare --mount bash -ec '
        mount -t proc proc "$0/proc"
        mount --rbind /dev "$0/dev"
        mount --rbind /sys "$0/sys"
        exec chroot "$0" "$@"' "$system" \
        env -i -C /src PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 CLIPSPACE_IN_DEBIAN13=1 \
        XDG_RUNTIME_DIR=/run DEBIAN_FRONTEND=noninteractive CMAKE_C_COMPILER_LAUNCHER=ccache \
        CMAKE_CXX_COMPILER_LAUNCHER=ccache CLIPSPACE_CHECK_ONLY="${CLIPSPACE_CHECK_ONLY:-}" "$@"
}

enter_debian13() {
    if (($(id -u) != 0)); then
        say "this check enters another system by chroot, so run it as root"
        exit 1
    fi
    once mmdebstrap unpack mmdebstrap
    once debian13 bootstrap
    exec 8>"$system.in-use"
    flock 8
    rsync --recursive --links --perms --checksum --delete --exclude=/build --exclude=/.git \
        --exclude=node_modules "$root/" "$system/src"
    local tools=(ccache mesa-drm-shim) # ./dev installs the rest.
    if ! in_debian13 dpkg --status "${tools[@]}" &>/dev/null; then
        in_debian13 apt-get update -qq
        in_debian13 apt-get install -qq --yes --no-install-recommends "${tools[@]}" >/dev/null
    fi
}

# check_gpu_driver NAME: Debian 12's Mesa has no NVK, so both drivers are taken from Debian 13.
check_gpu_driver() {
    if [[ -n ${CLIPSPACE_IN_DEBIAN13:-} ]]; then
        GPU_DRIVER=$1 run_unittest gpu_driver_test.py
    else
        enter_debian13
        in_debian13 ./dev check "$1"
    fi
}
