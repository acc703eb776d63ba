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

# These two call Vulkan themselves, and so link the loader.
find_package(Vulkan)
if(Vulkan_FOUND)
  add_example(example_engine engine/main.c engine/survey.c host.c)
  target_link_libraries(example_engine PRIVATE Vulkan::Vulkan)
  clipspace_add_shader(example_engine engine/land.frag)
  clipspace_add_shader(example_engine engine/survey.vert)
  clipspace_add_shader(example_engine engine/survey.frag)

  add_example(example_game game/main.c game/world.c game/rules.c game/draw.c game/bloom.c host.c)
  target_link_libraries(example_game PRIVATE Vulkan::Vulkan)
  foreach(shader grass.vert sea.frag beam.frag bloom.comp)
    clipspace_add_shader(example_game game/${shader})
  endforeach()
  # The models lie beside this folder, or else where clipspace installed them with its manual.
  find_path(GAME_ASSETS keeper.glb REQUIRED NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH
    PATHS ${CMAKE_CURRENT_SOURCE_DIR}/../assets ${clipspace_PREFIX}/share/doc/clipspace/assets
    DOC "The folder with keeper.glb and lighthouse.glb")
  target_compile_definitions(example_game PRIVATE GAME_ASSETS="${GAME_ASSETS}")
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
