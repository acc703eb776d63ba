clipspace_public_headers(clipspace opengl.h)

if(NOT CLIPSPACE_OPENGL OR NOT CLIPSPACE_EPOXY_INCLUDE_DIR OR NOT CLIPSPACE_EPOXY_LIBRARY)
  message(STATUS "clipspace: building without OpenGL")
  target_sources(clipspace PRIVATE absent.c)
  return()
endif()

target_sources(clipspace PRIVATE assets.c egl.c passes.c programs.c readback.c renderer.c)
target_include_directories(clipspace SYSTEM PRIVATE ${CLIPSPACE_EPOXY_INCLUDE_DIR})
target_link_libraries(clipspace PRIVATE ${CLIPSPACE_EPOXY_LIBRARY})
find_path(CLIPSPACE_EGL_INCLUDE_DIR EGL/eglplatform.h)
if(EXISTS ${CLIPSPACE_EPOXY_INCLUDE_DIR}/epoxy/egl.h AND CLIPSPACE_EGL_INCLUDE_DIR)
  target_compile_definitions(clipspace PRIVATE CLIPSPACE_HAS_EGL EGL_NO_X11)
endif()

foreach(shader mesh.vert mesh.frag material.glsl vertex.glsl flat.vert flat.frag)
  clipspace_embed(clipspace ${shader}.text.inc ${PROJECT_SOURCE_DIR}/shaders/${shader} GLSL)
endforeach()
