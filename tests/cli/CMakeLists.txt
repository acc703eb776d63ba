if(NOT TARGET clipspace_app)
  return()
endif()

if(CLIPSPACE_SANITIZE)
  target_sources(clipspace_program PRIVATE driver_leaks.c)
endif()

clipspace_test(cli_text SOURCES test_text.c LIBRARIES clipspace_app)
clipspace_test(cli_options SOURCES test_options.c LIBRARIES clipspace_app)
clipspace_test(cli_explain_sweep SOURCES test_explain_sweep.c LIBRARIES clipspace_app)
clipspace_test(cli_devices SOURCES test_devices.c LIBRARIES clipspace_app)
foreach(name usage matrix trace paste explain explain_cameras depth manual)
  clipspace_script_test(cli_${name} test_${name}.py)
endforeach()

# The fuzzers are always compiled, and linked in a build made for them:
#   CC=clang CFLAGS=-fsanitize=fuzzer-no-link cmake --preset sanitize -B build/fuzz
#   cmake --build build/fuzz --target fuzz_paste && build/fuzz/tests/cli/fuzz_paste -close_fd_mask=1
foreach(name fuzz_options fuzz_paste)
  if(CMAKE_C_FLAGS MATCHES "fuzzer-no-link")
    add_executable(${name} ${name}.c)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${name}.c)
  endif()
  clipspace_target(${name})
  target_link_libraries(${name} PRIVATE clipspace_app)
endforeach()

# The web page's C is compiled here too, so that a change to the program cannot break it unseen.
add_library(web_page OBJECT
  ${PROJECT_SOURCE_DIR}/src/web/main.c ${PROJECT_SOURCE_DIR}/src/web/outline.c)
clipspace_target(web_page)
target_link_libraries(web_page PRIVATE clipspace_app)
