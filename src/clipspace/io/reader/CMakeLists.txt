# The program that reads model files in a child process, and the object that carries it within the
# library. See core/platform/child.h.
set(core ${PROJECT_SOURCE_DIR}/src/clipspace/core)

# It cannot link the library that is to hold it, so it has its own copy of the little that it needs.
add_library(clipspace_reader_main OBJECT main.c ${core}/array.c ${core}/error.c ${core}/unicode.c
  ${core}/platform/posix_guard.c ${core}/platform/posix_input.c ${core}/platform/posix_library.c
  ${core}/platform/posix_memory.c ${core}/platform/posix_output.c ${core}/platform/posix_threads.c)
clipspace_target(clipspace_reader_main)
target_include_directories(clipspace_reader_main PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(clipspace_reader_main PRIVATE CLIPSPACE_VERSION="${PROJECT_VERSION}")
find_package(Threads REQUIRED)
target_link_libraries(clipspace_reader_main PUBLIC Threads::Threads m ${CMAKE_DL_LIBS})

add_executable(clipspace_reader $<TARGET_OBJECTS:clipspace_math>)
clipspace_target(clipspace_reader)
target_link_libraries(clipspace_reader PRIVATE clipspace_reader_main clipspace_import)
if(NOT APPLE)
  # It will run on other machines. The host tells it where the shared libraries are.
  set_target_properties(clipspace_reader PROPERTIES SKIP_BUILD_RPATH ON)
  target_link_options(clipspace_reader PRIVATE -s)
endif()

add_custom_command(OUTPUT linked.stamp COMMAND ${CMAKE_COMMAND} -E touch linked.stamp
  DEPENDS clipspace_reader)
set_source_files_properties(${core}/platform/posix_embed.c
  PROPERTIES OBJECT_DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/linked.stamp)
add_library(clipspace_reader_bytes OBJECT ${core}/platform/posix_embed.c linked.stamp)
clipspace_target(clipspace_reader_bytes)
target_compile_definitions(clipspace_reader_bytes PRIVATE
  CLIPSPACE_CHILD_PROGRAM="$<TARGET_FILE:clipspace_reader>")
# A compiler cache would not see that the program has changed.
set_target_properties(clipspace_reader_bytes PROPERTIES C_COMPILER_LAUNCHER ""
  C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON INTERPROCEDURAL_OPTIMIZATION OFF)
target_sources(clipspace PRIVATE $<TARGET_OBJECTS:clipspace_reader_bytes>)
