# shellcheck shell=bash
# Sourced by every check. Downloads go into $cache, which all checkouts share.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
root=$(cd "$here/../.." && pwd)
cache=${CLIPSPACE_CHECK_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/clipspace-check}
mkdir -p "$cache"

say() {
    printf 'check: %s\n' "$*" >&2
}

# once NAME COMMAND...: runs COMMAND, which fills $cache/NAME, unless the same command has already
# finished doing so. What an interrupted run left behind is thrown away.
once() (
    local folder=$cache/$1
    shift
    exec 9>"$folder.lock"
    flock 9
    [[ ! -f $folder.done || $(<"$folder.done") != "$*" ]] || return 0
    say "setting up $folder"
    rm -rf --one-file-system "$folder" "$folder.done"
    mkdir "$folder"
    cd "$folder"
    "$@" >&2 9>&-
    echo "$*" >"$folder.done"
)

# Unpacks Debian packages into the working folder, leaving the system's own libraries alone.
unpack() {
    apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$@"
    local package
    for package in ./*.deb; do
        dpkg -x "$package" .
        rm "$package"
    done
}

# apt_line deb|deb-src SUITE: a line for sources.list, with the mirror that this machine uses.
apt_line() {
    local mirror
    # shellcheck disable=SC2016 # apt expands this, not the shell.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    if [[ -z $mirror ]]; then
        say "apt knows no Debian mirror. This check needs Debian, after apt-get update"
        return 1
    fi
    echo "$1 [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $2 main"
}

# fetch_sources SUITE PACKAGE...: unpacks their upstream sources, each into a folder of its name.
fetch_sources() {
    mkdir -p apt/lists/partial
    apt_line deb-src "$1" >apt/sources.list
    shift
    local name apt=(apt-get -qq -o APT::Sandbox::User="$(id -un)" -o Dir::Cache="$PWD/apt"
        -o Dir::Etc::SourceList="$PWD/apt/sources.list" -o Dir::Etc::SourceParts=-
        -o Dir::State::Lists="$PWD/apt/lists")
    "${apt[@]}" update
    "${apt[@]}" source --tar-only "$@"
    for name in "$@"; do
        mkdir "$name"
        tar --extract --strip-components=1 --directory "$name" --file "$name"_*.orig.tar.?z
    done
}

# run_unittest FILE: runs one of this folder's Python tests on the program in build/test.
run_unittest() {
    CLIPSPACE=${CLIPSPACE:-$root/build/test/clipspace} CLIPSPACE_BUILD=$root/build/test \
        PYTHONPATH=$root/tests/support:$root/tests/window PYTHONDONTWRITEBYTECODE=1 \
        /usr/bin/python3 "$here/$1" ${CLIPSPACE_CHECK_ONLY:+-k "$CLIPSPACE_CHECK_ONLY"}
}
