# Built only on request: cmake --build --preset test --target bench_math
find_path(GLM_INCLUDE_DIR glm/glm.hpp REQUIRED)
find_path(CGLM_INCLUDE_DIR cglm/cglm.h REQUIRED)

add_executable(bench_math EXCLUDE_FROM_ALL main.c ours.c ours_native.c peer_cglm.c
  peer_cglm_portable.c peer_glm.cpp)
clipspace_target(bench_math)
target_compile_features(bench_math PRIVATE cxx_std_17)
target_include_directories(bench_math PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_include_directories(bench_math SYSTEM PRIVATE ${GLM_INCLUDE_DIR} ${CGLM_INCLUDE_DIR})
target_link_libraries(bench_math PRIVATE clipspace::math)
set_target_properties(bench_math PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The peers get everything that this processor has. Our library stays the portable build.
set_source_files_properties(ours_native.c peer_cglm.c peer_glm.cpp PROPERTIES
  COMPILE_OPTIONS "-O3;-march=native;-ffp-contract=fast")
