if(NOT TARGET example_engine OR NOT LINUX)
  return()
endif()

# A scene that changes while frames are in flight, with a spy between the renderer and the driver.
set(examples ${PROJECT_SOURCE_DIR}/examples)
add_executable(parcels parcels.c spy.c ${examples}/host.c)
target_include_directories(parcels PRIVATE ${examples})
clipspace_target(parcels)
find_package(Vulkan REQUIRED)
target_link_libraries(parcels PRIVATE clipspace::clipspace Vulkan::Vulkan)
target_link_options(parcels PRIVATE
  LINKER:--wrap=clip_vulkan_create,--wrap=clip_renderer_draw,--wrap=clip_renderer_destroy)

# The game's own objects, with switches for its features and a gamepad.
add_executable(game_rigged game_rig.c $<TARGET_OBJECTS:example_game>)
add_dependencies(game_rigged example_game)
clipspace_target(game_rigged)
target_link_libraries(game_rigged PRIVATE clipspace::clipspace Vulkan::Vulkan)
target_link_options(game_rigged PRIVATE
  LINKER:--wrap=clip_renderer_draw,--wrap=clip_window_gamepad)

foreach(program example_viewer example_game example_engine parcels game_rigged)
  clipspace_hide_driver_leaks(${program})
endforeach()

clipspace_script_test(example_parcels parcels_test.py)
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
