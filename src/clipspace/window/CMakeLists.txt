if(NOT TARGET glfw) # A host project may build its own.
  find_package(glfw3 3.3 CONFIG REQUIRED)
endif()
target_link_libraries(clipspace PRIVATE glfw)
target_sources(clipspace PRIVATE gamepad.c input.c keys.c poll.c size.c window.c
  PUBLIC FILE_SET HEADERS FILES window.h)
