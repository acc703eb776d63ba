# All of the program but main(), so that tests can link it.
add_library(clipspace_app STATIC
  cli/camera_values.c
  cli/check.c
  cli/check_camera.c
  cli/command_specs.c
  cli/help.c
  cli/json.c
  cli/names.c
  cli/numbers.c
  cli/option_specs.c
  cli/options.c
  cli/setup.c
  cli/slips.c
  cli/suggest.c
  cli/terminal.c
  cli/text.c
  cli/values.c
  commands/bench.c
  commands/camera_files.c
  commands/commands.c
  commands/compare.c
  commands/depth.c
  commands/explain.c
  commands/info.c
  commands/matrix.c
  commands/render.c
  commands/trace.c
  commands/view.c
  compare/difference.c
  compare/edges.c
  compare/sheet.c
  compare/side.c
  depth/measure.c
  depth/plot.c
  depth/precision.c
  depth/report.c
  depth/report_json.c
  devices.c
  drawing/canvas.c
  drawing/font.c
  drawing/frame_builder.c
  drawing/guides.c
  explain/affine.c
  explain/affine_facts.c
  explain/analysis.c
  explain/arrange.c
  explain/candidates.c
  explain/classify.c
  explain/convert.c
  explain/decode.c
  explain/disguises.c
  explain/entries.c
  explain/estimate.c
  explain/figures.c
  explain/lens_facts.c
  explain/lens_notes.c
  explain/literal.c
  explain/matrix_file.c
  explain/notation.c
  explain/notes.c
  explain/paste.c
  explain/pinhole.c
  explain/readings.c
  explain/report.c
  explain/report_json.c
  explain/split.c
  explain/summary.c
  explain/tokens.c
  frame/build.c
  frame/context.c
  frame/distances.c
  frame/pick.c
  frame/picture.c
  info/device_list.c
  info/model.c
  lessons/cascades.c
  lessons/mistakes.c
  lessons/morph.c
  lessons/outside.c
  maths/depth_functions.c
  maths/lens.c
  maths/matrix_text.c
  maths/pipeline_state.c
  maths/point_trace.c
  overlay/controls.c
  overlay/help.c
  overlay/hud.c
  overlay/joints.c
  overlay/panel.c
  overlay/readout.c
  platform.c
  scenes/field.c
  scenes/frustum.c
  scenes/gallery.c
  scenes/glass.c
  scenes/hierarchy.c
  scenes/horizon.c
  scenes/mirror.c
  scenes/orbit.c
  scenes/plane.c
  scenes/planet.c
  scenes/rails.c
  scenes/scene_builder.c
  scenes/town.c
  scenes/town_meshes.c
  scenes/transforms.c
  state/variant.c
  state/animation.c
  state/framing.c
  state/lens.c
  state/camera_options.c
  state/content.c
  state/light.c
  state/loading.c
  state/matrices.c
  state/places.c
  state/state.c
  state/vertex.c
  viewer/command_line.c
  viewer/content.c
  viewer/draw.c
  viewer/keys.c
  viewer/mouse.c
  viewer/operate.c
)
clipspace_target(clipspace_app)
if(CLIPSPACE_FONT)
  clipspace_embed(clipspace_app font.ttf.inc ${CLIPSPACE_FONT})
  target_sources(clipspace_app PRIVATE drawing/glyph_truetype.c)
else()
  target_sources(clipspace_app PRIVATE drawing/glyph_plain.c)
endif()
target_include_directories(clipspace_app PUBLIC .)
target_include_directories(clipspace_app SYSTEM PRIVATE ${CLIPSPACE_STB_INCLUDE_DIR})
target_include_directories(clipspace_app SYSTEM PUBLIC ${CLIPSPACE_CJSON_INCLUDE_DIR})
target_link_libraries(clipspace_app PUBLIC clipspace::clipspace ${CLIPSPACE_CJSON_LIBRARY})

add_executable(clipspace_program main.c)
clipspace_target(clipspace_program)
target_link_libraries(clipspace_program PRIVATE clipspace_app)
set_target_properties(clipspace_program PROPERTIES
  OUTPUT_NAME clipspace
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(BUILD_SHARED_LIBS)
  file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_property(TARGET clipspace_program
    PROPERTY INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${to_libraries})
endif()
install(TARGETS clipspace_program)

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  add_subdirectory(manual)
endif()
