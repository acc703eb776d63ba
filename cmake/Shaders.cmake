# Shaders and other files are compiled into the binaries, as the contents of a C array initialiser,
# so that nothing has to be found at run time.

set(CLIPSPACE_GENERATED ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${CLIPSPACE_GENERATED})
file(GLOB CLIPSPACE_SHADER_INCLUDES CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/shaders/*.glsl ${PROJECT_SOURCE_DIR}/shaders/*.h)
find_program(CLIPSPACE_GLSLANG NAMES glslangValidator glslang HINTS $ENV{VULKAN_SDK}/bin REQUIRED)

# Every generated file, for tools that read the sources without building them.
add_custom_target(clipspace_generated)

# Runs a command that writes <name> into the generated folder before <target> is compiled.
function(clipspace_generate target name source)
  add_custom_command(OUTPUT ${CLIPSPACE_GENERATED}/${name} COMMAND ${ARGN}
    DEPENDS ${source} ${CLIPSPACE_SHADER_INCLUDES} COMMENT "Embedding ${name}" VERBATIM)
  add_custom_target(clipspace_${name} DEPENDS ${CLIPSPACE_GENERATED}/${name})
  add_dependencies(${target} clipspace_${name})
  add_dependencies(clipspace_generated clipspace_${name})
  target_include_directories(${target} PRIVATE ${CLIPSPACE_GENERATED})
endfunction()

# SPIR-V words; further arguments go to glslang. It is version 1.5 because in 1.6 `discard` needs
# a device feature.
function(clipspace_spirv target name source)
  clipspace_generate(${target} ${name} ${source}
    ${CLIPSPACE_GLSLANG} --quiet --target-env vulkan1.2 -I${CLIPSPACE_GENERATED} ${ARGN}
    -x -o ${CLIPSPACE_GENERATED}/${name} ${source})
endfunction()

# A file's bytes and a zero. With GLSL, its includes are filled in first, for OpenGL to compile.
function(clipspace_embed target name source)
  clipspace_generate(${target} ${name} ${source}
    ${CMAKE_COMMAND} -DSOURCE=${source} -DOUTPUT=${CLIPSPACE_GENERATED}/${name} -DKIND=${ARGN}
    -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/Embed.cmake)
endfunction()
