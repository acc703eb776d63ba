target_sources(clipspace PRIVATE array.c error.c unicode.c
  PUBLIC FILE_SET HEADERS FILES error.h surface.h unicode.h)
add_subdirectory(platform)
