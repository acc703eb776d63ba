# Run by cpack on the staged files. Debian asks for a changelog and a compressed manual page.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()
set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
set(changelog ${share}/doc/clipspace/changelog)
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${changelog} "clipspace (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Package clipspace ${CPACK_PACKAGE_VERSION}.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}
")
file(CHMOD ${changelog} PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
file(GLOB manual ${share}/man/man1/*.1)
execute_process(COMMAND gzip -9nf ${changelog} ${manual} COMMAND_ERROR_IS_FATAL ANY)
