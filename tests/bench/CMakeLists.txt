# Built only on request: ./dev bench
if(NOT CLIPSPACE_APP)
  return()
endif()
find_path(CGLM_INCLUDE_DIR cglm/cglm.h REQUIRED)

add_executable(bench_frames EXCLUDE_FROM_ALL frames.c peer_cglm.c replay.c)
clipspace_target(bench_frames)
target_include_directories(bench_frames SYSTEM PRIVATE ${CGLM_INCLUDE_DIR} ${CLIPSPACE_VULKAN_INCLUDE_DIR})
target_link_libraries(bench_frames PRIVATE clipspace_app ${CMAKE_DL_LIBS})
set_target_properties(bench_frames PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(bench_scene EXCLUDE_FROM_ALL scene.c)
clipspace_target(bench_scene)
target_link_libraries(bench_scene PRIVATE clipspace::clipspace)
set_target_properties(bench_scene PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(bench_frames bench_scene)

add_executable(bench_hitches EXCLUDE_FROM_ALL hitches.c)
clipspace_target(bench_hitches)
target_link_libraries(bench_hitches PRIVATE clipspace::clipspace)
set_target_properties(bench_hitches PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(bench_frames bench_hitches)
set_source_files_properties(peer_cglm.c PROPERTIES
  COMPILE_OPTIONS "-O3;-march=native;-ffp-contract=fast")
