# This folder is also a project of its own: copy it, and build it against an installed clipspace.
cmake_minimum_required(VERSION 3.22)
if(NOT TARGET clipspace::math)
  project(clipspace_sample LANGUAGES C)
  find_package(clipspace REQUIRED COMPONENTS math)
endif()
if(NOT TARGET glfw)
  find_package(glfw3 3.3 CONFIG REQUIRED)
endif()
set(sdk HINTS ENV VULKAN_SDK PATH_SUFFIXES bin include include/volk Include/Volk volk)
find_path(CLIPSPACE_VULKAN_INCLUDE_DIR vulkan/vulkan_core.h ${sdk} REQUIRED)
find_path(CLIPSPACE_VOLK_DIR volk.c ${sdk} REQUIRED)
find_program(CLIPSPACE_GLSLANG NAMES glslangValidator glslang ${sdk} REQUIRED)

add_library(sample_volk STATIC ${CLIPSPACE_VOLK_DIR}/volk.c)
target_include_directories(sample_volk SYSTEM PUBLIC
  ${CLIPSPACE_VOLK_DIR} ${CLIPSPACE_VULKAN_INCLUDE_DIR} ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(sample_volk PRIVATE ${CMAKE_DL_LIBS})

foreach(stage vert frag)
  set(shader ${CMAKE_CURRENT_SOURCE_DIR}/object.${stage})
  add_custom_command(OUTPUT object.${stage}.h DEPENDS ${shader} VERBATIM
    COMMAND ${CLIPSPACE_GLSLANG} --quiet -V --vn object_${stage} -o object.${stage}.h ${shader})
endforeach()
add_custom_target(sample_shaders DEPENDS object.vert.h object.frag.h)

add_executable(clipspace-sample device.c swapchain.c pipeline.c scene.c frame.c main.c)
add_dependencies(clipspace-sample sample_shaders)
set_target_properties(clipspace-sample PROPERTIES
  C_STANDARD 11 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(clipspace-sample PRIVATE GLFW_INCLUDE_NONE)
target_link_libraries(clipspace-sample PRIVATE clipspace::math sample_volk glfw)
