target_sources(clipspace PRIVATE
  animation.c assemble.c copy.c lights.c load.c model.c skins.c tracks.c variants.c images/radiance.c
  images/write.c)
clipspace_public_headers(clipspace file.h image.h model.h)

# The code that reads files is compiled once, for both the library and the program in reader/. Each
# format has a folder, and import/ holds what they share.
add_library(clipspace_import OBJECT
  file.c images/read.c images/stb.c images/tiff.c images/unterminated.c images/webp.c
  import/colors.c import/faces.c import/far.c import/formats.c import/geometry.c import/import.c
  import/materials.c import/mend.c import/names.c import/normals.c import/paths.c import/phong.c
  import/pixels.c import/polygons.c import/rig.c import/scan.c import/send.c import/text.c
  import/textures.c import/xml.c
  3mf/3mf.c 3mf/materials.c 3mf/meshes.c 3mf/zip.c
  fbx/cameras.c fbx/curves.c fbx/deformers.c fbx/elements.c fbx/fbx.c fbx/materials.c fbx/meshes.c
  fbx/nodes.c fbx/objects.c fbx/pose.c fbx/takes.c
  gltf/accessors.c gltf/animation.c gltf/buffers.c gltf/draco.c gltf/extensions.c gltf/gltf.c
  gltf/json.c gltf/lights.c gltf/materials.c gltf/meshes.c gltf/nodes.c gltf/rig.c
  gltf/finish.c gltf/variants.c
  obj/mtl.c obj/obj.c obj/polypaint.c
  off/off.c
  ply/header.c ply/ply.c
  stl/stl.c)
clipspace_target(clipspace_import)
target_include_directories(clipspace_import PRIVATE ${PROJECT_SOURCE_DIR}/src)
set_target_properties(clipspace_import PROPERTIES
  C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
target_sources(clipspace PRIVATE $<TARGET_OBJECTS:clipspace_import>)

# Gives a dependency to both targets.
function(clipspace_io_uses)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "LIBRARIES;INCLUDES;DEFINITIONS")
  foreach(target clipspace clipspace_import)
    target_link_libraries(${target} PRIVATE ${arg_LIBRARIES})
    target_include_directories(${target} SYSTEM PRIVATE ${arg_INCLUDES})
    target_compile_definitions(${target} PRIVATE ${arg_DEFINITIONS})
  endforeach()
endfunction()

clipspace_io_uses(LIBRARIES ${CLIPSPACE_CJSON_LIBRARY} ${CLIPSPACE_MESHOPTIMIZER_LIBRARY}
  INCLUDES ${CLIPSPACE_CJSON_INCLUDE_DIR} ${CLIPSPACE_STB_INCLUDE_DIR})

# Codecs that are only faster than what stands in for them. Few systems give them a CMake package,
# so they are found by their files, and CLIPSPACE_HAS_<name> tells the code.
function(clipspace_optional_codec name header)
  find_path(CLIPSPACE_${name}_INCLUDE_DIR ${header})
  find_library(CLIPSPACE_${name}_LIBRARY NAMES ${ARGN})
  if(CLIPSPACE_FAST_CODECS AND CLIPSPACE_${name}_INCLUDE_DIR AND CLIPSPACE_${name}_LIBRARY)
    clipspace_io_uses(LIBRARIES ${CLIPSPACE_${name}_LIBRARY}
      INCLUDES ${CLIPSPACE_${name}_INCLUDE_DIR} DEFINITIONS CLIPSPACE_HAS_${name})
  endif()
endfunction()
clipspace_optional_codec(TURBOJPEG turbojpeg.h turbojpeg)
if(CLIPSPACE_LIBDEFLATE_LIBRARY)
  clipspace_io_uses(LIBRARIES ${CLIPSPACE_LIBDEFLATE_LIBRARY}
    INCLUDES ${CLIPSPACE_LIBDEFLATE_INCLUDE_DIR} DEFINITIONS CLIPSPACE_HAS_LIBDEFLATE)
else()
  target_link_libraries(clipspace PRIVATE ZLIB::ZLIB)
endif()

# Codecs for rarer formats. A .so file is not linked but opened when it is first needed, so that it
# costs no time at start-up, and the program also runs where it is missing.
option(CLIPSPACE_MORE_CODECS "Read WebP and TIFF where libwebp and libtiff are found" ON)
function(clipspace_rare_codec name header)
  find_path(CLIPSPACE_${name}_INCLUDE_DIR ${header})
  find_library(CLIPSPACE_${name}_LIBRARY NAMES ${ARGN})
  set(library ${CLIPSPACE_${name}_LIBRARY})
  if(NOT CLIPSPACE_MORE_CODECS OR NOT CLIPSPACE_${name}_INCLUDE_DIR OR NOT library)
    return()
  endif()
  clipspace_io_uses(INCLUDES ${CLIPSPACE_${name}_INCLUDE_DIR} DEFINITIONS CLIPSPACE_HAS_${name})
  file(REAL_PATH ${library} file)
  if(file MATCHES "/([^/]+\\.so\\.[0-9]+)[^/]*$")
    clipspace_io_uses(DEFINITIONS CLIPSPACE_${name}_FILE="${CMAKE_MATCH_1}")
  else()
    clipspace_io_uses(LIBRARIES ${library})
  endif()
endfunction()
clipspace_rare_codec(WEBP webp/decode.h webp libwebp)
clipspace_rare_codec(TIFF tiffio.h tiff libtiff)

if(CLIPSPACE_ASSIMP)
  find_package(assimp CONFIG QUIET)
endif()
if(CLIPSPACE_ASSIMP AND assimp_FOUND)
  # Only linked: as a whole, assimp's target asks for C++ features, and so for a C++ compiler.
  get_target_property(assimp_includes assimp::assimp INTERFACE_INCLUDE_DIRECTORIES)
  clipspace_io_uses(LIBRARIES $<LINK_ONLY:assimp::assimp> INCLUDES ${assimp_includes}
    DEFINITIONS CLIPSPACE_HAS_ASSIMP)
  target_sources(clipspace_import PRIVATE
    assimp/animation.c assimp/assimp.c assimp/materials.c assimp/nodes.c assimp/rig.c
    collada/clips.c collada/collada.c collada/document.c collada/far.c collada/morphs.c)
else()
  message(STATUS "clipspace: building without assimp, so without COLLADA and Draco")
  target_sources(clipspace_import PRIVATE assimp/absent.c)
endif()

if(NOT WIN32)
  add_subdirectory(reader)
endif()
