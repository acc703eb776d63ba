target_sources(clipspace PRIVATE
  animation.c assemble.c file.c load.c model.c
  images/read.c images/stb.c images/write.c
  PUBLIC FILE_SET HEADERS FILES file.h image.h model.h)

find_path(CLIPSPACE_STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
target_include_directories(clipspace SYSTEM PRIVATE ${CLIPSPACE_STB_INCLUDE_DIR})

# Codecs that are only faster than what stands in for them. Few systems give them a CMake package,
# so they are found by their files, and CLIPSPACE_HAS_<name> tells the code.
option(CLIPSPACE_FAST_CODECS "Use libjpeg-turbo and libdeflate where they are found" ON)
function(clipspace_optional_codec name header)
  find_path(CLIPSPACE_${name}_INCLUDE_DIR ${header})
  find_library(CLIPSPACE_${name}_LIBRARY NAMES ${ARGN})
  if(CLIPSPACE_FAST_CODECS AND CLIPSPACE_${name}_INCLUDE_DIR AND CLIPSPACE_${name}_LIBRARY)
    target_include_directories(clipspace SYSTEM PRIVATE ${CLIPSPACE_${name}_INCLUDE_DIR})
    target_link_libraries(clipspace PRIVATE ${CLIPSPACE_${name}_LIBRARY})
    target_compile_definitions(clipspace PRIVATE CLIPSPACE_HAS_${name})
    set(has_${name} TRUE PARENT_SCOPE)
  endif()
endfunction()
clipspace_optional_codec(TURBOJPEG turbojpeg.h turbojpeg)
clipspace_optional_codec(LIBDEFLATE libdeflate.h deflate libdeflate)
if(NOT has_LIBDEFLATE)
  find_package(ZLIB REQUIRED)
  target_link_libraries(clipspace PRIVATE ZLIB::ZLIB)
endif()

# The readers of model files: a folder for each format, and import/ for what they share.
find_package(cJSON CONFIG REQUIRED)
find_package(meshoptimizer CONFIG REQUIRED)
target_link_libraries(clipspace PRIVATE cjson meshoptimizer::meshoptimizer)
target_sources(clipspace PRIVATE
  import/faces.c import/formats.c import/geometry.c import/import.c import/names.c
  import/normals.c import/paths.c import/phong.c import/polygons.c import/scan.c import/send.c
  import/text.c import/textures.c
  gltf/accessors.c gltf/animation.c gltf/buffers.c gltf/draco.c gltf/gltf.c gltf/json.c
  gltf/materials.c gltf/meshes.c gltf/nodes.c
  obj/mtl.c obj/obj.c
  off/off.c
  ply/header.c ply/ply.c
  stl/stl.c)

if(CLIPSPACE_ASSIMP)
  find_package(assimp CONFIG QUIET)
endif()
if(CLIPSPACE_ASSIMP AND assimp_FOUND)
  # Only linked: as a whole, assimp's target asks for C++ features, and so for a C++ compiler.
  target_link_libraries(clipspace PRIVATE $<LINK_ONLY:assimp::assimp>)
  get_target_property(assimp_includes assimp::assimp INTERFACE_INCLUDE_DIRECTORIES)
  target_include_directories(clipspace SYSTEM PRIVATE ${assimp_includes})
  target_compile_definitions(clipspace PRIVATE CLIPSPACE_HAS_ASSIMP)
  target_sources(clipspace PRIVATE
    assimp/assimp.c assimp/materials.c assimp/nodes.c
    collada/collada.c
    fbx/animation.c fbx/elements.c fbx/fbx.c fbx/nodes.c)
else()
  message(STATUS "clipspace: building without assimp, so without FBX, COLLADA and Draco")
  target_sources(clipspace PRIVATE assimp/absent.c)
endif()
