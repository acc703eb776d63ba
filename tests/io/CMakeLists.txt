clipspace_test(file SOURCES file_test.c LIBRARIES clipspace::clipspace)
clipspace_test(image SOURCES image_test.c LIBRARIES clipspace::clipspace)

# The tests that wrap functions reach into the library at link time.
if(LINUX AND NOT BUILD_SHARED_LIBS)
  set(can_wrap TRUE)
  clipspace_test(disk SOURCES disk_test.c LIBRARIES clipspace::clipspace)
  target_link_options(test_disk PRIVATE LINKER:--wrap=write,--wrap=open64,--wrap=link)
endif()

# Built as tests/cli/CMakeLists.txt describes for its fuzzers.
if(CMAKE_C_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzz_models fuzz_models.c)
  target_link_options(fuzz_models PRIVATE
    -fsanitize=fuzzer LINKER:--wrap=aiImportFileExWithProperties
    LINKER:--wrap=clip_thread_start,--wrap=clip_thread_join)
else()
  add_library(fuzz_models OBJECT fuzz_models.c)
endif()
clipspace_target(fuzz_models)
target_link_libraries(fuzz_models PRIVATE clipspace::clipspace)

get_target_property(definitions clipspace COMPILE_DEFINITIONS)
clipspace_test(formats SOURCES formats_test.c LIBRARIES clipspace::clipspace)
if(NOT CLIPSPACE_HAS_ASSIMP IN_LIST definitions)
  return()
endif()
target_compile_definitions(test_formats PRIVATE CLIPSPACE_HAS_ASSIMP)

clipspace_test(model_copy SOURCES copy_test.c LIBRARIES clipspace::clipspace)

if(NOT can_wrap)
  return()
endif()
add_executable(bad_reader bad_reader.c)
clipspace_target(bad_reader)
target_include_directories(bad_reader PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(bad_reader PRIVATE clipspace_reader_main)
clipspace_test(child SOURCES child_test.c LIBRARIES clipspace::clipspace)
add_dependencies(test_child bad_reader)
target_compile_definitions(test_child PRIVATE BAD_READER="$<TARGET_FILE:bad_reader>")
target_link_options(test_child PRIVATE
  LINKER:--wrap=posix_spawn,--wrap=kill,--wrap=memfd_create,--wrap=syscall)

clipspace_test(load SOURCES load_test.c LIBRARIES clipspace::clipspace)
target_link_options(test_load PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)

add_executable(model_probe probe.c)
clipspace_target(model_probe)
target_include_directories(model_probe SYSTEM PRIVATE ${CLIPSPACE_CJSON_INCLUDE_DIR})
target_link_libraries(model_probe PRIVATE clipspace::clipspace ${CLIPSPACE_CJSON_LIBRARY})
target_link_options(model_probe PRIVATE LINKER:--wrap=clip_texture_add,--wrap=clip_resource_move)

foreach(name assimp collada_rig far fbx fbx_meshes fbx_rig fixtures gltf limits obj plain_formats
    reported textures three_mf)
  clipspace_script_test(models_${name} ${name}_test.py)
  set_property(TEST models_${name} APPEND PROPERTY ENVIRONMENT MODEL_PROBE=$<TARGET_FILE:model_probe>)
endforeach()
list(FILTER definitions INCLUDE REGEX "^CLIPSPACE_HAS_(WEBP|TIFF)$")
string(REGEX REPLACE ";?CLIPSPACE_HAS_" " " codecs "${definitions}")
set_property(TEST models_reported APPEND PROPERTY ENVIRONMENT "CODECS=${codecs}")
