enable_language(CXX)
find_library(CMOCKA_LIBRARY cmocka REQUIRED)

# The tests that run the program are Python, with NumPy and Pillow.
# The first python3 on PATH may be a version manager's, which does not see the system's modules.
if(NOT CLIPSPACE_PYTHON)
  cmake_path(CONVERT "$ENV{PATH}" TO_CMAKE_PATH_LIST folders)
  foreach(folder IN LISTS folders ITEMS /usr/bin)
    execute_process(COMMAND ${folder}/python3 -c "import numpy, PIL" RESULT_VARIABLE failed ERROR_QUIET)
    if(NOT failed)
      set(CLIPSPACE_PYTHON ${folder}/python3 CACHE FILEPATH "Python 3 with NumPy and Pillow" FORCE)
      break()
    endif()
  endforeach()
endif()
if(NOT CLIPSPACE_PYTHON)
  message(FATAL_ERROR "The tests need a python3 with NumPy and Pillow")
endif()

set(CLIPSPACE_TEST_ENVIRONMENT
  CLIPSPACE=${PROJECT_BINARY_DIR}/clipspace
  CLIPSPACE_BUILD=${PROJECT_BINARY_DIR}
  CLIPSPACE_SANITIZED=$<BOOL:${CLIPSPACE_SANITIZE}>
  PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support
  PYTHONDONTWRITEBYTECODE=1)

# Sanitized programs have support/lsan.supp built in, so that it holds when they are run by hand too.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS support/lsan.supp)
file(STRINGS support/lsan.supp rules REGEX "^leak:")
list(JOIN rules "\\n" rules)
set(suppressions "CLIPSPACE_SUPPRESSIONS=\"${rules}\\n\"")
add_library(driver_leaks OBJECT cli/driver_leaks.c)
target_compile_definitions(driver_leaks PRIVATE ${suppressions})
if(CLIPSPACE_SANITIZE AND TARGET clipspace_program)
  target_compile_definitions(clipspace_program PRIVATE ${suppressions}) # cli/ adds the source.
endif()

function(clipspace_hide_driver_leaks target)
  if(CLIPSPACE_SANITIZE)
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:driver_leaks>)
  endif()
endfunction()

# clipspace_test(<name> SOURCES ... LIBRARIES ... [LAUNCHER ...]): a cmocka program, run in its
# source folder.
function(clipspace_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;LAUNCHER")
  add_executable(test_${name} ${arg_SOURCES})
  clipspace_target(test_${name})
  clipspace_hide_driver_leaks(test_${name})
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(test_${name} PRIVATE ${arg_LIBRARIES} ${CMOCKA_LIBRARY})
  add_test(NAME ${name} COMMAND ${arg_LAUNCHER} $<TARGET_FILE:test_${name}>
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${CLIPSPACE_TEST_ENVIRONMENT}")
endfunction()

# clipspace_script_test(<name> <file.py>): a unittest script.
function(clipspace_script_test name script)
  add_test(NAME ${name} COMMAND ${CLIPSPACE_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${CLIPSPACE_TEST_ENVIRONMENT}")
endfunction()

# Every folder here that has a CMakeLists.txt is a suite.
file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  if(NOT CLIPSPACE_MATH_ONLY OR folder MATCHES "/math$")
    add_subdirectory(${folder})
  endif()
endforeach()
