# What every target of ours shares: the language, the warnings and the sanitizers.

function(clipspace_target target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  get_target_property(type ${target} TYPE)
  if(WIN32 AND type STREQUAL "EXECUTABLE") # So that file names reach main() as UTF-8.
    target_sources(${target} PRIVATE
      ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/utf8.$<IF:$<BOOL:${MSVC}>,manifest,rc>)
  endif()
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /utf-8 $<$<BOOL:${CLIPSPACE_WERROR}>:/WX>)
    if(CMAKE_C_COMPILER_ID STREQUAL "MSVC") # For <stdatomic.h>, from Visual Studio 2022 17.5.
      target_compile_options(${target} PRIVATE $<$<COMPILE_LANGUAGE:C>:/experimental:c11atomics>)
    endif()
    target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS)
    return()
  endif()
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wcast-qual -Wformat=2 -Wundef -Wvla
    "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes;-Wwrite-strings>"
    $<$<BOOL:${CLIPSPACE_WERROR}>:-Werror>
    -fno-math-errno)
  if(CLIPSPACE_SANITIZE)
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    target_compile_options(${target} PRIVATE ${sanitizers} -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC ${sanitizers})
  endif()
endfunction()

# A library known as clipspace::<name>.
function(clipspace_library target name)
  add_library(${target})
  add_library(clipspace::${name} ALIAS ${target})
  clipspace_target(${target})
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name}
    C_VISIBILITY_PRESET hidden
    POSITION_INDEPENDENT_CODE ON
    WINDOWS_EXPORT_ALL_SYMBOLS ON
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR})
endfunction()

# Makes these headers public. Every other header is private, and is not installed. A project that
# builds clipspace with its own sees only a folder of one-line files that include the public ones.
function(clipspace_public_headers target)
  foreach(header IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH header NORMALIZE)
    cmake_path(RELATIVE_PATH header BASE_DIRECTORY ${PROJECT_SOURCE_DIR}/src OUTPUT_VARIABLE name)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/include/${name}
      CONTENT "#include \"@header@\"\n" @ONLY)
    set_property(TARGET ${target} APPEND PROPERTY CLIPSPACE_PUBLIC_HEADERS ${header})
    if(CLIPSPACE_INSTALL)
      cmake_path(GET name PARENT_PATH folder)
      install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/${folder})
    endif()
  endforeach()
endfunction()
