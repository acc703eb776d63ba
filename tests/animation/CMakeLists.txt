clipspace_test(animation_poses SOURCES poses.c worm.c LIBRARIES clipspace::clipspace)

clipspace_test(animation_clips SOURCES clips.c LIBRARIES clipspace::clipspace)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT BUILD_SHARED_LIBS) # It counts allocations.
  target_sources(test_animation_clips PRIVATE ../drivers/heap.c)
  target_compile_definitions(test_animation_clips PRIVATE WATCHES_HEAP)
  target_link_options(test_animation_clips PRIVATE
    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
endif()

get_target_property(library_sources clipspace SOURCES)
if(library_sources MATCHES "opengl/absent.c" OR NOT CLIPSPACE_APP)
  return()
endif()
clipspace_test(animation_drawing SOURCES drawing.c worm.c LIBRARIES clipspace::clipspace)
clipspace_add_shader(test_animation_drawing swell.vert)
clipspace_script_test(animation_files files_test.py)
get_target_property(reader_sources clipspace_import SOURCES)
if(NOT reader_sources MATCHES "assimp/absent.c")
  set_property(TEST animation_files APPEND PROPERTY ENVIRONMENT ASSIMP=1)
endif()
