get_target_property(library_sources clipspace SOURCES)
if(library_sources MATCHES "opengl/absent.c" OR NOT CLIPSPACE_ASSIMP OR NOT CLIPSPACE_APP)
  return()
endif()

clipspace_test(origins SOURCES origins.c LIBRARIES clipspace::clipspace)
clipspace_add_shader(test_origins origins.frag)
clipspace_test(ray_cast SOURCES ray_cast.c LIBRARIES clipspace::clipspace)
clipspace_test(tuning SOURCES tuning.c LIBRARIES clipspace_app)
foreach(name own_camera shader_text
    commands compare edges far finishes framing light mistakes models picking scenes shading)
  clipspace_script_test(pictures_${name} ${name}_test.py)
endforeach()
