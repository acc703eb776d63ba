# An outside project would need the sanitizers' flags too, and would show nothing new with them.
if(CLIPSPACE_SANITIZE OR NOT CLIPSPACE_INSTALL OR NOT CLIPSPACE_APP OR NOT LINUX)
  return()
endif()

get_target_property(library_sources clipspace SOURCES)
if(library_sources MATCHES "opengl/absent.c") # The host draws with both back ends.
  return()
endif()

# The tests build these as outside projects. Here they meet our warnings and clang-tidy.
add_library(outside_sources OBJECT host/main.c maths/main.cpp)
clipspace_target(outside_sources)
set_property(TARGET outside_sources PROPERTY INCLUDE_DIRECTORIES "") # Only the public headers.
target_link_libraries(outside_sources PRIVATE clipspace::clipspace)
clipspace_add_shader(outside_sources host/swapped.frag)

foreach(name installed fetched)
  clipspace_script_test(install_${name} ${name}_test.py)
  set_property(TEST install_${name} APPEND PROPERTY ENVIRONMENT
    CC=${CMAKE_C_COMPILER} CXX=${CMAKE_CXX_COMPILER})
endforeach()
