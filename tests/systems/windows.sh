#!/usr/bin/env bash
# The whole program built for Windows by mingw-w64, and run under Wine.
# Packages: gcc-mingw-w64-x86-64-posix g++-mingw-w64-x86-64-posix libz-mingw-w64-dev wine wine64
. "$(dirname "$0")/lib/common.sh"

export WINDOWS_PREFIX=$cache/windows-libraries
compiler=x86_64-w64-mingw32-gcc-posix
if command -v ccache >/dev/null; then
    export CMAKE_C_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$root
fi

# configure SOURCE FOLDER [OPTION...]
configure() {
    cmake -G Ninja -S "$1" -B "$2" --toolchain "$here/lib/windows.cmake" --log-level=NOTICE \
        -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$WINDOWS_PREFIX" "${@:3}"
}

build_library() {
    configure "$cache/windows-sources/$1" "build/$1" -DBUILD_SHARED_LIBS=ON "${@:2}"
    cmake --build "build/$1" --target install >/dev/null
}

# libepoxy builds with Meson, but it is only four C files, two of them generated.
build_epoxy() (
    local source=$cache/windows-sources/libepoxy headers=$WINDOWS_PREFIX/include/epoxy api
    mkdir -p build/epoxy "$headers"
    cd build/epoxy
    cp "$source"/include/epoxy/{common,gl,wgl}.h "$headers"
    for api in gl wgl; do
        python3 "$source/src/gen_dispatch.py" --header --no-source --outputdir "$headers" \
            "$source/registry/$api.xml"
        python3 "$source/src/gen_dispatch.py" --source --no-header --outputdir . \
            "$source/registry/$api.xml"
    done
    printf '#define ENABLE_%s 0\n' EGL GLX X11 >config.h
    "$compiler" -w -c -I. -I"$source/src" -I"$WINDOWS_PREFIX/include" ./*.c \
        "$source"/src/dispatch_{common,wgl}.c
    x86_64-w64-mingw32-ar rcs "$WINDOWS_PREFIX/lib/libepoxy.a" ./*.o
)

build_libraries() {
    mkdir include
    cp -r /usr/include/{vulkan,vk_video,KHR,stb,volk.h,volk.c} include # The same on any system.
    build_library glfw3 -DGLFW_BUILD_{EXAMPLES,TESTS,DOCS}=OFF
    build_library cjson -DENABLE_CJSON_TEST=OFF -DENABLE_CUSTOM_COMPILER_FLAGS=OFF
    build_library meshoptimizer -DMESHOPT_BUILD_SHARED_LIBS=ON
    build_epoxy
    rm -r build
}

once windows-sources fetch_sources bookworm glfw3 cjson meshoptimizer libepoxy
once windows-libraries build_libraries

# mingw-w64's isfinite() and its like are macros that set off -Wfloat-conversion for any double.
build=$root/build/check-windows
[[ -f $build/build.ninja ]] ||
    configure "$root" "$build" -DCLIPSPACE_WERROR=ON -DCLIPSPACE_FETCH=NEVER \
        -DCMAKE_C_FLAGS=-Wno-float-conversion -DCMAKE_C_STANDARD_LIBRARIES="-lopengl32 -lgdi32"
cmake --build "$build" -- --quiet -k 0

# Without Mono, Gecko and the menu builder, Wine downloads nothing and leaves the desktop alone.
export WINEPREFIX=$cache/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=
WINEPATH="$WINDOWS_PREFIX/bin;$(dirname "$("$compiler" -print-libgcc-file-name)")"
export WINEPATH="$WINEPATH;/usr/x86_64-w64-mingw32/lib" LC_ALL=C.UTF-8
exec 8>"$WINEPREFIX.in-use"
flock 8
WINDOWS_BUILD=$build run_unittest windows_test.py
