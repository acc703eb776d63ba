# What an engine does with the renderer, on the simulated driver of ../drivers and on OpenGL.
if(NOT TARGET played_driver)
  return()
endif()

get_target_property(definitions clipspace COMPILE_DEFINITIONS)
add_library(engine_support STATIC support.c)
clipspace_target(engine_support)
target_include_directories(engine_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(engine_support PUBLIC played_driver)
if(CLIPSPACE_HAS_EGL IN_LIST definitions)
  target_compile_definitions(engine_support PRIVATE WITH_OPENGL)
endif()

# engine_test(<name> [<shader>...])
function(engine_test name)
  clipspace_test(engine_${name} SOURCES ${name}_test.c LIBRARIES engine_support)
  foreach(shader IN LISTS ARGN)
    clipspace_add_shader(test_engine_${name} ${shader})
  endforeach()
  set_property(TEST engine_${name} APPEND PROPERTY ENVIRONMENT
    LIBGL_ALWAYS_SOFTWARE=1 LP_NUM_THREADS=0 ASAN_OPTIONS=quarantine_size_mb=32)
endfunction()

engine_test(views portal.frag)
engine_test(data sky.frag)
engine_test(materials push.vert block.frag count.comp)
engine_test(lights shaded.frag)
engine_test(finishes prism.frag)
engine_test(overlay)
engine_test(passes band.vert band.frag)
engine_test(device)
clipspace_generate(test_engine_device count_for_1_3.spv.inc ${CMAKE_CURRENT_SOURCE_DIR}/count.comp
  ${CLIPSPACE_GLSLANG} --quiet --target-env vulkan1.3 -x
  -o ${CLIPSPACE_GENERATED}/count_for_1_3.spv.inc ${CMAKE_CURRENT_SOURCE_DIR}/count.comp)
engine_test(hitches)
engine_test(shadows)
