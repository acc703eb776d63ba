# Pinned releases of the libraries that a system may lack, and how each is built. They become static
# libraries. FETCHCONTENT_SOURCE_DIR_<NAME> names a local copy to use instead of a download.
include(FetchContent)
if(POLICY CMP0135) # Unpacked files get the time of unpacking.
  cmake_policy(SET CMP0135 NEW)
endif()

# For each: its GitHub project, the tag or commit, and the archive's SHA-256.
set(clipspace_pin_cjson DaveGamble/cJSON refs/tags/v1.7.18
  3aa806844a03442c00769b83e99970be70fbef03735ff898f4811dd03b9f5ee5)
set(clipspace_pin_glfw glfw/glfw refs/tags/3.4
  c038d34200234d071fae9345bc455e4a8f2f544ab60150765d7704e08f3dac01)
set(clipspace_pin_libdeflate ebiggers/libdeflate refs/tags/v1.23
  1ab18349b9fb0ce8a0ca4116bded725be7dcbfa709e19f6f983d99df1fb8b25f)
set(clipspace_pin_libepoxy anholt/libepoxy refs/tags/1.5.10
  a7ced37f4102b745ac86d6a70a9da399cc139ff168ba6b8002b4d8d43c900c15)
set(clipspace_pin_meshoptimizer zeux/meshoptimizer refs/tags/v0.22
  e296cf0685b6421f84bd8a44d0a3cca82a219500f11c793dfbb6087ec86bb1a3)
set(clipspace_pin_stb nothings/stb 5c205738c191bcb0abc65c4febfa9bd25ff35234
  cfeab9f800961882d6d22ddf36e965523b33002f4f937de08321304c9ba72af3)
set(clipspace_pin_volk zeux/volk refs/tags/vulkan-sdk-1.3.275.0
  b68d24e139190e49e5eafd72894f6e85c80472b8745bddc6ef91d6bf339df813)
set(clipspace_pin_vulkan_headers KhronosGroup/Vulkan-Headers refs/tags/vulkan-sdk-1.3.275.0
  fcd2136a9feb0402820b334d8242773462cc47ed397aa20c8f4d04f7ea18d810)

# Downloads a pinned release and gives its folder. The name is prefixed, so that a host project's
# own FetchContent of the same library is left alone.
function(clipspace_fetch name result)
  if(CLIPSPACE_FETCH STREQUAL "NEVER")
    message(FATAL_ERROR "${name} was not found. Install it, or let CMake download it with "
      "-DCLIPSPACE_FETCH=MISSING")
  endif()
  list(POP_FRONT clipspace_pin_${name} project version hash)
  message(NOTICE "clipspace: using a pinned release of ${project}")
  FetchContent_Declare(clipspace_${name} URL https://github.com/${project}/archive/${version}.tar.gz
    URL_HASH SHA256=${hash} SOURCE_SUBDIR not-added)
  FetchContent_MakeAvailable(clipspace_${name})
  set(folder ${clipspace_${name}_SOURCE_DIR})
  set(${result} ${folder} PARENT_SCOPE)
  file(GLOB notices ${folder}/LICENSE ${folder}/LICENSE.md ${folder}/COPYING)
  if(CLIPSPACE_INSTALL AND notices)
    list(GET notices 0 notice)
    install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/clipspace
      RENAME copyright.${name})
  endif()
endfunction()

