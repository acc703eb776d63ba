foreach(topic IN ITEMS cascades cells cglm depth helpers matrices pinhole projection transforms traps
                       volumes window)
  clipspace_test(math_${topic} SOURCES ${topic}.c LIBRARIES clipspace::math)
endforeach()
clipspace_test(math_glm SOURCES glm.cpp LIBRARIES clipspace::math)
clipspace_test(math_glm_helpers SOURCES glm_helpers.cpp LIBRARIES clipspace::math)

find_path(GLM_INCLUDE_DIR glm/glm.hpp REQUIRED)
find_path(CGLM_INCLUDE_DIR cglm/cglm.h REQUIRED)
target_include_directories(test_math_glm SYSTEM PRIVATE ${GLM_INCLUDE_DIR})
target_include_directories(test_math_glm_helpers SYSTEM PRIVATE ${GLM_INCLUDE_DIR})
target_include_directories(test_math_helpers SYSTEM PRIVATE ${CGLM_INCLUDE_DIR})
target_include_directories(test_math_cglm SYSTEM PRIVATE ${CGLM_INCLUDE_DIR})

# The paths are private, so a shared library would hide them.
clipspace_test(math_batch SOURCES batch.c $<TARGET_OBJECTS:clipspace_math> LIBRARIES m)
target_include_directories(test_math_batch PRIVATE ${PROJECT_SOURCE_DIR}/src)

# Sanitizers do not run under qemu.
if(NOT CLIPSPACE_SANITIZE)
  clipspace_script_test(math_platforms platforms.py)
endif()
