# Finds the libraries that clipspace needs, and fetches those that are missing. Modules use the
# variables CLIPSPACE_<NAME>_INCLUDE_DIR and CLIPSPACE_<NAME>_LIBRARY, and the target `glfw`.
set(CLIPSPACE_FETCH MISSING CACHE STRING "Which libraries to download: MISSING, NEVER or ALWAYS")
if(NOT CLIPSPACE_FETCH MATCHES "^(MISSING|NEVER|ALWAYS)$")
  message(FATAL_ERROR "CLIPSPACE_FETCH is \"${CLIPSPACE_FETCH}\"; use MISSING, NEVER or ALWAYS")
endif()
set(CLIPSPACE_FONT_URL
  https://github.com/dejavu-fonts/dejavu-fonts/releases/download/version_2_37/dejavu-fonts-ttf-2.37.tar.bz2
  CACHE STRING "Where to download the overlay's font, if it is not installed")
include(${CMAKE_CURRENT_LIST_DIR}/Fetch.cmake)
string(COMPARE EQUAL ${CLIPSPACE_FETCH} ALWAYS always)

# Only Vulkan's headers are needed: the loader is opened when a renderer is created. volk is made
# for one version of the headers, so the two are fetched together.
set(sdk $ENV{VULKAN_SDK}/include $ENV{VULKAN_SDK}/Include)
find_path(CLIPSPACE_VULKAN_INCLUDE_DIR vulkan/vulkan_core.h HINTS ${sdk})
find_path(CLIPSPACE_VOLK_DIR volk.c HINTS ${sdk} PATH_SUFFIXES volk Volk)
set(recent "")
if(CLIPSPACE_VULKAN_INCLUDE_DIR) # Ubuntu 22.04's 1.3.204 is too old to have this extension.
  file(STRINGS ${CLIPSPACE_VULKAN_INCLUDE_DIR}/vulkan/vulkan_core.h recent
    REGEX "^#define VK_KHR_portability_enumeration")
endif()
if(always OR NOT recent OR NOT CLIPSPACE_VOLK_DIR)
  clipspace_fetch(volk CLIPSPACE_VOLK_DIR)
  clipspace_fetch(vulkan_headers headers)
  set(CLIPSPACE_VULKAN_INCLUDE_DIR ${headers}/include)
endif()

find_path(CLIPSPACE_STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb)
if(always OR NOT CLIPSPACE_STB_INCLUDE_DIR)
  clipspace_fetch(stb CLIPSPACE_STB_INCLUDE_DIR)
endif()

find_path(CLIPSPACE_CJSON_INCLUDE_DIR cJSON.h PATH_SUFFIXES cjson)
find_library(CLIPSPACE_CJSON_LIBRARY cjson)
if(always OR NOT CLIPSPACE_CJSON_INCLUDE_DIR OR NOT CLIPSPACE_CJSON_LIBRARY)
  clipspace_fetch_cjson()
endif()

find_package(meshoptimizer CONFIG QUIET)
set(CLIPSPACE_MESHOPTIMIZER_LIBRARY meshoptimizer::meshoptimizer)
if(always OR NOT meshoptimizer_FOUND)
  enable_language(CXX)
  clipspace_fetch_meshoptimizer()
endif()

# assimp's target asks for C++ features, and before CMake 3.24 even a target that only links it is
# asked. That fails if C++ is enabled in some other folder but not in this one.
if(CLIPSPACE_ASSIMP)
  include(CheckLanguage)
  check_language(CXX)
  if(CMAKE_CXX_COMPILER)
    enable_language(CXX)
  endif()
endif()

if(NOT TARGET glfw AND NOT always) # A host project may build its own.
  find_package(glfw3 3.3 CONFIG QUIET)
endif()
if(NOT TARGET glfw)
  clipspace_fetch_glfw()
endif()

# PNG files are written with libdeflate, or else with the slower zlib.
if(CLIPSPACE_FAST_CODECS)
  find_path(CLIPSPACE_LIBDEFLATE_INCLUDE_DIR libdeflate.h)
  find_library(CLIPSPACE_LIBDEFLATE_LIBRARY NAMES deflate libdeflate)
endif()
if(always OR NOT CLIPSPACE_FAST_CODECS OR NOT CLIPSPACE_LIBDEFLATE_INCLUDE_DIR
   OR NOT CLIPSPACE_LIBDEFLATE_LIBRARY)
  set(CLIPSPACE_LIBDEFLATE_LIBRARY "")
  find_package(ZLIB QUIET)
  if(always OR NOT ZLIB_FOUND)
    clipspace_fetch_libdeflate()
  endif()
endif()

# macOS stops at OpenGL 4.1, which is too old for the back end, so nothing is fetched for it there.
if(CLIPSPACE_OPENGL)
  find_path(CLIPSPACE_EPOXY_INCLUDE_DIR epoxy/gl.h)
  find_library(CLIPSPACE_EPOXY_LIBRARY epoxy)
  if((always OR NOT CLIPSPACE_EPOXY_INCLUDE_DIR OR NOT CLIPSPACE_EPOXY_LIBRARY)
     AND NOT APPLE AND NOT CLIPSPACE_FETCH STREQUAL "NEVER")
    clipspace_fetch_libepoxy()
  endif()
endif()

if(CLIPSPACE_APP)
  find_file(CLIPSPACE_FONT DejaVuSansMono.ttf
    PATHS /usr/share/fonts /usr/local/share/fonts /Library/Fonts $ENV{HOME}/Library/Fonts
      $ENV{WINDIR}/Fonts
    PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-mono-fonts truetype TTF
    NO_CMAKE_FIND_ROOT_PATH)
  if(NOT CLIPSPACE_FONT AND NOT CLIPSPACE_FETCH STREQUAL "NEVER")
    clipspace_fetch_font()
  endif()
  if(NOT CLIPSPACE_FONT)
    message(NOTICE "clipspace: without the font DejaVu Sans Mono, the overlay has plain letters")
  endif()
endif()
