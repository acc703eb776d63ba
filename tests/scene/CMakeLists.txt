foreach(name camera family rays)
  clipspace_test(scene_${name} SOURCES ${name}.c LIBRARIES clipspace::clipspace)
endforeach()
if(NOT BUILD_SHARED_LIBS) # They call the private culling.
  clipspace_test(scene_far SOURCES far.c LIBRARIES clipspace::clipspace)
  clipspace_test(scene_nodes SOURCES nodes.c LIBRARIES clipspace::clipspace)
endif()