# Builds clipspace_<name> from these sources. A static clipspace is installed with it.
function(clipspace_add_fetched name)
  add_library(clipspace_${name} STATIC ${ARGN})
  set_target_properties(clipspace_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
  set_property(GLOBAL APPEND PROPERTY CLIPSPACE_FETCHED_TARGETS clipspace_${name})
endfunction()

function(clipspace_fetch_cjson)
  clipspace_fetch(cjson folder)
  clipspace_add_fetched(cjson ${folder}/cJSON.c)
  target_compile_definitions(clipspace_cjson PUBLIC $<BUILD_INTERFACE:CJSON_HIDE_SYMBOLS>)
  set(CLIPSPACE_CJSON_INCLUDE_DIR ${folder} PARENT_SCOPE)
  set(CLIPSPACE_CJSON_LIBRARY clipspace_cjson PARENT_SCOPE)
endfunction()

function(clipspace_fetch_libdeflate)
  clipspace_fetch(libdeflate folder)
  file(GLOB sources ${folder}/lib/*.c ${folder}/lib/*/*.c)
  clipspace_add_fetched(deflate ${sources})
  target_compile_definitions(clipspace_deflate PRIVATE LIBDEFLATEAPI=)
  set(CLIPSPACE_LIBDEFLATE_INCLUDE_DIR ${folder} PARENT_SCOPE)
  set(CLIPSPACE_LIBDEFLATE_LIBRARY clipspace_deflate PARENT_SCOPE)
endfunction()

# The caller has enabled C++. A program in C has to be told to link its run-time library.
function(clipspace_fetch_meshoptimizer)
  clipspace_fetch(meshoptimizer folder)
  file(GLOB sources ${folder}/src/*.cpp)
  clipspace_add_fetched(meshoptimizer ${sources})
  target_include_directories(clipspace_meshoptimizer SYSTEM PUBLIC $<BUILD_INTERFACE:${folder}/src>)
  set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(FILTER runtime INCLUDE REGEX "^(std)?c\\+\\+$")
  target_link_libraries(clipspace_meshoptimizer PRIVATE ${runtime})
  set(CLIPSPACE_MESHOPTIMIZER_LIBRARY clipspace_meshoptimizer PARENT_SCOPE)
endfunction()

# GLFW brings its own CMake project, and installs its own package beside ours.
function(clipspace_fetch_glfw)
  clipspace_fetch(glfw folder)
  set(CMAKE_POLICY_DEFAULT_CMP0077 NEW) # So that its options give way to these variables.
  set(BUILD_SHARED_LIBS OFF)
  set(CMAKE_C_VISIBILITY_PRESET hidden)
  set(GLFW_BUILD_DOCS OFF)
  set(GLFW_INSTALL ${CLIPSPACE_INSTALL})
  find_program(CLIPSPACE_WAYLAND_SCANNER wayland-scanner)
  find_path(CLIPSPACE_XKBCOMMON_INCLUDE_DIR xkbcommon/xkbcommon.h)
  if(NOT CLIPSPACE_WAYLAND_SCANNER OR NOT CLIPSPACE_XKBCOMMON_INCLUDE_DIR)
    set(GLFW_BUILD_WAYLAND OFF CACHE BOOL "Build support for Wayland")
  endif()
  add_subdirectory(${folder} ${PROJECT_BINARY_DIR}/glfw)
endfunction()

# libepoxy builds with Meson, but all that it needs is Python, to write its dispatch code.
function(clipspace_fetch_libepoxy)
  find_package(Python3 QUIET COMPONENTS Interpreter)
  if(NOT Python3_FOUND)
    message(NOTICE "clipspace: libepoxy is missing, and building it needs Python 3")
    return()
  endif()
  clipspace_fetch(libepoxy folder)
  set(made ${PROJECT_BINARY_DIR}/epoxy)
  set(apis gl)
  set(egl 0)
  set(glx 0)
  if(WIN32)
    list(APPEND apis wgl)
  else()
    find_path(CLIPSPACE_EGL_INCLUDE_DIR EGL/eglplatform.h)
    find_path(CLIPSPACE_X11_INCLUDE_DIR X11/Xlib.h)
    if(CLIPSPACE_EGL_INCLUDE_DIR)
      list(APPEND apis egl)
      set(egl 1)
    endif()
    if(CLIPSPACE_X11_INCLUDE_DIR)
      list(APPEND apis glx)
      set(glx 1)
    endif()
  endif()
  file(CONFIGURE OUTPUT ${made}/config.h
    CONTENT "#define ENABLE_EGL ${egl}\n#define ENABLE_GLX ${glx}\n#define ENABLE_X11 ${glx}\n")
  file(COPY ${folder}/include/epoxy/common.h DESTINATION ${made}/epoxy)
  set(sources ${folder}/src/dispatch_common.c)
  foreach(api IN LISTS apis)
    file(COPY ${folder}/include/epoxy/${api}.h DESTINATION ${made}/epoxy)
    set(dispatch ${made}/epoxy/${api}_generated_dispatch.c)
    if(NOT EXISTS ${dispatch})
      execute_process(COMMAND ${Python3_EXECUTABLE} ${folder}/src/gen_dispatch.py --header --source
        --outputdir ${made}/epoxy ${folder}/registry/${api}.xml COMMAND_ERROR_IS_FATAL ANY)
    endif()
    list(APPEND sources ${dispatch})
    if(NOT api STREQUAL "gl")
      list(APPEND sources ${folder}/src/dispatch_${api}.c)
    endif()
  endforeach()
  clipspace_add_fetched(epoxy ${sources})
  target_include_directories(clipspace_epoxy PRIVATE ${made} ${folder}/src)
  # Its DllMain would clash with a host's. Without it, it uses one dispatch table for all threads.
  target_compile_definitions(clipspace_epoxy PUBLIC $<BUILD_INTERFACE:EPOXY_PUBLIC=extern>
    PRIVATE DllMain=clip_epoxy_unused_main)
  if(WIN32)
    target_link_libraries(clipspace_epoxy PRIVATE opengl32 gdi32)
  endif()
  target_link_libraries(clipspace_epoxy PRIVATE ${CMAKE_DL_LIBS})
  set(CLIPSPACE_EPOXY_INCLUDE_DIR ${made} PARENT_SCOPE)
  set(CLIPSPACE_EPOXY_LIBRARY clipspace_epoxy PARENT_SCOPE)
endfunction()

# Unlike a library, the font can be done without, so a failed download is no error.
function(clipspace_fetch_font)
  set(name dejavu-fonts-ttf-2.37)
  set(folder ${PROJECT_BINARY_DIR}/font)
  set(font ${folder}/${name}/ttf/DejaVuSansMono.ttf)
  if(NOT EXISTS ${font} AND NOT FETCHCONTENT_FULLY_DISCONNECTED)
    file(DOWNLOAD ${CLIPSPACE_FONT_URL} ${folder}/archive STATUS status INACTIVITY_TIMEOUT 20)
    if(status MATCHES "^0;")
      file(SHA256 ${folder}/archive hash)
      if(hash STREQUAL "fa9ca4d13871dd122f61258a80d01751d603b4d3ee14095d65453b4e846e17d7")
        file(ARCHIVE_EXTRACT INPUT ${folder}/archive DESTINATION ${folder})
      endif()
    endif()
  endif()
  if(EXISTS ${font})
    set(CLIPSPACE_FONT ${font} PARENT_SCOPE)
    install(FILES ${folder}/${name}/LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/clipspace
      RENAME copyright.dejavu)
  endif()
endfunction()
