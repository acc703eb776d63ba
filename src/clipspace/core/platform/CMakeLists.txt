# Everything that differs between operating systems stands in this folder.
clipspace_public_headers(clipspace ../clock.h)
target_sources(clipspace PRIVATE vulkan_loader.c)
if(WIN32)
  target_sources(clipspace PRIVATE windows_child.c windows_files.c windows_threads.c)
else()
  find_package(Threads REQUIRED)
  target_link_libraries(clipspace PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
  target_sources(clipspace PRIVATE posix_child.c posix_executable.c posix_input.c posix_library.c
    posix_memory.c posix_output.c posix_threads.c)
  # io/reader/ builds posix_guard.c and posix_embed.c.
endif()
