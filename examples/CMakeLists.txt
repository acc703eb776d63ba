# This folder is also a project of its own: copy it and build it against an installed clipspace.
cmake_minimum_required(VERSION 3.22)
if(NOT TARGET clipspace::clipspace)
  project(clipspace_examples LANGUAGES C)
  find_package(clipspace REQUIRED)
endif()

function(add_example name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE clipspace::clipspace)
  if(COMMAND clipspace_target) # Our own warnings and sanitizers.
    clipspace_target(${name})
  endif()
endfunction()

add_example(example_viewer viewer.c)
add_example(example_game game.c host.c)

# This one calls Vulkan itself, and so links the loader.
find_package(Vulkan)
if(Vulkan_FOUND)
  add_example(example_engine engine/main.c engine/survey.c host.c)
  target_link_libraries(example_engine PRIVATE Vulkan::Vulkan)
  clipspace_add_shader(example_engine engine/land.frag)
  clipspace_add_shader(example_engine engine/survey.vert)
  clipspace_add_shader(example_engine engine/survey.frag)
endif()

# This one is C++, and is built where SDL2 and Dear ImGui are found.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND AND NOT CMAKE_CROSSCOMPILING)
  pkg_check_modules(SDL_IMGUI QUIET IMPORTED_TARGET sdl2 imgui)
endif()
if(SDL_IMGUI_FOUND)
  enable_language(CXX)
  add_example(example_imgui imgui.cpp)
  target_link_libraries(example_imgui PRIVATE PkgConfig::SDL_IMGUI)
endif()
