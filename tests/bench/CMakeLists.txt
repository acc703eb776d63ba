# Built only on request: ./dev bench
if(NOT CLIPSPACE_APP)
  return()
endif()
find_path(CGLM_INCLUDE_DIR cglm/cglm.h REQUIRED)

add_executable(bench_frames EXCLUDE_FROM_ALL frames.c peer_cglm.c race.c replay.c)
clipspace_target(bench_frames)
target_include_directories(bench_frames SYSTEM PRIVATE ${CGLM_INCLUDE_DIR} ${CLIPSPACE_VULKAN_INCLUDE_DIR})
target_link_libraries(bench_frames PRIVATE clipspace_app ${CMAKE_DL_LIBS})
set_target_properties(bench_frames PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

foreach(name animation hitches lights scene)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${name}.c)
  clipspace_target(bench_${name})
  target_link_libraries(bench_${name} PRIVATE clipspace::clipspace)
  set_target_properties(bench_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(bench_frames bench_${name})
endforeach()
set_source_files_properties(peer_cglm.c PROPERTIES
  COMPILE_OPTIONS "-O3;-march=native;-ffp-contract=fast")

add_executable(bench_town EXCLUDE_FROM_ALL race.c town.c)
clipspace_target(bench_town)
target_link_libraries(bench_town PRIVATE clipspace_app)
set_target_properties(bench_town PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(bench_frames bench_town)
