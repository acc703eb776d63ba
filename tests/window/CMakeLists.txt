get_target_property(library_sources clipspace SOURCES)
if(library_sources MATCHES "opengl/absent.c" OR NOT CLIPSPACE_ASSIMP OR NOT CLIPSPACE_APP
   OR APPLE OR WIN32)
  return()
endif()

find_package(X11 REQUIRED)
add_executable(drop_file drop_file.c)
clipspace_target(drop_file)
target_link_libraries(drop_file PRIVATE X11::X11)

if(NOT BUILD_SHARED_LIBS) # It stands in for one of GLFW's functions.
  clipspace_test(window_input SOURCES input_test.c LIBRARIES clipspace::clipspace
    LAUNCHER ${CLIPSPACE_PYTHON} ${PROJECT_SOURCE_DIR}/tests/support/display.py)
endif()

foreach(name animation camera overlay files)
  clipspace_script_test(window_${name} ${name}_test.py)
endforeach()
