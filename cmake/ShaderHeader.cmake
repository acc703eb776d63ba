# Run by clipspace_add_shader: turns the SPIR-V words in HEADER into a C header, with SOURCE's text.
cmake_minimum_required(VERSION 3.22)

cmake_path(GET SOURCE FILENAME name)
string(MAKE_C_IDENTIFIER ${name} name)
file(READ ${HEADER} words)

set(OUTPUT ${HEADER})
set(KIND GLSL)
include(${CMAKE_CURRENT_LIST_DIR}/Embed.cmake)
file(READ ${HEADER} bytes)
string(REGEX REPLACE "0x([89a-f].)" "'\\\\x\\1'" bytes "${bytes}") # A char may be signed.

file(WRITE ${HEADER} "#include <stdint.h>
static const uint32_t ${name}_spirv[] = {\n${words}};
static const char ${name}_glsl[] = {${bytes}};
")
