# Installs the libraries and their public headers, with a CMake package and pkg-config files.
# Nothing installed names its prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/clipspace)

# A static library leaves its dependencies to whoever links it. This reads them from the target, and
# sets `packages` to the CMake packages to find, `plain_libraries` to the names of the libraries
# that were found by their files, and `flags` to the linker's flags. It leaves out GLFW.
function(clipspace_read_dependencies target)
  set(items "")
  get_property(fetched GLOBAL PROPERTY CLIPSPACE_FETCHED_TARGETS)
  foreach(each IN ITEMS ${target} ${fetched})
    get_property(own TARGET ${each} PROPERTY LINK_LIBRARIES)
    if(each STREQUAL target OR each IN_LIST items)
      list(APPEND items ${own})
    endif()
  endforeach()
  list(TRANSFORM items REPLACE "^\\$<LINK_ONLY:(.*)>$" "\\1")
  list(FILTER items EXCLUDE REGEX "^::@|^clipspace::|^glfw$") # ::@ is CMake's own bookkeeping.
  list(REMOVE_DUPLICATES items)
  set(packages "")
  set(plain_libraries "")
  set(flags "")
  foreach(item IN LISTS items)
    if(item STREQUAL "Threads::Threads")
      list(APPEND packages Threads)
      list(APPEND flags -pthread)
    elseif(item STREQUAL "ZLIB::ZLIB")
      list(APPEND packages ZLIB)
      list(APPEND flags -lz)
    elseif(item MATCHES "^(.+)::(.+)$")
      list(APPEND packages "${CMAKE_MATCH_1} CONFIG")
      list(APPEND flags -l${CMAKE_MATCH_2})
    elseif(item MATCHES "^(.*)/(lib)?([^/.]+)[^/]*$")
      if(NOT CMAKE_MATCH_1 IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
        list(APPEND flags -L${CMAKE_MATCH_1})
      endif()
      list(APPEND plain_libraries ${CMAKE_MATCH_3})
      list(APPEND flags -l${CMAKE_MATCH_3})
    else()
      list(APPEND flags -l${item})
    endif()
  endforeach()
  foreach(result packages plain_libraries flags)
    set(${result} "${${result}}" PARENT_SCOPE)
  endforeach()
endfunction()

# Keeps GLFW and every path on this machine out of the exported target. clipspaceConfig.cmake finds
# them again where it is used.
function(clipspace_export_no_paths target)
  get_target_property(items ${target} INTERFACE_LINK_LIBRARIES)
  list(TRANSFORM items REPLACE "^(\\$<LINK_ONLY:glfw>|.*/.*)$" "$<BUILD_INTERFACE:\\1>")
  set_target_properties(${target} PROPERTIES INTERFACE_LINK_LIBRARIES "${items}")
endfunction()

# Further arguments are targets that must be installed with it.
function(clipspace_install_library target)
  install(TARGETS ${target} ${ARGN} EXPORT ${target}Targets
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT ${target}Targets NAMESPACE clipspace:: DESTINATION ${package_folder})
endfunction()

function(clipspace_install_pkg_config name target description requires flags)
  list(JOIN flags " " flags)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX
    BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig OUTPUT_VARIABLE to_prefix)
  cmake_path(APPEND includedir "\${prefix}" ${CMAKE_INSTALL_INCLUDEDIR})
  cmake_path(APPEND libdir "\${prefix}" ${CMAKE_INSTALL_LIBDIR})
  configure_file(cmake/clipspace.pc.in package/${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/package/${name}.pc
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

clipspace_read_dependencies(clipspace_math)
clipspace_install_library(clipspace_math)
clipspace_install_pkg_config(clipspace-math clipspace_math
  "Transforms and projections that are right in every clip convention" "" "${flags}")

set(shared TRUE)
if(NOT CLIPSPACE_MATH_ONLY)
  set(flags "")
  set(fetched "")
  set(requires "clipspace-math = ${PROJECT_VERSION}")
  set(requires_glfw "")
  if(NOT BUILD_SHARED_LIBS)
    set(shared FALSE)
    set(requires_glfw ", glfw3")
    get_property(fetched GLOBAL PROPERTY CLIPSPACE_FETCHED_TARGETS)
    clipspace_read_dependencies(clipspace)
    clipspace_export_no_paths(clipspace)
  endif()
  clipspace_install_library(clipspace ${fetched})
  clipspace_install_pkg_config(clipspace clipspace "${PROJECT_DESCRIPTION}"
    "${requires}${requires_glfw}" "${flags}")
  clipspace_install_pkg_config(clipspace-no-glfw clipspace
    "clipspace, for a program that makes its own windows" "${requires}" "${flags}")
  install(DIRECTORY ${CLIPSPACE_GENERATED}/clipspace DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(FILES cmake/AddShader.cmake cmake/Embed.cmake cmake/ShaderHeader.cmake
    DESTINATION ${package_folder})
endif()

list(TRANSFORM packages REPLACE "(.+)" "  find_dependency(\\1)")
list(JOIN packages "\n" find_dependencies)
list(JOIN plain_libraries " " plain_libraries)
configure_package_config_file(cmake/clipspaceConfig.cmake.in package/clipspaceConfig.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_INCLUDEDIR NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(package/clipspaceConfigVersion.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/package/clipspaceConfig.cmake
  ${PROJECT_BINARY_DIR}/package/clipspaceConfigVersion.cmake DESTINATION ${package_folder})

# The manual keeps the layout of the source tree, with the code that it links to.
set(doc_folder ${CMAKE_INSTALL_DATADIR}/doc/clipspace)
install(FILES LICENSE DESTINATION ${doc_folder} RENAME copyright)
if(NOT CLIPSPACE_MATH_ONLY)
  install(FILES README.md LICENSE DESTINATION ${doc_folder})
  install(DIRECTORY docs assets examples DESTINATION ${doc_folder}
    REGEX "/docs/[^/]*\\.py$|/__pycache__$" EXCLUDE)
  install(DIRECTORY src/sample DESTINATION ${doc_folder}/src PATTERN ".*" EXCLUDE)
endif()
