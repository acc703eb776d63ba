if(NOT TARGET example_engine OR NOT LINUX)
  return()
endif()

# The game's own sources, with a spy between the renderer and the driver.
set(examples ${PROJECT_SOURCE_DIR}/examples)
add_executable(example_game_watched spy.c ${examples}/game.c ${examples}/host.c)
clipspace_target(example_game_watched)
find_package(Vulkan REQUIRED)
target_link_libraries(example_game_watched PRIVATE clipspace::clipspace Vulkan::Vulkan)
target_link_options(example_game_watched PRIVATE
  LINKER:--wrap=clip_vulkan_create,--wrap=clip_renderer_draw,--wrap=clip_renderer_destroy)

foreach(program example_viewer example_game example_engine example_game_watched)
  clipspace_hide_driver_leaks(${program})
endforeach()

clipspace_script_test(example_game game_test.py)
clipspace_script_test(example_engine engine_test.py)
get_target_property(definitions clipspace COMPILE_DEFINITIONS)
if(CLIPSPACE_HAS_ASSIMP IN_LIST definitions)
  clipspace_script_test(example_windows windows_test.py)
endif()
if(TARGET example_imgui)
  clipspace_hide_driver_leaks(example_imgui)
  clipspace_script_test(example_imgui imgui_test.py)
endif()
