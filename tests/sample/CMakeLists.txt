if(NOT TARGET clipspace-sample OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

# The sample's own sources, with a spy between them and the driver.
get_target_property(sources clipspace-sample SOURCES)
list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/src/sample/)
add_executable(sample_watched spy.c ${sources})
clipspace_target(sample_watched)
add_dependencies(sample_watched sample_shaders)
target_compile_definitions(sample_watched PRIVATE GLFW_INCLUDE_NONE)
target_include_directories(sample_watched PRIVATE ${PROJECT_SOURCE_DIR}/src/sample)
target_link_libraries(sample_watched PRIVATE clipspace::math sample_volk glfw)
foreach(function volkLoadInstanceOnly volkLoadDevice glfwCreateWindow glfwSetKeyCallback
    scene_animate frame_draw)
  target_link_options(sample_watched PRIVATE LINKER:--wrap=${function})
endforeach()
clipspace_hide_driver_leaks(sample_watched)
clipspace_hide_driver_leaks(clipspace-sample)

clipspace_script_test(assets assets_test.py)
clipspace_script_test(sample sample_test.py)
set_property(TEST sample APPEND PROPERTY ENVIRONMENT
  VULKAN_HEADERS=${CLIPSPACE_VULKAN_INCLUDE_DIR})
