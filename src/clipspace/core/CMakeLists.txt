target_sources(clipspace PRIVATE array.c error.c unicode.c)
clipspace_public_headers(clipspace error.h surface.h unicode.h)
add_subdirectory(platform)
