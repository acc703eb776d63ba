# `cpack` in the build folder makes a .deb of everything that is installed.
set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
# Debian requires an address here. Whoever hands the package on should put in their own.
set(CPACK_PACKAGE_CONTACT "Local build <clipspace@example.org>" CACHE STRING "Name <address>")
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/Debian.cmake)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Vulkan renderer that is right in every clip convention")
set(CPACK_PACKAGE_DESCRIPTION
"A model viewer, commands that compare OpenGL's and Vulkan's conventions and
explain their matrices, and the C libraries that they are built on.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)

# dpkg-shlibdeps finds what is linked. It cannot see what is opened at run time: the Vulkan loader
# with a driver, and OpenGL.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(NOT CLIPSPACE_MATH_ONLY)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libvulkan1 (>= 1.3), mesa-vulkan-drivers | vulkan-icd")
  set(recommended libegl1 libopengl0 libgl1 libgl1-mesa-dri)
  get_target_property(definitions clipspace COMPILE_DEFINITIONS)
  foreach(definition IN LISTS definitions) # Codecs that are opened when an image needs them.
    if(definition MATCHES "_FILE=\"(lib[a-z]+)\\.so\\.([0-9]+)\"")
      list(APPEND recommended ${CMAKE_MATCH_1}${CMAKE_MATCH_2})
    endif()
  endforeach()
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "vulkan-validationlayers, libvulkan-dev, glslang-tools")

  # The program does without these, but linking the static library does not.
  if(NOT BUILD_SHARED_LIBS)
    set(libraries glfw meshoptimizer cjson assimp epoxy turbojpeg deflate z)
    set(providers libglfw3 libmeshoptimizer libcjson libassimp libepoxy libturbojpeg0
      libdeflate zlib1g)
    clipspace_read_dependencies(clipspace)
    list(APPEND flags -lglfw)
    foreach(library provider IN ZIP_LISTS libraries providers)
      if(-l${library} IN_LIST flags)
        list(APPEND recommended ${provider}-dev)
      endif()
    endforeach()
  endif()
  list(JOIN recommended ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)

  # The notices of what is compiled in.
  foreach(package libvulkan-volk-dev libstb-dev fonts-dejavu-core)
    install(FILES /usr/share/doc/${package}/copyright OPTIONAL
      DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/clipspace RENAME copyright.${package})
  endforeach()
endif()

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git(/|$)" "/build/")
include(CPack)
