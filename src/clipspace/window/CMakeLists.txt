target_link_libraries(clipspace PRIVATE glfw)
target_sources(clipspace PRIVATE gamepad.c input.c keys.c poll.c size.c window.c)
clipspace_public_headers(clipspace window.h)
